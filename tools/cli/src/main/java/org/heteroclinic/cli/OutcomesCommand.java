package org.heteroclinic.cli;

import java.io.IOException;
import java.util.Map;
import java.util.function.Function;
import org.heteroclinic.formats.results.Json;
import org.heteroclinic.formats.results.Latex;
import org.heteroclinic.plot.Figure;
import org.heteroclinic.plot.OutcomePlot;
import org.heteroclinic.stability.outcomes.OutcomeReport;
import org.heteroclinic.stability.outcomes.Outcomes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Tell where a game ends up: everything that attracts, with its share of random starts.")
final class OutcomesCommand extends GameCommand {
    private enum Kind {
        PORTRAIT,
        BARS
    }

    @Option(
            names = "--samples",
            paramLabel = "N",
            description = "Random starts to follow (default: 16 to 1000, as a few seconds allow).")
    @Nullable
    Integer samples;

    @Option(
            names = "--max-total",
            paramLabel = "X",
            description =
                    "Draw species' starts uniformly up to this total abundance, such as 1 for fractions of a space.")
    @Nullable
    Double maxTotal;

    @Mixin
    SharedOptions.Auxiliary auxiliary = new SharedOptions.Auxiliary();

    @Option(names = "--latex", order = 11, description = "Print LaTeX tables.")
    boolean latex;

    @Mixin
    SharedOptions.Search search = new SharedOptions.Search();

    @Mixin
    PlotOption plot = new PlotOption("the phase portrait of a small game, or else the shares");

    @Option(
            names = "--figure",
            paramLabel = "KIND",
            order = 21,
            description = "portrait (default where there is one) or bars.")
    @Nullable
    String kind;

    @Override
    void run(Console console) throws IOException {
        require(plot.isGiven() || kind == null, "--figure needs --plot");
        require(!(latex && json), "--latex does not go with --json");
        Function<OutcomeReport, Figure> drawing = kind == null
                ? OutcomePlot::of
                : Choices.of(Kind.class, "--figure", kind) == Kind.BARS ? OutcomePlot::bars : OutcomePlot::portrait;
        source.requireOutputs(plot);
        Outcomes outcomes = Outcomes.of(source.game(console));
        outcomes = samples == null ? outcomes : outcomes.withSamples(samples);
        outcomes = maxTotal == null ? outcomes : outcomes.withMaxTotal(maxTotal);
        for (Map.Entry<String, Double> value : auxiliary.values().entrySet()) {
            outcomes = outcomes.withAuxiliary(value.getKey(), value.getValue());
        }
        outcomes = search.seed == null ? outcomes : outcomes.withSeed(search.seed);
        outcomes = search.effort == null ? outcomes : outcomes.withEffort(search.effort);
        outcomes = search.threads == null ? outcomes : outcomes.withThreads(search.threads);
        OutcomeReport report;
        Figure figure;
        try (Progress progress = new Progress(console, "searching")) {
            report = outcomes.withProgress(progress::set).run();
            figure = plot.isGiven() ? drawing.apply(report) : null;
        }
        if (figure != null) {
            plot.save(() -> figure, console);
        }
        if (json) {
            Json.write(report, json(console.out()));
        } else if (latex) {
            Latex.write(report, console.out());
            Latex.warnings(report.game()).forEach(console::warn);
        } else {
            console.println(report
                    + (report.undecided() > 0
                            ? "\nWith --effort 10, undecided orbits are followed ten times as far."
                            : ""));
        }
    }
}
