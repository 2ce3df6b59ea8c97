package org.heteroclinic.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.heteroclinic.core.file.OutputFile;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.formats.results.Csv;
import org.heteroclinic.formats.results.Json;
import org.heteroclinic.ode.Ending;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.Orbit;
import org.heteroclinic.ode.Run;
import org.heteroclinic.ode.State;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Follow an orbit of the real flow.")
final class SimulateCommand extends Subcommand {
    @Mixin
    GameOptions source = new GameOptions();

    @Option(
            names = "--start",
            paramLabel = "SHARES",
            description = "A population's shares, such as 0.5,0.3,0.2; once for each population.")
    List<String> starts = new ArrayList<>();

    @Option(
            names = "--log-start",
            paramLabel = "LOGS",
            description = "The same as natural logarithms, for deep starts.")
    List<String> logStarts = new ArrayList<>();

    @Option(names = "--until", paramLabel = "T", description = "Stop at this time.")
    @Nullable
    String until;

    @Option(names = "--switches", paramLabel = "N", description = "Stop after this many changes of a leading strategy.")
    @Nullable
    Long switches;

    @Option(names = "--max-steps", paramLabel = "N", description = "The work limit (default: a few seconds' worth).")
    @Nullable
    Long maxSteps;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the orbit as a CSV file, with rows dense enough to draw every switch.")
    @Nullable
    Path out;

    @Option(names = "--samples", paramLabel = "N", description = "Instead, write N rows at even times from 0 to T.")
    @Nullable
    Integer samples;

    @Override
    void run(Console console) throws IOException {
        require(until != null || switches != null, "say when to stop, with --until or --switches");
        require(
                samples == null || (samples > 1 && until != null && out != null),
                "--samples must be at least 2, and needs --until and --out");
        Game game = source.game(console);
        double end = until == null ? Double.NaN : Numbers.parse(until, "--until");
        AtomicReference<Orbit> result = new AtomicReference<>();
        try (Progress progress = new Progress(console, "simulating")) {
            Run run = plan(game, end).withProgress(time -> progress.set(time / end));
            if (out == null) {
                result.set(run.orbit());
            } else {
                OutputFile.writeText(
                        out,
                        file -> result.set(
                                writing(run, end, Csv.rows(game, file)).orbit()));
            }
        }
        Orbit orbit = Objects.requireNonNull(result.get());
        if (json) {
            Json.write(orbit, console.out());
        } else {
            console.println(OrbitText.of(game, orbit));
        }
        orbit.notes().forEach(console::warn);
        if (orbit.ending() == Ending.WORK_LIMIT) {
            console.warn("raise the limit with --max-steps");
        }
    }

    private Run plan(Game game, double end) {
        require(
                starts.isEmpty() != logStarts.isEmpty(),
                "give either --start or --log-start, once for each population");
        State start = starts.isEmpty()
                ? State.ofLogShares(game, rows(logStarts, "--log-start"))
                : State.ofShares(game, rows(starts, "--start"));
        Run run = Flow.of(game).from(start);
        run = until == null ? run : run.until(end);
        run = switches == null ? run : run.untilSwitches(switches);
        return maxSteps == null ? run : run.withMaxSteps(maxSteps);
    }

    private static double[][] rows(List<String> texts, String option) {
        return texts.stream().map(text -> Numbers.list(text, option)).toArray(double[][]::new);
    }

    private Run writing(Run run, double end, Consumer<State> rows) {
        if (samples == null) {
            return run.tracing(rows);
        }
        int last = samples - 1;
        return run.sampling(samples, i -> i == last ? end : end / last * i, rows);
    }
}
