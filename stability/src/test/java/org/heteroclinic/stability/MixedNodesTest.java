package org.heteroclinic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heteroclinic.stability.References.assertClose;
import static org.heteroclinic.stability.References.numbers;
import static org.heteroclinic.stability.References.values;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.State;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.stability.check.BasinShare;
import org.heteroclinic.stability.discovery.AttractingCycle;
import org.heteroclinic.stability.discovery.Discovery;
import org.heteroclinic.stability.discovery.DiscoveryReport;
import org.heteroclinic.stability.internal.cycles.CycleReader;
import org.heteroclinic.stability.internal.cycles.NodeNetwork;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.prose.NetworkText;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Sweep;
import org.heteroclinic.stability.sweep.SweepPoint;
import org.heteroclinic.stability.sweep.SweptCycle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Discovery, sweeps, networks and basin shares take cycles through mixed rest points as they take any other. */
class MixedNodesTest {
    private static final JsonNode FOUR_SPECIES = References.cases("faces.json").get(0);

    static List<JsonNode> games() {
        return References.cases("faces.json");
    }

    /** Returns the family in which a factor multiplies one entry, and which is the reference game at 1. */
    private static GameFamily through(JsonNode entry) {
        boolean species = entry.has("growth");
        return GameFamily.of(List.of(Parameter.named("a")), a -> {
            double[][] matrix =
                    new ObjectMapper().convertValue(entry.get(species ? "competition" : "payoffs"), double[][].class);
            matrix[0][1] *= a[0];
            return species ? Game.lotkaVolterra(numbers(entry.get("growth")), matrix) : Game.onePopulation(matrix);
        });
    }

    private static String walk(JsonNode cycle) {
        return cycle.get("nodes")
                .valueStream()
                .map(node -> node.get(0).valueStream().map(JsonNode::asText).collect(Collectors.joining(",", "{", "}")))
                .collect(Collectors.joining(" "));
    }

    private static double[] sorted(double[] values) {
        return Arrays.stream(values).sorted().toArray();
    }

    @ParameterizedTest
    @MethodSource("games")
    void discoveryFindsEachAttractingCycleBySearchAlone(JsonNode entry) {
        Game game = References.game(entry);
        DiscoveryReport report = Discovery.of(game)
                .withSamples(0)
                .withMaxLength(8)
                .withThreads(1)
                .run();
        Map<String, StabilityReport> elementary = report.mixedCycles().stream()
                .map(AttractingCycle::report)
                .filter(found -> Set.copyOf(Reports.cycle(found).nodes()).size()
                        == found.indices().size())
                .collect(Collectors.toMap(
                        found -> found.mixedCycle().orElseThrow().toString(), found -> found));
        assertThat(elementary).hasSameSizeAs(entry.get("attractingCycles"));
        for (JsonNode cycle : entry.get("attractingCycles")) {
            StabilityReport found = elementary.get(
                    CycleReader.cycle(game, walk(cycle)).orRefuse().canonical().toString());
            assertThat(found.verdict().code()).isEqualTo(cycle.get("verdict").asText());
            assertClose(sorted(values(found.indices())), sorted(numbers(cycle.get("indices"))), 1e-6);
        }
        assertThat(report.attracting())
                .allMatch(found -> found.report().mixedCycle().isEmpty());
    }

    @ParameterizedTest
    @MethodSource("games")
    void aSweepListsEachUnasked(JsonNode entry) {
        Sweep sweep = Sweep.of(through(entry), Axis.of("a", 0.9, 1.1, 3)).withThreads(1);
        List<SweepPoint> points = new ArrayList<>();
        assertThat(sweep.run(points::add).notes()).anyMatch(note -> note.contains("looked for at every point"));
        List<String> names = sweep.cycles().stream().map(SweptCycle::name).toList();
        for (JsonNode cycle : entry.get("attractingCycles")) {
            String name = CycleReader.cycle(References.game(entry), walk(cycle))
                    .orRefuse()
                    .canonical()
                    .toString();
            assertThat(points.get(1).verdict(names.indexOf(name)).orElseThrow().code())
                    .isEqualTo(cycle.get("verdict").asText());
        }
    }

    @Test
    void aSweepThatTheyWouldSlowDownNamesThemInstead() {
        Sweep sweep = Sweep.of(through(FOUR_SPECIES), Axis.of("a", 0.9, 1.1, 1_000_000));
        assertThat(sweep.cycles()).allMatch(cycle -> !cycle.nodes().isEmpty());
        assertThat(sweep.withShard(1, 1_000_000).run().notes())
                .anyMatch(note -> note.contains("too dear") && note.contains("1 -> 4 -> {2,4} -> 3"));
    }

    @Test
    void sampledStartsSettleOnOneAndTheRealFlowFollowsItFromItsStart() {
        Game game = References.game(FOUR_SPECIES);
        AttractingCycle found = Discovery.of(game)
                .withSamples(50)
                .withMaxLength(0)
                .run()
                .mixedCycles()
                .get(0);
        assertThat(found.share()).isEqualTo(1);
        List<String> communities =
                Flow.of(game).from(State.ofLogShares(game, found.logStart())).until(1e9).orbit().communities().stream()
                        .map(phase -> phase.support().toString())
                        .toList();
        assertThat(communities).containsSubsequence("[1]", "[4]", "[2, 4]", "[3]", "[1]", "[4]", "[2, 4]", "[3]");
    }

