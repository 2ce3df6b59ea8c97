package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.Entries;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.dynamics.TabulatedDynamics;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.exact.Fractions;
import org.heteroclinic.core.internal.exact.Operation;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.stability.internal.cycles.Route;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.internal.algebra.Algebra;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.heteroclinic.symbolic.internal.algebra.Minors;
import org.heteroclinic.symbolic.internal.algebra.Monic;
import org.heteroclinic.symbolic.internal.algebra.RationalFunction;
import org.heteroclinic.symbolic.internal.algebra.TooLarge;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The growth rates of a family as rational functions, from a run of its program on symbols. */
public final class SymbolicRates {
    final Algebra algebra;

    /** Some member of the family, for its strategies, symmetries and names. */
    final Game game;

    private final TabulatedDynamics payoffs;
    private final Space space;
    private final @Nullable RationalFunction[] slots;

    /** Why a slot has no value, for those that passed a limit. */
    private final Map<Integer, TooLarge> failures = new HashMap<>();

    private final Map<Double, RationalFunction> numbers = new HashMap<>();
    private final Map<List<?>, RationalFunction> known = new HashMap<>();
    private final Attempts<BitSet, List<RationalFunction>> states = new Attempts<>();

    /** The numbers that stand for no simple fraction, and were taken as the decimals that they print as. */
    final List<Double> rounded = new ArrayList<>();

    /** Returns the program of a family, or null if it has neither that nor parameters. */
    public static Program.@Nullable Listing listing(GameFamily family) {
        Program.Listing listing = Access.get().listing(family);
        Space.require(
                listing != null || family.parameters().isEmpty(),
                "a Java function computes the payoffs of these " + family
                        + ", so their formulas are hidden; write them as a table for PayoffTable.parse");
        return listing;
    }

    /** Takes the means to make a member, which is used only once the payoffs have been found to be rational. */
    SymbolicRates(Space space, Supplier<Game> member) {
        this.space = space;
        algebra = new Algebra(space.symbols().stream().map(Parameter::name).toList());
        Program.Listing listing = listing(space.family);
        slots = new RationalFunction[listing == null ? 0 : listing.start().size()];
        if (listing != null) {
            run(listing);
        }
        game = member.get();
        if (!(Dynamics.of(game) instanceof TabulatedDynamics table)) {
            throw new IllegalArgumentException(
                    "formulas need a table of payoffs, but this " + game + " has a payoff function");
        }
        payoffs = table;
    }

    private void run(Program.Listing listing) {
        Program.Step irrational = listing.irrational();
        if (irrational != null) {
            throw refusal(irrational);
        }
        for (int slot = 0; slot < slots.length; slot++) {
            Estimate start = listing.start().get(slot);
            BigFraction exact = start.exact();
            slots[slot] = exact != null
                    ? algebra.constant(exact)
                    : Double.isFinite(start.value()) ? number(start.value()) : null;
        }
        for (int i = 0, symbol = 0; i < listing.inputs().size(); i++) {
            Double value = space.fixed.get(space.family.parameters().get(i).name());
            slots[listing.inputs().get(i)] = value != null ? number(value) : algebra.variable(symbol++);
        }
        for (Program.Step step : listing.steps()) {
            try {
                algebra.begin();
                slots[step.result()] = apply(step, slot(step.left()), slot(step.right()));
            } catch (TooLarge e) {
                failures.put(step.result(), e);
            }
        }
    }

    private RationalFunction slot(int slot) {
        RationalFunction value = slots[slot];
        if (value == null || failures.containsKey(slot)) {
            throw failures.getOrDefault(slot, new TooLarge("a payoff holds a number that is not finite"));
        }
        return value;
    }

    private static RationalFunction apply(Program.Step step, RationalFunction x, RationalFunction y) {
        if (!step.operation().isRational(y.constant())) {
            throw refusal(step);
        }
        if (step.operation() == Operation.DIVIDE
                ? y.isZero()
                : step.operation() == Operation.POWER && x.isZero() && y.constant() < 0) {
            throw step.place().error("divides by zero");
        }
        return switch (step.operation()) {
            case ADD -> x.plus(y);
            case SUBTRACT -> x.minus(y);
            case MULTIPLY -> x.times(y);
            case DIVIDE -> x.over(y);
            case POWER -> x.power((long) y.constant());
            default -> x.negated();
        };
    }

    private static IllegalArgumentException refusal(Program.Step step) {
        return step.place()
                .error("is not rational, because "
                        + (step.operation() == Operation.POWER
                                ? "an exponent is no whole number"
                                : "of its " + step.operation().name().toLowerCase(Locale.ROOT))
                        + "; for formulas, write a new parameter in place of that part");
    }

    private RationalFunction number(double value) {
        return numbers.computeIfAbsent(value, unused -> {
            BigFraction meant = Fractions.meantBy(value);
            if (meant != null) {
                return algebra.constant(meant);
            }
            rounded.add(value);
            return algebra.constant(Fractions.of(Fractions.shortestDecimal(value)));
        });
    }

    private RationalFunction entry(int i) {
        Entries entries = payoffs.entries();
        return entries.slot(i) < 0 ? number(entries.value(i)) : slot(entries.slot(i));
    }

    private boolean isVertex(BitSet node) {
        return node.cardinality() == payoffs.space().populations;
    }

