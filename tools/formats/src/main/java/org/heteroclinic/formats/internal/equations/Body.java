package org.heteroclinic.formats.internal.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heteroclinic.formats.internal.cells.Source;
import org.jspecify.annotations.Nullable;

/** The statements of a right-hand side as a straight line of assignments. What it returns is assigned to {@link #RETURN}. */
final class Body {
    static final String RETURN = "return";

    private static final String NAME = Assignment.NAME;
    private static final Pattern ASIDE = Pattern.compile(
            "(?s)\"\\w*+\"|(?:import|from|using|global) [^=]*+"
                    + "|with *\\( *as\\.list *\\(.*\\)\\s*+,|\\w++ *(?:\\.?=|<-) *(?:c\\(\\)|rep\\(0,[^)]*+\\)++"
                    + "|(?:zeros|empty|numeric|similar|zero)(?:_like)? *\\((?:[^()]|\\([^()]*+\\))*+\\)'?|\\[[0., ;]*+](?: *\\* *\\w++)?)");
    private static final Pattern DIRECTIVE =
            Pattern.compile("(?id)@(?!.*\\bmeth\\w*+ *= *d).*|(?:aux\\w*+|set|only) ++\\p{L}.*");
    private static final Pattern LIST =
            Pattern.compile("(?i)(?:(i|init\\w*+)|p|par\\w*+|n|num\\w*+):?\\s++(?=" + NAME + "(?:\\(0\\))? *=)");
    private static final Pattern ITEMS = Pattern.compile("[,\\s](?=" + NAME + "(?:\\(\"\\))? *=)");
    private static final Pattern SUM = Pattern.compile(NAME + "(?: *\\+ *" + NAME + ")++ *= *1(?:\\.0*+)?");
    private static final Pattern TARGET = Pattern.compile(
            NAME + "(?:\\[[\\d,]++])?(')?|" + NAME + "(?:(\\(0\\))|(\\(" + NAME + "(?:," + NAME + ")*+\\)))");
    private static final Pattern UNREADABLE = Pattern.compile(
            "(\\b(?:for|while)\\b|\\[\\d++\\.\\.)|(\\b(?:if|ifelse|switch|try|heav|heaviside)\\b(?! *=))|(^\\w++\\(t *\\+ *1\\) *=|^@.*(?i:meth))",
            Pattern.UNICODE_CHARACTER_CLASS);
    private static final List<String> CURES = List.of(
            "this is a loop; write out the equation of each variable, or in Python use Game.from_function",
            "this is a branch; write one formula for all states, perhaps with min, max or tanh",
            "this makes a map in discrete time; write differential equations, as in x' = x*(1 - x)");

    final Language language;
    final RightHandSide function;

    /** Whether letter case is ignored, and a definition may follow its use. */
    final boolean xppaut;

    final Map<String, Assignment> assignments = new LinkedHashMap<>();
    final List<List<String>> sums = new ArrayList<>();

    /** The entries that are assigned to each vector, and all vectors whose entries occur. */
    final Map<String, List<Assignment>> vectors = new HashMap<>();

    final Set<String> indexed = new HashSet<>();
    private final Faults faults;

    private Body(Language language, RightHandSide function, boolean xppaut, Faults faults) {
        this.language = language;
        this.function = function;
        this.xppaut = xppaut;
        this.faults = faults;
    }

    static Body of(RightHandSide function, Language language, boolean xppaut, Faults faults) {
        Body body = new Body(language, function, xppaut, faults);
        // To MATLAB, x(2, 1) and x(2, :) are the x(2) of a column.
        Pattern column = Pattern.compile("\\b((?:" + Pattern.quote(function.state()) + "|"
                + Pattern.quote(function.output()) + ")\\( *\\d++), ?[1:]\\)");
        List<Statement> all = function.body();
        for (int i = 0; i < all.size(); i++) {
            Statement one = all.get(i);
            body.take(
                    language == Language.MATLAB
                            ? one.with(column.matcher(one.text()).replaceAll("$1)"))
                            : one,
                    i == all.size() - 1);
        }
        if (!function.output().isEmpty() && !all.isEmpty()) {
            body.assign(all.get(all.size() - 1).with(RETURN + "=" + function.output()));
        }
        return body;
    }

