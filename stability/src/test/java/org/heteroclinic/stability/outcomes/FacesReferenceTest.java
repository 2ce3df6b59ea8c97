package org.heteroclinic.stability.outcomes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heteroclinic.stability.References.assertClose;
import static org.heteroclinic.stability.References.numbers;
import static org.heteroclinic.stability.References.values;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.stability.GameReport;
import org.heteroclinic.stability.References;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityIndex;
import org.heteroclinic.stability.StabilityReport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Invasion graphs, attractors and mixed cycles against an independent computation in NumPy and SciPy. */
class FacesReferenceTest {
    static List<JsonNode> games() {
        return References.cases("faces.json");
    }

    private static String names(JsonNode support) {
        return support.get(0).valueStream().map(JsonNode::asText).toList().toString();
    }

    @ParameterizedTest
    @MethodSource("games")
    void theInvasionGraphHasTheCountsAndThePermanence(JsonNode entry) {
        InvasionGraph graph = InvasionGraph.of(References.game(entry));
        assertThat(graph.communities()).hasSize(entry.get("communityCount").asInt());
        assertThat(graph.edgeCount()).isEqualTo(entry.get("edgeCount").asLong());
        assertThat(graph.isAcyclic()).isEqualTo(entry.get("acyclic").asBoolean());
        assertThat(graph.permanence().answer())
                .hasToString(entry.get("permanent").asText());
    }

    @ParameterizedTest
    @MethodSource("games")
    void theoryAloneFindsEveryAttractingRestPointAndCycle(JsonNode entry) {
        Game game = References.game(entry);
        OutcomeReport report = Outcomes.of(game).withSamples(0).run();
        Map<String, Attractor> points = report.attractors().stream()
                .filter(found -> found.kind() == Attractor.Kind.REST_POINT)
                .collect(Collectors.toMap(found -> found.support().toString(), found -> found));
        assertThat(points).hasSameSizeAs(entry.get("attractingRestPoints"));
        for (JsonNode point : entry.get("attractingRestPoints")) {
            assertClose(
                    points.get(names(point.get("support"))).state().orElseThrow()[0],
                    numbers(point.get("state").get(0)),
                    1e-8);
        }
        Map<List<String>, StabilityReport> cycles = report.attractors().stream()
                .filter(found -> found.kind() == Attractor.Kind.CYCLE
                        && Set.copyOf(found.communities()).size()
                                == found.communities().size())
                .collect(Collectors.toMap(
                        found ->
                                found.communities().stream().map(List::toString).toList(),
                        found -> found.report().orElseThrow()));
        assertThat(cycles).hasSameSizeAs(entry.get("attractingCycles"));
        for (JsonNode cycle : entry.get("attractingCycles")) {
            List<String> nodes = new ArrayList<>(cycle.get("nodes")
                    .valueStream()
                    .map(FacesReferenceTest::names)
                    .toList());
            int turned = 0;
            for (; turned < nodes.size() && !cycles.containsKey(nodes); turned++) {
                Collections.rotate(nodes, 1);
            }
            StabilityReport found = cycles.get(nodes);
            List<StabilityIndex> indices = new ArrayList<>(found.indices());
            Collections.rotate(indices, -turned);
            assertThat(found.verdict().code()).isEqualTo(cycle.get("verdict").asText());
            assertClose(values(indices), numbers(cycle.get("indices")), 1e-6);
        }
        GameReport analysed = StabilityAnalyzer.forGame(game);
        assertThat(analysed.hasAllMixedCycles()).isTrue();
        assertThat(Stream.concat(analysed.reports().stream(), analysed.mixedCycles().stream())
                        .filter(cycle -> cycle.verdict().attracts()))
                .hasSize(cycles.size());
    }
}
