package org.heteroclinic.ode.internal.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;
import org.heteroclinic.core.internal.exact.Estimate;

/**
 * Works out what each variable of some equations is, by trying them at random states and parameters. Variables are given by their
 * places among the equations, and the strategy that completes a population by a place after those.
 */
final class Variables {
    private static final int PROBES = 12;

    /** Sums that nothing declares are looked for among this many species. */
    private static final int MAX_SUMMED = 40;

    final List<Integer> species = new ArrayList<>();
    final List<List<Integer>> populations = new ArrayList<>();
    final List<Integer> auxiliaries = new ArrayList<>();
    final List<String> names = new ArrayList<>();

    /** The definitions that stand for strategies without an equation, by their places. */
    final Map<Integer, Term> completions = new HashMap<>();

    private final EquationSystem system;
    private final int count;
    private final List<Program.Step> steps;
    private final Random random = new Random(1);

    private Variables(EquationSystem system) {
        this.system = system;
        count = system.variables().size();
        steps = system.program().listing().steps();
        system.variables().forEach(variable -> names.add(variable.name()));
    }

    static Variables of(EquationSystem system) {
        Variables variables = new Variables(system);
        variables.classify();
        return variables;
    }

    private void classify() {
        system.species().forEach(this::placeOf);
        Map<String, List<Integer>> rests = rests();
        for (List<String> declared : system.populations()) {
            declare(declared, rests);
        }
        rests.forEach((name, members) -> {
            if (members.stream().allMatch(k -> isFree(k) && vanishes(List.of(k), k, withRest(members), 1))
                    && vanishes(members, count, withRest(members), 1)) {
                complete(members, name);
            }
        });
        for (int k = 0; k < count; k++) {
            if (isFree(k)
                    && vanishes(List.of(k), k, List.of(), 1)
                    && vanishes(List.of(k), count, withRest(List.of(k)), 1)) {
                complete(List.of(k), "1-" + names.get(k));
            }
        }
        populations.sort(Comparator.comparing(Collections::min));
        for (int k = 0; k < count; k++) {
            if (!isShare(k)) {
                (vanishes(List.of(k), k, List.of(), 1e3) ? species : auxiliaries).add(k);
            }
        }
        for (int k : auxiliaries) {
            require(
                    !system.species().contains(names.get(k)),
                    k,
                    "is not 0 wherever " + names.get(k) + " is, so that is no species");
        }
        if (auxiliaries.size() == count) {
            throw new IllegalArgumentException(
                    "no variable can die out: for none of " + String.join(", ", names)
                            + " is the derivative 0 wherever the variable is 0, so there are no boundaries for cycles to run along. If the variables are shares, declare their sum, as in x + y + z = 1");
        }
    }

    private int placeOf(String name) {
        int k = names.subList(0, count).indexOf(name);
        if (k < 0) {
            throw new IllegalArgumentException(
                    name + " has no equation; the variables are " + String.join(", ", names.subList(0, count)));
        }
        return k;
    }

    private boolean isShare(int k) {
        return populations.stream().anyMatch(members -> members.contains(k));
    }

    private boolean isFree(int k) {
        return !isShare(k) && !system.species().contains(names.get(k));
    }

    private List<Integer> withRest(List<Integer> members) {
        return Stream.concat(members.stream(), Stream.of(count)).toList();
    }

    private void complete(List<Integer> members, String name) {
        if (system.definitions().containsKey(name)) {
            completions.put(names.size(), system.definitions().get(name));
        }
        populations.add(Stream.concat(members.stream(), Stream.of(names.size())).toList());
        names.add(name);
    }

