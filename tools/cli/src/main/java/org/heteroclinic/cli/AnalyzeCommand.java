package org.heteroclinic.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.formats.results.Json;
import org.heteroclinic.formats.results.Latex;
import org.heteroclinic.stability.GameReport;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityProver;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.check.MeasuredIndices;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.proof.ExactGame;
import org.heteroclinic.stability.internal.prose.DetailsText;
import org.heteroclinic.stability.internal.prose.Excerpt;
import org.heteroclinic.stability.internal.prose.GameText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Give the verdict and the stability indices of a game's cycles.")
final class AnalyzeCommand extends GameCommand {
    @Mixin
    SharedOptions.All all = new SharedOptions.All();

    @Mixin
    SharedOptions.Cycles cycles = new SharedOptions.Cycles();

    @Option(names = "--elementary", description = "Analyse the elementary cycles, even if the game has named ones.")
    boolean elementary;

    @Option(
            names = "--max-cycles",
            paramLabel = "N",
            description = "Stop after this many elementary cycles, shortest first (default "
                    + StabilityAnalyzer.DEFAULT_MAX_CYCLES + ").")
    @Nullable
    Integer maxCycles;

    @Option(names = "--max-length", paramLabel = "N", description = "Leave out elementary cycles of more nodes.")
    @Nullable
    Integer maxLength;

    @Option(names = "--check", description = "Measure the indices of each attracting cycle in the real flow too.")
    boolean check;

    @Option(names = "--exact", description = "Prove each verdict and index in exact fractions.")
    boolean exact;

    @Mixin
    Target certificate = Target.ofCertificate("Write those proofs as JSON, for check_certificate.py. Implies --exact.");

    @Option(names = "--details", description = "Add the eigenvalues, matrices and witnesses, to text or JSON.")
    boolean details;

    @Option(names = "--latex", order = 11, description = "Print LaTeX tables.")
    boolean latex;

    @Override
    void run(Console console) throws IOException {
        require(!(latex && (json || details)), "--latex does not go with --json or --details");
        require(!(latex && all.chosen), "--latex does not go with --all; name the cycles that you want with --cycle");
        require(!(check && latex), "--check prints text or JSON, and does not go with --latex");
        source.requireOutputs(certificate);
        require(
                !(certificate.standard && (json || latex || check || details)),
                "a certificate on standard output leaves no room for --json, --latex, --check or --details");
        Game game = source.game(console);
        boolean proving = exact || certificate.isGiven();
        GameReport report;
        List<MeasuredIndices> measured = new ArrayList<>();
        try (Progress progress = new Progress(console, "analysing")) {
            report = proving ? StabilityProver.prove(analyse(game)) : analyse(game);
            List<StabilityReport> checked = Reports.all(report).stream()
                    .filter(cycle -> check && cycle.verdict().attracts())
                    .toList();
            for (StabilityReport cycle : checked) {
                measured.add(MeasuredIndices.of(cycle));
                progress.set((double) measured.size() / checked.size());
            }
        }
        if (proving) {
            ExactGame.of(game).flatMap(ExactGame::warning).ifPresent(console::warn);
            certify(
                    certificate,
                    out -> Json.writeCertificate(report, out),
                    Reports.certified(report).isEmpty(),
                    console);
        }

        if (certificate.standard) {
            return;
        }
        if (json) {
            Json.write(report, measured, details, json(console.out()));
        } else if (latex) {
            Latex.write(report, console.out());
            Latex.warnings(game).forEach(console::warn);
        } else {
            print(report, measured, console);
        }
        if (check && measured.isEmpty()) {
            console.warn("no cycle attracts, so --check has no indices to measure");
        }
        if (!measured.stream().allMatch(MeasuredIndices::agrees)) {
            console.warn("some measured indices do not agree with the computed ones");
        }
    }

    private boolean isEnumerating() {
        return elementary || maxCycles != null || maxLength != null;
    }

    private GameReport analyse(Game game) {
        if (!cycles.names.isEmpty()) {
            require(!isEnumerating(), "--cycle does not go with --elementary, --max-cycles or --max-length");
            return StabilityAnalyzer.forCycles(game, cycles.names);
        }
        return isEnumerating()
                ? StabilityAnalyzer.forElementaryCycles(
                        game,
                        Objects.requireNonNullElse(maxLength, Cycle.MAX_LENGTH),
                        Objects.requireNonNullElse(maxCycles, StabilityAnalyzer.DEFAULT_MAX_CYCLES))
                : StabilityAnalyzer.forGame(game);
    }

    private void print(GameReport report, List<MeasuredIndices> measured, Console console) throws IOException {
        Excerpt excerpt = cycles.names.isEmpty() ? all.excerpt() : Excerpt.WHOLE;
        console.println(
                GameText.of(report, excerpt, details ? DetailsText.of(report, excerpt) : StabilityReport::toString),
                "\n\n");
        boolean truncated = report.truncatedAtCount().isPresent()
                || report.truncatedAtLength().isPresent();
        if (truncated) {
            console.println(
                    "Raise the limit with " + (report.truncatedAtCount().isPresent() ? "--max-cycles" : "--max-length")
                            + ", or let `heteroclinic discover` look for the cycles that attract.");
        }
        if (cycles.names.isEmpty() && !report.reports().isEmpty() && !truncated) {
            boolean named = !isEnumerating() && !report.game().namedCycles().isEmpty();
            console.println((named ? "--elementary analyses every cycle that visits no node twice. " : "\n")
                    + "`heteroclinic discover` also tries walks that repeat a vertex"
                    + (named ? ", and `heteroclinic outcomes` tells where play ends up." : "."));
        }
        console.println(
                excerpt.of(measured, Excerpt.PARAGRAPHS, MeasuredIndices::toString)
                        .map(text -> "\n" + text),
                "\n");
    }
}
