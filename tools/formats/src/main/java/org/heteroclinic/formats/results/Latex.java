package org.heteroclinic.formats.results;

import static org.heteroclinic.formats.internal.output.LatexText.escaped;
import static org.heteroclinic.formats.internal.output.LatexText.number;
import static org.heteroclinic.formats.internal.output.LatexText.width;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.formats.internal.output.LatexText;
import org.heteroclinic.stability.GameReport;
import org.heteroclinic.stability.Proof;
import org.heteroclinic.stability.StabilityIndex;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.TiedCycle;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.cycles.Reports;

/**
 * Writes reports as LaTeX that is ready to paste and needs no package. Names are escaped, and Greek letters, primes,
 * raised and lowered digits and common signs are set as mathematics; other scripts are left to the document, with a
 * {@linkplain #warnings warning}. Everything fits the text block of the
 * standard {@code article} class, and a long report breaks across pages.
 */
public final class Latex {
    /** Of the cycles that do not attract, this many get a table. */
    private static final int OTHERS = 20;

    /** An index is printed with its error bound when that could show in its digits. */
    private static final double VISIBLE_ERROR = 1e-7;

    /** The most characters of a fraction in a table. */
    private static final int FRACTION = 22;

    /** The width of an article's text in ems of small type, which is least at 12 points. */
    private static final double LINE = 35.5;

    /** The space between two columns of a table, in ems. */
    private static final double GAP = 1.1;

    /** The most lines in a table that cannot be broken, which is over half a page. */
    private static final double LINES = 32;

    /** A connection, with its index and its first-return index. Widths are in ems. */
    private record Row(String name, double nameWidth, List<Index> indices, LatexMatrix matrix) {}

    private record Index(String source, double width) {}

    private Latex() {}

    /** Returns a sentence for each thing that would keep the tables of a game from compiling, such as Chinese names. */
    public static List<String> warnings(Game game) {
        return LatexText.warnings(
                Stream.concat(game.strategies().stream().map(game::label), game.namedCycles().keySet().stream()));
    }

    /** Writes the table of each attracting cycle and of the first 20 others, and then the report's notes. */
    public static void write(GameReport report, Writer out) throws IOException {
        for (List<StabilityReport> cycles : List.of(report.reports(), report.mixedCycles())) {
            int shown = Math.min(
                    cycles.size(),
                    (int) cycles.stream()
                                    .filter(cycle -> cycle.verdict().attracts())
                                    .count()
                            + OTHERS);
            for (StabilityReport cycle : cycles.subList(0, shown)) {
                write(cycle, out);
                out.write("\n");
            }
            if (shown < cycles.size()) {
                out.write("Another " + (cycles.size() - shown) + " cycles are not known to attract.\n");
            }
        }
        for (TiedCycle tied : report.tiedCycles().stream().limit(OTHERS).toList()) {
            out.write("\\begin{flushleft}" + path(tied.nodes().stream().map(Vertex::toString)) + ". "
                    + escaped(tied.reason()) + "\\end{flushleft}\n");
        }
        for (String note : report.notes()) {
            out.write("\\begin{flushleft}" + escaped(note) + "\\end{flushleft}\n");
        }
        out.flush();
    }

