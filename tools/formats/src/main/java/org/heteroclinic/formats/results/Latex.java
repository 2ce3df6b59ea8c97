package org.heteroclinic.formats.results;

import static org.heteroclinic.formats.internal.output.LatexText.number;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.formats.internal.output.LatexPage;
import org.heteroclinic.formats.internal.output.LatexPage.Box;
import org.heteroclinic.formats.internal.output.LatexText;
import org.heteroclinic.formats.internal.output.Page;
import org.heteroclinic.formats.internal.output.Page.LabelledMatrix;
import org.heteroclinic.stability.GameReport;
import org.heteroclinic.stability.Proof;
import org.heteroclinic.stability.StabilityIndex;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.outcomes.OutcomeReport;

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

    private Latex() {}

    /** Returns a sentence for each thing that would keep the tables of a game from compiling, such as Chinese names. */
    public static List<String> warnings(Game game) {
        return LatexText.warnings(Stream.of(
                        game.strategies().stream().map(game::label),
                        game.auxiliaries().stream(),
                        game.namedCycles().keySet().stream())
                .flatMap(names -> names));
    }

    /** Writes a table of the 20 attractors with the largest shares, then what is known of each, and the report's notes. */
    public static void write(OutcomeReport report, Writer out) throws IOException {
        out.write(new OutcomeTables(report).source());
        out.flush();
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
        Page page = new LatexPage("flushleft");
        List<String> notes = Stream.concat(
                        report.tiedCycles().stream()
                                .limit(OTHERS)
                                .map(tied ->
                                        tied.nodes().stream()
                                                        .map(Vertex::toString)
                                                        .collect(Collectors.joining(" -> ")) + ". " + tied.reason()),
                        report.notes().stream())
                .toList();
        notes.forEach(note -> page.paragraph(page.words(note)));
        out.write(notes.isEmpty() ? "" : page.finish());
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
        Circuit cycle = Reports.cycle(report);

        LatexPage page = new LatexPage("center");
        List<TransitionMatrix> basic = report.basicMatrices();
        page.caption(page.words(cycle.declaredName().map(name -> name + ": ").orElse("") + cycle));
        page.caption(report.verdict().description()
                + report.proof()
                        .map(proof -> !proof.isProved()
                                ? ", not proved"
                                : proof.assumedConnections().isEmpty()
                                        ? ", proved"
                                        : ", proved if its connections exist")
                        .orElse("")
                + (basic.size() < cycle.length() ? "; the rows repeat round the cycle" : ""));
        IntFunction<List<String>> labels = cycle.coordinateNames();
        List<LabelledMatrix> matrices = new ArrayList<>();
        List<List<Box>> rows = new ArrayList<>(List.of(Stream.of("Connection", "Index", "First return", "Basic matrix")
                .map(Box::of)
                .toList()));
        for (int j = 0; j < basic.size(); j++) {
            boolean degenerate = report.verdict() == Verdict.DEGENERATE;
            matrices.add(new LabelledMatrix(labels.apply(j + 1), labels.apply(j), entries(basic.get(j))));
            rows.add(List.of(
                    Box.of(page.words(cycle.sectionName(j))),
                    Box.of(
                            degenerate
                                    ? "--"
                                    : fraction(report, j)
                                            .orElse(index(report.indices().get(j)))),
                    Box.of(
                            degenerate
                                    ? "--"
                                    : index(report.firstReturn().indices().get(j))),
                    Box.of(matrices.get(j))));
        }
        if (LatexPage.fits(rows)) {
            page.table(rows, "lrrl");
        } else {
            page.table(rows.stream().map(row -> row.subList(0, 3)).toList(), "lrr");
            for (int j = 0; j < basic.size(); j++) {
                page.matrix(page.words("Basic matrix of " + cycle.sectionName(j)), matrices.get(j));
            }
        }
        out.write(page.finish());
        out.flush();
    }

    private static List<List<String>> entries(TransitionMatrix matrix) {
        return Arrays.stream(matrix.toArray())
                .map(row -> Arrays.stream(row)
                        .mapToObj(entry -> "$" + number(entry) + "$")
                        .toList())
                .toList();
    }

    /** Returns an index that is proved to be a fraction of no more digits than a table has room for. */
    private static Optional<String> fraction(StabilityReport report, int section) {
        return report.proof()
                .filter(Proof::isProved)
                .map(proof -> proof.exactIndices().get(section))
                .filter(index -> index.isExact()
                        && Double.isFinite(index.value())
                        && index.lower().length() <= FRACTION)
                .map(index -> "$" + index.lower() + "$");
    }

    private static String index(StabilityIndex index) {
        if (!(index.error() > VISIBLE_ERROR * Math.min(Math.max(1, Math.abs(index.value())), Double.MAX_VALUE))) {
            return "$" + number(index.value()) + "$";
        }
        double error =
                Double.isFinite(index.error()) ? Double.parseDouble(Numerals.rough(index.error())) : index.error();
        return "$" + number(index.value()) + " \\pm " + number(error) + "$";
    }
}
