package org.heteroclinic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.core.rsp.RspCycle;

/** The stated errors hold the true values, and rounding never changes one verdict into another. */
class ErrorBoundsTest {

    /** Returns the game with the same rates in tenths, each of which has lost four digits by cancellation. */
    private static Game blurred(Game game) {
        int size = game.strategies().size();
        double[][] payoffs = new double[size][size];
        for (Vertex vertex : game.vertices()) {
            for (Strategy k : game.strategies()) {
                payoffs[k.ordinal()][vertex.number()] = (0.1 * game.growthRate(vertex, k) + 3000) - 3000;
            }
        }
        return Game.onePopulation(payoffs);
    }

    /** A ring of whole-number rates with spectators, which often lies exactly on a boundary. */
    private static Cycle ring(Random random) {
        int length = random.nextInt(3, 6);
        int size = length + random.nextInt(3);
        int most = random.nextInt(3);
        double[][] payoffs = new double[size][size];
        for (int j = 0; j < length; j++) {
            for (int i = 0; i < size; i++) {
                payoffs[i][j] = i == j ? 0 : random.nextInt(-3, most + 1);
            }
            payoffs[(j + 1) % length][j] = random.nextInt(1, 4);
            payoffs[(j + length - 1) % length][j] = -random.nextInt(1, 4);
        }
        Game game = Game.onePopulation(payoffs);
        return Cycle.of(game, game.vertices().subList(0, length));
    }

    @Property(seed = "1", tries = 8000)
    void payoffsThatHaveLostDigitsGiveTheTrueAnswerWithinItsErrorOrNone(@ForAll long seed) {
        Cycle cycle = ring(new Random(seed));
        StabilityReport exact = StabilityAnalyzer.forCycle(cycle);
        StabilityReport blurred = StabilityAnalyzer.forCycle(Cycle.of(blurred(cycle.game()), cycle.nodes()));
        Statistics.collect(exact.verdict(), blurred.verdict() == exact.verdict());
        assertThat(blurred.verdict()).as(exact::details).isIn(exact.verdict(), Verdict.DEGENERATE);
        for (int j = 0; blurred.verdict().attracts() && j < cycle.length(); j++) {
            assertWithin(blurred.indices().get(j), exact.indices().get(j));
            assertWithin(
                    blurred.firstReturn().indices().get(j),
                    exact.firstReturn().indices().get(j));
        }
        Statistics.coverage(coverage -> Arrays.stream(Verdict.values())
                .forEach(verdict -> coverage.check(verdict, true).count(count -> count >= 50)));
    }

    private static void assertWithin(StabilityIndex blurred, StabilityIndex exact) {
        if (Double.isFinite(exact.value())) {
            assertThat(blurred.value()).isCloseTo(exact.value(), within(blurred.error() + exact.error()));
            assertThat(blurred.error()).isLessThan(1e-5 * (1 + exact.value() * exact.value()));
        } else {
            assertThat(blurred.value()).isGreaterThan(1e8);
        }
    }

    /** Next to the zero-sum line the other eigenvalues die out too slowly to be followed to the end. */
    @Property(seed = "2", tries = 6)
    void whatIsLeftUnprovedNearABoundaryIsInTheError(@ForAll long seed) {
        Random random = new Random(seed);
        double ex = random.nextInt(-80, 81) / 100.0;
        StabilityReport report = StabilityAnalyzer.forCycle(
                RspCycle.C0,
                ex,
                BigDecimal.valueOf(-ex).subtract(new BigDecimal("1e-11")).doubleValue());
        List<TransitionMatrix> whole = new ArrayList<>();
        Collections.nCopies(100, report.basicMatrices()).forEach(whole::addAll);
        // So long a turn is followed only a few times, and leaves far more unproved.
        StabilityIndex rough = StabilityAnalyzer.forMatrices(whole).indices().get(0);
        StabilityIndex fine = report.indices().get(0);
        assertThat(rough.value()).isCloseTo(fine.value(), within(rough.error() + fine.error()));
    }
}
