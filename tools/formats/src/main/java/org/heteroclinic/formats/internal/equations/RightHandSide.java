package org.heteroclinic.formats.internal.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heteroclinic.formats.internal.cells.Source;
import org.jspecify.annotations.Nullable;

/**
 * The statements that give the derivatives: those of the one function that takes the time and a state, or all of a plain text.
 *
 * @param line where the function's head is
 * @param state the argument that holds the variables, or nothing
 * @param output what MATLAB's head returns, the argument that Julia fills, or nothing
 * @param arguments as they are written, perhaps with defaults
 * @param outside all other statements
 */
record RightHandSide(
        int line,
        String time,
        String state,
        String output,
        List<Statement> arguments,
        List<Statement> body,
        List<Statement> outside) {
    private static final Pattern TIME = Pattern.compile("(?i)_?t[t0_]?|times?|tspan|tau|τ|~|_");
    private static final Pattern ARGUMENTS = Pattern.compile(" *+\\((\"*+)\\)(?: *->[^:]*+)? *+[:=]?|([^:]*+):");
    private static final Pattern SEPARATOR = Pattern.compile("^self,|[,;]");
    private static final Pattern END = Pattern.compile("(?s)(?:end|endfunction|function)\\b(?! *=).*");

    static RightHandSide of(List<Statement> all, Language language, Source source) {
        if (language == Language.PLAIN) {
            List<Statement> body = all.stream()
                    .takeWhile(one -> !one.text().matches("(?i)done|d"))
                    .toList();
            return new RightHandSide(1, "t", "", "", List.of(), body, List.of());
        }
        List<RightHandSide> found = IntStream.range(0, all.size())
                .mapToObj(i -> headedBy(i, all, language))
                .filter(Objects::nonNull)
                .limit(2)
                .toList();
        if (found.isEmpty()) {
            throw source.error(
                    "no function takes the time and a state; write one by itself, with the time as t, as in f(t, x), f(x, t) or Julia's f!(du, u, p, t)");
        }
        if (found.size() > 1) {
            throw source.error(
                    found.get(1).line,
                    "this is a second function of the time and a state; keep the one with the model");
        }
        return found.get(0);
    }

    private static @Nullable RightHandSide headedBy(int place, List<Statement> all, Language language) {
        Statement first = all.get(place);
        Matcher head = language.head.matcher(first.text());
        if (!head.lookingAt()) {
            return null;
        }
        Statement rest = first.from(head.end());
        Matcher list = ARGUMENTS.matcher(rest.outline());
        List<Statement> arguments = List.of();
        boolean macro = head.group().contains("@ode_def");
        if (!macro && list.lookingAt()) {
            int group = list.start(1) < 0 ? 2 : 1;
            arguments = rest.part(list.start(group), list.end(group)).split(SEPARATOR);
            rest = rest.from(list.end());
        }
        List<String> names = macro
                ? List.of("t", "")
                : arguments.stream()
                        .map(one -> one.text().replaceAll("(?s)\\*|\\s|[:=].*", ""))
                        .toList();
        int time = macro ? 0 : placeOfTime(names, language);
        // A function that only hands its arguments on, such as @(t, y) f(t, y, a), has no equations.
        if (time < 0 || rest.text().matches("(?!c\\(|list|with|SVector|array)\\w++\\([\\w, ]*+\\)")) {
            return null;
        }
        boolean toEnd = macro || (language.hasSpacedEntries() && head.group().startsWith("function"));
        List<Statement> below = all.subList(place + 1, all.size()).stream()
                .takeWhile(one -> toEnd ? !END.matcher(one.text()).matches() : one.level() > first.level())
                .toList();
        List<Statement> body = new ArrayList<>(below);
        body.addAll(0, rest.text().isEmpty() ? List.of() : List.of(rest));
        List<Statement> outside = new ArrayList<>(all);
        outside.subList(place, place + 1 + below.size()).clear();
        String output =
                language == Language.MATLAB && toEnd ? head.group("output").strip() : time == 3 ? names.get(0) : "";
        String state = names.get(time == 0 || time == 3 ? 1 : 0);
        return new RightHandSide(first.line(), names.get(time), state, output, arguments, body, outside);
    }

    /** Solvers call f(t, x, …) and f(x, t, …), and in Julia f(u, p, t) and f!(du, u, p, t). */
    private static int placeOfTime(List<String> names, Language language) {
        return (language == Language.JULIA ? IntStream.of(3, 2).filter(k -> k == names.size() - 1) : IntStream.of(0, 1))
                .filter(k -> names.size() > 1 && TIME.matcher(names.get(k)).matches())
                .findFirst()
                .orElse(-1);
    }
}
