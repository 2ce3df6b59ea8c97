package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.ode.internal.equations.ProgrammedRates;
import org.heteroclinic.symbolic.internal.algebra.Algebra;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.heteroclinic.symbolic.internal.algebra.Minors;
import org.heteroclinic.symbolic.internal.algebra.Monic;
import org.heteroclinic.symbolic.internal.algebra.Polynomial;
import org.heteroclinic.symbolic.internal.algebra.RationalFunction;
import org.heteroclinic.symbolic.internal.algebra.TooLarge;

/**
 * The growth rates of equations that are no known kind of game. A node is found numerically in some member of the family.
 * The factors of the rates that vanish there are then solved, one coordinate at a time, as long as one of them is linear.
 */
final class EquationRates extends SymbolicRates {
    /** A factor vanishes at a node if it is below this fraction of its terms. */
    private static final double VANISHED = 1e-6;

    private record Solved(
            List<RationalFunction> coordinates,
            IntFunction<RationalFunction> rates,
            List<RationalFunction> attraction) {}

    private final StateSpace states;
    private final List<Integer> slots;
    private final Map<Game, double[]> members;
    private final List<String> notes;
    private final Attempts<BitSet, Optional<Solved>> nodes = new Attempts<>();

    /** Takes some members, each with the values of the symbols. */
    EquationRates(Space space, Algebra algebra, Map<Game, double[]> members, List<String> notes) {
        super(space, algebra, members.keySet().iterator().next());
        this.members = members;
        this.notes = notes;
        states = StateSpace.of(game);
        slots = ((ProgrammedRates) Dynamics.of(game)).rateSlots();
    }

    private Optional<Solved> solved(BitSet node) {
        return nodes.get(
                node,
                () -> members.keySet().stream()
                        .flatMap(member -> ConnectionFinder.of(member).nodes(node).stream())
                        .findFirst()
                        .map(found -> new Elimination(found).solve()));
    }

    @Override
    RationalFunction at(BitSet node, int k) {
        return solved(node).orElseThrow().rates.apply(k);
    }

    @Override
    List<RationalFunction> settling(BitSet node) {
        return solved(node).map(Solved::coordinates).orElse(List.of(algebra.constant(0)));
    }

    @Override
    List<RationalFunction> attraction(BitSet node) {
        return solved(node).map(Solved::attraction).orElse(List.of());
    }

    /** The work on one node, in an algebra that has a variable after the symbols for each unknown coordinate. */
    private final class Elimination {
        private final Node node;
        private final int[] leaders;
        private final int[] unknowns;
        private final Algebra wide;

        Elimination(Node node) {
            this.node = node;
            leaders = states.leaders(Arrays.copyOf(node.state(), states.size));
            unknowns = IntStream.range(0, states.dimension)
                    .filter(k -> k >= states.size || (node.has(k) && states.isFree(k, leaders)))
                    .toArray();
            wide = new Algebra(IntStream.range(0, space.size() + unknowns.length)
                    .mapToObj(v -> "v" + v)
                    .toList());
        }

        private String label(int k) {
            return k < states.size ? game.label(game.strategies().get(k)) : states.auxiliaries.get(k - states.size);
        }

        /** Returns a coordinate, given the unknowns. A leader's share is what the others leave. */
        private RationalFunction amount(int k, List<RationalFunction> values, Algebra in) {
            int place = Arrays.binarySearch(unknowns, k);
            return place >= 0
                    ? values.get(place)
                    : IntStream.range(0, unknowns.length)
                            .filter(i -> leader(unknowns[i]) == k)
                            .mapToObj(values::get)
                            .reduce(in.constant(node.has(k) ? 1 : 0), RationalFunction::minus);
        }

        /** Returns the rate of each variable, less that of its leader. */
        private IntFunction<RationalFunction> rates(Algebra in, List<RationalFunction> values) {
            List<RationalFunction> state = IntStream.range(0, states.dimension)
                    .mapToObj(k -> amount(k, values, in))
                    .toList();
            ProgramRun run = ProgramRun.at(space, in, state, node.toString());
            IntFunction<RationalFunction> own = k -> run.has(slots.get(k))
                    ? run.slot(slots.get(k))
                    : limit(in, state, k, 1)
                            .filter(rate -> limit(in, state, k, 2).equals(Optional.of(rate)))
                            .orElseGet(() -> run.slot(slots.get(k)));
            return k -> leader(k) < 0 ? own.apply(k) : own.apply(k).minus(own.apply(leader(k)));
        }

