package org.heteroclinic.ode.internal.equations;

import static org.heteroclinic.ode.internal.equations.Expressions.ONE;
import static org.heteroclinic.ode.internal.equations.Expressions.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.exact.Operation;
import org.heteroclinic.core.internal.linear.Vectors;

/**
 * The equations in the order of a game's state, with the factor of each strategy taken out, so that its rate is accurate however
 * rare it is. Every strategy is an input, those that complete a population too. The auxiliary variables and the parameters follow.
 */
final class FactoredRates {
    final StateSpace space;
    final List<String> names;
    final List<Parameter> parameters;
    final Expressions terms;

    /** Where each equation was written. A strategy without one has that of its population's first. */
    final List<Program.Place> places;

    /** The derivative of each variable as it was written, and the growth rate of each strategy or the same derivative. */
    List<Term> derivatives = List.of();

    List<Term> rates = List.of();

    private FactoredRates(
            StateSpace space, List<String> names, List<Parameter> parameters, List<Program.Place> places) {
        this.space = space;
        this.names = names;
        this.parameters = parameters;
        this.places = places;
        terms = new Expressions(
                Stream.concat(names.stream(), parameters.stream().map(Parameter::name))
                        .toList());
    }

    static FactoredRates of(EquationSystem system, Variables variables, StateSpace space) {
        List<Integer> order = Stream.of(
                        variables.species.stream(),
                        variables.populations.stream().flatMap(List::stream),
                        variables.auxiliaries.stream())
                .flatMap(part -> part)
                .toList();
        List<EquationSystem.Variable> written = system.variables();
        FactoredRates result = new FactoredRates(
                space,
                order.stream().map(variables.names::get).toList(),
                system.parameters(),
                IntStream.range(0, order.size())
                        .mapToObj(k -> written.get(order.get(
                                        order.get(k) < written.size() ? k : space.offsets[space.population[k]]))
                                .place())
                        .toList());
        Expressions terms = result.terms;
        Map<Integer, Term> completions = new HashMap<>();
        variables.completions.forEach(
                (place, definition) -> completions.put(definition.slot(), terms.input(variables.names.get(place))));
        List<Term> copies = terms.copy(
                system.program(),
                written.stream().map(EquationSystem.Variable::derivative).toList(),
                completions);
        result.derivatives = IntStream.range(0, order.size())
                .mapToObj(k -> order.get(k) < written.size()
                        ? copies.get(order.get(k))
                        : terms.apply(
                                Operation.NEGATE, terms.sum(result.others(k).mapToObj(l -> copies.get(order.get(l))))))
                .toList();
        List<Term> smooth = result.withoutCancellation(result.derivatives);
        result.rates = result.withoutCancellation(IntStream.range(0, order.size())
                .mapToObj(k -> k < space.size ? result.factored(k, smooth.get(k)) : smooth.get(k))
                .toList());
        result.verify();
        return result;
    }

    Term variable(int k) {
        return terms.program.term(k);
    }

    /** Returns the other strategies of a share's population, and none for a species. */
    private IntStream others(int k) {
        return space.isAbundance(k)
                ? IntStream.empty()
                : IntStream.range(space.offsets[space.population[k]], space.offsets[space.population[k] + 1])
                        .filter(l -> l != k);
    }

    /** Divides by a strategy's amount. A derivative that vanishes only on the simplex needs another share to make up for it. */
    private Term factored(int k, Term derivative) {
        DividedDifferences alone = new DividedDifferences(terms, variable(k)).moving(variable(k), ZERO, ONE);
        Term rate = alone.of(List.of(derivative)).get(0);
        if (space.isAbundance(k) || Expressions.is(alone.base(derivative), 0)) {
            return rate;
        }
        Term partner = variable(others(k).findFirst().orElseThrow());
        return new DividedDifferences(terms, variable(k))
                .moving(variable(k), ZERO, ONE)
                .moving(partner, others(k).count() == 1 ? ONE : terms.plus(partner, variable(k)), Term.of(-1))
                .of(List.of(derivative))
                .get(0);
    }

