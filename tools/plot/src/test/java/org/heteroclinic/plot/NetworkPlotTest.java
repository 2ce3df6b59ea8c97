package org.heteroclinic.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.internal.cycles.NodeNetwork;
import org.junit.jupiter.api.Test;

class NetworkPlotTest {
    private static Game random(long seed, int... counts) {
        if (counts.length == 1) {
            SplittableRandom random = new SplittableRandom(seed);
            double[][] payoffs = new double[2 * counts[0]][];
            Arrays.setAll(payoffs, i -> random.doubles(payoffs.length).toArray());
            return Game.onePopulation(payoffs);
        }
        return Game.normalForm(
                counts,
                (player, profile) -> new SplittableRandom(seed + 31L * Arrays.hashCode(profile) + player).nextDouble());
    }

    @Property(seed = "1", tries = 40)
    void theArrowsAreTheConnectionsAndPassThroughNoOtherNode(
            @ForAll long seed, @ForAll @Size(min = 1, max = 3) List<@IntRange(min = 2, max = 3) Integer> counts)
            throws Exception {
        Network network = Network.of(
                random(seed, counts.stream().mapToInt(Integer::intValue).toArray()));
        Page page = new Page(NetworkPlot.of(network));
        NodeNetwork all = NodeNetwork.of(network);
        boolean mixed = page.texts("Mixed nodes are too many to show").isEmpty();
        List<String> names = Stream.concat(
                        network.vertices().stream(), all.mixed().stream().filter(node -> mixed))
                .map(Object::toString)
                .toList();
        List<List<String>> connections = Stream.concat(
                        network.connections().stream().map(c -> List.of(c.from().toString(), c.to().toString())),
                        all.exits().stream()
                                .filter(exit -> mixed)
                                .map(exit -> List.of(
                                        exit.from().toString(), exit.to().toString())))
                .distinct()
                .toList();
        List<List<Point2D>> shafts = page.paths("fill", "none").stream()
                .filter(path -> !path.getAttribute("d").endsWith("Z"))
                .map(Page::points)
                .toList();
        List<Point2D> tips = page.paths("fill", "#1a1a1a").stream()
                .map(head -> Page.points(head).get(0))
                .toList();
        assertThat(shafts).hasSameSizeAs(connections);
        for (int c = 0; c < shafts.size(); c++) {

            List<Point2D> shaft = shafts.get(c);
            assertThat(page.nearest(shaft.get(0), names))
                    .isEqualTo(connections.get(c).get(0));
            assertThat(page.nearest(tips.get(c), names))
                    .isEqualTo(connections.get(c).get(1));
            for (String name : names) {
                Point2D node = Page.place(page.texts(name).get(0));
                for (int i = 1; i < shaft.size(); i++) {
                    assertThat(new Line2D.Double(shaft.get(i - 1), shaft.get(i)).ptSegDist(node))
                            .isGreaterThan(9);
                }
            }
        }
    }

    @Test
    void eachIndexIsOnItsOwnConnection() throws Exception {
        Game game = Catalogue.RPSLS.family().at(Map.of("cA", 1.1, "cB", 2.7));
        Page page = new Page(NetworkPlot.of(StabilityAnalyzer.forCycle(Cycle.of(game, "AAB"))));
        Map.of(
                        "−0.06",
                        List.of("Scissors", "Rock"),
                        "0.25",
                        List.of("Rock", "Paper"),
                        "−1.35",
                        List.of("Paper", "Scissors"))
                .forEach((index, ends) -> {
                    Line2D connection = new Line2D.Double(
                            Page.place(page.texts(ends.get(0)).get(0)),
                            Page.place(page.texts(ends.get(1)).get(0)));
                    assertThat(connection.ptSegDist(Page.place(page.texts(index).get(0))))
                            .isLessThan(0.1);
                });
        assertThat(String.join(" ", page.texts())).contains("Cycle AAB is fragmentarily asymptotically stable");
        assertThat(page.paths("fill", "#d55e00")).hasSize(2);
    }

    @Test
    void aLargeNetworkIsRefusedAndItsCyclesAreDrawnAlone() throws Exception {
        Network network = Network.of(random(1, 8, 8));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NetworkPlot.of(network))
                .withMessageContaining("64 vertices and 448 connections");
        Cycle cycle = network.elementaryCycles(6).findFirst().orElseThrow();
        Page page = new Page(NetworkPlot.of(StabilityAnalyzer.forCycle(cycle)));
        assertThat(page.texts()).contains("The rest of the network is not shown");
        assertThat(page.texts().stream().filter(text -> text.startsWith("(")))
                .containsExactlyElementsOf(
                        cycle.nodes().stream().map(Vertex::toString).toList());
    }
}
