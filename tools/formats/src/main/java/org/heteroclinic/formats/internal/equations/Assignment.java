package org.heteroclinic.formats.internal.equations;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.formats.internal.formula.CellFormula;

/**
 * One formula and what it is given to. Every statement that says something comes down to these.
 *
 * @param target a name, an entry as x[1], a derivative as x', a start as x(0), a function as f(u,v), or else the text as it was
 * @param label the name of an entry, as in R's c(a = 1), or nothing
 */
record Assignment(String target, Statement value, String label) {
    static final String FIELDS = "(?:\\.[\\p{L}\\d_]++)*+";
    static final String NAME = "(?:" + CellFormula.NAME + FIELDS + ")";
    private static final String PLACE = " *\\d{1,4}(?: *, *\\d{1,4})? *";
    static final String INDEX = "(?:\\(" + PLACE + "\\)|\\[\\[" + PLACE + "]]|(?:\\[" + PLACE + "]){1,2})";
    static final Pattern SCALAR = Pattern.compile(NAME);
    static final Pattern ENTRY = Pattern.compile("(" + NAME + ")(?: *+(" + INDEX + "))?");
    static final Pattern EQUALS = Pattern.compile("(?<![=<>!~])=(?!=)|<-");
    static final Pattern COMMA = Pattern.compile(",");

    private static final Pattern DERIVATIVE =
            Pattern.compile("(?:(?<prime>.+)['′]|d(?<d>.+?)(?:\\(t\\))?/d(?:[tTτ]|tau)"
                    + "|(?<first>\\p{L})\u0307(?<rest>[^()]*+))(?:\\(t\\))?");
    private static final Pattern NEXT = Pattern.compile(",(?=[^,=]{1,99}+(?:=|\\z))|,\\z");
    private static final Pattern VECTOR = Pattern.compile(
            "(?:@SVector )?(|c|list|array|asarray|SVector|SA|vertcat) *+([(\\[])(\"*+)[)\\]](?:'|\\.'|\\.T)?");
    private static final Pattern GAP = Pattern.compile("(?<=[^-+*/^,;\\s])[ \\r]++(?=[^-+*/^,;\\s])|,");
    private static final Pattern ROW = Pattern.compile(";|(?<=[^-+*/^,;\\s])[ \\r]*+\\n\\s*+(?![,;\\s])");
    private static final Pattern LOOSE_SIGN = Pattern.compile("[^-+*/^,;\\s][ \\r]++[-+]\\S");
    private static final int MAX_WRAPPERS = 4;

    int line() {
        return value.line();
    }

    boolean isStart() {
        return target.endsWith("(0)");
    }

    boolean isFunction() {
        return target.endsWith(")") && !isStart();
    }

    static List<String> names(String text) {
        return SCALAR.matcher(text)
                .results()
                .map(name -> CellFormula.spelling(name.group()))
                .toList();
    }

    /** Returns the assignments of a statement, or none if it is no assignment. */
    static List<Assignment> of(Statement statement, Language language) {
        // Commas separate statements, too, where each part has its own sign.
        List<Statement> several = statement.split(NEXT);
        boolean apart =
                several.stream().allMatch(part -> EQUALS.matcher(part.outline()).find());
        List<Assignment> all = new ArrayList<>();
        for (Statement one : apart ? several : List.of(statement)) {
            List<Statement> sides = one.split(EQUALS);
            // Julia has du[1] = dx = …, but a sign at the end of a line is more likely a formula that is missing.
            if (sides.size() != 2 && (sides.size() != 3 || sides.get(1).line() > one.line())) {
                return List.of();
            }
            sides.subList(0, sides.size() - 1)
                    .forEach(side -> unpack(side, sides.get(sides.size() - 1), language, all));
        }
        return all;
    }

