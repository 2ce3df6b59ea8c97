package org.heteroclinic.ode.internal.field;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.ode.State;
import org.jspecify.annotations.Nullable;

/**
 * A model's vector field, with the scales that tolerances are relative to. Strategies are given by their ordinals, or in the field
 * of a {@link Lumping} by the numbers of the lumps.
 */
public final class Field extends StateSpace {
    /** A growth rate below this, relative to its {@linkplain #termSizes terms}, is not told from zero off a vertex. */
    public static final double STILL = 1e-11;

    /** Two growth rates this close, relative to their terms, differ only by rounding. */
    static final double ALIKE = 1e-13;

    /** The least size of a rate's terms, relative to its population's scale, from which they inherit rounding. */
    private static final double LEAST_TERMS = 1e-4;

    private static final int CACHED_NUMBERS = 1 << 20;

    public final Game game;
    public final Dynamics dynamics;

    /** Whether fitness is {@link #constant} plus {@link #matrix} times the state. Otherwise both are empty. */
    public final boolean affine;

    public final double[] constant;
    public final double[][] matrix;

    /** A typical large growth rate. Tolerances on rates and times are relative to it. */
    public final double scale;

    /** The logarithm of how strongly a unit of each strategy acts on growth rates, relative to the scale. */
    public final double[] influence;

    private final double[] units;

    /** A typical large payoff difference in each population. */
    private final double[] scales;

    final @Nullable Lumping lumping;
    private final Duplicates duplicates = new Duplicates(this);
    private final @Nullable ProfileTable table;
    private final Map<Integer, Corner> corners = new ConcurrentHashMap<>();

    /** A vertex with the growth rates there. */
    public static final class Corner {
        public final Vertex vertex;
        public final double[] rates;

        /** Whether only the vertex's own strategies are in play, and no duplicates of them. */
        public final boolean pure;

        Corner(Vertex vertex, double[] rates, boolean pure) {
            this.vertex = vertex;
            this.rates = rates;
            this.pure = pure;
        }
    }

    public Field(Game game) {
        this(game, StateSpace.of(game).counts, null);
    }

    private Field(Game game, int[] counts, @Nullable Lumping lumping) {
        super(counts, StateSpace.of(game).abundances, StateSpace.of(game).auxiliaries);
        this.game = game;
        this.lumping = lumping;
        dynamics = Dynamics.of(game);
        affine = dynamics.isAffine();
        constant = !affine
                ? new double[0]
                : lumping == null ? dynamics.affineForm().constant : lumping.ofHeads(lumping.whole.constant);
        matrix = !affine
                ? new double[0][]
                : lumping == null ? dynamics.affineForm().matrix : lumping.fold(lumping.whole.matrix);
        table = !affine && dynamics.isMultilinear() ? new ProfileTable(this) : null;
        Scales sizes = Scales.of(this);
        scales = sizes.rates();
        scale = sizes.scale();
        influence = sizes.influence();
        units = Arrays.stream(influence).map(log -> Math.exp(-log)).toArray();
    }

    /** Returns the field of the orbit from a start, in which duplicates are lumped; this one, if there are none. */
    Field lumpedAt(double[] start) {
        if (!dynamics.hasPlainEdges()) {
            return this;
        }
        Partition sets = duplicates.around(start);
        if (!sets.isShared()) {
            return this;
        }
        Lumping lumps = new Lumping(this, sets.first, start);
        int[] lumped = new int[populations];
        Arrays.stream(lumps.heads).forEach(k -> lumped[population[k]]++);
        return new Field(game, lumped, lumps);
    }

    public boolean isLumped() {
        return lumping != null;
    }

    /** Returns the amounts of the game's own strategies, given those of this field's. */
    public double[] inGame(double[] amounts) {
        return lumping == null ? amounts : lumping.divide(amounts);
    }

    /** Does the same in logarithms. */
    public double[] logsInGame(double[] logs) {
        return lumping == null ? logs : lumping.divideLogs(logs);
    }

    /** Returns the size of the terms that make up each strategy's growth rate at a state. It is never zero. */
    public double[] termSizes(double[] state, int[] leaders) {
        double[] sizes = new double[dimension];
        double[] seen = lumping == null ? dynamics.termSizes(state) : new double[0];
        for (int k = 0; k < dimension; k++) {
            int leader = leaders[population[k]];
            double sum = affine
                    ? Math.abs(constant[k])
                    : seen.length == 0 ? scales[population[k]] : seen[k] + (isAbundance(k) ? 0 : seen[leader]);
            for (int l = 0; affine && l < size; l++) {
                sum += (Math.abs(matrix[k][l]) + (abundances ? 0 : Math.abs(matrix[leader][l]))) * Math.abs(state[l]);
            }
            sizes[k] = isAbundance(k) ? (sum > 0 ? sum : scale) : Math.max(sum, LEAST_TERMS * scales[population[k]]);
        }
        return sizes;
    }

    /** Returns the amount of a strategy that acts on growth rates as strongly as the scale: 1 for a share. */
    public double unit(int k) {
        return units[k];
    }

    /** Returns about how many operations one numerical step takes, in units of twenty nanoseconds or so. */
    public double stepCost() {
        return stepCost(size);
    }

