package org.heteroclinic.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.formats.results.Dot;
import org.heteroclinic.formats.results.Json;
import org.heteroclinic.plot.NetworkPlot;
import org.heteroclinic.stability.NetworkReport;
import org.heteroclinic.stability.NetworkVerdict;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.internal.prose.NetworkText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "List a game's connections, and tell whether its networks attract as wholes.")
final class NetworkCommand extends GameCommand {
    @Mixin
    SharedOptions.All all = new SharedOptions.All();

    @Option(names = "--dot", order = 11, description = "Print a graph for Graphviz.")
    boolean dot;

    @Mixin
    PlotOption plot = new PlotOption("the network");

    @Option(
            names = "--cycle",
            paramLabel = "CYCLE",
            description =
                    "Judge the network that starts from this cycle. May be repeated. A figure marks a single one, with its indices.")
    List<String> cycles = new ArrayList<>();

    @Mixin
    Target certificate = Target.ofCertificate("Write the proofs as JSON, for check_certificate.py.");

    @Override
    void run(Console console) throws IOException {
        require(!(json && dot), "choose one of --json and --dot");
        boolean files = plot.isGiven() || certificate.isGiven();
        require(!dot || files || cycles.isEmpty(), "--dot prints all connections, and has no use for --cycle");
        source.requireOutputs(certificate, plot);
        require(
                !(certificate.standard && (json || dot)),
                "a certificate on standard output leaves no room for --json or --dot");

        Game game = source.game(console);
        if (dot && !files) {
            Dot.write(Network.of(game), console.out());
            return;
        }
        NetworkReport report = StabilityAnalyzer.forNetwork(game, cycles);
        plot.save(() -> NetworkPlot.of(report), console);
        boolean empty = report.networks().stream()
                .allMatch(own ->
                        own.verdict() == NetworkVerdict.UNKNOWN && own.trap().isEmpty());
        certify(certificate, out -> Json.writeCertificate(report, out), empty, console);
        if (json) {
            Json.write(report, json(console.out()));
        } else if (dot) {
            Dot.write(report.network(), console.out());
        } else if (!certificate.standard) {
            console.println(NetworkText.lines(report, all.excerpt()), "\n");
        }
    }
}