    /**
     * Writes one table for a cycle: its verdict, and for each connection of one period the index, the first-return index
     * and the basic transition matrix that starts there. A matrix is bordered by the coordinates that it takes, above,
     * and by those that it gives, on the left. Matrices that have no room in the table follow it, in blocks if need be.
     *
     * @throws IllegalStateException if the report is about matrices given directly
     */
    public static void write(StabilityReport report, Writer out) throws IOException {
        Circuit subject = Reports.cycle(report);
        List<Row> rows = rows(report, subject);
        double names = widest("Connection", rows, Row::nameWidth);
        double room = LINE
                - widest("Index", rows, row -> row.indices().get(0).width())
                - widest("First return", rows, row -> row.indices().get(1).width())
                - 2 * GAP;
        boolean beside =
                names + GAP + widest("Basic matrix", rows, row -> row.matrix().width()) <= room
                        && rows.stream().allMatch(row -> row.matrix().lines() <= LINES);
        out.write("\\begin{center}\\small\n"
                + (subject.declaredName().isEmpty() ? "" : escaped(subject.name()) + ": ")
                + path(subject.nodes().stream().map(Node::toString))
                + "\\par\\nopagebreak\n" + report.verdict().description()
                + report.proof()
                        .map(proof -> !proof.isProved()
                                ? ", not proved"
                                : proof.assumedConnections().isEmpty()
                                        ? ", proved"
                                        : ", proved if its connections exist")
                        .orElse("")
                + (rows.size() < subject.length() ? "; the rows repeat round the cycle" : "")
                + "\\par\\nopagebreak\\smallskip\n");
        int narrowed = (int) Math.max(room, LatexText.PIECE);
        String columns = (names <= room ? "l" : "p{" + narrowed + "em}") + (beside ? "rrl" : "rr");
        ToDoubleFunction<Row> lines = row ->
                0.3 + (beside ? row.matrix().lines() : names <= room ? 1 : LatexText.lines(row.nameWidth(), narrowed));
        for (List<Row> part : LatexText.parts(rows, lines, LINES)) {
            out.write("\\begin{tabular}{@{}" + columns + "@{}}\n\\hline\nConnection & Index & First return"
                    + (beside ? " & Basic matrix" : "") + " \\\\\n\\hline\n");
            for (Row row : part) {
                out.write("\\noalign{\\smallskip}\n" + (names <= room ? "" : "\\raggedright ") + row.name()
                        + " & " + row.indices().get(0).source() + " & "
                        + row.indices().get(1).source()
                        + (beside ? " & " + row.matrix().source() : "") + " \\\\\n");
            }
            out.write("\\noalign{\\smallskip}\n\\hline\n\\end{tabular}\\par\\medskip\n");
        }
        for (Row row : beside ? List.<Row>of() : rows) {
            List<LatexMatrix> blocks = row.matrix().blocks(LINE, LINES);
            for (int b = 0; b < blocks.size(); b++) {
                out.write("{\\interlinepenalty10000 Basic matrix of " + row.name()
                        + (blocks.size() > 1 ? ", block " + (b + 1) + " of " + blocks.size() : "")
                        + "\\par}\\nopagebreak\n" + blocks.get(b).source() + "\\par\\medskip\n");
            }
        }
        out.write("\\end{center}\n");
        out.flush();
    }

    private static List<Row> rows(StabilityReport report, Circuit subject) {
        List<TransitionMatrix> matrices = report.basicMatrices();
        IntFunction<List<String>> labels = subject.coordinateNames();
        List<Row> rows = new ArrayList<>();
        for (int j = 0; j < matrices.size(); j++) {
            rows.add(new Row(
                    path(Stream.of(
                            subject.node(j - 1).toString(), subject.node(j).toString())),
                    width(subject.node(j - 1).toString() + " → "
                            + subject.node(j).toString()),
                    report.verdict() == Verdict.DEGENERATE
                            ? Collections.nCopies(2, new Index("--", 1))
                            : List.of(
                                    fraction(report, j)
                                            .orElse(index(report.indices().get(j))),
                                    index(report.firstReturn().indices().get(j))),
                    LatexMatrix.of(matrices.get(j).toArray(), labels.apply(j + 1), labels.apply(j))));
        }
        return rows;
    }

    private static double widest(String heading, List<Row> rows, ToDoubleFunction<Row> width) {
        return rows.stream().mapToDouble(width).reduce(width(heading), Math::max);
    }

    private static String path(Stream<String> nodes) {
        return nodes.map(LatexText::escaped).collect(Collectors.joining(" $\\to$ "));
    }

    /** Returns an index that is proved to be a fraction of no more digits than a table has room for. */
    private static Optional<Index> fraction(StabilityReport report, int section) {
        return report.proof()
                .filter(Proof::isProved)
                .map(proof -> proof.exactIndices().get(section))
                .filter(index -> index.isExact()
                        && Double.isFinite(index.value())
                        && index.lower().length() <= FRACTION)
                .map(index -> new Index("$" + index.lower() + "$", width(index.lower()) + 0.5));
    }

    private static Index index(StabilityIndex index) {
        if (!(index.error() > VISIBLE_ERROR * Math.min(Math.max(1, Math.abs(index.value())), Double.MAX_VALUE))) {
            return new Index("$" + number(index.value()) + "$", width(index.value()));
        }
        double error =
                Double.isFinite(index.error()) ? Double.parseDouble(Numerals.rough(index.error())) : index.error();
        return new Index(
                "$" + number(index.value()) + " \\pm " + number(error) + "$",
                width(index.value()) + GAP + width(error));
    }
}