    /** Returns the same within a face of some size. */
    public double stepCost(int size) {
        return affine ? 30 + size * (15.0 + size) : 200 + 50 * size + dynamics.cost();
    }

    public double[] fitness(double[] state) {
        if (lumping != null) {
            return lumping.fitness(state);
        }
        double[] fitness = new double[dimension];
        dynamics.fitness(state, fitness);
        return fitness;
    }

    /** Returns the rate of change of the logarithm of each share. */
    public double[] growth(double[] state) {
        double[] growth = fitness(state);
        double[] mean = new double[populations];
        for (int k = 0; k < size; k++) {
            mean[population[k]] += isAbundance(k) ? 0 : state[k] * growth[k];
        }
        Arrays.setAll(growth, k -> growth[k] - (isAbundance(k) ? 0 : mean[population[k]]));
        return growth;
    }

    /** Returns the rate of change of each logarithm of a {@link Position}, were the shares these. */
    public double[] advantages(double[] shares, Position position) {
        if (table != null) {
            return table.advantages(shares, position.leaders, position.corner.rates);
        }
        double[] fitness = fitness(shares);
        double[] advantages = new double[dimension];
        Arrays.setAll(advantages, k -> againstLeader(fitness, k, position.leaders));
        return advantages;
    }

    /** Returns the growth rates at a rest point, with 0 for those in play and for those that rounding may hide. */
    public double[] invasionRates(double[] shares) {
        int[] leaders = leaders(shares);
        double[] fitness = fitness(shares);
        double[] sizes = termSizes(shares, leaders);
        double[] rates = new double[dimension];
        for (int k = 0; k < size; k++) {
            double rate = againstLeader(fitness, k, leaders);
            rates[k] = shares[k] > 0 || Math.abs(rate) <= STILL * sizes[k] ? 0 : rate;
        }
        return rates;
    }

    public Corner corner(int[] leaders) {
        int key = 0;
        for (int p = 0; p < populations; p++) {
            key = key * counts[p] + leaders[p];
        }
        Corner corner = corners.get(key);
        if (corner == null) {
            corner = lumping != null ? lumping.corner(leaders) : pureCorner(leaders);
            if (corners.size() < CACHED_NUMBERS / (size + 32)) {
                corners.put(key, corner);
            }
        }
        return corner;
    }

    private Corner pureCorner(int[] leaders) {
        Vertex vertex = Access.get().vertex(game, leaders);
        double[] rates = new double[dimension];
        // A vertex that must be searched for is of no use to an orbit.
        Arrays.setAll(
                rates,
                k -> dynamics.hasPlainEdges()
                        ? dynamics.rate(leaders, game.strategies().get(k)).value()
                        : Double.NaN);
        return new Corner(vertex, rates, true);
    }

    /** Returns the logarithms of a whole state, given those of its strategies, with the auxiliary variables at their starts. */
    public double[] started(double[] logs) {
        return dynamics.auxiliaries().appended(logs, dynamics.auxiliaries().starts());
    }

    /** Returns the logarithms of a whole state, and refuses one that has not the shape of this game's. */
    public double[] logs(State state) {
        double[][] rows = state.logShares();
        int[] given = Arrays.stream(rows).mapToInt(row -> row.length).toArray();
        Map<String, Double> values = state.auxiliary();
        if (!Arrays.equals(given, counts) || !auxiliaries.equals(List.copyOf(values.keySet()))) {
            throw new IllegalArgumentException("the state has " + Arrays.toString(given) + " strategies and "
                    + values.size() + " auxiliary variables, but the game has " + Arrays.toString(counts) + " and "
                    + auxiliaries);
        }
        return dynamics.auxiliaries()
                .appended(
                        Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray(),
                        values.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray());
    }

    /** Returns the name by which the user knows a strategy. */
    public String label(int k) {
        return lumping != null ? lumping.label(k) : game.label(game.strategies().get(k));
    }

    /** Returns the derivatives of fitness by the shares, not to be changed. */
    public double[][] slopes(double[] state) {
        return affine
                ? matrix
                : lumping == null ? dynamics.slopes(state) : lumping.fold(dynamics.slopes(lumping.divide(state)));
    }

    /** Returns the Jacobian of the flow in the logarithms of the given strategies' ratios to their leaders. */
    public double[][] logJacobian(double[] state, int[] leaders, int[] coordinates) {
        double[][] slopes = slopes(state);
        double[][] jacobian = new double[coordinates.length][coordinates.length];
        for (int i = 0; i < coordinates.length; i++) {
            double[] row = slopes[coordinates[i]].clone();
            double[] mean = new double[populations];
            for (int l = 0; l < dimension; l++) {
                row[l] -= isAbundance(coordinates[i]) ? 0 : slopes[leaders[population[coordinates[i]]]][l];
                mean[population[l]] += isAbundance(l) ? 0 : row[l] * state[l];
            }
            for (int j = 0; j < coordinates.length; j++) {
                int l = coordinates[j];
                jacobian[i][j] = state[l] * (row[l] - (isAbundance(l) ? 0 : mean[population[l]]));
            }
        }
        return jacobian;
    }
}
