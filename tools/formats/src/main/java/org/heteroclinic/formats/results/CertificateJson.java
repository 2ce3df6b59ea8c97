package org.heteroclinic.formats.results;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.formats.internal.output.JsonOutput;
import org.heteroclinic.stability.GameReport;
import org.heteroclinic.stability.MixedCycle;
import org.heteroclinic.stability.NetworkReport;
import org.heteroclinic.stability.NetworkVerdict;
import org.heteroclinic.stability.Proof;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.proof.ExactGame;
import org.heteroclinic.stability.internal.proof.NetworkClaim;
import org.heteroclinic.stability.internal.proof.NetworkProver;

/** The certificate, whose fields the manual's page on proofs describes. Once a format is released it never changes. */
final class CertificateJson {
    private CertificateJson() {}

    /** Writes a cycle's nodes: each as one name for each population, or in a mixed cycle as a list of names for each. */
    static void nodes(StabilityReport report, JsonOutput output) throws IOException {
        MixedCycle mixed = report.mixedCycle().orElse(null);
        if (mixed != null) {
            output.supports("nodes", mixed.game(), mixed.nodes());
        } else {
            output.field("nodes", report.cycle().nodes());
        }
    }

    static void exactIndices(Proof proof, JsonOutput output) throws IOException {
        output.field("exactIndices", proof.exactIndices().stream().map(index -> List.of(index.lower(), index.upper())));
    }

    static void write(GameReport report, Writer out) throws IOException {
        List<StabilityReport> claims = Reports.certified(report);
        JsonOutput output = begun(1, report.game(), out);
        output.objects("claims", claims, claim -> {
            nodes(claim, output);
            output.field("invaders", Reports.cycle(claim).invaders());
            output.field("verdict", claim.verdict());
            exactIndices(claim.proof().orElseThrow(), output);
            output.field("proof", claim.proof().orElseThrow().evidence());
        });
        output.field("notes", report.notes());
        output.finish();
    }

    /** A trap is a claim of its own. */
    static void write(NetworkReport report, Writer out) throws IOException {
        Game game = report.network().game();
        List<NetworkClaim> claims =
                NetworkProver.of(
                                game,
                                report.cycles().stream().map(Reports::cycle).toList())
                        .networks()
                        .stream()
                        .flatMap(judged -> Stream.concat(Stream.of(judged.claim()), judged.trap().stream()))
                        .filter(claim -> claim.grounds().verdict != NetworkVerdict.UNKNOWN)
                        .distinct()
                        .toList();
        JsonOutput output = begun(2, game, out);
        JsonOutput.Fields<NetworkClaim.Weights> weights = own -> {
            output.support("face", game, Supports.strategies(game, own.face()));
            output.field("weights", own.fractions());
        };
        output.objects("networks", claims, claim -> {
            output.supports(
                    "faces",
                    game,
                    claim.faces().stream()
                            .map(face -> Supports.strategies(game, face))
                            .toList());
            output.field("verdict", claim.grounds().verdict);
            output.field("rule", claim.grounds().name().toLowerCase(Locale.ROOT));
            output.objects("products", claim.weights(), weights);
            output.field("bounds", claim.bounds().stream().map(NetworkClaim.Weights::fractions));
        });
        output.field("notes", report.notes());
        output.finish();
    }

    private static JsonOutput begun(int format, Game game, Writer out) throws IOException {
        ExactGame exact = ExactGame.of(game)
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "a certificate needs a table of payoffs, but this game's payoffs are a function or equations of no known kind of game"));
        JsonOutput output = new JsonOutput(out);
        output.field("format", format);
        output.field("game", exact.description());
        return output;
    }
}
