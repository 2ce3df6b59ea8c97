package org.heteroclinic.stability.internal.quick;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.stability.RandomGames;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.rsp.RspTheorems;
import org.junit.jupiter.api.Test;

class QuickVerdictTest {

    private static void assertAgrees(Game game) {
        Network.of(game).elementaryCycles(12).limit(40).forEach(QuickVerdictTest::assertAgrees);
    }

    private static void assertAgrees(Cycle cycle) {
        RateTable table = new RateTable(cycle.game());
        Layout layout = Objects.requireNonNull(Layout.of(cycle, table));
        table.read(cycle.game());
        Verdict verdict = StabilityAnalyzer.forCycle(cycle).verdict();
        for (QuickVerdict shortcut : List.of(
                Objects.requireNonNull(QuickVerdict.of(cycle, table)),
                new QuickVerdict(table, layout, new WideVerdict(layout)))) {
            assertThat(shortcut.isCycle()).isTrue();
            // The second call starts from what the first has found.
            for (int call = 0; call < 2; call++) {
                Verdict quick = shortcut.decide();
                Statistics.collect(quick);
                if (quick != null) {
                    assertThat(quick)
                            .as(() -> StabilityAnalyzer.forCycle(cycle).details())
                            .isEqualTo(verdict);
                }
            }
        }
    }

