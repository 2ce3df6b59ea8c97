package org.heteroclinic.formats.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.formats.internal.output.LatexPage;
import org.heteroclinic.formats.internal.output.LatexText;
import org.heteroclinic.stability.outcomes.Attractor;
import org.heteroclinic.stability.outcomes.OutcomeReport;

/** The LaTeX of a report on outcomes: one table of the attractors, and one of the amounts at each. */
final class OutcomeTables {
    /** The attractors with the largest shares that are written. */
    private static final int LISTED = 20;

    /** A set of rest points with more corners is given by one of its points. */
    private static final int CORNERS = 6;

    private final OutcomeReport report;
    private final LatexPage page = new LatexPage("flushleft");

    OutcomeTables(OutcomeReport report) {
        this.report = report;
    }

    String source() {
        List<Attractor> all = report.attractors();
        List<Attractor> listed = all.subList(0, Math.min(LISTED, all.size()));
        List<List<String>> rows = new ArrayList<>(List.of(List.of(
                "",
                "Outcome",
                report.samples() > 0 ? "Of " + report.samples() + " starts" : "Starts",
                "95\\% interval",
                "Shown by")));
        for (Attractor attractor : listed) {
            boolean counted = report.samples() > 0;
            rows.add(List.of(
                    String.valueOf(rows.size()),
                    page.words(attractor.name()),
                    counted || attractor.share() > 0 ? percent(attractor.share()) : "--",
                    counted ? percent(attractor.shareLower()) + " to " + percent(attractor.shareUpper()) : "--",
                    attractor.isFromTheory() ? "theory" : attractor.isUndecided() ? "--" : "the flow"));
        }
        if (!listed.isEmpty()) {
            page.table(rows);
        }
        IntStream.range(0, listed.size()).forEach(i -> describe(i + 1, listed.get(i)));
        page.paragraph(
                page.words((all.size() > LISTED ? "Another " + (all.size() - LISTED) + " outcomes are left out. " : "")
                        + report.permanence() + " " + String.join(" ", report.notes())));
        return page.finish();
    }

    private void describe(int number, Attractor attractor) {
        String name = attractor.name();
        List<String> facts =
                new ArrayList<>(List.of(page.words(Character.toUpperCase(name.charAt(0)) + name.substring(1))));
        attractor.period().ifPresent(period -> facts.add("the period is " + maths(period, 6)));
        attractor
                .exponent()
                .ifPresent(exponent -> facts.add("the largest Lyapunov exponent is about " + maths(exponent, 2)));
        attractor
                .approachRate()
                .ifPresent(rate -> facts.add("the total depth grows at the median rate " + maths(rate, 3)));
        attractor
                .report()
                .ifPresent(cycle -> facts.add(cycle.verdict().description()
                        + cycle.indices().stream()
                                .limit(cycle.basicMatrices().size())
                                .map(index -> "$" + LatexText.number(index.value()) + "$")
                                .collect(Collectors.joining(", ", ", with the indices ", ""))));
        attractor.eigenvalues().stream()
                .findFirst()
                .filter(z -> Double.isFinite(z.real()))
                .ifPresent(z -> facts.add("the greatest real part of an eigenvalue is " + maths(z.real(), 6)));
        attractor.auxiliary().forEach((variable, value) -> facts.add(page.words(variable) + " is " + maths(value, 6)));
        attractor
                .isEvolutionarilyStable()
                .ifPresent(stable -> facts.add("Nash, " + (stable ? "and" : "but not") + " evolutionarily stable"));
        attractor
                .isInEvolutionarilyStableSet()
                .filter(stable -> stable)
                .ifPresent(stable -> facts.add("part of a set that is evolutionarily stable"));
        attractor.notes().forEach(note -> facts.add(page.words(note)));
        page.paragraph(number + ". " + String.join("; ", facts) + ".");
        amounts(attractor);
    }

    private void amounts(Attractor attractor) {
        List<List<String>> rows = new ArrayList<>(List.of(new ArrayList<>(List.of(""))));
        attractor
                .support()
                .forEach(k -> rows.add(
                        new ArrayList<>(List.of(page.words(report.game().label(k))))));
        boolean rough = !attractor.isFromTheory()
                && !attractor.isNash()
                && attractor.period().isEmpty();
        List<double[][]> corners =
                attractor.isNash() && attractor.corners().size() <= CORNERS ? attractor.corners() : List.of();
        corners.forEach(corner -> column(rows, attractor, "Corner", corner, 6));
        attractor
                .state()
                .filter(state -> corners.isEmpty())
                .ifPresent(state -> column(
                        rows,
                        attractor,
                        switch (attractor.form()) {
                            case REST_POINT -> "At rest";
                            case REST_SET -> "One point";
                            default -> "Time average";
                        },
                        state,
                        rough ? 2 : 6));
        for (int end = 0; end < attractor.averageRange().size(); end++) {
            column(
                    rows,
                    attractor,
                    end == 0 ? "Least average" : "Greatest average",
                    attractor.averageRange().get(end),
                    2);
        }
        List<double[][]> range = attractor.range();
        for (int end = 0; end < range.size(); end++) {
            column(rows, attractor, end == 0 ? "Least" : "Greatest", range.get(end), 3);
        }
        if (rows.size() > 1 && rows.get(0).size() > 1) {
            page.table(rows);
        }
    }

    private static void column(
            List<List<String>> rows, Attractor attractor, String head, double[][] amounts, int digits) {
        rows.get(0).add(head);
        int row = 1;
        for (Strategy k : attractor.support()) {
            rows.get(row++).add(maths(amounts[k.population()][k.index()], digits));
        }
    }

    private static String maths(double value, int digits) {
        return "$" + LatexText.number(new BigDecimal(value, new MathContext(digits)).doubleValue()) + "$";
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f\\%%", 100 * share);
    }
}
