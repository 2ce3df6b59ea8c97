package org.heteroclinic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heteroclinic.stability.NetworkVerdict.AS;
import static org.heteroclinic.stability.NetworkVerdict.NOT_AS;
import static org.heteroclinic.stability.NetworkVerdict.UNKNOWN;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.stability.internal.proof.NetworkClaim;
import org.heteroclinic.stability.internal.proof.NetworkProver;
import org.heteroclinic.stability.outcomes.Attractor;
import org.heteroclinic.stability.outcomes.OutcomeReport;
import org.heteroclinic.stability.outcomes.Outcomes;
import org.heteroclinic.stability.outcomes.Permanence;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Sweep;
import org.heteroclinic.stability.sweep.SweepColumn;
import org.heteroclinic.stability.sweep.SweepCounts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkStabilityTest {
    private static CompletedNetwork only(Game game, String... cycles) {
        List<CompletedNetwork> networks =
                StabilityAnalyzer.forNetwork(game, List.of(cycles)).networks();
        assertThat(networks).hasSize(1);
        return networks.get(0);
    }

    private static List<String> names(List<List<Strategy>> faces) {
        return faces.stream()
                .map(face -> face.stream().map(Strategy::name).collect(Collectors.joining()))
                .toList();
    }

    private static Game lizardSpock(double cA, double cB) {
        return Catalogue.RPSLS.family().at(Map.of("cA", cA, "cB", cB));
    }

    @Test
    void theReferenceNetworksAreMatched() {
        for (JsonNode entry : References.cases("networks.json")) {
            CompletedNetwork network = only(References.game(entry));
            assertThat(names(network.faces()))
                    .containsExactlyElementsOf(entry.get("faces")
                            .valueStream()
                            .map(face -> face.get(0)
                                    .valueStream()
                                    .map(JsonNode::asText)
                                    .collect(Collectors.joining()))
                            .toList());
            assertThat(network.verdict().name()).isEqualTo(entry.get("verdict").asText());
            assertThat(network.trap().isPresent())
                    .isEqualTo(entry.get("hasTrap").asBoolean());
        }
    }

    @Test
    void lizardSpockAttractsExactlyWhereTwoInequalitiesHold() {
        SweepCounts counts = Sweep.of(
                        Catalogue.RPSLS.family(), Axis.of("cA", 0.025, 2.975, 60), Axis.of("cB", 0.025, 2.975, 60))
                .withColumn(SweepColumn.NETWORK)
                .run(point -> {
                    int a = 2 * point.position(0) + 1;
                    int b = 2 * point.position(1) + 1;
                    int least = Math.min(a + b - 72, a * a * b - 51_200);
                    assertThat(point.text(SweepColumn.NETWORK))
                            .hasValue(least > 0 ? "AS" : least < 0 ? "NOT_AS" : "UNKNOWN");
                });
        assertThat(counts.texts(SweepColumn.NETWORK)).isEqualTo(Map.of("AS", 2458L, "NOT_AS", 1134L, "UNKNOWN", 8L));
    }

    @Test
    void aNetworkCanAttractThoughNoneOfItsCyclesDoes() {
        Game game = lizardSpock(1.2, 0.7);
        assertThat(StabilityAnalyzer.forElementaryCycles(game, 5, 100).reports())
                .hasSize(12)
                .allMatch(report -> report.verdict() == Verdict.COMPLETELY_UNSTABLE);
        CompletedNetwork network = only(game);
        assertThat(network.verdict()).isEqualTo(AS);
        assertThat(network.faces()).hasSize(5).allMatch(face -> face.size() == 3);
        assertThat(network.trap()).hasValue(network.faces());
        assertThat(network.attractors()).isEmpty();
    }

    @Test
    void outcomesPlacesSwitchingInItsNetworkAndPermanenceUsesIt() {
        OutcomeReport report = Outcomes.of(lizardSpock(1.2, 0.7)).withSamples(4).run();
        Attractor switching = report.attractors().get(0);
        assertThat(switching.form()).isEqualTo(Attractor.Form.SWITCHING);
        assertThat(switching.isInStableNetwork()).isTrue();
        assertThat(switching.toString()).contains("proved to attract as a whole");
        assertThat(report.permanence().answer()).isEqualTo(Permanence.Answer.NO);
        assertThat(report.permanence().reason()).contains("`network`");
    }

    @Test
    void aCycleIsPlacedOnlyInANetworkThatIsProvedToAttract() {
        assertThat(only(rockPaperScissors(2)).attractors()).singleElement().matches(Attractor::isInStableNetwork);
        assertThat(only(RspGame.of(-0.3, -0.2)).attractors()).isNotEmpty().noneMatch(Attractor::isInStableNetwork);
    }

    @Test
    void aTriangleCanRepelThoughTheWholeGameHasWeights() {
        CompletedNetwork network = only(lizardSpock(0.7, 1.4));
        assertThat(network.verdict()).isEqualTo(NOT_AS);
        assertThat(network.reason()).contains("repels within the face {Rock,Paper,Scissors}");
        assertThat(network.trap().orElseThrow()).hasSize(5).allMatch(face -> face.size() == 4);
    }

    @Test
    void closedOrbitsKeepThePapersNetworkFromBeingStableAnywhere() {
        for (int x = -9; x <= 9; x += 3) {
            for (int y = -9; y <= 9; y += 3) {
                NetworkProver.Judged judged = NetworkProver.of(RspGame.of(x / 10.0, y / 10.0), List.of())
                        .networks()
                        .get(0);
                assertThat(judged.claim().grounds()).isEqualTo(NetworkClaim.Grounds.CONSERVED);
                assertThat(judged.claim().culprit().cardinality()).isEqualTo(4);
                assertThat(judged.trap()).isEmpty();
            }
        }
    }

    @Test
    void aRingOfTwelveIsItsTriangles() {
        CompletedNetwork network = only(RandomNetworks.ring(12));
        assertThat(network.verdict()).isEqualTo(AS);
        assertThat(network.faces()).hasSize(12).allMatch(face -> face.size() == 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void theRealFlowApproachesEveryTrap(int kind) {
        Random random = new Random(kind);
        int traps = 0;
        for (long seed = kind; seed < 160; seed += 4) {
            Game game = RandomNetworks.of(seed);
            BitSet all = Supports.of(game.strategies());
            for (NetworkProver.Judged judged : NetworkProver.of(game, List.of()).networks()) {
                if (judged.trap().isPresent()) {
                    traps++;
                    assertThat(RandomNetworks.attracts(game, judged.trap().get().faces(), all, random))
                            .as("seed %d", seed)
                            .isTrue();
                }
            }
        }
        assertThat(traps).isGreaterThan(5);
    }

    @Test
    void theRealFlowLeavesWithinAFaceThatRepels() {
        Game game = lizardSpock(0.7, 1.4);
        NetworkClaim claim = NetworkProver.of(game, List.of()).networks().get(0).claim();
        assertThat(RandomNetworks.attracts(game, claim.faces(), claim.culprit(), new Random(1)))
                .isFalse();
    }

    @Test
    void aStableCycleOfVerticesIsItsOwnStableNetwork() {
        int cycles = 0;
        for (long seed = 0; seed < 200; seed++) {
            Game game = RandomNetworks.of(seed);
            for (Cycle cycle : Network.of(game).elementaryCycles(8).limit(30).toList()) {
                Circuit circuit = Circuit.of(cycle);
                if (circuit.tie().isEmpty()
                        && StabilityAnalyzer.forCycle(cycle).verdict() == Verdict.ASYMPTOTICALLY_STABLE) {
                    cycles++;
                    NetworkClaim claim = NetworkProver.of(game, List.of(circuit))
                            .networks()
                            .get(0)
                            .claim();
                    assertThat(claim.grounds().verdict).as("seed %d", seed).isEqualTo(AS);
                    assertThat(claim.faces()).hasSize(cycle.length());
                }
            }
        }
        assertThat(cycles).isGreaterThan(20);
    }

    @Test
    void chosenCyclesStartANetworkThatNoSinkDoes() {
        // The fourth strategy invades the first, and the fifth takes over from it for good.
        Game game = Game.onePopulation(new double[][] {
            {0, -2, 1, -1, -1}, {1, 0, -2, -1, -1}, {-2, 1, 0, -1, -1}, {1, -1, -1, 0, -1}, {-1, -1, -1, 1, 0}
        });
        assertThat(StabilityAnalyzer.forNetwork(game).notes())
                .anyMatch(note -> note.startsWith("No network was judged"));
        CompletedNetwork network = only(game, "1 2 3");
        assertThat(names(network.faces())).containsExactly("1245", "1345", "2345");
        assertThat(network.attractors()).extracting(Attractor::name).contains("the rest point 5");
    }

    @Test
    void onlyTheAttractorsInsideAreNamed() {
        Game game =
                Game.onePopulation(new double[][] {{0, -2, 1, -1}, {1, 0, -2, -1}, {-2, 1, 0, -1}, {-1, -1, -1, 0}});
        assertThat(only(game).attractors()).extracting(Attractor::name).containsExactly("the cycle 1 -> 2 -> 3");
    }

    @Test
    void eachSinkHasItsOwnVerdict() {
        GameFamily twins = GameFamily.of(
                List.of(Parameter.named("loss")),
                v -> Game.onePopulation(new double[][] {
                    {0, -2, 1, -9, -9, -9}, {1, 0, -2, -9, -9, -9}, {-2, 1, 0, -9, -9, -9},
                    {-9, -9, -9, 0, -v[0], 1}, {-9, -9, -9, 1, 0, -v[0]}, {-9, -9, -9, -v[0], 1, 0}
                }));
        assertThat(Sweep.of(twins, Axis.of("loss", 0.5, 1.5, 3))
                        .withColumn(SweepColumn.NETWORK)
                        .run()
                        .texts(SweepColumn.NETWORK))
                .isEqualTo(Map.of("AS + NOT_AS", 2L, "AS + AS", 1L));
    }

    private static Game rockPaperScissors(double loss) {
        return Game.onePopulation(new double[][] {{0, -loss, 1}, {1, 0, -loss}, {-loss, 1, 0}});
    }

    @Test
    void exactPayoffsDecideHoweverCloseButRoundedOnesDoNot() {
        assertThat(only(rockPaperScissors(1.00000000001)).verdict()).isEqualTo(AS);
        assertThat(only(rockPaperScissors(0.999999999999)).verdict()).isEqualTo(NOT_AS);
        assertThat(only(rockPaperScissors(Math.nextUp(1.0))).verdict()).isEqualTo(UNKNOWN);
        assertThat(only(rockPaperScissors(Math.nextDown(1.0))).verdict()).isEqualTo(UNKNOWN);
        NetworkReport clear = StabilityAnalyzer.forNetwork(rockPaperScissors(Math.sqrt(2)));
        assertThat(clear.networks().get(0).verdict()).isEqualTo(AS);
        assertThat(clear.notes()).anyMatch(note -> note.contains("as written"));
    }

    /** Two species help each other by a factor, and a third declines unless they are abundant. */
    private static Game helpers(double help) {
        return Game.lotkaVolterra(new double[] {1, 1, -1}, new double[][] {{1, -help, 0}, {-help, 1, 0}, {-0.1, 0, 1}});
    }

    @Test
    void speciesMustBeShownToStayBounded() {
        assertThat(only(helpers(0.5)).verdict()).isEqualTo(AS);
        CompletedNetwork endless = only(helpers(1));
        assertThat(endless.verdict()).isEqualTo(UNKNOWN);
        assertThat(endless.reason()).contains("{1,2} were not shown to end in one bounded set");
        assertThat(endless.trap()).isEmpty();
    }

    @Test
    void theOriginCountsOnceSomeSpeciesDoesNotGrowThere() {
        // 1 and 2 coexist, and 3 preys on 1 if it can. 4 grows only in an empty habitat, and 5 nowhere.
        DoubleFunction<Game> web = gain -> Game.lotkaVolterra(new double[] {1, 1, -1, 1, -1}, new double[][] {
            {1, 0.5, 1, 0, 0}, {0.5, 1, 0, 0, 0}, {-gain, 0, 0, 0, 0}, {9, 9, 9, 1, 0}, {0, 0, 0, 0, 1}
        });
        assertThat(names(only(web.apply(0.5)).faces())).containsExactly("12");
        CompletedNetwork hunted = only(web.apply(2));
        assertThat(names(hunted.faces())).containsExactly("123", "124");
        assertThat(hunted.verdict()).isNotEqualTo(NOT_AS);
    }

    @Test
    void aTableOfThreePlayersIsJudgedOnlyIfTheyMeetInPairs() {
        Game jordan = Catalogue.JORDAN.family().at(Map.of());
        assertThat(only(jordan).verdict()).isEqualTo(AS);
        Game triple = Game.normalForm(
                new int[] {2, 2, 2},
                (p, s) -> ((s[p] == s[(p + 1) % 3]) == (p < 2) ? 1 : -1) + 0.1 * s[0] * s[1] * s[2]);
        Game function = Game.custom(new int[] {2}, x -> new double[][] {{x[0][1], x[0][0]}});
        for (Game game : List.of(triple, function)) {
            NetworkReport report = StabilityAnalyzer.forNetwork(game);
            assertThat(report.networks()).isEmpty();
            assertThat(report.notes()).anyMatch(note -> note.contains("the test does not apply"));
        }
    }

    @Test
    void aNoteStandsForWhatIsNotJudged() {
        assertThat(StabilityAnalyzer.forNetwork(Game.onePopulation(new double[][] {{0, 1}, {1, 0}}))
                        .notes())
                .anyMatch(note -> note.contains("fills the whole game"));
        assertThat(NetworkProver.of(RandomNetworks.ring(NetworkReport.MAX_STRATEGIES + 1), List.of())
                        .refusal())
                .hasValue("the game has 17 strategies, and the limit is 16");
    }

    @Test
    void theReportHasTheMixedNodesAndTheirConnections() {
        NetworkReport report = StabilityAnalyzer.forNetwork(Game.onePopulation(new double[][] {{0, 1}, {1, 0}}));
        assertThat(report.mixedNodes()).singleElement().satisfies(node -> {
            assertThat(node.name()).isEqualTo("{1,2}");
            assertThat(node.support()).isEqualTo(report.network().game().strategies());
            assertThat(node.state()[0]).containsExactly(0.5, 0.5);
            assertThat(node.vertex()).isEmpty();
        });
        assertThat(report.mixedConnections()).hasToString("[1 -> {1,2}, 2 -> {1,2}]");
        assertThat(report.mixedConnections())
                .extracting(way -> way.from().vertex().orElseThrow())
                .isEqualTo(report.network().vertices());
    }

    @Test
    void twoNodesOfOneFaceAreToldApart() {
        // The advantage of 1 has stable zeros at the shares 0.2 and 0.8.
        NetworkReport report = StabilityAnalyzer.forNetwork(Game.custom(new int[] {2}, x ->
                new double[][] {{(0.2 - x[0][0]) * (0.5 - x[0][0]) * (0.8 - x[0][0]), 0}}));
        assertThat(report.mixedNodes()).hasToString("[{1,2}#1, {1,2}#2]").doesNotHaveDuplicates();
        assertThat(report.mixedConnections())
                .extracting(
                        way -> way.from() + " to " + Math.round(100 * way.to().state()[0][0]))
                .containsExactly("1 to 80", "2 to 20");
        assertThat(report.mixedConnections())
                .extracting(NetworkReport.MixedConnection::to)
                .containsExactlyInAnyOrderElementsOf(report.mixedNodes());
    }

    @Test
    void theReportHasTheTiedCycles() {
        Game game = Game.onePopulation(new double[][] {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}});
        assertThat(StabilityAnalyzer.forNetwork(game).tiedCycles())
                .hasSize(1)
                .isEqualTo(StabilityAnalyzer.forGame(game).tiedCycles());
    }
}