    /** Returns the growth rate of a strategy at a node, which is given by its support. */
    RationalFunction at(BitSet node, int k) {
        int[] members = node.stream().toArray();
        return known.computeIfAbsent(
                List.of(node, k),
                unused -> isVertex(node)
                        ? payoffs.advantage(members, k, members[payoffs.space().population[k]], this::entry)
                        : IntStream.range(0, members.length)
                                .mapToObj(j -> effect(node, k, members[j])
                                        .times(state(node).get(j)))
                                .reduce(effect(node, k, payoffs.space().size), RationalFunction::plus));
    }

    /** Returns the first member that a node has in the population of a strategy, or −1 for a species. */
    private int leader(BitSet node, int k) {
        StateSpace states = payoffs.space();
        return states.isAbundance(k) ? -1 : node.nextSetBit(states.offsets[states.population[k]]);
    }

    /** Returns a coefficient of the affine form, for a strategy's advantage over its leader. */
    private RationalFunction effect(BitSet node, int k, int l) {
        IntFunction<RationalFunction> fitness =
                row -> payoffs.affineForm().coefficient(row, l, this::entry, algebra.constant(0));
        return leader(node, k) < 0 ? fitness.apply(k) : fitness.apply(k).minus(fitness.apply(leader(node, k)));
    }

    /** Returns the shares of a mixed node's members by Cramer's rule, or zeros if they are never determined. */
    private List<RationalFunction> state(BitSet node) {
        return states.get(node, () -> {
            int[] members = node.stream().toArray();
            int m = members.length;
            // Column j + 1 is member j's equation: its rate is 0, or for a leader, the shares sum to 1.
            List<RationalFunction> solution = Minors.of(algebra, m + 1, (i, j) -> {
                        int k = j == 0 ? -1 : members[j - 1];
                        return j == 0 || leader(node, k) == k
                                ? algebra.constant(i == m ? -1 : leader(node, members[i]) == k ? 1 : 0)
                                : effect(node, k, i == m ? payoffs.space().size : members[i]);
                    })
                    .cofactors();
            RationalFunction scale = solution.get(m);
            return solution.stream()
                    .limit(m)
                    .map(share -> scale.isZero() ? scale : share.over(scale))
                    .toList();
        });
    }

    /** Returns the rate that tells where a tied edge leads: that of the replaced strategy at its far end. */
    RationalFunction slope(Vertex vertex, Strategy tied) {
        BitSet far = Supports.of(game.neighbour(vertex, tied).strategies());
        return settling(far).stream().anyMatch(RationalFunction::isZero)
                ? algebra.constant(1)
                : at(far, vertex.strategies().get(tied.population()).ordinal());
    }

    /** Returns what must be positive for a rest point to exist: its shares, or a lone species' growth and crowding. */
    List<RationalFunction> settling(BitSet node) {
        return isVertex(node)
                ? Arrays.stream(payoffs.settling(node.nextSetBit(0)))
                        .mapToObj(this::entry)
                        .toList()
                : state(node);
    }

    /** Returns what else must be positive for it to attract within its face. The coordinates are ln(share / leader's). */
    List<RationalFunction> attraction(BitSet node) {
        int[] members = node.stream().toArray();
        int[] free = IntStream.range(0, members.length)
                .filter(j -> !isVertex(node) && leader(node, members[j]) != members[j])
                .toArray();
        Minors jacobian = Minors.shifted(algebra, free.length, (i, j) -> {
            int leader = leader(node, members[free[j]]);
            return IntStream.range(0, members.length)
                    .filter(l -> leader >= 0 && leader(node, members[l]) == leader)
                    .mapToObj(l -> effect(node, members[free[i]], members[l])
                            .times(state(node).get(l)))
                    .reduce(effect(node, members[free[i]], members[free[j]]), RationalFunction::minus)
                    .times(state(node).get(free[j]));
        });
        return Monic.of(jacobian.determinant()).hurwitz();
    }

    /** Returns what must be positive for the rest points of a walk to exist, and for their rates to allow each step. */
    List<RationalFunction> existence(Route walk) {
        List<BitSet> nodes = walk.supports();
        Set<RationalFunction> conditions = new LinkedHashSet<>();
        nodes.forEach(node -> conditions.addAll(settling(node)));
        for (int j = 0; j < nodes.size() && conditions.stream().noneMatch(RationalFunction::isZero); j++) {
            BitSet to = nodes.get((j + 1) % nodes.size());
            conditions.add(at(nodes.get(j), walk.invaders().get(j)));
            Supports.with(nodes.get(j), walk.invaders().get(j)).stream()
                    .filter(k -> !to.get(k))
                    .forEach(lost -> conditions.add(at(to, lost).negated()));
        }
        return List.copyOf(conditions);
    }

    /** Returns the sign that a function is seen to have throughout the ranges, or 0. */
    int sign(RationalFunction ratio) {
        List<Parameter> ranges = space.symbols();
        return ratio.signWithin(
                ranges.stream().mapToDouble(Parameter::lower).toArray(),
                ranges.stream().mapToDouble(Parameter::upper).toArray());
    }

    /** Returns some conditions without repeats, and without those that always hold. */
    List<Formula> shortened(List<RationalFunction> conditions, double[] typical) {
        return conditions.stream()
                .distinct()
                .filter(c -> sign(c) <= 0)
                .<Formula>map(c -> Expression.of(c, typical))
                .toList();
    }
}
