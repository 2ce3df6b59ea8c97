package org.heteroclinic.core.game;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.FunctionDynamics;
import org.heteroclinic.core.internal.dynamics.LotkaVolterraDynamics;
import org.heteroclinic.core.internal.dynamics.MatrixDynamics;
import org.heteroclinic.core.internal.dynamics.MatrixDynamics.Block;
import org.heteroclinic.core.internal.dynamics.NormalFormDynamics;
import org.heteroclinic.core.internal.graph.Words;
import org.heteroclinic.core.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A game under replicator dynamics, x<sub>i</sub>′ = x<sub>i</sub> (payoff<sub>i</sub> − mean payoff) in each
 * population, or a Lotka-Volterra system.
 *
 * <p>Make one with a factory method, then add names, symmetries and named cycles with the {@code with…} methods. A game
 * is immutable and copies the arrays that it is given. Bad input gets an {@link IllegalArgumentException} that names
 * the value.
 *
 * <p>A payoff is <i>exact</i> if it is a whole number, or the double nearest to a decimal of at most 12 significant
 * digits or to a fraction whose numerator times denominator is at most 10<sup>12</sup>, such as {@code 1.0 / 3}. It then
 * stands for that number. Any other payoff, and every value of a payoff function, is known within an error bound.
 */
public final class Game {
    /** The most strategies that all populations together may have. */
    public static final int MAX_STRATEGIES = 1000;

    /** The most profiles of pure strategies that a game may have. */
    public static final int MAX_VERTICES = 1 << 18;

    /** The most payoffs, players times profiles, that a game in normal form may have. */
    public static final int MAX_TABLE_PAYOFFS = 2_000_000;

    /** The most elements that the declared symmetries may generate. */
    public static final int MAX_SYMMETRIES = 5040;

    /** The largest size of a payoff, which leaves room for sums of them. */
    public static final double MAX_PAYOFF = 1e300;

    /** How the payoffs depend on the state. */
    public enum Kind {
        /** Linearly, in a single population that plays against itself. */
        ONE_POPULATION,
        /** Linearly on each other population, and not on a player's own. Bimatrix games are of this kind. */
        NORMAL_FORM,
        /** As a sum of linear terms, one for each population, a player's own included. */
        POLYMATRIX,
        /** The state holds abundances rather than shares, and growth rates are affine in them. */
        LOTKA_VOLTERRA,
        /** Through a {@link PayoffFunction}, or equations that are of none of the other kinds. */
        CUSTOM
    }

    static {
        Access.GAMES.open(new GameAccess());
    }

    final Declarations declarations;
    final Dynamics dynamics;
    private final Shape shape;
    private volatile @Nullable Map<Object, Object> memo;

    Game(Declarations declarations, Dynamics dynamics) {
        this.declarations = declarations;
        this.dynamics = dynamics;
        this.shape = declarations.shape;
    }

    /**
     * Returns the game of one population in which {@code payoffs[i][j]} is what strategy i earns against j.
     *
     * <p>A bare table of eigenvalues is such a game: put the eigenvalue at node j in the direction of node i in
     * {@code payoffs[i][j]}, and zeros on the diagonal.
     */
    public static Game onePopulation(double[][] payoffs) {
        Declarations bare = Declarations.bare(payoffs.length);
        return new Game(
                bare,
                MatrixDynamics.of(
                        Kind.ONE_POPULATION,
                        bare.shape,
                        List.of(new Block(0, 0, payoffs, false, "the payoff matrix"))));
    }

    /**
     * Returns the two-player game with each player on the rows of their own matrix, as Garrido-da-Silva and Castro
     * write it. When the players choose i and j, the first earns {@code first[i][j]} and the second
     * {@code second[j][i]}.
     */
    public static Game bimatrixOwnRows(double[][] first, double[][] second) {
        return bimatrix(first, second, false);
    }

    /**
     * Returns the two-player game with the first player on the rows of both matrices, as Gambit and Nashpy write it.
     * When the players choose i and j, the first earns {@code first[i][j]} and the second {@code second[i][j]}.
     */
    public static Game bimatrixFirstOnRows(double[][] first, double[][] second) {
        return bimatrix(first, second, true);
    }

    private static Game bimatrix(double[][] first, double[][] second, boolean firstOnRows) {
        Declarations bare = Declarations.bare(first.length, first.length == 0 ? 0 : first[0].length);
        String secondName = firstOnRows
                ? "the second matrix, with the first player on its rows,"
                : "the second matrix, with the second player on its rows,";
        List<Block> blocks = List.of(
                new Block(0, 1, first, false, "the first matrix"), new Block(1, 0, second, firstOnRows, secondName));
        return new Game(bare, MatrixDynamics.of(Kind.NORMAL_FORM, bare.shape, blocks));
    }

    /**
     * Returns the game of any number of players with the given table, which is read once.
     *
     * @param strategyCounts how many strategies each player has
     */
    public static Game normalForm(int[] strategyCounts, ProfilePayoff table) {
        Declarations bare = Declarations.bare(strategyCounts);
        return new Game(bare, NormalFormDynamics.of(bare.shape, table));
    }

