package org.heteroclinic.stability.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.heteroclinic.stability.References.assertClose;
import static org.heteroclinic.stability.References.values;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.network.Connection;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.network.QuotientNetwork;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.stability.RandomGames;
import org.heteroclinic.stability.References;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class DiscoveryTest {
    static final List<JsonNode> ITINERARIES = References.cases("itineraries.json");

    @ParameterizedTest(name = "itinerary {index}")
    @FieldSource("ITINERARIES")
    void theDefaultsFindEachReferenceItineraryByBothMethods(JsonNode expected) {
        Game game = References.game(expected);
        String word = expected.get("word").asText();
        DiscoveryReport found = Discovery.of(game).run();
        assertThat(found.attracting())
                .extracting(AttractingCycle::word)
                .isEqualTo(word.equals("01010121") ? List.of("01", word) : List.of(word));
        AttractingCycle cycle = found.attracting().get(found.attracting().size() - 1);
        assertThat(cycle.report().cycle()).isEqualTo(References.cycle(game, expected));
        assertClose(values(cycle.report().indices()), References.numbers(expected.get("indices")), 1e-7);
        assertThat(cycle.share()).isPositive();
        assertThat(Arrays.stream(Fate.values()).mapToDouble(found::share).sum()).isCloseTo(1, within(1e-12));
        assertThat(Discovery.of(game)
                        .withSamples(0)
                        .withMaxLength(word.length())
                        .run()
                        .attracting())
                .extracting(AttractingCycle::word)
                .contains(word);
    }

    @Test
    void theDefaultsFindAabInLizardSpockWithTheGrowthOfItsEigenvalue() {
        DiscoveryReport found = Discovery.of(Catalogue.RPSLS.family().at(Map.of("cA", 1.1, "cB", 2.7)))
                .run();
        assertThat(found.attracting()).extracting(AttractingCycle::word).containsExactly("AAB");
        assertThat(found.growthRate(Fate.PERIODIC).orElseThrow())
                .isCloseTo(found.attracting().get(0).report().conditions().logGrowth() / 3, within(0.02));
    }

    @Test
    void theNeutralWordsAreNeverListed() {
        for (double[] e : new double[][] {{0.3, 0.3}, {0.1, 0.2}, {0.5, -0.3}, {0.2, -0.2}}) {
            Game game = RspGame.of(e[0], e[1]);
            QuotientNetwork quotient = QuotientNetwork.of(Network.of(game));
            List<Cycle> neutral = List.of(Cycle.of(game, "RP SP SR RR"), Cycle.of(game, "RP SP SS RS"));
            assertThat(neutral).map(quotient::word).containsExactly("0102", "0121");
            assertThat(neutral).map(StabilityAnalyzer::forCycle).allSatisfy(report -> {
                assertThat(report.conditions().logGrowth()).isCloseTo(0, within(1e-12));
                assertThat(report.verdict().attracts()).isFalse();
            });
            assertThat(Discovery.of(game)
                            .withSamples(100)
                            .withMaxLength(8)
                            .run()
                            .attracting())
                    .extracting(AttractingCycle::word)
                    .doesNotContain("0102", "0121");
        }
    }

    @Test
    void orbitsLeaveAnUnstableCycleAndRestAtAStrictEquilibrium() {
        DiscoveryReport unstable =
                Discovery.of(Catalogue.RPS.family().at(2, 1)).withSamples(10).run();
        assertThat(unstable.share(Fate.LEAVING)).isOne();
        assertThat(unstable.growthRate(Fate.LEAVING).orElseThrow()).isCloseTo(-Math.log(2), within(1e-9));
        Game invaded =
                Game.onePopulation(new double[][] {{0, -2, 1, -1}, {1, 0, -2, -1}, {-2, 1, 0, -1}, {1, 1, 1, 0}});
        assertThat(Discovery.of(invaded).withSamples(10).run().share(Fate.RESTING))
                .isOne();
        assertThat(Discovery.of(Game.onePopulation(new double[2][2])).run().toString())
                .contains("No closed walk runs along", "Only cycles of rest points");
    }

    @Property(seed = "1", tries = 120)
    void thePrunedSearchAgreesWithBruteForce(@ForAll long seed) {
        assertAgreesWithBruteForce(RandomGames.of(seed), 8);
    }

    @Tag("campaign")
    @Property(seed = "1", tries = 600)
    void thePrunedSearchAgreesWithBruteForceInManyTries(@ForAll long seed) {
        thePrunedSearchAgreesWithBruteForce(seed);
        requireAttractingWalks();
    }

    @Property(seed = "2", tries = 12)
    void soDoesTheSearchUpToSymmetry(@ForAll long seed) {
        Random random = new Random(seed);
        assertAgreesWithBruteForce(
                Catalogue.RPSLS.family().at(random.doubles(4, 0.3, 3).toArray()), 10);
        // The exchange of the last two strategies fixes vertices and connections.
        double[] v = random.doubles(6, 0.1, 3).toArray();
        double[][] payoffs = {
            {0, -v[0], v[1], v[1]}, {v[2], 0, -v[3], -v[3]}, {-v[4], 1, 0, v[5] - 2}, {-v[4], 1, v[5] - 2, 0}
        };
        assertAgreesWithBruteForce(Game.onePopulation(payoffs).withSymmetry("1243"), 9);
    }

    @Tag("campaign")
    @Property(seed = "2", tries = 60)
    void soDoesTheSearchUpToSymmetryInManyTries(@ForAll long seed) {
        soDoesTheSearchUpToSymmetry(seed);
        requireAttractingWalks();
    }

    /** Compares the attracting walks whose whole length is within a bound, each as the set of its rotations and images. */
    private static void assertAgreesWithBruteForce(Game game, int length) {
        Network network = Network.of(game);
        Set<Set<List<Vertex>>> expected = new HashSet<>();
        network.vertices().forEach(start -> walk(network, List.of(start), length, expected));
        DiscoveryReport found = Discovery.of(game)
                .withSamples(0)
                .withMaxLength(length)
                .withThreads(1)
                .run();
        assertThat(found.searchedLength()).isEqualTo(length);
        List<Set<List<Vertex>>> listed = found.attracting().stream()
                .map(cycle -> cycle.report().cycle())
                .filter(cycle -> cycle.length() <= length)
                .map(DiscoveryTest::forms)
                .toList();
        assertThat(listed).containsExactlyInAnyOrderElementsOf(expected);
        StabilityAnalyzer.forElementaryCycles(game, length, 1000)
                .attracting()
                .forEach(report -> assertThat(listed).contains(forms(report.cycle())));
        Statistics.collect(expected.isEmpty());
    }

    private static void requireAttractingWalks() {
        Statistics.coverage(coverage -> coverage.check(false).count(count -> count >= 20));
    }

    private static void walk(Network network, List<Vertex> path, int length, Set<Set<List<Vertex>>> attracting) {
        for (Connection next : network.outgoing(path.get(path.size() - 1))) {
            if (next.to().equals(path.get(0))) {
                Cycle cycle = Cycle.of(network.game(), path);
                boolean repeats = IntStream.range(1, path.size())
                        .anyMatch(j -> cycle.startingAt(j).equals(cycle));
                if (!repeats && StabilityAnalyzer.forCycle(cycle).verdict().attracts()) {
                    attracting.add(forms(cycle));
                }
            }
            if (path.size() < length && next.to().number() >= path.get(0).number()) {
                List<Vertex> longer = new ArrayList<>(path);
                longer.add(next.to());
                walk(network, longer, length, attracting);
            }
        }
    }

    private static Set<List<Vertex>> forms(Cycle cycle) {
        return cycle.game().symmetries().stream()
                .flatMap(symmetry -> IntStream.range(0, cycle.length())
                        .mapToObj(j -> cycle.startingAt(j).nodes().stream()
                                .map(symmetry::apply)
                                .toList()))
                .collect(Collectors.toSet());
    }

    @Test
    void theSameSeedGivesTheSameResultOnOneThreadOrManyEvenWhenTheSearchIsCut() {
        Discovery discovery =
                Discovery.of(RspGame.of(-0.7, 0.65)).withSamples(400).withEffort(0.003);
        DiscoveryReport alone = discovery.withThreads(1).run();
        assertThat(alone.isSearchTruncated()).isTrue();
        assertThat(alone.toString())
                .contains("up to length " + alone.searchedLength(), "bound on work")
                .isEqualTo(discovery.withThreads(7).run().toString())
                .isNotEqualTo(discovery.withSeed(2).run().toString());
    }

    @Test
    void settingsPastALimitAreRefused() {
        Discovery discovery = Discovery.of(RspGame.of(0, 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> discovery.withSamples(-1))
                .withMessageContaining("-1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> discovery.withSteps(Integer.MAX_VALUE))
                .withMessageContaining(Integer.toString(Discovery.MAX_STEPS));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> discovery.withEffort(Double.NaN))
                .withMessageContaining("NaN");
    }
}
