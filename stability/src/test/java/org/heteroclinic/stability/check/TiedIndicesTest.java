package org.heteroclinic.stability.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.attractors.ClopperPearson;
import org.junit.jupiter.api.Test;

/** The check against the flow, on whole-number games. */
class TiedIndicesTest {
    @Property(seed = "1", tries = 600)
    void measuredIndicesAgreeAlsoWhereOneIsZeroOrAnInvaderSettles(@ForAll long seed) {
        Random random = new Random(seed);
        int size = random.nextInt(4, 6);
        double[][] payoffs = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                payoffs[i][j] =
                        i == j ? 0 : j < 3 && i == (j + 1) % 3 ? 1 : i < 3 && j < 3 ? -2 : random.nextInt(-2, 3);
            }
        }
        for (StabilityReport report :
                StabilityAnalyzer.forGame(Game.onePopulation(payoffs)).attracting()) {
            Statistics.collect(report.indices().stream().anyMatch(index -> index.value() == 0));
            MeasuredIndices measured = MeasuredIndices.of(report);
            assertThat(measured.agrees())
                    .as(() -> Arrays.deepToString(payoffs) + "\n" + measured)
                    .isTrue();
        }
        Statistics.coverage(coverage -> coverage.check(true).count(count -> count >= 10));
    }

    @Test
    void theIntervalOfOneInTenMillionIsExact() {
        assertThat(ClopperPearson.lower(1, 10_000_000)).isCloseTo(-Math.expm1(Math.log(0.975) / 1e7), within(1e-15));
    }
}
