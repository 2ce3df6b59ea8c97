package org.heteroclinic.ode.internal.field;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * What the flow needs to know of a game, probed once. Strategies are given by their ordinals, or in the field of a
 * {@link Lumping} by the numbers of the lumps.
 */
public final class Field {
    /** A growth rate below this, relative to its {@linkplain #termSizes terms}, is not told from zero off a vertex. */
    public static final double STILL = 1e-11;

    /** Two growth rates this close, relative to their terms, differ only by rounding. */
    static final double ALIKE = 1e-13;

    /** The least size of a rate's terms, relative to its population's scale, from which they inherit rounding. */
    private static final double LEAST_TERMS = 1e-4;

    private static final int CACHED_NUMBERS = 1 << 20;

    /** The weights of a one-sided difference of fourth order, and its spacing. */
    private static final double[] DIFFERENCE = {-25 / 12.0, 4, -3, 4 / 3.0, -0.25};

    private static final double SPACING = 0x1p-12;

    public final Game game;
    public final int size;
    public final int populations;
    public final int[] population;

    /** The number of strategies in each population. */
    public final int[] counts;

    /** Whether the state holds abundances, which have no fixed sum. */
    public final boolean abundances;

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
        this(game, game.strategies().stream().mapToInt(Strategy::population).toArray(), null);
    }

    private Field(Game game, int[] population, @Nullable Lumping lumping) {
        this.game = game;
        this.population = population;
        this.lumping = lumping;
        size = population.length;
        populations = game.populations().size();
        counts = new int[populations];
        Arrays.stream(population).forEach(p -> counts[p]++);
        abundances = game.kind() == Game.Kind.LOTKA_VOLTERRA;
        affine = isAffine(game);
        constant = affine ? fitness(new double[size]) : new double[0];
        matrix = affine ? probeMatrix() : new double[0][];
        table = affine || game.kind() == Game.Kind.CUSTOM ? null : new ProfileTable(this);
        scales = probeScales();
        double largest = abundances && Vectors.norm(constant) > 0 ? Vectors.norm(constant) : Vectors.norm(scales);
        scale = largest > 0 ? largest : 1;
        Arrays.setAll(scales, p -> scales[p] > 0 ? scales[p] : scale);
        influence = new double[size];
        for (int l = 0; abundances && l < size; l++) {
            double strongest = 0;
            for (double[] row : matrix) {
                strongest = Math.max(strongest, Math.abs(row[l]));
            }
            influence[l] = strongest > 0 ? Math.log(strongest) - Math.log(scale) : 0;
        }
        units = Arrays.stream(influence).map(log -> Math.exp(-log)).toArray();
    }

    public static boolean isAffine(Game game) {
        return game.kind() != Game.Kind.CUSTOM
                && (game.kind() != Game.Kind.NORMAL_FORM || game.populations().size() <= 2);
    }

    /** Returns the field of the orbit from a start, in which duplicates are lumped; this one, if there are none. */
    Field lumpedAt(double[] start) {
        Partition sets = duplicates.around(start);
        if (!sets.isShared()) {
            return this;
        }
        Lumping lumps = new Lumping(this, sets.first, start);
        return new Field(
                game, Arrays.stream(lumps.heads).map(k -> population[k]).toArray(), lumps);
    }

    /** Returns the amounts of the game's own strategies, given those of this field's. */
    public double[] inGame(double[] amounts) {
        return lumping == null ? amounts : lumping.divide(amounts);
    }

    /** Does the same in logarithms. */
    public double[] logsInGame(double[] logs) {
        return lumping == null ? logs : lumping.divideLogs(logs);
    }

    /** Probes with huge powers of two, which drown the constant term and so give each entry to its last bit. */
    private double[][] probeMatrix() {
        double[][] probed = new double[size][size];
        for (int l = 0; l < size; l++) {
            for (double amount = 0x1p600; amount >= 1; amount *= 0x1p-300) {
                double[] state = new double[size];
                state[l] = amount;
                double[] column = fitness(state);
                for (int k = 0; k < size; k++) {
                    probed[k][l] = (column[k] - constant[k]) / amount;
                }
                if (Double.isFinite(Vectors.norm(column))) {
                    break;
                }
            }
        }
        return probed;
    }

    private double[] probeScales() {
        double[] centre = new double[size];
        Arrays.setAll(centre, k -> 1.0 / counts[population[k]]);
        double[] atVertex = affine ? constant : corner(leaders(centre)).rates;
        double[] largest = new double[populations];
        for (int l = 0; l < size; l++) {
            double[] rates = affine ? constant : fitness(towards(centre, l, 1));
            for (int k = 0; k < size; k++) {
                double rate = Math.max(Math.abs(atVertex[k]), Math.abs(affine ? matrix[k][l] : rates[k]));
                largest[population[k]] = Math.max(largest[population[k]], rate);
            }
        }
        return largest;
    }

    /** Returns the size of the terms that make up each strategy's growth rate at a state. It is never zero. */
    public double[] termSizes(double[] state, int[] leaders) {
        double[] sizes = new double[size];
        for (int k = 0; k < size; k++) {
            int leader = leaders[population[k]];
            double sum = affine ? Math.abs(constant[k]) : scales[population[k]];
            for (int l = 0; affine && l < size; l++) {
                sum += (Math.abs(matrix[k][l]) + (abundances ? 0 : Math.abs(matrix[leader][l]))) * Math.abs(state[l]);
            }
            sizes[k] = abundances ? (sum > 0 ? sum : scale) : Math.max(sum, LEAST_TERMS * scales[population[k]]);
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
        double profiles = Arrays.stream(counts).reduce(1, (a, b) -> a * b);
        double payoffs = game.kind() == Game.Kind.NORMAL_FORM ? 3 * profiles * populations : 2.0 * size * size;
        return affine ? 30 + size * (15.0 + size) : 200 + 50 * size + payoffs;
    }

    public double[] fitness(double[] state) {
        if (lumping != null) {
            return lumping.fitness(state);
        }
        double[] fitness = new double[size];
        game.fitness(state, fitness);
        return fitness;
    }

    /** Returns the rate of change of the logarithm of each share. */
    public double[] growth(double[] state) {
        double[] growth = fitness(state);
        double[] mean = new double[populations];
        for (int k = 0; !abundances && k < size; k++) {
            mean[population[k]] += state[k] * growth[k];
        }
        Arrays.setAll(growth, k -> growth[k] - mean[population[k]]);
        return growth;
    }

    /** Returns a strategy's entry less that of its leader; a species' entry as it is. */
    public double againstLeader(double[] values, int k, int[] leaders) {
        return values[k] - (abundances ? 0 : values[leaders[population[k]]]);
    }

    /** Returns the rate of change of each logarithm of a {@link Position}, were the shares these. */
    public double[] advantages(double[] shares, Position position) {
        if (table != null) {
            return table.advantages(shares, position.leaders, position.corner.rates);
        }
        double[] fitness = fitness(shares);
        double[] advantages = new double[size];
        Arrays.setAll(advantages, k -> againstLeader(fitness, k, position.leaders));
        return advantages;
    }

    /** Returns the growth rates at a rest point, with 0 for those in play and for those that rounding may hide. */
    public double[] invasionRates(double[] shares) {
        int[] leaders = leaders(shares);
        double[] fitness = fitness(shares);
        double[] sizes = termSizes(shares, leaders);
        double[] rates = new double[size];
        for (int k = 0; k < size; k++) {
            double rate = againstLeader(fitness, k, leaders);
            rates[k] = shares[k] > 0 || Math.abs(rate) <= STILL * sizes[k] ? 0 : rate;
        }
        return rates;
    }

    /** Returns the first of the largest entries in each population. */
    public int[] leaders(double[] values) {
        int[] leaders = new int[populations];
        for (int k = 0; k < size; k++) {
            int p = population[k];
            if (k == 0 || p != population[k - 1] || values[k] > values[leaders[p]]) {
                leaders[p] = k;
            }
        }
        return leaders;
    }

    /** Tells whether a strategy has a coordinate of its own: a share is measured against its population's leader. */
    boolean isFree(int k, int[] leaders) {
        return abundances || leaders[population[k]] != k;
    }

    /** Returns the free strategies that are present. */
    public int[] coordinates(double[] state, int[] leaders) {
        return IntStream.range(0, size)
                .filter(k -> state[k] > 0 && isFree(k, leaders))
                .toArray();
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
        String[] names = new String[populations];
        Arrays.setAll(names, p -> game.strategies().get(leaders[p]).name());
        Vertex vertex = game.vertex(names);
        double[] rates = new double[size];
        Arrays.setAll(rates, k -> game.growthRate(vertex, game.strategies().get(k)));
        return new Corner(vertex, rates, true);
    }

    /** Turns logarithms, known up to a constant in each population, into those of shares that sum to 1. */
    public double[] normalised(double[] logs) {
        double[] result = logs.clone();
        if (!abundances) {
            int[] leaders = leaders(logs);
            double[] others = new double[populations];
            for (int k = 0; k < size; k++) {
                result[k] -= logs[leaders[population[k]]];
                others[population[k]] += isFree(k, leaders) ? Math.exp(result[k]) : 0;
            }
            Arrays.setAll(others, p -> Math.log1p(others[p]));
            Arrays.setAll(result, k -> result[k] - others[population[k]]);
        }
        return result;
    }

    /** Returns the shares that belong to logarithms known up to a constant in each population. */
    public double[] shares(double[] logs) {
        double[] shares = normalised(logs);
        Arrays.setAll(shares, k -> Math.exp(shares[k]));
        return shares;
    }

    /** Returns the name by which the user knows a strategy. */
    public String label(int k) {
        return lumping != null ? lumping.label(k) : game.label(game.strategies().get(k));
    }

    /** Returns the state in which a fraction of one population has changed to strategy l. */
    private double[] towards(double[] state, int l, double fraction) {
        double[] moved = new double[size];
        Arrays.setAll(moved, k -> population[k] == population[l] ? state[k] * (1 - fraction) : state[k]);
        moved[l] += fraction;
        return moved;
    }

    /**
     * Returns the derivatives of fitness by the shares, not to be changed. Unless the game is affine they are taken
     * towards each pure strategy, so that no payoff is asked for outside the simplices.
     */
    public double[][] slopes(double[] state) {
        if (affine) {
            return matrix;
        }
        boolean custom = game.kind() == Game.Kind.CUSTOM;
        double[] weights = custom ? DIFFERENCE : new double[] {-1, 1};
        double spacing = custom ? SPACING : 1;
        double[] here = fitness(state);
        double[][] slopes = new double[size][size];
        for (int l = 0; l < size; l++) {
            for (int j = 1; j < weights.length; j++) {
                double[] there = fitness(towards(state, l, j * spacing));
                for (int k = 0; k < size; k++) {
                    slopes[k][l] += weights[j] * (there[k] - here[k]) / spacing;
                }
            }
        }
        return slopes;
    }

    /** Returns the Jacobian of the flow in the logarithms of the given strategies' ratios to their leaders. */
    public double[][] logJacobian(double[] state, int[] leaders, int[] coordinates) {
        double[][] slopes = slopes(state);
        double[][] jacobian = new double[coordinates.length][coordinates.length];
        for (int i = 0; i < coordinates.length; i++) {
            double[] row = slopes[coordinates[i]].clone();
            double[] mean = new double[populations];
            for (int l = 0; !abundances && l < size; l++) {
                row[l] -= slopes[leaders[population[coordinates[i]]]][l];
                mean[population[l]] += row[l] * state[l];
            }
            for (int j = 0; j < coordinates.length; j++) {
                int l = coordinates[j];
                jacobian[i][j] = state[l] * (row[l] - mean[population[l]]);
            }
        }
        return jacobian;
    }
}
