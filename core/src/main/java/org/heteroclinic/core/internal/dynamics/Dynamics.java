package org.heteroclinic.core.internal.dynamics;

import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.exact.Scalar;

/** How one kind of game pays. Strategies are given by their ordinals, and a vertex by those that are played there. */
public interface Dynamics {
    /** A rate that doubles leave with a larger relative error is computed again, in fractions if there are any. */
    double SHARP = 0x1p-48;

    static Dynamics of(Game game) {
        return Access.get().payoffs(game);
    }

    static int[] played(Vertex vertex) {
        return Access.get().played(vertex);
    }

    Game.Kind kind();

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

    /** Payoffs that are made of a table's entries. */
    interface Tabulated extends Dynamics {
        Entries entries();

        /** Returns the same kind and shape of payoffs with other entries. */
        Tabulated with(Entries other);

        /** Returns the advantage of k over another strategy for entries of any kind of number. */
        default <T extends Scalar<T>> T advantage(int[] played, int k, int other, IntFunction<T> entry) {
            int[] pairs = differences(played, k, other);
            return IntStream.range(0, pairs.length / 2)
                    .mapToObj(i -> entry.apply(pairs[2 * i]).minus(entry.apply(pairs[2 * i + 1])))
                    .reduce(Scalar::plus)
                    .orElseThrow();
        }

        /** Returns pairs of entries whose differences add up to an advantage, or none if it is no such sum. */
        default int[] differences(int[] played, int k, int other) {
            return new int[0];
        }

        /** Returns the entries that must be positive for a strategy to settle alone: its growth, then its crowding. */
        default int[] settling(int k) {
            return new int[0];
        }
    }

    static boolean isUsable(double payoff) {
        return Math.abs(payoff) <= Game.MAX_PAYOFF;
    }

    static IllegalArgumentException unusable(String place, double payoff) {
        return new IllegalArgumentException(
                place + " is " + payoff + "; it must be a number of size at most " + Game.MAX_PAYOFF);
    }
}
