package org.heteroclinic.core.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.junit.jupiter.api.Test;

class NetworkTest {

    @Property(seed = "2", tries = 200)
    void elementaryCyclesAreThoseOfAPlainSearchShortestFirst(@ForAll long seed) {
        Random random = new Random(seed);
        int[] counts = random.nextBoolean() ? new int[] {3, 4} : new int[] {2, 2, 3};
        Network network = Network.of(Game.normalForm(counts, (p, s) -> random.nextInt(9)));
        List<List<Vertex>> expected = new ArrayList<>();
        network.vertices().forEach(start -> search(network, List.of(start), expected));

        List<Cycle> cycles = network.elementaryCycles(Integer.MAX_VALUE).toList();
        assertThat(cycles).extracting(Cycle::nodes).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(cycles).extracting(Cycle::length).isSorted();
        assertThat(network.elementaryCycles(6).count())
                .isEqualTo(expected.stream().filter(c -> c.size() <= 6).count());
        assertThat(network.recurrentConnections())
                .hasSameElementsAs(cycles.stream()
                        .flatMap(cycle -> cycle.nodes().stream()
                                .map(node -> cycle.passage(cycle.nodes().indexOf(node))
                                        .out()))
                        .toList());
    }

    private static void search(Network network, List<Vertex> path, List<List<Vertex>> found) {
        for (Connection next : network.outgoing(path.get(path.size() - 1))) {
            if (next.to().equals(path.get(0))) {
                found.add(path);
            } else if (next.to().toString().compareTo(path.get(0).toString()) > 0 && !path.contains(next.to())) {
                List<Vertex> longer = new ArrayList<>(path);
                longer.add(next.to());
                search(network, longer, found);
            }
        }
    }

    @Test
    void cyclesComeLazilyFromAGameWithBillions() {
        Random random = new Random(3);
        Network network = Network.of(Game.normalForm(new int[] {12, 12}, (p, s) -> random.nextDouble()));
        assertThat(network.elementaryCycles(Integer.MAX_VALUE).limit(50)).hasSize(50);
    }

    private static List<Connection> connectionsWithAdvantage(DoubleUnaryOperator advantage) {
        return Network.of(Game.custom(new int[] {2}, x -> new double[][] {{0, advantage.applyAsDouble(x[0][1])}}))
                .connections();
    }

    @Test
    void anEdgeWithARestPointInsideIsNoConnection() {
        assertThat(Network.of(Game.onePopulation(new double[][] {{0, 2}, {1, 0}}))
                        .connections())
                .isEmpty();
        assertThat(connectionsWithAdvantage(x -> (x - 0.3) * (x - 0.6))).isEmpty();
        assertThat(connectionsWithAdvantage(x -> (x - 0.3001) * (x - 0.3002))).isEmpty();
        assertThat(connectionsWithAdvantage(x -> (x - 0.3) * (x - 0.3))).isEmpty();
        assertThat(connectionsWithAdvantage(x -> (x - 0.3) * (x - 0.3) + 1e-6)).hasToString("[1 -> 2]");
    }

    @Test
    void aWalkThatIsNoCycleIsRefusedWithTheStepAndTheReason() {
        Game game = Catalogue.RSP.family().at(0.1, 0.2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cycle.of(game, "SP RP RS"))
                .withMessageContainingAll("(S,P) -> (R,P)", "X:R does not grow", "-2.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cycle.of(game, "RP SR PS"))
                .withMessageContaining("exactly one population");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cycle.of(game, "C7"))
                .withMessageContainingAll("C7", "C0, C1");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Cycle.of(game, Game.onePopulation(new double[3][3]).walk("1 2 3")))
                .withMessageContaining("not a rest point");
    }

    @Test
    void aCycleIsFoldedBySymmetryAndByRepetition() {
        Game game = Catalogue.RPSLS.family().at(Map.of());
        QuotientNetwork quotient = QuotientNetwork.of(Network.of(game));
        assertThat(Cycle.of(game, "B").period()).isOne();
        assertThat(Cycle.of(game, "Rock Paper Scissors Rock Paper Scissors").period())
                .isEqualTo(3);
        Cycle moved = Cycle.of(game, "Spock Paper Scissors");
        assertThat(quotient.word(moved)).isEqualTo("AAB");
        assertThat(Cycle.of(game, "AAB").startingAt(-1).name()).contains("AAB");
        assertThat(Cycle.of(game, moved.toString())).isEqualTo(moved);
    }

    @Test
    void aWordIsReadBackAsItsCycle() {
        Game rsp = Catalogue.RSP.family().at(0.1, 0.2);
        Game lizardSpock = Catalogue.RPSLS.family().at(Map.of());
        for (String word : List.of("01", "012", "021", "0102", "01010121", "0101010201020202", "AAAB", "ABB")) {
            Game game = word.startsWith("0") ? rsp : lizardSpock;
            assertThat(QuotientNetwork.of(Network.of(game)).word(Cycle.of(game, word)))
                    .isEqualTo(word);
        }
        assertThat(Cycle.of(rsp, "10").isRotationOf(Cycle.of(rsp, "C0"))).isTrue();
        assertThat(Cycle.of(rsp, "12").isRotationOf(Cycle.of(rsp, "C0"))).isFalse();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cycle.of(rsp, "0112"))
                .withMessageContaining("0112");
    }

    @Test
    void aNetworkPastTheLimitIsRefused() {
        Game game = Game.bimatrixOwnRows(new double[200][200], new double[200][200]);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Network.of(game))
                .withMessageContaining(Integer.toString(Network.MAX_EDGES));
    }
}
