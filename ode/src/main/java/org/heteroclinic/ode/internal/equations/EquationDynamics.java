package org.heteroclinic.ode.internal.equations;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Auxiliaries;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.RateSeries;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.jspecify.annotations.Nullable;

/**
 * Equations that are no known kind of game, at some values of their parameters. Where a formula gives no number because something is
 * absent, its limit is taken. Where it still gives none, so does the rate, and whoever cannot go round that state refuses it.
 */
final class EquationDynamics implements Dynamics, ProgrammedRates {
    /** What stands for an absent strategy in a limit. */
    private static final double TRACE = 1e-100;

    /** The states at which an auxiliary variable must not fall through 0, to be taken as positive. */
    private static final int PROBES = 64;

    private final CompiledRates compiled;
    private final StateSpace space;
    private final double[] parameters;
    private final double[] prepared;
    private final Auxiliaries auxiliaries;

    /** A game of its own, in which its vertices and their connections are looked for. */
    private final Game game;

    private final Map<BitSet, double[]> vertexStates = new ConcurrentHashMap<>();
    private final Map<List<Integer>, Estimate[]> vertexRates = new ConcurrentHashMap<>();
    private volatile double @Nullable [] preparedJacobian;

    EquationDynamics(CompiledRates compiled, double[] parameters) {
        this.compiled = compiled;
        this.parameters = parameters;
        space = compiled.model.space;
        prepared = compiled.rates.prepare(parameters);
        auxiliaries = scaled(compiled.auxiliaryStarts);
        game = compiled.form.game(this);
    }

    /** Takes a variable's typical value from where it would settle, by one secant, with no species and the others at their starts. */
    private Auxiliaries scaled(double[] starts) {
        double[] values = new double[space.dimension];
        Arrays.setAll(
                values,
                k -> k >= space.size
                        ? starts[k - space.size]
                        : space.isAbundance(k) ? 0 : 1.0 / space.counts[space.population[k]]);
        double[] here = limits(compiled.rates, prepared, values, space.dimension, 0);
        double[] typical = new double[starts.length];
        double[] units = new double[starts.length];
        for (int j = 0, k = space.size; j < starts.length; j++, k++) {
            double[] moved = values.clone();
            moved[k] += starts[j] == 0 ? 1 : Math.abs(starts[j]);
            double settled = starts[j]
                    + (moved[k] - starts[j])
                            * here[k]
                            / (here[k] - limits(compiled.rates, prepared, moved, space.dimension, 0)[k]);
            typical[j] = Double.isFinite(settled) ? settled : starts[j];
            double size = Math.max(Math.abs(typical[j]), Math.abs(starts[j]));
            units[j] = Auxiliaries.RESOLVED * (size > 0 ? size : 1);
        }
        BitSet positive = Supports.of(starts.length, j -> starts[j] >= 0);
        for (int before = -1; before != positive.cardinality(); ) {
            before = positive.cardinality();
            for (int j : positive.stream().toArray()) {
                positive.set(j, staysPositive(j, positive, units));
            }
        }
        return new Auxiliaries(space.auxiliaries, units, starts, typical, positive);
    }