    /** Returns a ring of one population with up to two spectators, as a function of one of its payoffs. */
    static DoubleFunction<Cycle> ring(Random random, int length) {
        int size = length + random.nextInt(3);
        boolean whole = random.nextBoolean();
        double rising = random.nextDouble(1.5) / size;
        double[][] payoffs = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double rate = whole ? random.nextInt(1, 4) : random.nextDouble(0.1, 3);
                boolean onRing = i < length && j < length;
                payoffs[i][j] = i == j
                        ? 0
                        : onRing && i == (j + 1) % length
                                ? rate
                                : onRing && j == (i + 1) % length
                                        ? -rate
                                        : whole && random.nextInt(8) == 0
                                                ? 0
                                                : random.nextDouble() < rising
                                                        ? rate
                                                        : -rate * (whole ? 1 : 2.0 / size);
            }
        }
        int row = size > 3 ? random.nextInt(2, size) : 2;
        return value -> {
            double[][] changed = Arrays.stream(payoffs).map(double[]::clone).toArray(double[][]::new);
            changed[row][0] = row == length - 1 ? -Math.exp(-value) : value;
            Game game = Game.onePopulation(changed);
            return Cycle.of(game, game.vertices().subList(0, length));
        };
    }

    /** Bisects towards a change of the engine's verdict, so that one shortcut meets ever closer points on both sides. */
    static List<Verdict> bisect(DoubleFunction<Cycle> family) {
        Cycle first = family.apply(-4);
        RateTable table = new RateTable(first.game());
        QuickVerdict shortcut = Objects.requireNonNull(QuickVerdict.of(first, table));
        Verdict below = StabilityAnalyzer.forCycle(first).verdict();
        List<Verdict> answers = new ArrayList<>();
        for (double low = -4, width = 16; width > 1e-11 && low < 11.9; width /= 2) {
            Cycle cycle = family.apply(low + width / 2);
            Verdict verdict = StabilityAnalyzer.forCycle(cycle).verdict();
            table.read(cycle.game());
            Verdict quick = shortcut.decide();
            assertThat(quick)
                    .as(() -> StabilityAnalyzer.forCycle(cycle).details())
                    .isIn(Arrays.asList(verdict, null));
            answers.add(quick);
            low += verdict == below ? width / 2 : 0;
        }
        return answers;
    }

    @Property(seed = "4", tries = 120)
    void itAgreesWithTheEngineInEveryDimensionUpToABoundary(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int dimension = random.nextInt(1, 13);
        for (Verdict quick : bisect(ring(random, dimension + 2))) {
            Statistics.collect(dimension > 3 ? quick : null);
            Statistics.label("dimension").collect(quick == null ? 0 : dimension);
        }
        requireAnswers(Arrays.copyOf(Verdict.values(), 4));
        Statistics.label("dimension")
                .coverage(coverage -> IntStream.rangeClosed(1, 12)
                        .forEach(d -> coverage.check(d).count(count -> count >= 10)));
    }

    /** At 73/36 equal depths on one section lie along the second eigenvector, which is positive too. */
    @Test
    void depthsWithoutADominantPartAreLeftToTheEngine() {
        Game game = Game.onePopulation(
                new double[][] {{0, -3, -1, 2}, {3, 0, -2, -2}, {73.0 / 36, 2, 0, -3}, {-1, 0, 3, 0}});
        Cycle cycle = Cycle.of(game, game.vertices());
        RateTable table = new RateTable(game);
        Layout layout = Objects.requireNonNull(Layout.of(cycle, table));
        table.read(game);
        assertThat(new QuickVerdict(table, layout, new SmallVerdict(layout)).decide())
                .isNull();
        assertThat(new QuickVerdict(table, layout, new WideVerdict(layout)).decide())
                .isNull();
    }

    private static void requireAnswers(Verdict... verdicts) {
        Statistics.coverage(coverage -> Arrays.stream(verdicts)
                .forEach(verdict -> coverage.check(verdict).count(count -> count >= 20)));
    }

    @Property(seed = "1", tries = 1000)
    void itAgreesWithTheEngineOnGamesFullOfTies(@ForAll long seed) {
        assertAgrees(RandomGames.of(seed));
    }

    @Tag("campaign")
    @Property(seed = "1", tries = 5000)
    void itAgreesWithTheEngineOnGamesFullOfTiesInManyTries(@ForAll long seed) {
        itAgreesWithTheEngineOnGamesFullOfTies(seed);
        requireAnswers(Arrays.copyOf(Verdict.values(), 4));
    }

    @Property(seed = "2", tries = 200)
    void itAgreesWithTheEngineAtEveryDistanceFromABoundary(@ForAll long seed) {
        Random random = new Random(seed);
        double ex = random.nextDouble(-1, 1);
        double distance = Math.pow(10, random.nextDouble(-16, 0)) * (random.nextBoolean() ? 1 : -1);
        double ey = List.of(RspTheorems.Curve.values()).get(random.nextInt(4)).ey(ex) + distance;
        assertAgrees(RspGame.of(ex, Math.abs(ey) < 1 ? ey : Math.copySign(1 - Math.abs(distance) - 1e-15, ey)));
    }

    @Tag("campaign")
    @Property(seed = "2", tries = 1000)
    void itAgreesWithTheEngineAtEveryDistanceFromABoundaryInManyTries(@ForAll long seed) {
        itAgreesWithTheEngineAtEveryDistanceFromABoundary(seed);
        requireAnswers(Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE, Verdict.FRAGMENTARILY_ASYMPTOTICALLY_STABLE);
    }

    @Property(seed = "3", tries = 1000)
    void itAgreesWithTheEngineWhenASymmetryPermutesTheSpectators(@ForAll long seed) {
        Random random = new Random(seed);
        assertAgrees(Catalogue.RPSLS.family().at(random.doubles(4, 0.1, 3).toArray()));
        // Two rings of three that turn together.
        double[] v = random.doubles(12, -3, 1.5).toArray();
        v[0] = 0;
        v[1] = random.nextDouble(0.1, 2);
        double[][] payoffs = new double[6][6];
        for (int i = 0; i < 6; i++) {
            for (int j = 0; j < 6; j++) {
                payoffs[i][j] = v[6 * (i / 3) + 3 * (j / 3) + Math.floorMod(i - j, 3)];
            }
        }
        assertAgrees(Game.onePopulation(payoffs).withSymmetry("231 564"));
        requireAnswers(Arrays.copyOf(Verdict.values(), 4));
    }
}