    private static void unpack(Statement side, Statement value, Language language, List<Assignment> all) {
        String text = side.text().replaceFirst("^(?:const |!)|(?:\\[:]|\\(:\\))$", "");
        boolean byName = text.matches("(?s)@unpack .*|\\(;.*");
        List<Statement> targets = side.with(text.replaceFirst("(?s)^(?:@unpack (.*)|[(\\[];?(.*)[)\\]])$", "$1$2"))
                .split(COMMA);
        List<Statement> entries = language == Language.PLAIN ? List.of() : entries(value, language);
        boolean several = language != Language.PLAIN && (byName || targets.size() > 1 || text.endsWith(","));
        if (!several && (entries.isEmpty() || entries.size() > Program.MAX_PARAMETERS)) {
            all.add(new Assignment(target(text, language), value, ""));
        } else if (!several) {
            for (int i = 0; i < entries.size(); i++) {
                List<Statement> labelled = entries.get(i).split(EQUALS);
                all.add(new Assignment(
                        entry(text, i, language),
                        labelled.size() == 2 ? labelled.get(1) : entries.get(i),
                        labelled.size() == 2 ? labelled.get(0).text().replace("\"", "") : ""));
            }
        } else if (entries.size() == targets.size()
                || SCALAR.matcher(value.text()).matches()) {
            for (int i = 0; i < targets.size(); i++) {
                String name = target(targets.get(i).text(), language);
                Statement part = entries.isEmpty()
                        ? value.with(byName ? value.text() + "." + name : entry(value.text(), i, language))
                        : entries.get(i);
                all.addAll(name.equals("_") ? List.of() : List.of(new Assignment(name, part, "")));
            }
        } else {
            all.add(new Assignment(text, value, ""));
        }
    }

    private static String target(String text, Language language) {
        String tight = CellFormula.spelling(
                text.replaceAll("\\s++", " ").replaceAll(" ?([^\\p{L}\\d_ ]) ?|(?<=^d) (?=.+/)", "$1"));
        Matcher derivative = DERIVATIVE.matcher(Normalizer.normalize(tight, Normalizer.Form.NFD));

        if (language == Language.PLAIN && derivative.matches()) {
            return Normalizer.normalize(derivative.replaceFirst("${prime}${d}${first}${rest}'"), Normalizer.Form.NFC);
        }
        return language == Language.PLAIN ? tight : key(tight);
    }

    /** Returns an entry in one spelling, and anything else as it is. */
    static String key(String text) {
        Matcher entry = ENTRY.matcher(text);
        return entry.matches() && entry.start(2) >= 0
                ? entry.group(1) + "[" + entry.group(2).replace("][", ",").replaceAll("[^\\d,]", "") + "]"
                : text;
    }

    /** Returns the name of the vector that has an entry, or else the same text. */
    static String vector(String key) {
        return key.split("\\[", 2)[0];
    }

    /** Returns the entry at a place that is counted from 0. */
    static String entry(String vector, int place, Language language) {
        return vector + "[" + (place + language.firstIndex()) + "]";
    }

    /** Returns the entries of a vector that is written out, or none if it is a formula, a matrix or ambiguous. */
    private static List<Statement> entries(Statement value, Language language) {
        List<Statement> entries = value.split(COMMA);
        boolean vector = entries.size() > 1;
        for (int i = 0; i < MAX_WRAPPERS && entries.size() == 1; i++) {
            Statement whole = entries.get(0);
            Matcher wrapper = VECTOR.matcher(whole.outline());
            if (!wrapper.matches()) {
                break;
            }
            Statement inside = whole.part(wrapper.start(3), wrapper.end(3));
            boolean square = wrapper.group(2).equals("[");
            entries = inside.split(COMMA);
            if (square && language.hasSpacedEntries()) {
                List<Statement> rows = inside.split(ROW);
                List<Statement> cells =
                        rows.stream().flatMap(row -> row.split(GAP).stream()).toList();
                boolean commas = language == Language.JULIA && inside.outline().contains(",");
                boolean loose = !commas && LOOSE_SIGN.matcher(inside.outline()).find();
                if (loose || (rows.size() > 1 && cells.size() > rows.size())) {
                    return List.of();
                }
                entries = cells;
            }
            // The rest of R's list is further output, and that of NumPy's array is its type.
            boolean first = wrapper.group(1).matches("list|array|asarray")
                    && !entries.isEmpty()
                    && !EQUALS.matcher(entries.get(0).outline()).find();
            entries = first ? entries.subList(0, 1) : entries;
            vector |= square || entries.size() > 1 || !wrapper.group(1).isEmpty();
        }
        return vector ? entries : List.of();
    }
}
