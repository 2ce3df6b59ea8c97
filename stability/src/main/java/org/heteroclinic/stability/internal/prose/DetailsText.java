package org.heteroclinic.stability.internal.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.heteroclinic.core.internal.api.Hatch;
import org.heteroclinic.stability.GameReport;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.cycles.Reports;

/** Keeps the matrices and witnesses of a game's cycles to about a screen. */
public final class DetailsText {
    public static final Hatch<Function<StabilityReport, List<String>>> PARAGRAPHS = new Hatch<>(StabilityReport.class);

    /** The lines that the details of a cycle may take, unless its summary and return matrix alone need more. */
    private static final int LINES = 45;

    private static final String BREAK = "\n\n";

    private DetailsText() {}

    /**
     * Returns the text for each cycle of a report. The few cycles that a game names are given in full. Among cycles that
     * were found by a search, only the first has its details.
     */
    public static Function<StabilityReport, String> of(GameReport report, Excerpt excerpt) {
        List<StabilityReport> cycles = Reports.all(report);
        if (excerpt == Excerpt.WHOLE
                || (!report.game().namedCycles().isEmpty() && cycles.size() <= Excerpt.PARAGRAPHS)) {
            return StabilityReport::details;
        }
        return cycle -> cycle.equals(cycles.get(0))
                ? first(PARAGRAPHS.get().apply(cycle), cycles.size() > 1, excerpt)
                : cycle.toString();
    }

    /** Details are a summary, a paragraph for each connection, and one for the return matrix. */
    private static String first(List<String> details, boolean hasOthers, Excerpt excerpt) {
        List<String> paragraphs = new ArrayList<>(details);
        long lines = details.stream()
                        .mapToLong(paragraph -> paragraph.lines().count() + 1)
                        .sum()
                - 1;
        int whole = paragraphs.size();
        while (lines > LINES && paragraphs.size() > 2) {
            lines -= paragraphs.remove(paragraphs.size() - 2).lines().count() + 1;
        }
        if (paragraphs.size() < whole) {
            paragraphs.add(paragraphs.size() - 1, "  The details of further connections are " + excerpt.omitted());
        }
        return String.join(BREAK, paragraphs)
                + (hasOthers ? "\n  The details of other cycles are " + excerpt.omitted() : "");
    }
}
