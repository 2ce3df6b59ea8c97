package org.heteroclinic.formats.internal.equations;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.heteroclinic.formats.internal.formula.CellFormula;

/** The plain values that a text has outside its function. A name that is given anything else as well has none. */
final class Defaults {
    private static final Pattern TARGET = Pattern.compile(Assignment.NAME + "(?:\\[[\\d,]++])?");
    private static final Pattern SILENT =
            Pattern.compile("(?s)\"\\w*+\"|(?:end\\w*+|import|from|using|library|require)\\b.*");

    /** A cell would take a comma or an apostrophe as part of a number, and a^b^c differs between the languages. */
    private static final Pattern NUMBER = Pattern.compile("(?:[^,%'^*]|\\*(?!\\*))*+(?:(?:\\^|\\*\\*)[-+ (\\d.)]*+)?");

    /** The names that each statement gives values together, as R's c(N = 1, P = 2) does. */
    final Map<Statement, List<String>> labelled = new LinkedHashMap<>();

    /** The line on which a name is given a second value. */
    final Map<String, Integer> conflicts = new HashMap<>();

    /** How many lines are left aside. */
    int aside;

    private final Map<String, Double> values = new HashMap<>();
    private final RightHandSide function;

    private Defaults(RightHandSide function) {
        this.function = function;
    }

    static Defaults of(RightHandSide function, Language language) {
        Defaults defaults = new Defaults(function);
        function.arguments().forEach(one -> defaults.take(one.with(one.text().replaceFirst(":[^=]*+", "")), language));
        int counted = 0;
        for (Statement statement : function.outside()) {
            if (!defaults.take(statement, language)
                    && !SILENT.matcher(statement.text()).matches()) {
                int last = statement.line() + Statement.breaks(statement.text());
                defaults.aside += last - Math.max(counted, statement.line() - 1);
                counted = last;
            }
        }
        return defaults;
    }

    /** Tells whether a statement is all plain values. */
    private boolean take(Statement statement, Language language) {
        List<Assignment> all = statement.text().matches("(?s)for\\W.*")
                ? List.of(new Assignment(statement.text().replaceFirst("(?s)(?:=| in ).*", " "), statement, ""))
                : Assignment.of(statement, language);
        boolean plain = !all.isEmpty();
        for (Assignment one : all) {
            String target = one.target();
            String text = one.value().text();
            boolean sound = TARGET.matcher(target).matches();
            // A vector may collect values that have names, as p = [a, b] does.
            double value = !sound
                    ? Double.NaN
                    : target.endsWith("]") && values.containsKey(text)
                            ? values.get(text)
                            : NUMBER.matcher(text).matches() ? CellFormula.value("0+" + text) : Double.NaN;
            // To assign p["a"] is to change the a of p = c(a = 1).
            boolean field = values.containsKey(Assignment.entry(owner(target), 0, language));
            Stream.concat(
                            sound ? Stream.of(target) : Assignment.names(target).stream(),
                            Stream.of(one.label(), field ? field(target) : ""))
                    .forEach(key -> give(key, value, statement.line()));
            plain &= Double.isFinite(value);
        }
        if (all.stream()
                .allMatch(one -> !one.label().isEmpty() && !one.value().text().startsWith("\""))) {
            labelled.put(statement, all.stream().map(Assignment::label).toList());
        }
        return plain;
    }

    private void give(String key, double value, int line) {
        if (!Double.valueOf(value).equals(values.computeIfAbsent(key, first -> value))) {
            values.put(key, Double.NaN);
            conflicts.putIfAbsent(key, line);
        }
    }

    private static String owner(String key) {
        return key.substring(0, Math.max(0, key.indexOf('.')));
    }

    private static String field(String key) {
        return key.substring(key.indexOf('.') + 1);
    }

    /** Returns the value on which all that is said about a parameter agrees, under any of its names. */
    OptionalDouble of(String... keys) {
        List<Double> found = Stream.of(keys)
                .flatMap(key -> Stream.of(
                        values.get(key),
                        function.names().contains(owner(key)) ? values.get(field(key)) : null,
                        key.endsWith("]") && values.containsKey(Assignment.vector(key)) ? (Double) Double.NaN : null))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return found.size() == 1 && Double.isFinite(found.get(0))
                ? OptionalDouble.of(found.get(0))
                : OptionalDouble.empty();
    }

    /** Only a state with names gives a start, since a plain x = 1 may be anything. */
    OptionalDouble start(String variable) {
        return labelled.values().stream().anyMatch(names -> names.contains(variable))
                ? of(variable)
                : OptionalDouble.empty();
    }
}
