package org.heteroclinic.symbolic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.symbolic.internal.derive.Derivation;
import org.heteroclinic.symbolic.internal.derive.Request;
import org.heteroclinic.symbolic.internal.derive.SymbolicRates;

/**
 * Derives the theorem for a family of games whose payoffs are rational functions of its parameters. This is an immutable
 * plan, and {@link #run} carries it out.
 *
 * <pre>{@code
 * GameFamily family = PayoffTable.parse("0,-b,a\na,0,-b\n-b,a,0").onePopulation();
 * FormulaReport report = Formulas.of(family).withRange("a", 0, 2).withRange("b", 0, 2).run();
 * }</pre>
 *
 * <p>A parameter stays a symbol unless it is given a value, and is sampled over its range, or else over all the values
 * that the family allows. As in a sweep, once some parameter has a range the others take their defaults, if they have
 * any and there is no point to be near. The same plan always gives the same report.
 */
public final class Formulas {
    private final Request request;
    private final DoubleConsumer progress;

    private Formulas(Request request, DoubleConsumer progress) {
        this.request = request;
        this.progress = progress;
    }

    /**
     * Returns the plan for a family from the catalogue, from a table or from equations.
     *
     * @throws IllegalArgumentException if a Java function computes its payoffs from its parameters
     */
    public static Formulas of(GameFamily family) {
        SymbolicRates.requireProgram(family);
        return new Formulas(new Request(family, Map.of(), Map.of(), null, List.of()), fraction -> {});
    }

    /** Returns this plan with some parameters replaced by numbers, in place of any that were. */
    public Formulas withValues(Map<String, Double> values) {
        return new Formulas(
                new Request(request.family(), Map.copyOf(values), request.ranges(), request.near(), request.cycles()),
                progress);
    }

    /** Returns this plan with a parameter confined to the values strictly between two ends, which may be infinite. */
    public Formulas withRange(String name, double from, double to) {
        Map<String, Parameter> ranges = new HashMap<>(request.ranges());
        if (!(from < to || to < from)) {
            throw new IllegalArgumentException("the range " + from + " to " + to + " of " + name
                    + " is empty; give it two different ends, or set a value");
        }
        ranges.put(name, Parameter.named(name).within(Math.min(from, to), Math.max(from, to)));
        return new Formulas(
                new Request(request.family(), request.values(), Map.copyOf(ranges), request.near(), request.cycles()),
                progress);
    }

    /**
     * Returns this plan for the one formula of each index that holds about a point.
     *
     * @param point a value for each symbol that has no default
     */
    public Formulas near(Map<String, Double> point) {
        return new Formulas(
                new Request(request.family(), request.values(), request.ranges(), Map.copyOf(point), request.cycles()),
                progress);
    }

    /**
     * Returns this plan for some cycles, each given by its name or its nodes. Otherwise the game's named cycles are taken,
     * or if it has none the twelve elementary cycles that most often attract or exist, and as many through mixed rest
     * points that attract. A mixed node stands in braces, as in {@code "2 {1,3} 4"}.
     */
    public Formulas withCycles(String... namesOrWalks) {
        return new Formulas(
                new Request(
                        request.family(), request.values(), request.ranges(), request.near(), List.of(namesOrWalks)),
                progress);
    }

    /** Returns this plan with a listener for the fraction that is done, which the deriving thread calls. */
    public Formulas withProgress(DoubleConsumer fractionDone) {
        return new Formulas(request, fractionDone);
    }

    /**
     * Derives the formulas. One that passes a limit on degree or work is left out and named in the notes.
     *
     * @throws IllegalArgumentException if a payoff is not rational, naming its cell, or for equations a coordinate or a rate at a vertex, naming that; if a name is unknown or a value is out
     *     of range; or if a cycle that was asked for is found nowhere
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public FormulaReport run() {
        return Derivation.of(request, progress);
    }
}
