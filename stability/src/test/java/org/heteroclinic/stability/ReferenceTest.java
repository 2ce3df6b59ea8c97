package org.heteroclinic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heteroclinic.stability.References.assertClose;
import static org.heteroclinic.stability.References.numbers;
import static org.heteroclinic.stability.References.values;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.rsp.RspCycle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class ReferenceTest {
    static final List<JsonNode> RSP = References.cases("rsp.json");
    static final List<JsonNode> GAMES = References.cases("games.json");

    private static void assertMatches(StabilityReport report, JsonNode expected) {
        assertThat(report.cycle().nodes())
                .isEqualTo(References.cycle(report.cycle().game(), expected).nodes());
        assertThat(report.verdict().code()).isEqualTo(expected.get("verdict").asText());
        if (report.verdict().attracts()) {
            assertClose(values(report.indices()), numbers(expected.get("indices")), 1e-7);
        }
    }

    @ParameterizedTest(name = "point {index}")
    @FieldSource("RSP")
    void theNamedCyclesMatch(JsonNode point) {
        for (JsonNode expected : point.get("cycles")) {
            StabilityReport report = StabilityAnalyzer.forCycle(
                    RspCycle.valueOf(expected.get("name").asText()),
                    point.get("ex").asDouble(),
                    point.get("ey").asDouble());
            assertMatches(report, expected);
            if (report.verdict().attracts()) {
                assertClose(values(report.firstReturn().indices()), numbers(expected.get("firstReturnIndices")), 1e-7);
            }
        }
    }

    @ParameterizedTest(name = "game {index}")
    @FieldSource("GAMES")
    void theElementaryCyclesOfRandomGamesMatch(JsonNode entry) {
        Game game = References.game(entry);
        GameReport report = StabilityAnalyzer.forGame(game);
        assertThat(report.reports()).hasSize(entry.get("elementaryCycles").asInt());
        assertThat(report.attracting()).hasSize(entry.get("attracting").size());
        assertThat(report.reports().subList(0, report.attracting().size())).isEqualTo(report.attracting());
        for (int i = 0; i < report.attracting().size(); i++) {
            assertMatches(report.attracting().get(i), entry.get("attracting").get(i));
        }
    }
}