    /** Tries states of all sizes at which one variable is 0 and some are positive. */
    private boolean staysPositive(int j, BitSet positive, double[] units) {
        SplittableRandom random = new SplittableRandom(1);
        for (int probe = 0; probe < PROBES; probe++) {
            double reach = probe % 2 == 0 ? 3 : 25;
            double[] values = space.shares(Vectors.of(space.dimension, k -> random.nextDouble(-reach, reach)));
            for (int i = 0; i < units.length; i++) {
                values[space.size + i] *= i == j
                        ? 0
                        : (positive.get(i) || random.nextBoolean() ? 1 : -1) * units[i] / Auxiliaries.RESOLVED;
            }
            if (limits(compiled.rates, prepared, values, space.dimension, 0)[space.size + j] < 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public Game.Kind kind() {
        return Game.Kind.CUSTOM;
    }

    @Override
    public StateSpace space() {
        return space;
    }

    @Override
    public List<Integer> rateSlots() {
        return compiled.rateSlots;
    }

    @Override
    public Auxiliaries auxiliaries() {
        return auxiliaries;
    }

    @Override
    public double cost() {
        return compiled.rates.length();
    }

    /** Returns the values of the variables at a state, which is the state itself unless some are auxiliary. */
    private double[] values(double[] state) {
        double[] values = space.dimension == space.size ? state : state.clone();
        for (int k = space.size; k < space.dimension; k++) {
            values[k] = auxiliaries.value(k - space.size, state[k]);
        }
        return values;
    }

    /** Returns how fast an auxiliary variable changes with the logarithm that stands for it. */
    private double stretch(double[] state, int k) {
        return auxiliaries.units()[k - space.size] * (state[k] + 1 / state[k]) / 2;
    }

    /** Runs a tape, and again with traces of the absent strategies for the values that are not finite. They differ by some slant. */
    private double[] limits(Tape tape, double[] memory, double[] values, int count, double slant) {
        double[] results = new double[count];
        tape.evaluate(memory, values, results);
        if (!Double.isFinite(Vectors.sum(results))) {
            double[] beside = new double[count];
            tape.evaluate(memory, traced(values, slant), beside);
            Arrays.setAll(results, i -> Double.isFinite(results[i]) ? results[i] : beside[i]);
        }
        return results;
    }

    private double[] traced(double[] values, double slant) {
        double[] traced = values.clone();
        for (int k = 0; k < space.size; k++) {
            traced[k] = Math.max(values[k], TRACE * Math.exp(slant * k / space.size));
        }
        return traced;
    }

    @Override
    public void fitness(double[] state, double[] into) {
        double[] rates = limits(compiled.rates, prepared, values(state), space.dimension, 0);
        for (int k = 0; k < space.dimension; k++) {
            into[k] = k < space.size ? space.againstLeader(rates, k, space.offsets) : rates[k] / stretch(state, k);
        }
    }

    @Override
    public double[][] slopes(double[] state) {
        CompiledRates.Jacobian jacobian = compiled.jacobian();
        double[] memory = preparedJacobian;
        if (memory == null) {
            memory = jacobian.tape().prepare(parameters);
            preparedJacobian = memory;
        }
        double[] values = values(state);
        double[] entries = limits(jacobian.tape(), memory, values, jacobian.places().length / 2, 0);
        double[][] slopes = new double[space.dimension][space.dimension];
        for (int i = 0; i < entries.length; i++) {
            int k = jacobian.places()[2 * i];
            int l = jacobian.places()[2 * i + 1];
            slopes[k][l] = entries[i]
                    * (l < space.size ? 1 : stretch(state, l) / state[l])
                    / (k < space.size ? 1 : stretch(state, k));
        }
        double[] rates = new double[space.dimension];
        fitness(state, rates);
        for (int k = space.dimension - 1; k >= 0; k--) {
            if (k >= space.size) {
                slopes[k][k] -= rates[k] * values[k] / stretch(state, k) / state[k];
            } else if (!space.isAbundance(k)) {
                Vectors.add(slopes[k], -1, slopes[space.offsets[space.population[k]]].clone());
            }
        }
        return slopes;
    }

    /** A limit that depends on the way in has terms so large that it is known no better than that, though its sign may be. */
    @Override
    public double[] termSizes(double[] state) {
        double[] values = values(state);
        double[] inputs = traced(values, 0);
        for (int k = space.size; k < space.dimension; k++) {
            inputs[k] = stretch(state, k);
        }
        double[] sizes = new double[space.dimension];
        compiled.rates.measure(prepared, traced(values, 0), inputs, sizes);
        double[] one = limits(compiled.rates, prepared, values, space.dimension, 20);
        double[] other = limits(compiled.rates, prepared, values, space.dimension, -20);
        for (int k = 0; k < space.dimension; k++) {
            double spread = Math.min(
                    Math.abs(one[k] - other[k]),
                    one[k] * other[k] > 0 ? 0.9 * Math.min(Math.abs(one[k]), Math.abs(other[k])) : Double.MAX_VALUE);
            sizes[k] = Math.max(sizes[k], spread / Field.STILL) / (k < space.size ? 1 : stretch(state, k));
        }
        return sizes;
    }

    @Override
    public void requireFinite(double[] state) {
        double[] values = values(state);
        double[] rates = limits(compiled.rates, prepared, values, space.dimension, 0);
        for (int k = 0; k < rates.length; k++) {
            if (!Double.isFinite(rates[k])) {
                throw compiled.model
                        .places
                        .get(k)
                        .error("gives " + compiled.model.names.get(k) + " the rate " + rates[k] + " at "
                                + IntStream.range(0, values.length)
                                        .mapToObj(l -> compiled.model.names.get(l) + " = " + Numerals.of(values[l]))
                                        .collect(Collectors.joining(", ")));
            }
        }
    }

    @Override
    public boolean hasVertex(int[] played) {
        return !Double.isNaN(state(played)[played[0]]);
    }

    /** Of several rest points that attract within the face, the vertex is the first, which has the most of everything together. */
    @Override
    public double[] state(int[] played) {
        if (space.isSimplices()) {
            return Dynamics.super.state(played);
        }
        BitSet support = new BitSet();
        Arrays.stream(played).forEach(support::set);
        double[] state = vertexStates.get(support);
        if (state == null) {
            state = Faces.of(game).attractingOn(support).stream()
                    .findFirst()
                    .map(RestSet::state)
                    .orElseGet(() -> Vectors.times(new double[space.dimension], Double.NaN));
            vertexStates.put(support, state);
        }
        return state.clone();
    }

    @Override
    public boolean leads(Vertex from, Strategy invader, Vertex to) {
        return Node.at(game, to)
                .equals(ConnectionFinder.of(game)
                        .follow(Node.at(game, from), invader.ordinal())
                        .end());
    }

    @Override
    public double payoff(int[] played, int k) {
        return advantage(played, k, played[space.population[k]], false).value();
    }

    @Override
    public Estimate advantage(int[] played, int k, int other, boolean exactly) {
        Estimate[] rates =
                vertexRates.computeIfAbsent(Arrays.stream(played).boxed().toList(), unused -> {
                    double[] state = state(played);
                    if (hasVertex(played)) {
                        requireFinite(state);
                    }
                    double[] values = limits(compiled.rates, prepared, values(state), space.dimension, 0);
                    double[] sizes = termSizes(state);
                    return IntStream.range(0, space.size)
                            .mapToObj(l -> state[l] > 0
                                    ? Estimate.ZERO
                                    : new Estimate(values[l], Field.STILL * sizes[l], null))
                            .toArray(Estimate[]::new);
                });
        return rates[k].minus(rates[other]);
    }

    @Override
    public @Nullable RateSeries series(int order) {
        return TapeSeries.canExpand(compiled.rates) ? new TapeSeries(compiled.rates, prepared, order) : null;
    }
}
