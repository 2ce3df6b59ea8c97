package org.heteroclinic.stability.internal.quick;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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

class QuickVerdictTest {

    private static void assertAgrees(Game game) {
        Network.of(game).elementaryCycles(12).limit(40).forEach(QuickVerdictTest::assertAgrees);
    }

    private static void assertAgrees(Cycle cycle) {
        RateTable table = new RateTable(cycle.game());
        SmallCycle small = SmallCycle.of(cycle, table);
        if (small != null) {
            table.read(cycle.game());
            assertThat(small.load(table.rates)).isTrue();
            Verdict quick = new QuickVerdict(small).decide(table.error);
            Statistics.collect(quick);
            if (quick != null) {
                assertThat(quick)
                        .as(() -> StabilityAnalyzer.forCycle(cycle).details())
                        .isEqualTo(StabilityAnalyzer.forCycle(cycle).verdict());
            }
        }
    }

    private static void requireAnswers(Verdict... verdicts) {
        Statistics.coverage(coverage -> Arrays.stream(verdicts)
                .forEach(verdict -> coverage.check(verdict).count(count -> count >= 20)));
    }

    @Property(seed = "1", tries = 5000)
    void itAgreesWithTheEngineOnGamesFullOfTies(@ForAll long seed) {
        assertAgrees(RandomGames.of(seed));
        requireAnswers(Arrays.copyOf(Verdict.values(), 4));
    }

    @Property(seed = "2", tries = 1000)
    void itAgreesWithTheEngineAtEveryDistanceFromABoundary(@ForAll long seed) {
        Random random = new Random(seed);
        double ex = random.nextDouble(-1, 1);
        double distance = Math.pow(10, random.nextDouble(-16, 0)) * (random.nextBoolean() ? 1 : -1);
        double ey = List.of(RspTheorems.Curve.values()).get(random.nextInt(4)).ey(ex) + distance;
        assertAgrees(RspGame.of(ex, Math.abs(ey) < 1 ? ey : Math.copySign(1 - Math.abs(distance) - 1e-15, ey)));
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
