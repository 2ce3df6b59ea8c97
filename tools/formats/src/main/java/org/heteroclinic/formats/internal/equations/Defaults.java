package org.heteroclinic.formats.internal.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    private static final Pattern NUMBER =
            Pattern.compile("(?:[^,%'^*\\[{]|\\*(?!\\*))*+(?:(?:\\^|\\*\\*)[-+ (\\d.)]*+)?");

    /** The names that each statement gives values together, as R's c(N = 1, P = 2) does. */
    final Map<Statement, List<String>> labelled = new LinkedHashMap<>();

    /** The line on which a name is given another plain value. */
    final Map<String, Integer> conflicts = new HashMap<>();

    /** How many lines are left aside. */
    int aside;

    private final Map<String, Double> values = new HashMap<>();

    static Defaults of(RightHandSide function, Language language) {
        Defaults defaults = new Defaults();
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
            double value = target.endsWith("]") && values.containsKey(text)
                    ? values.get(text)
                    : sound && NUMBER.matcher(text).matches() ? CellFormula.value("0+" + text) : Double.NaN;
            double earlier = values.getOrDefault(target, Double.NaN);
            if (earlier < value || earlier > value) {
                conflicts.putIfAbsent(target, one.line());
            }
            List<String> keys = new ArrayList<>(sound ? List.of(target, one.label()) : Assignment.names(target));
            // To assign p["a"] is to change the a of p = c(a = 1).
            String[] field = target.split("\\.", 2);
            keys.add(values.containsKey(Assignment.entry(field[0], 0, language)) ? field[field.length - 1] : "");
            keys.forEach(key ->
                    values.merge(key, sound ? value : Double.NaN, (old, same) -> old.equals(same) ? old : Double.NaN));
            plain &= Double.isFinite(value);
        }
        if (all.stream()
                .allMatch(one -> !one.label().isEmpty() && !one.value().text().startsWith("\""))) {
            labelled.put(statement, all.stream().map(Assignment::label).toList());
        }
        return plain;
    }

    /** Returns the value on which all that is said about a parameter agrees, under any of its names. */
    OptionalDouble of(String... keys) {
        boolean replaced = keys[0].endsWith("]") && values.containsKey(Assignment.vector(keys[0]));
        double[] found = Stream.of(keys)
                .filter(values::containsKey)
                .mapToDouble(values::get)
                .distinct()
                .toArray();
        return Arrays.stream(found)
                .filter(value -> found.length == 1 && !replaced && Double.isFinite(value))
                .findAny();
    }

    /** Only a state with names gives a start, since a plain x = 1 may be anything. */
    OptionalDouble start(String variable) {
        boolean named = labelled.values().stream().anyMatch(names -> names.contains(variable));
        return named ? of(variable) : OptionalDouble.empty();
    }
}
