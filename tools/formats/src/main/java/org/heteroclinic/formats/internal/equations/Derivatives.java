package org.heteroclinic.formats.internal.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heteroclinic.ode.internal.equations.EquationSystem;

/** Finds the variables and the assignment of each one's derivative: by its prime, or by its place in what a function returns. */
final class Derivatives {
    private static final Pattern RATE =
            Pattern.compile("d_?([^\\W_][\\w.]*?)(?:[._]?dt)?|([\\w.]+?)[._]?dot", Pattern.UNICODE_CHARACTER_CLASS);

    final Map<String, Assignment> byVariable = new LinkedHashMap<>();

    /** The variable for which a name or an entry stands. */
    final Map<String, String> variables = new HashMap<>();

    private final Map<String, String> aliases = new HashMap<>();
    private final Set<String> returned = new HashSet<>();
    private final Body body;
    private final Faults faults;

    private Derivatives(Body body, Faults faults) {
        this.body = body;
        this.faults = faults;
    }

    static Derivatives of(Body body, Defaults defaults, Faults faults) {
        Derivatives found = new Derivatives(body, faults);
        for (Assignment one : body.assignments.values()) {
            String key = Assignment.key(one.value().text());
            if (one.target().endsWith("'")) {
                String variable = one.target().replace("'", "");
                found.add(found.name(variable), one, variable);
            } else if (key.matches(Assignment.NAME + "(?:\\[[\\d,]++]|(?<=\\.[^.]{1,99}))")
                    && body.language != Language.PLAIN
                    && body.assignment(key) == null
                    && !one.target().matches(Body.RETURN + "|.*[\\])]")) {
                found.aliases.putIfAbsent(key, one.target());
            }
        }
        if (body.language != Language.PLAIN) {
            found.matchReturned();
            found.checkOrder(defaults);
        }
        faults.refuse(
                found.byVariable.isEmpty() && faults.isEmpty(),
                body.function.line(),
                "there is no derivative; write x' = ... or dx/dt = ..., or a function of t and the state that returns them");
        return found;
    }

    /** Returns the name of an entry or a field: the one that the text gives it, or else as in p3. */
    String name(String key) {
        return aliases.getOrDefault(key, key.replace(",", "_").replace("[", "").replace("]", ""));
    }

    /** Tells whether something is a derivative, and so no parameter even if it is a number. */
    boolean includes(String target) {
        return returned.contains(target) || returned.contains(Assignment.vector(target));
    }

    private void add(String name, Assignment derivative, String... keys) {
        if (byVariable.size() == EquationSystem.MAX_VARIABLES) {
            throw faults.error(
                    derivative.line(), "there are more than " + byVariable.size() + " variables, which is the limit");
        }
        faults.refuse(
                byVariable.put(name, derivative) != null || body.isTime(name),
                derivative.line(),
                name + " is the time or another variable; give each variable a name of its own");
        List.of(keys).forEach(key -> variables.put(body.key(key), name));
        returned.addAll(List.of(
                derivative.target(),
                body.function.output(),
                body.language == Language.PLAIN ? "" : derivative.value().text()));
    }

    /** An entry is matched to the state by its place, as a solver does. A state that is not taken apart has the names of dX. */
    private void matchReturned() {
        String state = body.function.state();
        boolean named = !body.indexed.contains(state)
                || body.function.body().stream()
                        .anyMatch(one -> one.text().matches("(?s)with\\W.*")
                                && Assignment.names(one.text()).contains(state));
        List<Assignment> entries = entries();
        for (int i = 0; i < entries.size(); i++) {
            Assignment entry = entries.get(i);
            String key = Assignment.entry(state, i, body.language);
            String name = rateOf(entry);
            if (!named || aliases.containsKey(key)) {
                add(name(key), entry, key);
            } else if (!name.isEmpty() && !(name.equals(state) && entries.size() == 1)) {
                add(name, entry, key, name, state + "." + name);
            } else {
                faults.refuse(
                        true,
                        entry.line(),
                        "nothing shows whose derivative this is; write out the equation of each entry of the state, such as "
                                + key + ", or return names such as dx and dy");
            }
        }
    }

    /** Returns the entries of what is returned. Without any, as in @ode_def, they are each dX that is no mere value. */
    private List<Assignment> entries() {
        Assignment single = body.assignment(Body.RETURN);
        List<Assignment> written = body.vectors.get(Body.RETURN);
        if (written == null && single == null) {
            boolean macro = body.function.state().isEmpty();
            Set<String> used = new HashSet<>();
            body.assignments
                    .values()
                    .forEach(one -> used.addAll(Assignment.names(one.value().text())));
            return body.assignments.values().stream()
                    .map(one -> new Assignment(one.target(), one.value(), one.target()))
                    .filter(one -> one.label().startsWith("d")
                            && (used.contains(rateOf(one)) || (macro && !used.contains(one.label()))))
                    .toList();
        }
        List<Assignment> entries = new ArrayList<>(single == null ? List.of() : List.of(single));
        for (Assignment one : written == null ? List.<Assignment>of() : written) {
            Assignment next = body.assignment(Assignment.entry(Body.RETURN, entries.size(), body.language));
            faults.refuse(next == null, one.line(), "the derivatives skip an entry; write an equation for each");
            entries.add(next == null ? one : next);
        }
        return entries;
    }

    /** Refuses names that tell another story than the places do. */
    private void checkOrder(Defaults defaults) {
        List<String> order = List.copyOf(byVariable.keySet());
        byVariable.forEach((name, entry) -> faults.refuse(
                order.contains(rateOf(entry)) && !rateOf(entry).equals(name),
                entry.line(),
                "the derivative of " + rateOf(entry) + " is in the place of " + name
                        + "; return them in the state's order"));
        defaults.labelled.forEach((statement, names) -> {
            boolean state = body.language == Language.R && names.stream().anyMatch(byVariable::containsKey);
            String cause = "this state and the derivatives that are returned differ; give both one order";
            faults.refuse(state && !names.equals(order), statement.line(), cause);
        });
    }

    /** Returns the X of an entry that is named as dX, dXdt and Xdot are, or nothing. */
    private static String rateOf(Assignment entry) {
        Matcher rate = RATE.matcher(entry.label().isEmpty() ? entry.value().text() : entry.label());
        return rate.matches() ? rate.group(rate.start(1) < 0 ? 2 : 1) : "";
    }
}