    @Test
    void theImagesOfOneUnderASymmetryAreListedOnce() {
        // Two copies of a game that exclude each other, and the symmetry that exchanges them.
        JsonNode entry = games().get(8);
        double[][] one = new ObjectMapper().convertValue(entry.get("payoffs"), double[][].class);
        int n = one.length;
        double[][] both = new double[2 * n][2 * n];
        for (int i = 0; i < 2 * n; i++) {
            for (int j = 0; j < 2 * n; j++) {
                both[i][j] = i / n == j / n ? one[i % n][j % n] : -50;
            }
        }
        Game plain = Game.onePopulation(both);
        Game symmetric = plain.withSymmetry(
                IntStream.range(0, 2 * n).map(k -> (k + n) % (2 * n)).toArray());
        List<AttractingCycle> folded =
                Discovery.of(symmetric).withSamples(40).withMaxLength(5).run().mixedCycles();
        assertThat(folded).hasSize(1);
        assertThat(Discovery.of(plain).withSamples(0).withMaxLength(5).run().mixedCycles())
                .hasSize(2)
                .first()
                .hasToString(folded.get(0).word());
    }

    @Test
    void theNetworkHasTheNodesAndConnectionsOfEachCycle() {
        NodeNetwork network = NodeNetwork.of(Network.of(References.game(FOUR_SPECIES)));
        assertThat(network.mixed()).hasToString("[{2,4}]");
        assertThat(network.exits()).hasToString("[2 -> {2,4}, 4 -> {2,4}, {2,4} -> 3]");
        assertThat(network.scope().isComplete()).isTrue();
    }

    @Test
    void everyInvasionThatReachesANodeIsAConnectionOfTheNetwork() {
        for (JsonNode entry : games().subList(0, 12)) {
            Network network = Network.of(References.game(entry));
            Game game = network.game();
            List<Node> nodes = new ArrayList<>(NodeNetwork.of(network).mixed());
            game.vertices().forEach(vertex -> nodes.add(Node.at(game, vertex)));
            List<NodeNetwork.Exit> exits = new ArrayList<>();
            for (Node from : nodes) {
                for (int invader : Step.growing(from.rates())) {
                    Node to = ConnectionFinder.of(game).follow(from, invader).end();
                    if (to != null && (from.vertex() == null || to.vertex() == null)) {
                        exits.add(new NodeNetwork.Exit(from, invader, to));
                    }
                }
            }
            assertThat(NodeNetwork.of(network).exits()).isNotEmpty().containsExactlyInAnyOrderElementsOf(exits);
        }
    }

    @Test
    void anInvasionAlongATiedEdgeIsKnownToReachItsEnd() {
        Game hypercycle = Game.custom(new int[] {3}, x -> new double[][] {{x[0][2], x[0][0], x[0][1]}});
        GameReport report = StabilityAnalyzer.forGame(hypercycle);
        assertThat(report.tiedCycles()).hasSize(1);
        assertThat(report).asString().contains("has a tied edge").doesNotContain("No closed walk", "hold the flow");
        assertThat(Discovery.of(hypercycle).run()).asString().doesNotContain("No closed walk", "hold the flow");
    }

    @Test
    void theFlowIsNotSaidToOscillateOnALine() {
        // The only rest point inside the edge attracts from one side alone.
        Game game = Game.custom(new int[] {2}, x -> new double[][] {{x[0][1] * Math.pow(x[0][0] - 0.5, 2), 0}});
        assertThat(StabilityAnalyzer.forGame(game))
                .asString()
                .contains("hold the flow where 1 invades 2")
                .doesNotContain("oscillate");
    }

    @Test
    void aSweepWithoutCyclesNamesTheOptionThatFindsTheRest() {
        GameFamily family = GameFamily.of(
                List.of(Parameter.named("a")), v -> Game.onePopulation(new double[][] {{0, v[0]}, {1, 0}}));
        assertThat(Sweep.of(family, Axis.of("a", 1, 2, 2)).run().notes())
                .anyMatch(note -> note.contains("a sweep with --outcomes"));
    }

    @Test
    void aGameThatIsTooLargeSaysThatNobodyLooked() {
        Game large = Game.onePopulation(new double[100][100]);
        assertThat(NetworkText.notes(Network.of(large)))
                .singleElement()
                .asString()
                .contains("too large");
        assertThat(Discovery.of(large).run().notes()).anyMatch(note -> note.contains("too large"));
    }

    @Test
    void theShareOfABasinScalesByItsIndex() {
        MixedCycle cycle = MixedCycle.of(References.game(games().get(11)), "1 {1,3} {3,5} {3,4,5} 6");
        double index = StabilityAnalyzer.forMixedCycle(cycle).indices().get(1).value();
        double far = BasinShare.sample(cycle, 1, 1e-13, 300, 1).estimate();
        double near = BasinShare.sample(cycle, 1, 1e-16, 300, 1).estimate();
        assertThat(index).isCloseTo(-0.231, within(0.001));
        assertThat(Math.log(near / far) / Math.log(1000)).isCloseTo(index, within(0.08));
    }
}
