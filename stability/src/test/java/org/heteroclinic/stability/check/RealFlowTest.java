package org.heteroclinic.stability.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.rsp.RspCycle;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.State;
import org.heteroclinic.ode.Visit;
import org.heteroclinic.stability.References;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.discovery.AttractingCycle;
import org.heteroclinic.stability.discovery.Discovery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class RealFlowTest {
    static final List<JsonNode> GAMES = Stream.of("rsp.json", "games.json")
            .flatMap(file -> References.cases(file).stream())
            .toList();

    @ParameterizedTest(name = "game {index}")
    @FieldSource("GAMES")
    void measuredIndicesAreWithinTwoPercentOfTheReference(JsonNode entry) {
        Game game = References.game(entry);
        for (JsonNode cycle : entry.has("cycles") ? entry.get("cycles") : entry.get("attracting")) {
            if (cycle.has("indices")) {
                MeasuredIndices measured =
                        MeasuredIndices.of(StabilityAnalyzer.forCycle(References.cycle(game, cycle)));
                double[] expected = References.numbers(cycle.get("indices"));
                for (int j = 0; j < expected.length; j++) {
                    assertThat(1 / measured.values()[j]).isCloseTo(1 / expected[j], withinPercentage(2));
                }
                assertThat(measured.agrees()).isTrue();
            }
        }
    }

    @Test
    void theFlowContradictsAReportThatItsRatesDoNotBearOut() {
        // The payoffs change after the report is made, to those of an unstable cycle.
        double[][] rps = {{0, -2, 1}, {1, 0, -2}, {-2, 1, 0}};
        boolean[] honest = {true};
        Game game = Game.custom(new int[] {3}, x -> {
            double[][] paid = new double[1][3];
            for (int i = 0; i < 3; i++) {
                for (int j = 0; j < 3; j++) {
                    paid[0][i] += (honest[0] ? rps[i][j] : Math.max(rps[i][j], -0.5)) * x[0][j];
                }
            }
            return paid;
        });
        StabilityReport report = StabilityAnalyzer.forCycle(Cycle.of(game, "1 2 3"));
        assertThat(MeasuredIndices.of(report).agrees()).isTrue();
        honest[0] = false;
        assertThat(MeasuredIndices.of(report).toString()).contains("NOT", "NaN");
    }

    private static List<Vertex> nodes(Game game, double[][] logShares, int switches) {
        return Flow.of(game)
                .from(State.ofLogShares(game, logShares))
                .untilSwitches(switches)
                .orbit()
                .itinerary()
                .stream()
                .map(Visit::node)
                .toList();
    }

    @Test
    void atTheCounterExampleEqualDepthsLeaveForTheTie() {
        Game game = RspGame.of(-0.7, 0.6);
        for (double depth : new double[] {30, 100, 300}) {
            double[][] start = CycleMaps.of(Cycle.of(game, "C0")).section(0).logShares(depth, depth, depth);
            assertThat(nodes(game, start, 7)).containsSequence(game.walk("RP SP SR PR PS RS RR"));
        }
    }

    @Test
    void theFlowFollowsEachDiscoveredCycleFromItsStartForFivePeriods() {
        Stream<Game> games = Stream.concat(
                References.cases("itineraries.json").stream().map(References::game),
                Stream.of(
                        Catalogue.RPSLS.family().at(Map.of("cA", 1.1, "cB", 2.7)),
                        Catalogue.MAY_LEONARD.family().at(Map.of()),
                        Catalogue.SHAPLEY.family().at()));
        List<AttractingCycle> found = games.flatMap(
                        game -> Discovery.of(game).withSamples(0).withMaxLength(16).run().attracting().stream())
                .toList();
        assertThat(found).hasSize(7).allSatisfy(attracting -> {
            Cycle cycle = attracting.report().cycle();
            List<Vertex> fivePeriods = Stream.iterate(0, j -> j + 1)
                    .limit(5L * cycle.length())
                    .map(cycle::node)
                    .toList();
            assertThat(nodes(cycle.game(), attracting.logStart(), fivePeriods.size()))
                    .containsSequence(fivePeriods);
        });
    }

    @Test
    void theShareThatLeavesFallsAsTheRadiusToTheIndex() {
        // The index into node 2 is 1/4.
        Cycle cycle = Cycle.of(Catalogue.KIRK_SILBER.family().at(Map.of("e24", 0.8, "c14", 3.0)), "123");
        BasinShare wide = BasinShare.sample(cycle, 1, 1e-3, 2000, 1);
        BasinShare narrow = BasinShare.sample(cycle, 1, 1e-7, 2000, 1);
        assertThat(Math.log10((1 - wide.estimate()) / (1 - narrow.estimate())) / 4)
                .isCloseTo(0.25, within(0.05));
        assertThat(wide.estimate()).isStrictlyBetween(wide.lower(), wide.upper());
        assertThat(wide.upper()).isLessThan(narrow.lower());
        assertThat(BasinShare.sample(cycle, 1, 1e-3, 50, 7))
                .hasToString(BasinShare.sample(cycle, 1, 1e-3, 50, 7).toString());
    }

    @Test
    void noStartFollowsAnUnstableCycleAndItHasNoIndicesToMeasure() {
        StabilityReport report = StabilityAnalyzer.forCycle(RspCycle.C0, 0.3, 0.2);
        BasinShare share = BasinShare.sample(report.cycle(), 0, 1e-9, 100, 1);
        assertThat(Arrays.asList(share.lower(), share.estimate())).containsOnly(0.0);
        assertThat(share.upper()).isCloseTo(1 - Math.pow(0.025, 0.01), within(1e-6));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MeasuredIndices.of(report))
                .withMessageContaining("completely unstable");
    }
}
