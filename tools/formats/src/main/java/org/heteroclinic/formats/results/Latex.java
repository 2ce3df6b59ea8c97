package org.heteroclinic.formats.results;

import static org.heteroclinic.formats.results.LatexText.escaped;
import static org.heteroclinic.formats.results.LatexText.number;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.poincare.Section;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.stability.GameReport;
import org.heteroclinic.stability.StabilityIndex;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;

/**
 * Writes reports as LaTeX that is ready to paste and needs no package. Names are escaped, and Greek letters are set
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
        int shown = Math.min(report.reports().size(), report.attracting().size() + OTHERS);
        for (StabilityReport cycle : report.reports().subList(0, shown)) {
            write(cycle, out);
            out.write("\n");
        }
        if (shown < report.reports().size()) {
            out.write("Another " + (report.reports().size() - shown) + " cycles are not known to attract.\n");
        }
        for (String note : report.notes()) {
            out.write(escaped(note) + "\n");
        }
        out.flush();
    }

    /**
     * Writes one table for a cycle: its verdict, and for each connection of one period the index, the first-return index
     * and the basic transition matrix that starts there. A matrix is bordered by the coordinates that it takes, above,
     * and by those that it gives, on the left.
     *
     * @throws IllegalStateException if the report is about matrices given directly
     */
    public static void write(StabilityReport report, Writer out) throws IOException {
        Cycle cycle = report.cycle();
        CycleMaps maps = CycleMaps.of(cycle);
        out.write("\\begin{center}\\small\n"
                + cycle.name().map(name -> escaped(name) + ": ").orElse("") + path(cycle.nodes())
                + "\\par\\nopagebreak\n" + report.verdict().description()
                + (cycle.period() < cycle.length() ? "; the rows repeat round the cycle" : "")
                + "\\par\\nopagebreak\\smallskip\n");
        out.write("\\begin{tabular}{lrrl}\n\\hline\nConnection & Index & First return & Basic matrix \\\\\n\\hline\n");
        boolean known = report.verdict() != Verdict.DEGENERATE;
        for (int j = 0; j < cycle.period(); j++) {
            out.write("\\noalign{\\smallskip}\n"
                    + String.join(
                            " & ",
                            path(List.of(cycle.node(j - 1), cycle.node(j))),
                            known ? index(report.indices().get(j)) : "--",
                            known ? index(report.firstReturn().indices().get(j)) : "--",
                            matrix(
                                    maps.basicMatrices().get(j),
                                    labels(cycle, maps.section(j)),
                                    labels(cycle, maps.section(j + 1))))
                    + " \\\\\n");
        }
        out.write("\\noalign{\\smallskip}\n\\hline\n\\end{tabular}\n\\end{center}\n");
        out.flush();
    }

    private static String path(List<Vertex> nodes) {
        return nodes.stream().map(node -> escaped(node.toString())).collect(Collectors.joining(" $\\to$ "));
    }

    private static List<String> labels(Cycle cycle, Section section) {
        return section.coordinates().stream()
                .map(strategy -> "\\mbox{\\scriptsize " + escaped(cycle.game().label(strategy)) + "}")
                .toList();
    }

    private static String index(StabilityIndex index) {
        boolean rough =
                index.error() > VISIBLE_ERROR * Math.min(Math.max(1, Math.abs(index.value())), Double.MAX_VALUE);
        return "$" + number(index.value()) + (rough ? " \\pm " + number(index.error()) : "") + "$";
    }

    private static String matrix(TransitionMatrix matrix, List<String> columns, List<String> rows) {
        StringBuilder source = new StringBuilder("{\\normalbaselines$\\bordermatrix{& " + String.join(" & ", columns));
        double[][] entries = matrix.toArray();
        for (int i = 0; i < entries.length; i++) {
            source.append(" \\cr ").append(rows.get(i));
            for (double entry : entries[i]) {
                source.append(" & ").append(number(entry));
            }
        }
        return source.append("}$}").toString();
    }
}
