package org.heteroclinic.formats.results;

import static org.heteroclinic.formats.results.LatexText.escaped;
import static org.heteroclinic.formats.results.LatexText.number;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.heteroclinic.core.network.Connection;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.stability.GameReport;
import org.heteroclinic.stability.StabilityIndex;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;

/**
 * Writes reports as LaTeX that is ready to paste and needs no package. Names are escaped, and small Greek letters are set
 * as mathematics; other scripts are left to the document's own encoding.
 */
public final class Latex {
    /** Of the cycles that do not attract, this many get a table. */
    private static final int OTHERS = 20;

    /** An index is printed with its error bound when that could show in its digits. */
    private static final double VISIBLE_ERROR = 1e-7;

    private Latex() {}

    /** Writes the table of each attracting cycle and of the first 20 others, and then the report's notes. */
    public static void write(GameReport report, Writer out) throws IOException {
        int shown = Math.min(report.cycles().size(), report.attracting().size() + OTHERS);
        for (StabilityReport cycle : report.cycles().subList(0, shown)) {
            write(cycle, out);
            out.write("\n");
        }
        if (shown < report.cycles().size()) {
            out.write("Another " + (report.cycles().size() - shown) + " cycles are not known to attract.\n");
        }
        for (String note : report.notes()) {
            out.write(escaped(note) + "\n");
        }
    }

    /**
     * Writes one table for a cycle: its verdict, and for each connection of one period the index, the first-return index,
     * the coordinates of its section and the basic transition matrix that starts there.
     */
    public static void write(StabilityReport report, Writer out) throws IOException {
        Cycle cycle = report.cycle();
        CycleMaps maps = CycleMaps.of(cycle);
        String name = cycle.name()
                .map(LatexText::escaped)
                .orElseGet(() -> cycle.nodes().stream()
                        .map(node -> escaped(node.toString()))
                        .collect(Collectors.joining(" $\\to$ ")));
        out.write(
                "\\begin{center}\n" + name + ": " + report.verdict().description() + "\\par\\nopagebreak\\smallskip\n");
        out.write("\\begin{tabular}{lrrll}\n\\hline\n");
        out.write("Connection & Index & First return & Coordinates & Basic matrix \\\\\n\\hline\n");
        boolean known = report.verdict() != Verdict.DEGENERATE;
        for (int j = 0; j < cycle.period(); j++) {
            Connection in = cycle.passage(j).in();
            List<String> coordinates = maps.section(j).coordinates().stream()
                    .map(strategy -> escaped(cycle.game().label(strategy)))
                    .toList();
            out.write("\\noalign{\\smallskip}\n"
                    + String.join(
                            " & ",
                            escaped(in.from().toString()) + " $\\to$ "
                                    + escaped(in.to().toString()),
                            known ? index(report.indices().get(j)) : "--",
                            known ? index(report.firstReturn().indices().get(j)) : "--",
                            "\\begin{tabular}{@{}l@{}}" + String.join(" \\\\ ", coordinates) + "\\end{tabular}",
                            matrix(maps.basicMatrices().get(j)))
                    + " \\\\\n");
        }
        out.write("\\noalign{\\smallskip}\n\\hline\n\\end{tabular}\n\\end{center}\n");
    }

    private static String index(StabilityIndex index) {
        boolean rough =
                index.error() > VISIBLE_ERROR * Math.min(Math.max(1, Math.abs(index.value())), Double.MAX_VALUE);
        return "$" + number(index.value()) + (rough ? " \\pm " + number(index.error()) : "") + "$";
    }

    private static String matrix(TransitionMatrix matrix) {
        return Arrays.stream(matrix.toArray())
                .map(row -> Arrays.stream(row).mapToObj(LatexText::number).collect(Collectors.joining(" & ")))
                .collect(Collectors.joining(
                        " \\\\ ",
                        "$\\left(\\begin{array}{" + "r".repeat(matrix.size()) + "} ",
                        " \\end{array}\\right)$"));
    }
}
