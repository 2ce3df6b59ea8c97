package org.heteroclinic.symbolic.internal.derive;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.Entries;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.TabulatedDynamics;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.exact.Fractions;
import org.heteroclinic.core.internal.exact.Operation;
import org.heteroclinic.core.internal.graph.Edges;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.internal.algebra.Algebra;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.heteroclinic.symbolic.internal.algebra.Ratio;
import org.heteroclinic.symbolic.internal.algebra.TooLarge;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The growth rates of a family as rational functions, from a run of its program on symbols. */
public final class Rates {
    final Algebra algebra;

    /** Some member of the family, for its strategies, symmetries and names. */
    final Game game;

    private final TabulatedDynamics payoffs;
    private final Space space;
    private final @Nullable Ratio[] slots;

    /** Why a slot has no value, for those that passed a limit. */
    private final Map<Integer, TooLarge> failures = new HashMap<>();

    private final Map<Double, Ratio> numbers = new HashMap<>();
    private final Map<List<?>, Ratio> known = new HashMap<>();

    /** The first number that stands for no simple fraction, and was taken as the decimal that it prints as. */
    @Nullable
    Double rounded;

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
    Rates(Space space, Supplier<Game> member) {
        this.space = space;
        algebra = new Algebra(space.symbols().stream().map(Parameter::name).toList());
        Program.Listing listing = listing(space.family);
        slots = new Ratio[listing == null ? 0 : listing.start().size()];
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
            } catch (ArithmeticException e) {
                throw step.place().error("divides by zero");
            }
        }
    }

    private Ratio slot(int slot) {
        Ratio value = slots[slot];
        if (value == null || failures.containsKey(slot)) {
            throw failures.getOrDefault(slot, new TooLarge("a payoff holds a number that is not finite"));
        }
        return value;
    }

    private static Ratio apply(Program.Step step, Ratio x, Ratio y) {
        if (!step.operation().isRational(y.constant())) {
            throw refusal(step);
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

    private Ratio number(double value) {
        return numbers.computeIfAbsent(value, unused -> {
            BigFraction meant = Fractions.meantBy(value);
            if (meant != null) {
                return algebra.constant(meant);
            }
            rounded = rounded == null ? Double.valueOf(value) : rounded;
            return algebra.constant(Fractions.of(BigDecimal.valueOf(value)));
        });
    }

    private Ratio entry(int i) {
        Entries entries = payoffs.entries();
        return entries.slot(i) < 0 ? number(entries.value(i)) : slot(entries.slot(i));
    }

    Ratio at(Vertex vertex, Strategy strategy) {
        int[] played = Dynamics.played(vertex);
        return known.computeIfAbsent(
                List.of(vertex, strategy),
                unused -> payoffs.advantage(played, strategy.ordinal(), played[strategy.population()], this::entry));
    }

    /** Returns the rate that tells where a tied edge leads: that of the replaced strategy at its far end. */
    Ratio slope(Vertex vertex, Strategy tied) {
        Vertex far = game.neighbour(vertex, tied);
        return settling(far).stream().anyMatch(Ratio::isZero)
                ? algebra.constant(1)
                : at(far, vertex.strategies().get(tied.population()));
    }

    List<Strategy> absent(Vertex vertex) {
        return game.strategies().stream().filter(k -> !vertex.plays(k)).toList();
    }

    /** Returns what must be positive for a vertex to exist: nothing, or a species' growth and its competition with itself. */
    List<Ratio> settling(Vertex vertex) {
        return Arrays.stream(payoffs.settling(Dynamics.played(vertex)[0]))
                .mapToObj(this::entry)
                .toList();
    }

    /** Returns what must be positive for a walk along edges to be a cycle. */
    List<Ratio> existence(List<Vertex> nodes) {
        Set<Ratio> conditions = new LinkedHashSet<>();
        nodes.forEach(node -> conditions.addAll(settling(node)));
        for (int j = 0; j < nodes.size() && conditions.stream().noneMatch(Ratio::isZero); j++) {
            Vertex from = nodes.get(j);
            Vertex to = nodes.get((j + 1) % nodes.size());
            int population = Edges.changingPopulation(from, to);
            Space.require(
                    population >= 0, "exactly one population must change its strategy from " + from + " to " + to);
            conditions.add(at(from, to.strategies().get(population)));
            conditions.add(at(to, from.strategies().get(population)).negated());
        }
        return List.copyOf(conditions);
    }

    /** Returns the sign that a function is seen to have throughout the ranges, or 0. */
    int sign(Ratio ratio) {
        List<Parameter> ranges = space.symbols();
        return ratio.signWithin(
                ranges.stream().mapToDouble(Parameter::lower).toArray(),
                ranges.stream().mapToDouble(Parameter::upper).toArray());
    }

    /** Returns some conditions without repeats, and without those that always hold. */
    List<Formula> shortened(List<Ratio> conditions, double[] typical) {
        return conditions.stream()
                .distinct()
                .filter(c -> sign(c) <= 0)
                .<Formula>map(c -> Expression.of(c, typical))
                .toList();
    }
}
