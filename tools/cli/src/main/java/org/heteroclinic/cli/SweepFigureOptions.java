package org.heteroclinic.cli;

import static org.heteroclinic.cli.Subcommand.require;

import java.util.List;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.plot.SweepPlot;
import org.heteroclinic.stability.sweep.Sweep;
import org.heteroclinic.stability.sweep.SweepColumn;
import org.heteroclinic.stability.sweep.SweptCycle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The arguments that ask for a figure of a sweep. */
final class SweepFigureOptions {
    private enum Kind {
        VERDICTS,
        INDEX,
        FIRST_RETURN_INDEX,
        ITINERARIES,
        OUTCOMES,
        NETWORK
    }

    @Mixin
    PlotOption plot = new PlotOption("a figure");

    @Option(
            names = "--figure",
            paramLabel = "KIND",
            order = 21,
            description =
                    "verdicts (default), itineraries, network or outcomes (default with --discover, --network or --outcomes),"
                            + " or index or first-return-index of one cycle.")
    @Nullable
    String kind;

    @Option(
            names = "--into",
            paramLabel = "NODE",
            order = 22,
            description = "Draw the index into this node, such as R,P, instead of the least.")
    @Nullable
    String into;

    @Option(names = "--index-range", paramLabel = "LOW:HIGH", order = 23, description = "The ends of an index's scale.")
    @Nullable
    String range;

    @Option(
            names = "--curves",
            order = 23,
            description = "Add the cycles' boundaries that `formulas` derives, over two axes.")
    boolean curves;

    @Option(names = "--published-curves", order = 24, description = "Add the published boundary curves of rsp.")
    boolean published;

    /** Returns the sweep with whatever else the figure needs from it. */
    Sweep prepare(Sweep sweep) {
        require(
                plot.isGiven() || (kind == null && into == null && range == null && !curves && !published),
                "--figure, --into, --index-range, --curves and --published-curves need --plot");
        require(!(curves && published), "--curves does not go with --published-curves");

        return switch (kind(sweep)) {
            case VERDICTS -> sweep;
            case INDEX, FIRST_RETURN_INDEX -> sweep.withIndices();
            case ITINERARIES -> sweep.withDiscovery();
            case OUTCOMES -> sweep.withColumn(SweepColumn.OUTCOME);
            case NETWORK -> sweep.withColumn(SweepColumn.NETWORK);
        };
    }

    private Kind kind(Sweep sweep) {
        if (kind != null) {
            return Choices.of(Kind.class, "--figure", kind);
        }
        return sweep.columns().contains(SweepColumn.OUTCOME)
                ? Kind.OUTCOMES
                : sweep.columns().contains(SweepColumn.NETWORK)
                        ? Kind.NETWORK
                        : sweep.hasDiscovery() ? Kind.ITINERARIES : Kind.VERDICTS;
    }

    SweepPlot plot(Sweep sweep) {
        Kind chosen = kind(sweep);
        require(
                chosen == Kind.INDEX || chosen == Kind.FIRST_RETURN_INDEX || (into == null && range == null),
                "--into and --index-range go with --figure index or first-return-index");
        SweepPlot plot = switch (chosen) {
            case VERDICTS -> SweepPlot.verdicts(sweep);
            case INDEX, FIRST_RETURN_INDEX -> indexPlot(sweep, chosen == Kind.FIRST_RETURN_INDEX);
            case ITINERARIES -> SweepPlot.itineraries(sweep);
            case OUTCOMES -> SweepPlot.outcomes(sweep);
            case NETWORK -> SweepPlot.network(sweep);
        };
        if (range != null) {
            String place = "--index-range " + range;
            List<String> ends = Numbers.fields(range, "LOW:HIGH", place);
            plot = plot.withIndexRange(Numbers.parse(ends.get(0), place), Numbers.parse(ends.get(1), place));
        }
        return published ? plot.withRspBoundaries() : plot;
    }

    private SweepPlot indexPlot(Sweep sweep, boolean firstReturn) {
        List<SweptCycle> cycles = sweep.cycles();
        require(cycles.size() == 1, "the figure of an index shows one cycle; choose it with --cycle");
        String name = cycles.get(0).name();
        if (into == null) {
            return firstReturn ? SweepPlot.firstReturnIndex(sweep, name) : SweepPlot.index(sweep, name);
        }
        Vertex node = node(cycles.get(0), into);
        return firstReturn ? SweepPlot.firstReturnIndex(sweep, name, node) : SweepPlot.index(sweep, name, node);
    }

    private static Vertex node(SweptCycle cycle, String text) {
        return cycle.nodes().stream()
                .filter(node -> List.of(node.toString(), String.join(",", node.names()), String.join("", node.names()))
                        .contains(text))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("--into " + text + " is none of the nodes " + cycle.nodes()));
    }
}
