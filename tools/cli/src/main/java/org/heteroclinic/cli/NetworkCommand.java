package org.heteroclinic.cli;

import java.io.IOException;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.formats.results.Dot;
import org.heteroclinic.formats.results.Json;
import org.heteroclinic.plot.NetworkPlot;
import org.heteroclinic.stability.internal.cycles.CircuitText;
import org.heteroclinic.stability.internal.nonhyperbolic.TiedCycles;
import org.heteroclinic.stability.internal.prose.Excerpt;
import org.heteroclinic.stability.internal.prose.ScopeNotes;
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
                    cycle == null ? NetworkPlot.of(network) : NetworkPlot.of(CircuitText.report(game, cycle)), console);
        }
        if (json) {
            Json.write(network, json(console.out()));
        } else if (dot) {
            Dot.write(network, console.out());
        } else {
            console.println(network);
            console.println(
                    all.excerpt().of(network.connections(), Excerpt.LINES, connection -> "  " + connection), "\n");
            TiedCycles tied = TiedCycles.of(network);
            for (String paragraph : Stream.concat(tied.paragraphs(all.excerpt()).stream(), tied.note().stream())
                    .toList()) {
                console.println("\n" + paragraph);
            }
            if (!network.hasCycle()) {
                console.println("\n" + ScopeNotes.SCOPE);
            }
        }
    }
}
