package org.heteroclinic.stability.internal.nonhyperbolic;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.BiFunction;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Population;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.stability.internal.programmes.SelfDual;
import org.jspecify.annotations.Nullable;

/**
 * Where a constant-sum game of one population or two players ends up. For a Nash equilibrium q of greatest support,
 * Σ q<sub>k</sub> ln x<sub>k</sub> never falls. So the strategies outside that support die out, the others never become
 * rare, and the time average tends to the set of equilibria (Akin and Losert).
 *
 * @param equilibrium q, by ordinals
 * @param dimension that of the set of equilibria
 * @param resting whether the survivors all earn alike against each other, and so do not circle
 */
@SuppressWarnings("ArrayRecordComponent")
public record ConstantSum(double[] equilibrium, int dimension, boolean resting) {
    /** Tells whether a game is constant-sum, apart from changes of the payoffs that keep that law. */
    public static boolean is(Game game) {
        return skew(game) != null;
    }

    /** Tells whether such a game is constant-sum as it stands. */
    public static boolean isPlainly(Game game) {
        DoubleSummaryStatistics sums = game.vertices().stream()
                .mapToDouble(vertex -> vertex.strategies().stream()
                        .mapToDouble(k -> game.payoff(vertex, k))
                        .sum())
                .summaryStatistics();
        return sums.getMax() - sums.getMin() <= 1e-12 * (1 + Math.abs(sums.getMax()));
    }

    /** Returns the answer, or nothing for another kind of game or if rounding leaves the survivors open. */
    public static Optional<ConstantSum> of(Game game) {
        double[][] skew = skew(game);
        return skew == null
                ? Optional.empty()
                : SelfDual.solve(skew).map(solution -> of(game, solution.z(), solution.nullity() - 1));
    }

    private static ConstantSum of(Game game, double[] z, int dimension) {
        double[] equilibrium = new double[game.strategies().size()];
        for (Population population : game.populations()) {
            double total = population.strategies().stream()
                    .mapToDouble(k -> z[k.ordinal()])
                    .sum();
            population.strategies().forEach(k -> equilibrium[k.ordinal()] = z[k.ordinal()] / total);
        }

        long survivors = Arrays.stream(equilibrium).filter(share -> share > 0).count();
        return new ConstantSum(
                equilibrium,
                dimension,
                dimension == survivors - game.populations().size());
    }

    /** Returns the skew matrix K for which the equilibria are the z ≥ 0 with K z ≥ 0, or null if there is none. */
    private static double @Nullable [][] skew(Game game) {
        Dynamics payoffs = Dynamics.of(game);
        if (payoffs.preservesVolume() && game.populations().size() == 2) {
            return skewOfTwo(game);
        }
        if (game.populations().size() > 1 || payoffs.space().abundances || !payoffs.isAffine()) {
            return null;
        }
        double[][] skew = new double[game.strategies().size()][game.strategies().size()];
        for (int j = 0; j < skew.length; j++) {
            for (int k = 0; k < j; k++) {
                Estimate there =
                        payoffs.rate(new int[] {j}, game.strategies().get(k)).rough();
                Estimate back =
                        payoffs.rate(new int[] {k}, game.strategies().get(j)).rough();
                if (there.plus(back).sign() != 0) {
                    return null;
                }
                skew[j][k] = there.value();
                skew[k][j] = -there.value();
            }
        }
        return skew;
    }

    /**
     * The players' interactions, which are their payoffs less all that depends on one choice alone, must be opposite up
     * to a positive factor. The zero-sum game that results is made symmetric as by Gale, Kuhn and Tucker.
     */
    private static double @Nullable [][] skewOfTwo(Game game) {
        Dynamics payoffs = Dynamics.of(game);
        int m = game.populations().get(0).strategies().size();
        int size = game.strategies().size();
        BiFunction<Integer, Integer, Estimate> first = (i, j) -> payoffs.advantage(new int[] {0, j}, i, 0, false);
        BiFunction<Integer, Integer, Estimate> second = (i, j) -> payoffs.advantage(new int[] {i, m}, j, m, false);
        Estimate factor = null;
        for (int i = 0; i < m; i++) {
            for (int j = m; j < size; j++) {
                Estimate own = first.apply(i, j).minus(first.apply(i, m));
                Estimate other = second.apply(i, j).minus(second.apply(0, j));
                factor = factor == null && own.sign() != 0 ? other.over(own).negated() : factor;
                if (own.sign() != -other.sign()
                        || (factor != null && own.times(factor).plus(other).sign() != 0)) {
                    return null;
                }
            }
        }
        double[][] skew = new double[size + 1][size + 1];
        double largest = Double.MIN_NORMAL;
        for (int i = 0; i < m; i++) {
            for (int j = m; j < size; j++) {
                skew[j][i] = (factor == null ? 1 : factor.value())
                                * first.apply(i, j).value()
                        - second.apply(0, j).value();
                largest = Math.max(largest, Math.abs(skew[j][i]));
            }
        }
        for (int k = 0; k < size; k++) {
            skew[k][size] = k < m ? 1 : -1;
            skew[size][k] = -skew[k][size];
            for (int i = 0; k >= m && i < m; i++) {
                skew[k][i] = 2 + skew[k][i] / largest;
                skew[i][k] = -skew[k][i];
            }
        }
        return skew;
    }
}
