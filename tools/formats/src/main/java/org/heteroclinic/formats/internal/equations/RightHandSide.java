package org.heteroclinic.formats.internal.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heteroclinic.formats.internal.cells.Source;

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
    private static final Pattern SEPARATOR = Pattern.compile("[,;]");
    private static final Pattern END = Pattern.compile("(?s)(?:end|endfunction|function)\\b(?! *=).*");

    static RightHandSide of(List<Statement> statements, Language language, Source source) {
        if (language == Language.PLAIN) {
            List<Statement> body = statements.stream()
                    .takeWhile(statement -> !statement.text().matches("(?i)done|d"))
                    .toList();
            return new RightHandSide(1, "t", "", "", List.of(), body, List.of());
        }
        RightHandSide found = null;
        int firstHead = 0;
        for (int i = 0; i < statements.size(); i++) {
            Statement statement = statements.get(i);
            Matcher head = language.head.matcher(statement.text());
            if (!head.lookingAt()) {
                continue;
            }
            firstHead = firstHead == 0 ? statement.line() : firstHead;
            Statement rest = statement.from(head.end());
            Matcher list = ARGUMENTS.matcher(rest.outline());
            boolean macro = head.group().contains("@ode_def");
            List<Statement> arguments = new ArrayList<>();
            if (!macro && list.lookingAt()) {
                int group = list.start(1) < 0 ? 2 : 1;
                arguments.addAll(rest.part(list.start(group), list.end(group)).split(SEPARATOR));
                arguments.removeIf(argument -> argument.text().equals("self"));
                rest = rest.from(list.end());
            }
            List<String> names = arguments.stream().map(RightHandSide::name).toList();
            int time = macro ? 0 : placeOfTime(names, language);
            // A function that only hands its arguments on, such as @(t, y) f(t, y, a), has no equations.
            if (time < 0 || rest.text().matches("(?!c\\(|list|with|SVector|array)\\w++\\([\\w, ]*+\\)")) {
                continue;
            }
            if (found != null) {
                throw source.error(
                        statement.line(),
                        "this is a second function of the time and a state, after that on line " + found.line
                                + "; keep the one with the model");
            }
            boolean block =
                    macro || (language.hasSpacedEntries() && head.group().startsWith("function"));
            int end = i + 1;
            while (end < statements.size()
                    && (block
                            ? !END.matcher(statements.get(end).text()).matches()
                            : !language.hasSpacedEntries()
                                    && statements.get(end).level() > statement.level())) {
                end++;
            }
            List<Statement> body = new ArrayList<>(rest.text().isEmpty() ? List.of() : List.of(rest));
            body.addAll(statements.subList(i + 1, end));
            List<Statement> outside = new ArrayList<>(statements.subList(0, i));
            outside.addAll(statements.subList(end, statements.size()));
            String output = language == Language.MATLAB && block
                    ? head.group("output").strip()
                    : language == Language.JULIA && time == 3 ? names.get(0) : "";
            found = macro
                    ? new RightHandSide(statement.line(), "t", "", "", arguments, body, outside)
                    : new RightHandSide(
                            statement.line(),
                            names.get(time),
                            names.get(time % 3 == 0 ? 1 : 0),
                            output,
                            arguments,
                            body,
                            outside);
        }
        if (found == null) {
            throw source.error(
                    Math.max(1, firstHead),
                    "no function takes the time and a state; write one by itself, with the time as t, as in f(t, x), f(x, t) or Julia's f!(du, u, p, t)");
        }
        return found;
    }

    /** Solvers call f(t, x, …) and f(x, t, …), and in Julia f(u, p, t) and f!(du, u, p, t). */
    private static int placeOfTime(List<String> names, Language language) {
        return (language == Language.JULIA ? IntStream.of(3, 2).filter(k -> k == names.size() - 1) : IntStream.of(0, 1))
                .filter(k -> names.size() > 1 && TIME.matcher(names.get(k)).matches())
                .findFirst()
                .orElse(-1);
    }

    private static String name(Statement argument) {
        return argument.text().replaceAll("(?s)\\*|\\s|[:=].*", "");
    }

    List<String> names() {
        return arguments.stream().map(RightHandSide::name).toList();
    }
}
