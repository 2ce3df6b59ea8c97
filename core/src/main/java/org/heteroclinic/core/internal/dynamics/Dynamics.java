package org.heteroclinic.core.internal.dynamics;

import java.util.function.Function;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.exact.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * What a model is: its state space, its growth rates and their derivatives. The engine asks it what it can do, and never
 * what kind it is. Each such question has the answer that promises least as its default, so a new model is treated with
 * care until it says more. Strategies are given by their ordinals, and a vertex by those that are played there.
 */
public interface Dynamics {
    /** A rate that doubles leave with a larger relative error is computed again, in fractions if there are any. */
    double SHARP = 0x1p-48;

    static Dynamics of(Game game) {
        return Access.get().dynamics(game);
    }

    static int[] played(Vertex vertex) {
        return Access.get().played(vertex);
    }

    /** Returns what users are told that it is. */
    Game.Kind kind();

    StateSpace space();

    /**
     * Tells whether the rates are linear along every edge, and known exactly from a table. The ends of an edge then decide
     * what happens on it, and what holds at all vertices of a face holds throughout it.
     */
    default boolean isMultilinear() {
        return false;
    }

    /** Tells whether the rates are affine in the state, so that each face is one linear system. */
    default boolean isAffine() {
        return false;
    }

    /** Returns the coefficients of rates that {@linkplain #isAffine are affine}. */
    default AffineForm affineForm() {
        throw new IllegalStateException("the rates are not affine");
    }

    /**
     * Tells whether no population's rates depend on its own shares. The flow then preserves a volume, so that no mixed rest
     * point attracts within its face.
     */
    default boolean preservesVolume() {
        return false;
    }

    /**
     * Tells whether the vertices are known without a search, and the signs along the straight line between two decide whether the flow joins them.
     */
    default boolean hasPlainEdges() {
        return isMultilinear() || space().isSimplices();
    }

    default Auxiliaries auxiliaries() {
        return Auxiliaries.NONE;
    }

    /** Returns about how many operations the rates take at one state. */
    default double cost() {
        return 2.0 * space().size * space().size;
    }

    /** Tells whether the strategies have a rest point by themselves that attracts within their face. */
    default boolean hasVertex(int[] played) {
        return abundance(played[0]) > 0;
    }

    /** Returns the state at a vertex, in a new array. Where there is none, the strategies in play have NaN. */
    default double[] state(int[] played) {
        double[] state = new double[space().dimension];
        for (int k : played) {
            state[k] = abundance(k) > 0 ? abundance(k) : Double.NaN;
        }
        return state;
    }

    /**
     * Tells whether the flow leads from one vertex to another. It is asked only of a model without plain edges.
     */
    default boolean leads(Vertex from, Strategy invader, Vertex to) {
        return false;
    }

    /** Returns the size of the terms that each rate at a state is the sum of, or nothing if they cannot be seen. */
    default double[] termSizes(double[] state) {
        return new double[0];
    }

    /** Returns the means to expand the rates to some order, or null if only their values can be had. */
    default @Nullable RateSeries series(int order) {
        return null;
    }

    /** Refuses a state at which some rate is not finite, if {@link #fitness} does not do that by itself. */
    default void requireFinite(double[] state) {}

    /** Returns the payoff of strategy k at a vertex. */
    double payoff(int[] played, int k);

    /**
     * Returns the payoff of strategy k at a vertex, less that of another strategy of its population.
     *
     * @param exactly whether to work in fractions, as far as the payoffs are fractions
     */
    Estimate advantage(int[] played, int k, int other, boolean exactly);

    /** Returns the growth rate of a strategy. Its sign is exact if the payoffs are, and else 0 wherever it is in doubt. */
    default Estimate rate(int[] played, Strategy strategy) {
        int resident = played[strategy.population()];
        return settled(exactly -> advantage(played, strategy.ordinal(), resident, exactly));
    }

    /** Does a computation in doubles, and again in fractions if that cost too much accuracy. */
    static Estimate settled(Function<Boolean, Estimate> computation) {
        Estimate rough = computation.apply(false);
        return rough.isGoodTo(SHARP) ? rough : computation.apply(true).snapped();
    }

    /**
     * Returns the derivative of the growth rate of an absent strategy k by the share of an absent strategy l. Payoff
     * tables are linear along an edge, so it is the difference between the ends; for a payoff function that is a secant.
     */
    default Estimate slope(int[] played, Strategy k, Strategy l, boolean exactly) {
        int[] far = played.clone();
        far[l.population()] = l.ordinal();
        int resident = played[k.population()];
        return advantage(far, k.ordinal(), resident, exactly).minus(advantage(played, k.ordinal(), resident, exactly));
    }

    /** See {@link Game#fitness}. */
    void fitness(double[] state, double[] into);

    /**
     * Returns the derivative of each strategy's fitness by each share or abundance, not to be changed. For shares only its
     * action on changes that keep each population's sum has a meaning.
     */
    double[][] slopes(double[] state);

    /**
     * Returns such derivatives by one-sided differences towards each pure strategy, so that no payoff is asked for outside the
     * simplices.
     *
     * @param weights those of the points at one, two and more spacings; the state's own makes their sum 0
     */
    default double[][] differences(double[] state, double spacing, double... weights) {
        int size = state.length;
        double[] here = new double[size];
        double[] there = new double[size];
        double[][] slopes = new double[size][size];
        fitness(state, here);
        for (int l = 0; l < size; l++) {
            for (int j = 0; j < weights.length; j++) {
                fitness(space().towards(state, l, (j + 1) * spacing), there);
                for (int k = 0; k < size; k++) {
                    slopes[k][l] += weights[j] * (there[k] - here[k]) / spacing;
                }
            }
        }
        return slopes;
    }

    /**
     * Returns the size of a strategy's population when it is alone at a rest point. That is negative if the rest point
     * repels along its own axis, and NaN if there is none.
     */
    default double abundance(int k) {
        return 1;
    }

    /** Tells whether the payoffs are visibly unchanged by the permutation. False leaves the question open. */
    default boolean isPlainlyInvariant(int[] images) {
        return false;
    }

    static boolean isUsable(double payoff) {
        return Math.abs(payoff) <= Game.MAX_PAYOFF;
    }

    static IllegalArgumentException unusable(String place, double payoff) {
        return new IllegalArgumentException(
                place + " is " + payoff + "; it must be a number of size at most " + Game.MAX_PAYOFF);
    }
}
