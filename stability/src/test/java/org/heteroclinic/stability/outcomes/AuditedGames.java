package org.heteroclinic.stability.outcomes;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.linear.Vectors;

/** The kinds of random game on which outcomes are hardest to tell: ties, slow drifts, growth and stiffness. */
public enum AuditedGames {
    /** Payoffs in −2…2: one population of three to six strategies, or for every third seed two players. */
    WHOLE_NUMBERS,
    /** A ring of three to six strategies, in which each beats the one before, with noise on every payoff. */
    CYCLIC,
    /** Two players of Rock-Scissors-Paper with any payoffs for a tie, and noise on every payoff. */
    CYCLIC_TWO_PLAYERS,
    /** Two to six species, each of which may eat any earlier one. The first ones are plants, and limit themselves. */
    LIMITED_FOOD_WEB,
    /** The same with no limit on any species. */
    UNLIMITED_FOOD_WEB,
    /** Three players with two or three strategies, and whole payoffs for even seeds. */
    THREE_PLAYERS,
    /** Competitors or a food web, whose species have speeds from 0.001 to 1000. */
    SIX_DECADES;

    public Game game(long seed) {
        Random random = new Random(
                new SplittableRandom(seed).nextLong() + List.of(values()).indexOf(this));
        int n = random.nextInt(3, 7);
        return switch (this) {
            case WHOLE_NUMBERS ->
                seed % 3 == 0
                        ? Game.bimatrixOwnRows(Zoo.matrix(random, 3, n - 1, true), Zoo.matrix(random, n - 1, 3, true))
                        : Game.onePopulation(Zoo.matrix(random, n, n, true));
            case CYCLIC -> Game.onePopulation(ring(random, n, 0, random.nextDouble(0.5, 1.5)));
            case CYCLIC_TWO_PLAYERS ->
                Game.bimatrixOwnRows(
                        ring(random, 3, random.nextDouble(-1, 1), 1), ring(random, 3, random.nextDouble(-1, 1), 1));
            case LIMITED_FOOD_WEB -> species(web(random, random.nextInt(2, 7), true));
            case UNLIMITED_FOOD_WEB -> species(web(random, random.nextInt(2, 7), false));
            case THREE_PLAYERS -> {
                double[][] table = Zoo.matrix(random, 3, 27, seed % 2 == 0);
                yield Game.normalForm(random.ints(3, 2, 4).toArray(), (p, s) -> table[p][s[0] + 3 * s[1] + 9 * s[2]]);
            }
            case SIX_DECADES -> {
                double[][] rows = seed % 2 == 0 ? web(random, n, true) : competitors(random, n);
                Arrays.stream(rows).forEach(row -> Vectors.multiply(row, Math.pow(10, random.nextDouble(-3, 3))));
                yield species(rows);
            }
        };
    }

    private static double[][] ring(Random random, int n, double tie, double loss) {
        double noise = Math.pow(10, random.nextDouble(-2, -0.5));
        double[][] payoffs = new double[n][n];
        for (int i = 0; i < n; i++) {
            Arrays.setAll(payoffs[i], j -> noise * random.nextGaussian());
            payoffs[i][i] += tie;
            payoffs[i][(i + n - 1) % n] += 1;
            payoffs[i][(i + 1) % n] -= loss;
        }
        return payoffs;
    }

    /** Each row holds the harm that each species does, and then the growth rate. */
    private static double[][] web(Random random, int n, boolean limited) {
        int plants = random.nextInt(1, n / 2 + 1);
        boolean allLimited = limited && random.nextBoolean();
        double[][] rows = new double[n][n + 1];
        for (int i = 0; i < n; i++) {
            rows[i][n] = i < plants ? random.nextDouble(0.5, 2) : -random.nextDouble(0.05, 0.8);
            rows[i][i] = allLimited || (limited && i < plants) ? random.nextDouble(0.02, 0.6) : 0;
            int staple = i < plants ? -1 : random.nextInt(i);
            for (int j = 0; j < i && i >= plants; j++) {
                if (j == staple || random.nextBoolean()) {
                    rows[j][i] = random.nextDouble(0.2, 1.5);
                    rows[i][j] = -rows[j][i] * random.nextDouble(0.1, 0.9);
                }
            }
        }
        return rows;
    }

    private static double[][] competitors(Random random, int n) {
        double[][] rows = new double[n][n + 1];
        for (int i = 0; i < n; i++) {
            int own = i;
            Arrays.setAll(rows[i], j -> j == own || j == n ? 1 : random.nextDouble(0, 2));
        }
        return rows;
    }

    private static Game species(double[][] rows) {
        return Game.lotkaVolterra(
                Arrays.stream(rows).mapToDouble(row -> row[rows.length]).toArray(),
                Arrays.stream(rows).map(row -> Arrays.copyOf(row, rows.length)).toArray(double[][]::new));
    }
}