    String key(String name) {
        return xppaut ? name.toLowerCase(Locale.ROOT) : name;
    }

    @Nullable
    Assignment assignment(String name) {
        return assignments.get(key(name));
    }

    boolean isTime(String name) {
        return key(name).equals(function.time()) || (name.equals("t") && assignment(name) == null);
    }

    private void take(Statement statement, boolean last) {
        String text = statement.text();
        boolean plain = language == Language.PLAIN;
        if ((plain ? DIRECTIVE : ASIDE).matcher(text).matches()) {
            return;
        }
        Matcher sign = UNREADABLE.matcher(text);
        Matcher list = LIST.matcher(text);
        if (sign.find()) {
            faults.refuse(
                    true,
                    statement.from(sign.start()).line(),
                    CURES.get(sign.start(1) >= 0 ? 0 : sign.start(2) >= 0 ? 1 : 2));
        } else if (SUM.matcher(text).matches()) {
            sums.add(Assignment.names(text));
        } else if (plain && list.lookingAt()) {
            for (Statement item : statement.from(list.end()).split(ITEMS)) {
                assign(list.group(1) == null ? item : item.with(item.text().replaceFirst("(?:\\(0\\))? ?=", "(0)=")));
            }
        } else if (plain || !last || !Assignment.of(statement, language).isEmpty()) {
            assign(statement);
        } else if (function.output().isEmpty()) {
            assign(statement.with(RETURN + "=" + text.replaceFirst("^return\\b", "")));
        } else if (!text.matches("(?:return)? *+\\w*+")) {
            assign(statement);
        }
    }

    private void assign(Statement statement) {
        List<Assignment> all = Assignment.of(statement, language);
        String other = all.size() == 1
                ? all.get(0).value().text().replaceFirst("(?:'|\\(:\\)|\\.T)$|^\\((\\w++)\\)$", "$1")
                : "";
        if (vectors.containsKey(other)) {
            // A vector that is only handed on, perhaps as a column, has the same entries.
            String whole = Assignment.vector(all.get(0).target());
            for (Assignment entry : other.equals(whole) ? List.<Assignment>of() : vectors.get(other)) {
                add(new Assignment(whole + entry.target().substring(other.length()), entry.value(), entry.label()));
            }
        } else if (!all.isEmpty() && all.stream().allMatch(this::isSound)) {
            all.forEach(this::add);
        } else {
            faults.refuse(
                    true,
                    statement.line(),
                    Source.quote(statement.text().replaceAll("\\s++", " "))
                            + " gives no formula to a name; write as in x' = x*(1 - x) or a = 0.5, and end a line that goes on with an operator");
        }
    }

    /** Primes and starts belong to a plain text, and functions of one line to Julia as well. */
    private boolean isSound(Assignment one) {
        Matcher target = TARGET.matcher(one.target());
        return target.matches()
                && (language == Language.PLAIN
                        || (target.start(1) < 0
                                && target.start(2) < 0
                                && (target.start(3) < 0 || language == Language.JULIA)));
    }

    private void add(Assignment one) {
        faults.spend(one.value());
        String name = one.isFunction() ? one.target().replaceFirst("\\(.*", "") : one.target();
        Assignment earlier = assignments.putIfAbsent(key(name), one);
        faults.refuse(key(name).equals(function.time()), one.line(), name + " is the time; use another name");
        if (earlier != null) {
            faults.refuse(
                    true,
                    one.line(),
                    name + " is assigned on line " + earlier.line() + " already; give each value a name of its own");
        } else if (name.endsWith("]")) {
            vectors.computeIfAbsent(Assignment.vector(name), vector -> new ArrayList<>())
                    .add(one);
        }
        Assignment.ENTRY
                .matcher(name + " " + one.value().text())
                .results()
                .filter(entry -> entry.start(2) >= 0
                        && (language != Language.PLAIN || entry.group(2).startsWith("[")))
                .forEach(entry -> indexed.add(key(entry.group(1))));
    }
}