    private void declare(List<String> declared, Map<String, List<Integer>> rests) {
        String rest = declared.stream().filter(rests::containsKey).findFirst().orElse(null);
        List<Integer> members = declared.stream()
                .filter(name -> !name.equals(rest))
                .map(this::placeOf)
                .toList();
        String sum = String.join(" + ", declared);
        if (declared.size() < 2
                || Set.copyOf(declared).size() < declared.size()
                || !members.stream().allMatch(this::isFree)
                || (rest != null && !Set.copyOf(members).equals(Set.copyOf(Objects.requireNonNull(rests.get(rest)))))) {
            throw new IllegalArgumentException(
                    sum
                            + " is no population: that needs two or more variables that sum to 1, and are in no other and no species");
        }
        List<Integer> simplex = rest == null ? members : withRest(members);
        for (int k : members) {
            require(
                    vanishes(List.of(k), k, simplex, 1),
                    k,
                    "is not 0 wherever " + names.get(k) + " is, so that is no share of " + sum);
        }
        require(
                vanishes(members, rest == null ? -1 : count, simplex, 1),
                members.get(0),
                "and the others do not keep " + sum + " at 1");
        if (rest == null) {
            populations.add(members);
        } else {
            complete(members, rest);
        }
    }

    private void require(boolean condition, int k, String cause) {
        if (!condition) {
            throw system.variables().get(k).place().error(cause);
        }
    }

    /** Returns the definitions that are 1 less the sum of some variables, each with those, the longest sums first. */
    private Map<String, List<Integer>> rests() {
        Map<String, List<Integer>> rests = new LinkedHashMap<>();
        double[] parameters = parameters(0);
        double[] state = random.doubles(count).toArray();
        Estimate[] origin = run(new double[count], parameters);
        Estimate[] anywhere = run(state, parameters(1));
        system.definitions().forEach((name, term) -> {
            if (value(origin, term).value() == 1) {
                BitSet cone = Expressions.cone(system.program(), List.of(term));
                List<Integer> members = IntStream.range(0, count)
                        .filter(k -> cone.get(slot(names.get(k))))
                        .boxed()
                        .toList();
                if (!members.isEmpty()
                        && Math.abs(value(anywhere, term).value()
                                        - 1
                                        + members.stream()
                                                .mapToDouble(k -> state[k])
                                                .sum())
                                < 1e-14 * count) {
                    rests.put(name, members);
                }
            }
        });
        Map<String, List<Integer>> sorted = new LinkedHashMap<>();
        rests.entrySet().stream()
                .sorted(Comparator.comparing(rest -> -rest.getValue().size()))
                .forEach(rest -> sorted.put(rest.getKey(), rest.getValue()));
        return sorted;
    }

    /**
     * Tells whether some derivatives sum to 0 wherever one variable is 0, for all parameters. Limits count where a formula gives 0/0.
     *
     * @param absent that variable, the rest of the simplex, or −1 for none
     * @param simplex variables that sum to 1, beside the populations that are known
     * @param range a factor by which the variables that are no shares may be large or small
     */
    private boolean vanishes(List<Integer> summed, int absent, List<Integer> simplex, double range) {
        boolean seen = false;
        for (int probe = 0; probe < PROBES; probe++) {
            double[] parameters = parameters(probe);
            double[] draws = random.doubles(names.size() + 1, 0.1, 0.9).toArray();
            double size = Math.pow(range, probe / 3 - 1);
            Function<Double, Estimate> at = amount -> {
                Estimate[] memory = run(state(draws, size, absent, amount, simplex), parameters);
                return summed.stream()
                        .map(k -> value(memory, system.variables().get(k).derivative()))
                        .reduce(Estimate::plus)
                        .orElseThrow();
            };
            Estimate sum = at.apply(0.0);
            double ratio = Double.isFinite(sum.value() + sum.error())
                    ? Math.abs(sum.sign())
                    : Math.abs(at.apply(1e-8).value() / at.apply(1e-4).value());
            if (ratio > 0.9 && ratio < 1.1) {
                return false;
            }
            seen |= ratio < 0.5;
        }
        return seen;
    }

