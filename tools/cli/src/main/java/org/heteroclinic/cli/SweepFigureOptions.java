package org.heteroclinic.cli;

import static org.heteroclinic.cli.Subcommand.require;

import java.util.List;
import java.util.stream.Stream;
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
        VERDICTS(null),
        INDEX(null),
        FIRST_RETURN_INDEX(null),
        ITINERARIES(null),
        OUTCOMES(SweepColumn.OUTCOME),
        NETWORK(SweepColumn.NETWORK);

        @SuppressWarnings("ImmutableEnumChecker") // A column has no state.
        final @Nullable SweepColumn column;

        Kind(@Nullable SweepColumn column) {
            this.column = column;
        }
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

    @Option(names = "--curves", order = 23, description = "Add the boundaries that `formulas` derives, over two axes.")
    boolean curves;

    @Option(names = "--published-curves", order = 24, description = "Add the published boundary curves of rsp.")
    boolean published;

    /** Returns the sweep with whatever else the figure needs from it. */
    Sweep prepare(Sweep sweep) {
        require(
                plot.file() != null || (kind == null && into == null && range == null && !curves && !published),
                "--figure, --into, --index-range, --curves and --published-curves need --plot");
        require(!(curves && published), "--curves does not go with --published-curves");

        Kind chosen = kind(sweep);
        return switch (chosen) {
            case INDEX, FIRST_RETURN_INDEX -> sweep.withIndices();
            case ITINERARIES -> sweep.withDiscovery();
            default -> chosen.column == null ? sweep : sweep.withColumn(chosen.column);
        };
    }

    private Kind kind(Sweep sweep) {
        if (kind == null) {
            return Stream.of(Kind.values())
                    .filter(own -> own.column != null && sweep.columns().contains(own.column))
                    .findFirst()
                    .orElse(sweep.hasDiscovery() ? Kind.ITINERARIES : Kind.VERDICTS);
        }
        return Choices.of(Kind.class, "--figure", kind);
    }

    SweepPlot plot(Sweep sweep) {
        Kind chosen = kind(sweep);
        SweepPlot plot;
        if (chosen == Kind.INDEX || chosen == Kind.FIRST_RETURN_INDEX) {
            plot = indexPlot(sweep, chosen == Kind.FIRST_RETURN_INDEX);
        } else {
            require(
                    into == null && range == null,
                    "--into and --index-range go with --figure index or first-return-index");
            plot = chosen.column != null
                    ? SweepPlot.column(sweep, chosen.column)
                    : chosen == Kind.VERDICTS ? SweepPlot.verdicts(sweep) : SweepPlot.itineraries(sweep);
        }
        if (range != null) {
            String place = "--index-range " + range;
            String[] ends = range.split(":", -1);
            require(ends.length == 2, place + " must have the form LOW:HIGH");
            plot = plot.withIndexRange(Numbers.parse(ends[0], place), Numbers.parse(ends[1], place));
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
