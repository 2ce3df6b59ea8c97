package org.heteroclinic.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.formats.results.Csv;
import org.heteroclinic.formats.results.Json;
import org.heteroclinic.ode.Ending;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.Orbit;
import org.heteroclinic.ode.Run;
import org.heteroclinic.ode.State;
import org.heteroclinic.plot.OrbitPlot;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Follow an orbit of the real flow.")
final class SimulateCommand extends GameCommand {
    private static final String UNIFORM = "uniform";

    private enum Kind {
        SIMPLICES,
        SHARES,
        LOG_SHARES
    }

    @Option(
            names = "--start",
            paramLabel = "SHARES",
            description =
                    "A population's shares, such as 0.5,0.3,0.2; once for each population. The default is what the equations give, or else \"uniform\": equal shares.")
    List<String> starts = new ArrayList<>();

    @Option(
            names = "--log-start",
            paramLabel = "LOGS",
            description = "The same as natural logarithms, for deep starts.")
    List<String> logStarts = new ArrayList<>();

    @Mixin
    SharedOptions.Auxiliary auxiliary = new SharedOptions.Auxiliary();

    @Option(names = "--until", paramLabel = "T", description = "Stop at this time.")
    @Nullable
    String until;

    @Option(names = "--switches", paramLabel = "N", description = "Stop after this many changes of a leading strategy.")
    @Nullable
    Long switches;

    @Option(names = "--max-steps", paramLabel = "N", description = "The work limit (default: a few seconds' worth).")
    @Nullable
    Long maxSteps;

    @Mixin
    Target table =
            Target.ofCsv("Write the orbit as CSV, with rows dense enough to draw every switch; - is standard output.");

    @Option(
            names = "--rows",
            paramLabel = "N",
            order = 13,
            description = "Instead, write N rows at even times from 0 to T.")
    @Nullable
    Integer rows;

    @Mixin
    PlotOption plot = new PlotOption("a figure");

    @Option(
            names = "--figure",
            paramLabel = "KIND",
            order = 21,
            description = "simplices (default), shares or log-shares.")
    @Nullable
    String figure;

    @Option(names = "--log-time", order = 22, description = "Draw the shares or log shares over logarithmic time.")
    boolean logTime;

    @Override
    void run(Console console) throws IOException {
        require(until != null || switches != null, "say when to stop, with --until or --switches");
        require(
                rows == null || (rows > 1 && until != null && table.isGiven()),
                "--rows must be at least 2, and needs --until and --out");
        require(plot.isGiven() || (figure == null && !logTime), "--figure and --log-time need --plot");

        source.requireOutputs(table, plot);
        Game game = source.game(console);
        double end = until == null ? Double.NaN : Numbers.parse(until, "--until");
        Run run = plan(game, end);
        OrbitPlot.Collector states = plot.isGiven() ? orbitPlot(game).collector() : null;
        Orbit orbit;
        try (Progress progress = new Progress(console, "simulating")) {
            Run watched = run.withProgress(time -> progress.set(time / end));
            Consumer<State> drawn = states == null ? null : states.nextOrbit();
            orbit = table.isGiven()
                    ? table.stream(
                            console,
                            file -> feeding(watched, end, Csv.rows(game, file), drawn)
                                    .orbit())
                    : tracing(watched, drawn).orbit();
        }
        if (states != null) {
            plot.save(states::figure, console);
        }
        if (json) {
            Json.write(orbit, json(table.summary(console)));
        } else {
            table.summarise(console, OrbitText.of(game, orbit));
        }
        orbit.notes().forEach(console::warn);
        if (orbit.ending() == Ending.WORK_LIMIT) {
            console.warn("raise the limit with --max-steps");
        }
    }

    private Run plan(Game game, double end) {
        require(
                starts.isEmpty() || logStarts.isEmpty(),
                "give either --start or --log-start, once for each population");
        State start = logStarts.isEmpty()
                ? State.ofShares(game, shares(game))
                : State.ofLogShares(
                        game,
                        logStarts.stream()
                                .map(text -> Numbers.list(text, "--log-start"))
                                .toArray(double[][]::new));
        for (Map.Entry<String, Double> value : auxiliary.values().entrySet()) {
            start = start.withAuxiliary(value.getKey(), value.getValue());
        }
        Run run = Flow.of(game).from(start);
        run = until == null ? run : run.until(end);
        run = switches == null ? run : run.untilSwitches(switches);
        return maxSteps == null ? run : run.withMaxSteps(maxSteps);
    }

    private double[][] shares(Game game) {
        if (starts.isEmpty() && source.tables.start != null) {
            return source.tables.start;
        }
        int populations = game.populations().size();
        List<String> texts = starts.isEmpty() || starts.equals(List.of(UNIFORM))
                ? Collections.nCopies(populations, UNIFORM)
                : starts;
        double[][] shares = new double[texts.size()][];
        for (int p = 0; p < shares.length; p++) {
            int size = game.populations()
                    .get(Math.min(p, populations - 1))
                    .strategies()
                    .size();
            shares[p] = texts.get(p).equals(UNIFORM)
                    ? Vectors.divided(Vectors.ones(size), size)
                    : Numbers.list(texts.get(p), "--start");
        }
        return shares;
    }

    private OrbitPlot orbitPlot(Game game) {
        Kind fallback = logTime ? Kind.SHARES : Kind.SIMPLICES;
        OrbitPlot chosen = switch (figure == null ? fallback : Choices.of(Kind.class, "--figure", figure)) {
            case SIMPLICES -> OrbitPlot.simplices(game);
            case SHARES -> OrbitPlot.shares(game);
            case LOG_SHARES -> OrbitPlot.logShares(game);
        };
        return logTime ? chosen.withLogTime() : chosen;
    }

    private static Run tracing(Run run, @Nullable Consumer<State> receiver) {
        return receiver == null ? run : run.tracing(receiver);
    }

    private Run feeding(Run run, double end, Consumer<State> table, @Nullable Consumer<State> drawn) {
        if (rows == null) {
            return run.tracing(drawn == null ? table : table.andThen(drawn));
        }
        int last = rows - 1;
        return tracing(run, drawn).sampling(rows, i -> i == last ? end : end / last * i, table);
    }
}
