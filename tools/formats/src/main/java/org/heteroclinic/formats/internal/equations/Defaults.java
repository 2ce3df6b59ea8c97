package org.heteroclinic.formats.internal.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.heteroclinic.formats.internal.formula.CellFormula;

/** The plain values that a text has outside its function. A name that is given anything else as well has none. */
final class Defaults {
    private static final Pattern CHANGED = Pattern.compile("(?s)for\\W++(" + Assignment.NAME + ").*|(.*)(?:=|<-).*");
    private static final Pattern SILENT =
            Pattern.compile("(?s)\"\\w*+\"|\\W*+|end\\w*+|(?:import|from|using|library|require)\\b.*");

    /** The names that are given values together, as in R's c(N = 1, P = 2), by the line. */
    final Map<Integer, List<String>> labelled = new LinkedHashMap<>();

    /** The lines that are left aside. */
    int aside;

    private final Map<String, Double> values = new HashMap<>();
    private final Map<String, Integer> conflicts = new HashMap<>();

    static Defaults of(RightHandSide function, Language language) {
        Defaults defaults = new Defaults();
        function.arguments().stream()
                .map(argument -> argument.with(argument.text().replaceFirst(":[^=]*+", "")))
                .forEach(argument -> defaults.take(argument, language));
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
        List<Assignment> all = Assignment.of(statement, language);
        boolean plain = !all.isEmpty();
        boolean understood = plain;
        for (Assignment one : all) {
            String text = one.value().text();
            boolean entry = one.target().endsWith("]");
            // A vector may collect values that have names, as p = [a, b] does. A comma in a cell's number is a decimal
            // mark.
            double value = entry && values.containsKey(text)
                    ? values.get(text)
                    : text.matches("[^,%'\\[]*+") && !text.matches("(?s).*(\\^|\\*\\*).*(\\^|\\*\\*).*")
                            ? CellFormula.value("0+" + text)
                            : Double.NaN;
            give(one.target(), value, statement.line());
            if (!one.label().isEmpty()) {
                give(one.label(), value, statement.line());
                labelled.computeIfAbsent(statement.line(), line -> new ArrayList<>())
                        .add(one.label());
            } else if (language == Language.R && one.target().contains(".")) {
                give(field(one.target()), value, statement.line());
            }
            plain &= Double.isFinite(value);
            understood &=
                    Assignment.SCALAR.matcher(Assignment.vector(one.target())).matches()
                            && Assignment.key(one.target()).matches("[^\\[]*+(?:\\[[\\d,]++])?");
        }
        Matcher changed = CHANGED.matcher(statement.outline());
        if (!understood) {
            Stream.of(changed.reset(statement.text().startsWith("for") ? statement.text() : statement.outline()))
                    .filter(Matcher::matches)
                    .flatMap(found -> Assignment.SCALAR
                            .matcher(found.replaceFirst("$1$2"))
                            .results())
                    .forEach(name -> give(name.group(), Double.NaN, statement.line()));
        }
        return plain && understood;
    }

    private void give(String key, double value, int line) {
        Double earlier = values.put(key, value);
        if (earlier != null && !earlier.equals(value)) {
            conflicts.putIfAbsent(key, line);
        }
    }

    private static String field(String key) {
        return key.substring(key.lastIndexOf('.') + 1);
    }

    /** Returns the value on which all that is said about some keys agrees, if there is one. */
    OptionalDouble of(String... keys) {
        List<Double> found = Stream.of(keys)
                .flatMap(key -> Stream.of(key, field(key), Assignment.vector(key)))
                .filter(values::containsKey)
                .map(key -> conflicts.containsKey(key) ? Double.NaN : values.get(key))
                .distinct()
                .toList();
        return found.size() == 1 && Double.isFinite(found.get(0))
                ? OptionalDouble.of(found.get(0))
                : OptionalDouble.empty();
    }

    /** Returns the line on which a name is given its second value, or 0. */
    int conflict(String name) {
        return conflicts.getOrDefault(name, 0);
    }
}
