package org.heteroclinic.core.game;

/** How one kind of game pays. Strategies are given by their ordinals. */
interface Payoffs {
    /** The relative error of one rounding. */
    double ROUNDING = 0x1p-53;

    Game.Kind kind();

    /** Returns the payoff of strategy k at the vertex. */
    double payoff(Vertex vertex, int k);

    /** Returns the growth rate of strategy k, where its population plays {@code resident}. */
    default double rate(Vertex vertex, int k, int resident) {
        return payoff(vertex, k) - payoff(vertex, resident);
    }

    /** Returns how far the rounding of the payoffs, as they were typed or computed, may have moved {@link #rate}. */
    double rateError(Vertex vertex, int k, int resident);

    /** Returns a size above which a rate certainly exceeds its error, which then need not be computed. */
    default double clearRate() {
        return Double.POSITIVE_INFINITY;
    }

    /** See {@link Game#fitness}. */
    void fitness(double[] state, double[] into);

    /** Returns the size of a strategy's population when it is alone at a rest point, or NaN when it has none. */
    default double abundance(int k) {
        return 1;
    }

    /** Tells whether the payoffs are visibly unchanged by the permutation. False leaves the question open. */
    default boolean isPlainlyInvariant(int[] images) {
        return false;
    }

    /** Returns the error of a payoff: none for a whole number, else that of a short formula. */
    static double error(double payoff) {
        double size = Math.abs(payoff);
        return size == Math.rint(size) && size < 0x1p53 ? 0 : 2 * ROUNDING * size;
    }

    static boolean isUsable(double payoff) {
        return Math.abs(payoff) <= Game.MAX_PAYOFF;
    }

    static IllegalArgumentException unusable(String place, double payoff) {
        return new IllegalArgumentException(
                place + " is " + payoff + "; it must be a number of size at most " + Game.MAX_PAYOFF);
    }
}
