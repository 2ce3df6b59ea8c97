package org.heteroclinic.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.heteroclinic.formats.results.Json;
import org.heteroclinic.plot.Figure;
import org.heteroclinic.plot.OutcomePlot;
import org.heteroclinic.stability.outcomes.OutcomeReport;
import org.heteroclinic.stability.outcomes.Outcomes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Tell where a game ends up: everything that attracts, with its share of random starts.")
final class OutcomesCommand extends Subcommand {
    @Mixin
    GameOptions source = new GameOptions();

    @Option(
            names = "--samples",
            paramLabel = "N",
            description = "Random starts to follow (default: 16 to 1000, as a second or two allows).")
    @Nullable
    Integer samples;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the starts (default 1).")
    @Nullable
    Long seed;

    @Option(names = "--effort", paramLabel = "X", description = "Multiply the bounds on the work by this.")
    @Nullable
    Double effort;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: all cores).")
    @Nullable
    Integer threads;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Draw the basins of three strategies, or else the shares, as .svg, .pdf or .png.")
    @Nullable
    Path plot;

    @Override
    void run(Console console) throws IOException {
        source.requireOutputs(null, plot);
        Outcomes outcomes = Outcomes.of(source.game(console));
        outcomes = samples == null ? outcomes : outcomes.withSamples(samples);
        outcomes = seed == null ? outcomes : outcomes.withSeed(seed);
        outcomes = effort == null ? outcomes : outcomes.withEffort(effort);
        outcomes = threads == null ? outcomes : outcomes.withThreads(threads);
        OutcomeReport report;
        Figure figure;
        try (Progress progress = new Progress(console, "searching")) {
            report = outcomes.withProgress(progress::set).run();
            figure = plot == null ? null : OutcomePlot.of(report);
        }
        if (figure != null && plot != null) {
            save(figure, plot, console);
        }
        if (json) {
            Json.write(report, console.out());
        } else {
            console.println(report
                    + (report.undecided() > 0
                            ? "\nWith --effort 10, undecided orbits are followed ten times as far."
                            : ""));
        }
    }
}