    /**
     * Rewrites each quotient that is 0/0 at a vertex or where one species or all are absent, such as (1 − z<sup>n</sup>) / (1 − z), in the distances
     * from there. Orbits spend most of their time where its digits would else be lost.
     */
    private List<Term> withoutCancellation(List<Term> formulas) {
        List<Term> smooth = formulas;
        double[] values = probe(new Random(2));
        for (Map<Integer, Term> distances : edges()) {
            BitSet moving = Tape.moving(terms.program, space.dimension);
            List<Program.Step> quotients = Expressions.cone(terms.program, smooth).stream()
                    .mapToObj(terms.program::producer)
                    .filter(Objects::nonNull)
                    .filter(step -> step.operation() == Operation.DIVIDE && moving.get(step.right()))
                    .toList();
            if (quotients.isEmpty()) {
                break;
            }
            List<Term> parts = quotients.stream()
                    .flatMap(step -> Stream.of(step.left(), step.right()))
                    .map(terms.program::term)
                    .toList();
            double[] base = values.clone();
            distances.forEach((k, distance) -> base[k] = distance.equals(variable(k)) ? 0 : 1);
            double[] there = evaluate(parts, base);
            double[] here = evaluate(parts, values);
            Map<Integer, Term> replaced = new HashMap<>();
            for (int q = 0; q < quotients.size(); q++) {
                if (Math.abs(there[2 * q]) <= 1e-13 * Math.abs(here[2 * q])
                        && Math.abs(there[2 * q + 1]) <= 1e-13 * Math.abs(here[2 * q + 1])) {
                    DividedDifferences differences = new DividedDifferences(terms, ONE);
                    distances.forEach((k, distance) -> differences.moving(variable(k), Term.of(base[k]), distance));
                    List<Term> small = differences.of(parts.subList(2 * q, 2 * q + 2));
                    Term quotient = terms.over(small.get(0), small.get(1));
                    // The rules fail where a part has no value of its own, as a power of 0 has none.
                    if (Math.abs(evaluate(List.of(quotient), values)[0] * here[2 * q + 1] / here[2 * q] - 1) < 1e-7) {
                        replaced.put(quotients.get(q).result(), quotient);
                    }
                }
            }
            smooth = replaced.isEmpty() ? smooth : terms.copy(terms.program, smooth, replaced);
        }
        return smooth;
    }

    /** Returns those places, each as the strategies that are 0 or 1 there, with their distances from that. */
    private List<Map<Integer, Term>> edges() {
        List<Map<Integer, Term>> edges = new ArrayList<>();
        Map<Integer, Term> extinction = new TreeMap<>();
        for (int k = 0; k < space.size; k++) {
            Map<Integer, Term> edge = new TreeMap<>();
            others(k).forEach(l -> edge.put(l, variable(l)));
            edge.put(
                    k,
                    space.isAbundance(k)
                            ? variable(k)
                            : terms.apply(Operation.NEGATE, terms.sum(others(k).mapToObj(this::variable))));
            edges.add(edge);
            extinction.putAll(space.isAbundance(k) ? edge : Map.of());
        }
        return extinction.size() < 2
                ? edges
                : Stream.concat(edges.stream(), Stream.of(extinction)).toList();
    }

    /** Returns a random state, followed by values of the parameters. */
    double[] probe(Random random) {
        double[] state = space.shares(random.doubles(space.dimension, -2, 0).toArray());
        return DoubleStream.concat(
                        Arrays.stream(state),
                        parameters.stream()
                                .mapToDouble(
                                        parameter -> parameter.defaultValue().orElse(random.nextDouble(2, 3))))
                .toArray();
    }

    double[] evaluate(List<Term> outputs, double[] inputs) {
        Tape tape = new Tape(terms.program, outputs, inputs.length);
        double[] values = new double[outputs.size()];
        tape.evaluate(tape.prepare(new double[0]), inputs, values);
        return values;
    }

    /** The rules take 0/0 for 0 where they cannot tell, so the result is held against the equations. */
    private void verify() {
        double[] inputs = probe(new Random(3));
        double[] written = evaluate(derivatives, inputs);
        double[] factored = evaluate(rates, inputs);
        for (int k = 0; k < space.size; k++) {
            if (Math.abs(factored[k] * inputs[k] - written[k]) > 1e-7 * Vectors.norm(written) + 1e-13) {
                throw places.get(k)
                        .error("has a factor " + names.get(k) + " that could not be taken out; write it as "
                                + names.get(k) + "*(...)");
            }
        }
    }
}