    private double[] state(double[] draws, double size, int absent, double amount, List<Integer> simplex) {
        // The rest of the simplex in question has the last place.
        IntUnaryOperator place = k -> k == count ? draws.length - 1 : k;
        double[] state = new double[draws.length];
        Arrays.setAll(state, k -> size * draws[k]);
        if (absent >= 0) {
            state[place.applyAsInt(absent)] = amount * size;
        }
        for (List<Integer> members : Stream.concat(
                        populations.stream(),
                        Stream.of(simplex.stream().map(place::applyAsInt).toList()))
                .toList()) {
            double total = members.stream().mapToDouble(k -> state[k]).sum();
            members.forEach(k -> state[k] /= total);
        }
        return state;
    }

    /** Parameters are above 1, as exponents are, or below, as chances are, or at their defaults. */
    private double[] parameters(int probe) {
        return system.parameters().stream()
                .mapToDouble(parameter -> probe % 3 == 0
                        ? random.nextDouble(2, 3)
                        : probe % 3 == 1
                                ? random.nextDouble(0.1, 0.9)
                                : parameter.defaultValue().orElse(random.nextDouble(1, 2)))
                .toArray();
    }

    private int slot(String name) {
        return system.program().parameter(name).slot();
    }

    /** Runs the equations with a bound on rounding, which allows for that of shares that should sum to 1. */
    private Estimate[] run(double[] state, double[] parameters) {
        int[] inputs = Stream.concat(
                        names.stream().limit(count),
                        system.parameters().stream().map(Parameter::name))
                .mapToInt(this::slot)
                .toArray();
        Estimate[] memory = new Estimate[system.program().slots()];
        Arrays.setAll(
                memory,
                slot -> system.program().term(slot).isConstant()
                        ? system.program().term(slot).estimate().rough()
                        : Estimate.ZERO);
        for (int i = 0; i < inputs.length; i++) {
            memory[inputs[i]] = i < count
                    ? new Estimate(state[i], 8 * Estimate.ROUNDING * Math.abs(state[i]), null)
                    : new Estimate(parameters[i - count], 0, null);
        }
        steps.forEach(
                step -> memory[step.result()] = step.operation().apply(memory[step.left()], memory[step.right()]));
        return memory;
    }

    private static Estimate value(Estimate[] memory, Term term) {
        return term.isConstant() ? term.estimate() : memory[term.slot()];
    }

    /** Returns the first run of species whose sum the flow keeps at 1, or none. */
    List<Integer> undeclared() {
        for (int length = 2; length <= species.size() && species.size() <= MAX_SUMMED; length++) {
            for (int from = 0; from + length <= species.size(); from++) {
                List<Integer> run = species.subList(from, from + length);
                if (vanishes(run, -1, run, 1)) {
                    return run;
                }
            }
        }
        return List.of();
    }

    /** Returns the species whose change of sign changes that of their own derivative, and nothing else. */
    List<Integer> reflected() {
        double[] parameters = parameters(0);
        double[] state = random.doubles(count, 0.1, 0.9).toArray();
        Estimate[] here = run(state, parameters);
        return species.stream()
                .filter(k -> {
                    double[] mirrored = state.clone();
                    mirrored[k] = -state[k];
                    Estimate[] there = run(mirrored, parameters);
                    return IntStream.range(0, count).allMatch(l -> {
                                Term derivative = system.variables().get(l).derivative();
                                double change = value(there, derivative).value() * (l == k ? -1 : 1)
                                        - value(here, derivative).value();
                                return Math.abs(change)
                                        <= 4 * value(here, derivative).error();
                            })
                            && IntStream.range(0, count)
                                    .anyMatch(l -> l != k
                                            && Expressions.cone(
                                                            system.program(),
                                                            List.of(system.variables()
                                                                    .get(l)
                                                                    .derivative()))
                                                    .get(slot(names.get(k))));
                })
                .toList();
    }
}