    /**
     * Returns the game in which each population plays a matrix game against each population, and adds up the payoffs.
     *
     * @param matrices {@code matrices[p][q][i][j]} is what strategy i of population p earns against strategy j of
     *     population q; {@code matrices[p][p]} is play within p, and an empty or null matrix means no play
     */
    public static Game polymatrix(double[][][][] matrices) {
        int[] counts = new int[matrices.length];
        List<Block> blocks = new ArrayList<>();
        for (int p = 0; p < counts.length; p++) {
            if (matrices[p].length != counts.length) {
                throw new IllegalArgumentException("population " + p + " has " + matrices[p].length
                        + " matrices, but needs one against each of the " + counts.length + " populations");
            }
            for (int q = 0; q < counts.length; q++) {
                double[][] matrix = matrices[p][q];
                if (matrix != null && matrix.length > 0) {
                    counts[p] = counts[p] > 0 ? counts[p] : matrix.length;
                    counts[q] = counts[q] > 0 ? counts[q] : matrix[0].length;
                    blocks.add(new Block(p, q, matrix, false, "matrix [" + p + "][" + q + "]"));
                }
            }
        }
        Declarations bare = Declarations.bare(counts);
        return new Game(bare, MatrixDynamics.of(Kind.POLYMATRIX, bare.shape, blocks));
    }

    /**
     * Returns the system x<sub>i</sub>′ = x<sub>i</sub> (growth<sub>i</sub> − Σ<sub>j</sub> competition<sub>ij</sub>
     * x<sub>j</sub>). It counts as one population whose strategies are the species. A species has a vertex when it
     * settles at a positive abundance alone, that is when its growth and its competition with itself are positive.
     */
    public static Game lotkaVolterra(double[] growth, double[][] competition) {
        Declarations bare = Declarations.bare(new int[] {growth.length}, true);
        return new Game(bare, LotkaVolterraDynamics.of(bare.shape, growth, competition));
    }

    /**
     * Returns the game with a payoff function of your own.
     *
     * @param strategyCounts how many strategies each population has
     */
    public static Game custom(int[] strategyCounts, PayoffFunction function) {
        Declarations bare = Declarations.bare(strategyCounts);
        return new Game(bare, new FunctionDynamics(bare.shape, function));
    }

    /** Returns this game with other names for the strategies of one population, which are 1, 2, … at first. */
    public Game withStrategyNames(int population, String... names) {
        return new Game(declarations.renamed(shape.withStrategyNames(population, List.of(names))), dynamics);
    }

    /** Returns this game with other names for its populations. */
    public Game withPopulationNames(String... names) {
        return new Game(declarations.renamed(shape.withPopulationNames(List.of(names))), dynamics);
    }

    /**
     * Returns this game with one more symmetry, which permutes the strategies within each population. Cycles that a
     * symmetry maps to themselves are then analysed as their quotients.
     *
     * @param images the name of the image of each strategy in turn, such as {@code "S,P,R / S,P,R"}
     * @throws IllegalArgumentException if the permutation changes the growth rate of some strategy at some vertex
     */
    public Game withSymmetry(String images) {
        return withSymmetry(new NameScanner(shape, images).images());
    }

    /**
     * Returns this game with one more symmetry, which may also exchange populations.
     *
     * @param images the {@linkplain Strategy#ordinal() ordinal} of the image of each strategy in turn
     * @throws IllegalArgumentException if the permutation changes the growth rate of some strategy at some vertex
     */
    public Game withSymmetry(int[] images) {
        Symmetry symmetry = Symmetry.checked(shape, images);
        Symmetry.verify(this, symmetry.images);
        return new Game(declarations.with(symmetry), dynamics);
    }

    /**
     * Returns this game with one more named cycle. Whether the walk runs along connections is checked when it is used,
     * because in a family that depends on the parameters.
     *
     * @param walk its nodes, as {@link #walk(String)} reads them
     */
    public Game withCycle(String name, String walk) {
        return new Game(declarations.with(name, walk(walk)), dynamics);
    }

    /** Returns how the payoffs depend on the state. */
    public Kind kind() {
        return dynamics.kind();
    }

    /** Returns the populations. */
    public List<Population> populations() {
        return shape.players;
    }

    /** Returns all strategies, population by population. */
    public List<Strategy> strategies() {
        return shape.strategies;
    }

    /** Tells whether the first population is one of species, whose abundances have no fixed sum. */
    public boolean hasSpecies() {
        return shape.abundances;
    }

    /** Returns the names of the variables that cannot die out, such as resources. Only equations have any. */
    public List<String> auxiliaries() {
        return shape.auxiliaries;
    }

    /** Returns the strategy of a population that has the given name. */
    public Strategy strategy(int population, String name) {
        return shape.strategy(population, name);
    }

    /** Returns a strategy's name, after its population's if there are several: {@code X:R}. */
    public String label(Strategy strategy) {
        return shape.label(strategy);
    }

    /** Returns the group that the declared symmetries generate, the identity first. */
    public List<Symmetry> symmetries() {
        return declarations.group;
    }

