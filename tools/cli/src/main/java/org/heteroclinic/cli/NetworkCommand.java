package org.heteroclinic.cli;

import java.io.IOException;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.formats.results.Dot;
import org.heteroclinic.formats.results.Json;
import org.heteroclinic.plot.NetworkPlot;
import org.heteroclinic.stability.internal.cycles.CycleReader;
import org.heteroclinic.stability.internal.cycles.NodeNetwork;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.nonhyperbolic.TiedCycles;
import org.heteroclinic.stability.internal.prose.Excerpt;
import org.heteroclinic.stability.internal.prose.NetworkText;
import org.heteroclinic.stability.internal.prose.TiedText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "List the connections of a game's heteroclinic network.")
final class NetworkCommand extends GameCommand {
    @Mixin
    AllOption all = new AllOption();

    @Option(names = "--dot", order = 11, description = "Print a graph for Graphviz.")
    boolean dot;

    @Mixin
    PlotOption plot = new PlotOption("the network");

    @Option(
            names = "--cycle",
            paramLabel = "CYCLE",
            order = 21,
            description = "Mark this cycle in the figure, with its indices.")
    @Nullable
    String cycle;

    @Override
    void run(Console console) throws IOException {
        require(!(json && dot), "choose one of --json and --dot");
        require(cycle == null || plot.file() != null, "--cycle marks a cycle in a figure, and needs --plot");
        source.requireOutputs(null, plot.file());
        Game game = source.game(console);
        Network network = Network.of(game);
        if (plot.file() != null) {
            plot.save(
                    cycle == null
                            ? NetworkPlot.of(network)
                            : NetworkPlot.of(
                                    Reports.of(CycleReader.cycle(game, cycle).orRefuse())),
                    console);
        }
        if (json) {
            Json.write(network, json(console.out()));
        } else if (dot) {
            Dot.write(network, console.out());
        } else {
            console.println(network);
            console.println(
                    all.excerpt().of(network.connections(), Excerpt.LINES, connection -> "  " + connection), "\n");
            NodeNetwork nodes = NodeNetwork.of(network);
            if (!nodes.mixed().isEmpty()) {
                console.println("");
                console.println(NetworkText.lines(nodes, all.excerpt()), "\n");
            }
            TiedCycles tied = TiedCycles.of(network);
            console.println(
                    Stream.of(
                                    TiedText.paragraphs(TiedText.cycles(tied), all.excerpt()),
                                    TiedText.note(tied).stream(),
                                    NetworkText.notes(nodes).stream())
                            .flatMap(part -> part)
                            .map(paragraph -> "\n" + paragraph),
                    "\n");
        }
    }
}
