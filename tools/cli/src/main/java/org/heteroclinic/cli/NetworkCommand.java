package org.heteroclinic.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.heteroclinic.core.file.OutputFile;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.formats.results.Dot;
import org.heteroclinic.formats.results.Json;
import org.heteroclinic.plot.NetworkPlot;
import org.heteroclinic.stability.NetworkReport;
import org.heteroclinic.stability.NetworkVerdict;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.internal.prose.NetworkText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "List a game's connections, and tell whether its networks attract as wholes.")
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
            description =
                    "Judge the network that starts from this cycle. May be repeated. A figure marks a single one, with its indices.")
    List<String> cycles = new ArrayList<>();

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "Write the proofs as JSON, for check_certificate.py.")
    @Nullable
    Path certificate;

    @Override
    void run(Console console) throws IOException {
        require(!(json && dot), "choose one of --json and --dot");
        boolean files = plot.file() != null || certificate != null;
        require(!dot || files || cycles.isEmpty(), "--dot prints all connections, and has no use for --cycle");
        Target target = Target.ofCertificate(certificate);
        require(
                !(target.standard() && (json || dot)),
                "a certificate on standard output leaves no room for --json or --dot");
        source.requireOutputs(target.file(), plot.file());
        Game game = source.game(console);
        if (dot && !files) {
            Dot.write(Network.of(game), console.out());
            return;
        }
        NetworkReport report = StabilityAnalyzer.forNetwork(game, cycles);
        if (plot.file() != null) {
            plot.save(NetworkPlot.of(report), console);
        }
        if (certificate != null) {
            certify(report, target, console);
        }
        if (json) {
            Json.write(report, json(console.out()));
        } else if (dot) {
            Dot.write(report.network(), console.out());
        } else if (!target.standard()) {
            console.println(NetworkText.lines(report, all.excerpt()), "\n");
        }
    }

    private void certify(NetworkReport report, Target target, Console console) throws IOException {
        if (target.file() != null) {
            OutputFile.writeText(target.file(), out -> Json.writeCertificate(report, out));
        } else {
            Json.writeCertificate(report, console.out());
        }
        if (report.networks().stream()
                .allMatch(own ->
                        own.verdict() == NetworkVerdict.UNKNOWN && own.trap().isEmpty())) {
            console.warn("nothing is proved for the certificate, so it has no claim and the checker will refuse it");
        }
    }
}
