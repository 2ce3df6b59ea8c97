package org.heteroclinic.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.formats.results.Dot;
import org.heteroclinic.formats.results.Json;
import org.heteroclinic.plot.NetworkPlot;
import org.heteroclinic.stability.internal.prose.Excerpt;
import org.heteroclinic.stability.outcomes.Community;
import org.heteroclinic.stability.outcomes.InvasionGraph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Find every community, who can invade it, and whether all strategies survive.")
final class InvasionsCommand extends GameCommand {
    @Mixin
    SharedOptions.All all = new SharedOptions.All();

    @Option(
            names = "--details",
            description = "List the communities, each with its state, its growth rates and its edges.")
    boolean details;

    @Option(names = "--dot", order = 11, description = "Print the invasion graph for Graphviz.")
    boolean dot;

    @Mixin
    PlotOption plot = new PlotOption("the invasion graph");

    @Override
    void run(Console console) throws IOException {
        require(!(dot && (json || details)), "--dot does not go with --json or --details");
        source.requireOutputs(plot);
        Game game = source.game(console);
        InvasionGraph graph;
        try (Progress progress = new Progress(console, "searching")) {
            graph = InvasionGraph.of(game, progress::set);
        }
        plot.save(() -> NetworkPlot.of(graph), console);
        if (json) {
            Json.write(graph, details, json(console.out()));
        } else if (dot) {
            Dot.write(graph, console.out());
        } else {
            console.println(graph);
            if (details) {
                List<Integer> numbers =
                        IntStream.range(0, graph.communities().size()).boxed().toList();
                console.println("");
                console.println(
                        all.excerpt().of(numbers, Excerpt.few(numbers.size(), 0), number -> describe(graph, number)),
                        "\n\n");
            }
        }
    }

    private static String describe(InvasionGraph graph, int number) {
        Community community = graph.communities().get(number);
        List<Strategy> support = community.support();
        double[][] state = community.state();
        int[] successors = graph.successors(number);
        return number + ": " + community
                + (community.dimension() > 0
                        ? ", a continuum of dimension " + community.dimension() + ", with its middle"
                        : "")
                + " at "
                + Numerals.of(support.stream()
                        .mapToDouble(k -> state[k.population()][k.index()])
                        .toArray())
                + graph.game().strategies().stream()
                        .filter(k -> !support.contains(k))
                        .map(k -> "\n  " + graph.game().label(k) + " has the rate "
                                + Numerals.of(community.growthRate(k)))
                        .collect(Collectors.joining())
                + (successors.length == 0
                        ? ""
                        : Arrays.stream(successors)
                                .mapToObj(Integer::toString)
                                .collect(Collectors.joining(", ", "\n  edges to the numbers ", "")));
    }
}