        /** Returns a rate that the factored equations do not give as a limit of the written ones, in one of several directions. */
        private Optional<RationalFunction> limit(Algebra in, List<RationalFunction> state, int k, int direction) {
            List<RationalFunction> traced = new ArrayList<>(state);
            for (int l = 0; l < states.size; l++) {
                if (!node.has(l)) {
                    traced.set(l, in.eigenvalue().times(in.constant(l + 1).power(direction)));
                    if (leader(l) >= 0) {
                        traced.set(leader(l), traced.get(leader(l)).minus(traced.get(l)));
                    }
                }
            }
            ProgramRun run = ProgramRun.at(space, in, traced, node.toString());
            int slot = slots.get(states.dimension + k);
            return Optional.of(slot)
                    .filter(run::has)
                    .map(run::slot)
                    .map(derivative -> k < states.size ? derivative.over(traced.get(k)) : derivative)
                    .filter(rate ->
                            Collections.disjoint(rate.poles(), in.eigenvalue().zeros()))
                    .map(rate -> in.substitute(rate, v -> v == in.root() ? in.constant(0) : in.variable(v)));
        }

        private int leader(int k) {
            return k >= states.size || states.isAbundance(k) ? -1 : leaders[states.population[k]];
        }

        Solved solve() {
            if (node.rank() > 0) {
                throw new TooLarge("the face of " + node + " holds several nodes");
            }
            List<RationalFunction> values = IntStream.range(0, unknowns.length)
                    .mapToObj(i -> wide.variable(space.size() + i))
                    .toList();

            List<RationalFunction> equations =
                    Arrays.stream(unknowns).mapToObj(rates(wide, values)).toList();
            for (int solved = 0; solved < unknowns.length; solved++) {
                values = eliminated(equations, values);
            }
            List<RationalFunction> found = values.stream()
                    .map(value -> algebra.substitute(value, algebra::variable))
                    .toList();
            IntFunction<RationalFunction> point =
                    v -> v < space.size() ? algebra.variable(v) : found.get(v - space.size());
            Minors jacobian = Minors.shifted(algebra, unknowns.length, (i, j) -> slope(equations, i, j, point));
            List<RationalFunction> coordinates = Stream.concat(
                            node.support().stream().mapToObj(k -> amount(k, found, algebra)),
                            Dynamics.of(node.game()).auxiliaries().positive().stream()
                                    .mapToObj(j -> amount(states.size + j, found, algebra))
                                    .filter(value -> !value.isZero()))
                    .toList();
            if (unknowns.length > 0) {
                double[] member = Objects.requireNonNull(members.get(node.game()));
                notes.add("The formulas take the node " + node + " at "
                        + IntStream.range(0, unknowns.length)
                                .mapToObj(i -> label(unknowns[i]) + " = " + Expression.of(found.get(i), member))
                                .collect(Collectors.joining(", "))
                        + ".");
            }
            return new Solved(
                    coordinates,
                    rates(algebra, found),
                    Monic.of(jacobian.determinant()).hurwitz());
        }

        /** Returns an entry of the Jacobian. A share moves at its rate less the mean of its population's. */
        private RationalFunction slope(
                List<RationalFunction> equations, int i, int j, IntFunction<RationalFunction> point) {
            RationalFunction rate = equations.get(i);
            for (int l = 0; l < unknowns.length; l++) {
                if (leader(unknowns[i]) >= 0 && leader(unknowns[l]) == leader(unknowns[i])) {
                    rate = rate.minus(wide.variable(space.size() + l).times(equations.get(l)));
                }
            }
            RationalFunction speed = unknowns[i] < states.size ? rate.times(wide.variable(space.size() + i)) : rate;
            return algebra.substitute(speed.derivative(space.size() + j), point);
        }

        /** Returns the unknowns with one more of them replaced by a function of the rest. */
        private List<RationalFunction> eliminated(List<RationalFunction> equations, List<RationalFunction> values) {
            double[] state = node.state();
            double[] point = DoubleStream.concat(
                            Arrays.stream(Objects.requireNonNull(members.get(node.game()))),
                            Arrays.stream(unknowns)
                                    .mapToDouble(k -> k < states.size
                                            ? state[k]
                                            : Dynamics.of(node.game())
                                                    .auxiliaries()
                                                    .value(k - states.size, state[k])))
                    .toArray();
            for (RationalFunction equation : equations) {
                for (Polynomial factor : wide.substitute(
                                equation, v -> v < space.size() ? wide.variable(v) : values.get(v - space.size()))
                        .zeros()) {
                    for (int v = space.size(); v < point.length && factor.vanishesAt(point, VANISHED); v++) {
                        RationalFunction slope = wide.function(factor).derivative(v);
                        if (!slope.isZero()
                                && slope.derivative(v).isZero()
                                && slope.zeros().stream().noneMatch(part -> part.vanishesAt(point, VANISHED))) {
                            int solved = v;
                            RationalFunction root =
                                    wide.variable(v).minus(wide.function(factor).over(slope));
                            return values.stream()
                                    .map(value -> wide.substitute(value, u -> u == solved ? root : wide.variable(u)))
                                    .toList();
                        }
                    }
                }
            }
            String cause = "the coordinates of the node " + node
                    + " are not rational in the parameters, as far as linear factors show";
            throw node.vertex() == null
                    ? new TooLarge(cause)
                    : new IllegalArgumentException(
                            cause
                                    + "; formulas need such vertices, but a sweep of the outcomes locates its boundaries without them");
        }
    }
}