    /** Returns the nodes of each named cycle, in the order of declaration. */
    public Map<String, List<Vertex>> namedCycles() {
        return declarations.cycles;
    }

    /** Returns the vertices that {@linkplain #hasVertex this game has}, in the order of their numbers. */
    public List<Vertex> vertices() {
        return IntStream.range(0, shape.profiles())
                .mapToObj(number -> shape.vertex(shape.profile(number)))
                .filter(this::hasVertex)
                .toList();
    }

    /** Returns the vertex at which the populations play the strategies with these names. */
    public Vertex vertex(String... names) {
        if (names.length != shape.counts.length) {
            throw new IllegalArgumentException("a vertex needs one strategy for each of the " + shape.counts.length
                    + " populations, but the names are " + Arrays.toString(names));
        }
        return shape.vertex(IntStream.range(0, names.length)
                .map(p -> shape.strategy(p, names[p]).index())
                .toArray());
    }

    /** Returns the vertex that differs from the given one in that the strategy has taken over its population. */
    public Vertex neighbour(Vertex vertex, Strategy strategy) {
        requireOwn(vertex, strategy);
        int[] profile = shape.profile(vertex.number());
        profile[strategy.population()] = strategy.index();
        return shape.vertex(profile);
    }

    /**
     * Reads a sequence of vertices, each as one strategy name per population. Spaces, commas, semicolons, slashes,
     * brackets and arrows between names are ignored, so {@code "RP SP SR"} and {@code "(R,P) -> (S,P) -> (S,R)"} are
     * the same walk. Where one name begins another, the longer is read. A last vertex that repeats the first is dropped.
     */
    public List<Vertex> walk(String text) {
        return Words.open(new NameScanner(shape, text).vertices().orRefuse());
    }

    /**
     * Tells whether this game has the vertex. It has not if the strategies are another game's, or if it stands for a
     * Lotka-Volterra species that does not settle alone.
     */
    public boolean hasVertex(Vertex vertex) {
        return shape.has(vertex) && dynamics.hasVertex(vertex.ordinals);
    }

    /** Two threads may each make one at first, which costs only some repeated work. */
    Map<Object, Object> memo() {
        Map<Object, Object> known = memo;
        if (known == null) {
            known = new ConcurrentHashMap<>();
            memo = known;
        }
        return known;
    }

    private void requireOwn(Vertex vertex, Strategy strategy) {
        if (!shape.has(vertex) || !shape.has(strategy)) {
            throw new IllegalArgumentException((shape.has(vertex) ? strategy : vertex) + " is not of the " + this);
        }
    }

    /** Returns the state at a vertex of this game: each strategy's share, or species' abundance, by ordinal. */
    public double[] state(Vertex vertex) {
        requireOwn(vertex, vertex.strategies().get(0));
        return Arrays.copyOf(dynamics.state(vertex.ordinals), shape.size);
    }

    /** Returns what a strategy, in play or not, earns at a vertex of this game; for a species, its growth rate. */
    public double payoff(Vertex vertex, Strategy strategy) {
        requireOwn(vertex, strategy);
        return dynamics.payoff(vertex.ordinals, strategy.ordinal());
    }

    /**
     * Returns the rate at which a rare strategy grows at a vertex of this game: the eigenvalue there in its direction.
     * It is 0 for a strategy in play. Between exact payoffs its sign is exact. Otherwise a rate within
     * {@link #growthRateError} of zero is a tie and is returned as 0, so that 0.1 + 0.2 does not beat 0.3.
     */
    public double growthRate(Vertex vertex, Strategy strategy) {
        requireOwn(vertex, strategy);
        return dynamics.rate(vertex.ordinals, strategy).value();
    }

    /**
     * Returns a bound on the error that rounding leaves in {@link #growthRate}. It is 0 for an exact tie. A
     * small difference of large payoffs is known less well, unless they are exact.
     */
    public double growthRateError(Vertex vertex, Strategy strategy) {
        requireOwn(vertex, strategy);
        return dynamics.rate(vertex.ordinals, strategy).error();
    }

    /**
     * Computes, at any state, each strategy's payoff less that of the first strategy of its population; for a
     * Lotka-Volterra system, each species' growth rate per head. The differences are taken before the sums, so a
     * constant added to a table costs no accuracy.
     *
     * @param state the share or abundance of each strategy, by ordinal
     * @param into another array of the same length, which receives the result
     */
    public void fitness(double[] state, double[] into) {
        if (state.length != shape.size || into.length != shape.size) {
            throw new IllegalArgumentException("the game has " + shape.size + " strategies, but the arrays have "
                    + state.length + " and " + into.length + " entries");
        }
        if (shape.dimension > shape.size) {
            throw new IllegalArgumentException(
                    "the rates also depend on " + shape.auxiliaries + "; ask the game's Flow for its velocity");
        }
        dynamics.fitness(state, into);
        if (!Double.isFinite(Vectors.norm(into))) {
            dynamics.requireFinite(state);
        }
    }

    /** Returns the kind of game and its populations' strategies. */
    @Override
    public String toString() {
        return kind() + " game " + shape.players;
    }
}
