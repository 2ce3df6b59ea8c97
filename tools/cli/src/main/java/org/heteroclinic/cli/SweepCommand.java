package org.heteroclinic.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.heteroclinic.cli.internal.DerivedCurves;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.formats.results.Csv;
import org.heteroclinic.formats.results.Json;
import org.heteroclinic.plot.SweepPlot;
import org.heteroclinic.stability.internal.prose.Excerpt;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Boundary;
import org.heteroclinic.stability.sweep.OutcomeBoundary;
import org.heteroclinic.stability.sweep.Sweep;
import org.heteroclinic.stability.sweep.SweepColumn;
import org.heteroclinic.stability.sweep.SweepCounts;
import org.heteroclinic.stability.sweep.SweepPoint;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Analyse a game at every point of a grid of parameters.")
final class SweepCommand extends GameCommand {
    @Mixin
    SweepFigureOptions figure = new SweepFigureOptions();

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "NAME=FROM:TO:POINTS",
            description = "An axis of the grid, both ends included. May be repeated.")
    List<String> ranges = new ArrayList<>();

    @Mixin
    SharedOptions.Cycles cycles = new SharedOptions.Cycles();

    @Option(names = "--indices", description = "Add the indices and the first-return indices to the CSV file.")
    boolean indices;

    @Option(names = "--discover", description = "Add the itinerary that sampled starts settle on at each point.")
    boolean discover;

    @Option(names = "--network", description = "Add whether the whole network attracts at each point.")
    boolean network;

    @Option(names = "--outcomes", description = "Add where play ends up at each point: the phase diagram.")
    boolean outcomes;

    @Option(names = "--every-point", description = "With --outcomes, search each point of a large grid in full.")
    boolean everyPoint;

    @Option(
            names = "--boundaries",
            description =
                    "Instead, locate the changes of verdict, or of outcome, on the line from the first point to the last.")
    boolean boundaries;

    @Option(names = "--shard", paramLabel = "I/N", description = "Do only part I of N, counting from 1.")
    @Nullable
    String shard;

    @Mixin
    SharedOptions.Threads cores = new SharedOptions.Threads();

    @Mixin
    Target table = Target.ofCsv("Write CSV with a row for each point; - is standard output.");

    @Override
    void run(Console console) throws IOException {

        source.requireOutputs(table, figure.plot);
        List<Axis> axes = ranges.stream().map(SweepCommand::axis).toList();
        GameFamily family = source.family(console);
        Map<String, Double> values =
                source.values(family, axes.stream().map(Axis::name).collect(Collectors.toSet()), console);
        Sweep sweep = figure.prepare(sweep(Sweep.of(family, values, axes.toArray(new Axis[0]))));
        if (boundaries) {
            locate(sweep, console);
            return;
        }
        require(!everyPoint || outcomes, "--every-point goes with --outcomes");
        require(!indices || table.isGiven(), "--indices are written to the CSV file, so give one with --out");
        SweepPlot plot = figure.plot.isGiven() ? figure.plot(sweep) : null;
        if (plot != null && figure.curves) {
            List<String> warnings = new ArrayList<>();
            try (Progress progress = new Progress(console, "deriving")) {
                plot = DerivedCurves.add(plot, family, values, axes, cycles.names, progress::set, warnings::add);
            }
            warnings.forEach(console::warn);
        }
        SweepPlot.Collector points = plot == null ? null : plot.collector();
        SweepCounts counts;
        try (Progress progress = new Progress(console, "sweeping")) {
            long size = sweep.size();
            Sweep watched = sweep.withProgress(done -> progress.set((double) done / size));
            if (!table.isGiven()) {
                counts = points == null ? watched.run() : watched.run(points);
            } else {
                counts = table.stream(console, file -> {
                    Consumer<SweepPoint> rows = Csv.rows(watched, file);
                    return watched.run(points == null ? rows : rows.andThen(points));
                });
            }
        }
        if (points != null) {
            figure.plot.save(points::figure, console);
        }
        report(counts, console);
    }

    private Sweep sweep(Sweep plain) {
        Sweep sweep = plain.withCycles(cycles.names.toArray(new String[0]));
        sweep = indices ? sweep.withIndices() : sweep;
        sweep = discover ? sweep.withDiscovery() : sweep;
        sweep = outcomes ? sweep.withColumn(SweepColumn.OUTCOME) : sweep;
        sweep = everyPoint ? sweep.withEveryPoint() : sweep;
        sweep = network ? sweep.withColumn(SweepColumn.NETWORK) : sweep;
        sweep = cores.threads == null ? sweep : sweep.withThreads(cores.threads);
        if (shard != null) {
            String place = "--shard " + shard;
            List<String> parts = Numbers.fields(shard, "I/N", place);
            sweep = sweep.withShard(Numbers.count(parts.get(0), place), Numbers.count(parts.get(1), place));
        }
        return sweep;
    }

    private static Axis axis(String range) {
        String place = "--vary " + range;
        List<String> parts = Numbers.fields(range, "NAME=FROM:TO:POINTS", place);
        return Axis.of(
                parts.get(0),
                Numbers.parse(parts.get(1), place),
                Numbers.parse(parts.get(2), place),
                Numbers.count(parts.get(3), place + ", whose last field counts the points"));
    }

    private void report(SweepCounts counts, Console console) throws IOException {
        if (json) {
            Json.write(counts, json(table.summary(console)));
            counts.firstFailure()
                    .ifPresent(why -> console.warn(counts.failed() + " points failed, the first because " + why));
        } else {
            table.summarise(console, counts);
        }
    }

    private void locate(Sweep sweep, Console console) throws IOException {
        require(
                !table.isGiven() && !figure.plot.isGiven() && shard == null && !indices && !discover && !network,
                "--boundaries does not go with --out, --plot, --shard, --indices, --discover or --network");
        require(!outcomes || cycles.names.isEmpty(), "--boundaries takes either --outcomes or --cycle");
        List<Boundary> verdicts;
        List<OutcomeBoundary> ends;
        try (Progress progress = new Progress(console, "bisecting")) {
            Sweep watched = sweep.withProgress(done -> progress.set((double) done / sweep.size()));
            verdicts = outcomes ? List.of() : watched.boundaries();
            ends = outcomes ? watched.outcomeBoundaries() : List.of();
        }
        List<?> found = outcomes ? ends : verdicts;
        if (json && outcomes) {
            Json.writeOutcomeBoundaries(ends, json(console.out()));
        } else if (json) {
            Json.writeBoundaries(verdicts, json(console.out()));
        } else {
            console.println(
                    found.isEmpty()
                            ? "No " + (outcomes ? "outcome" : "verdict")
                                    + " changes between the sampled points of the line."
                            : Excerpt.UNLESS_JSON
                                    .of(found, Excerpt.LINES, Object::toString)
                                    .collect(Collectors.joining("\n")));
        }
    }
}
