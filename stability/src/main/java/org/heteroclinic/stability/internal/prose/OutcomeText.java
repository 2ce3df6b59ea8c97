package org.heteroclinic.stability.internal.prose;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.attractors.Finding;
import org.heteroclinic.stability.internal.attractors.Finding.Form;
import org.heteroclinic.stability.internal.cycles.Reports;

/** Puts an attractor into words. */
public final class OutcomeText {
    /** Longer lists of numbers or corners are cut. */
    private static final int LISTED = 12;

    private final Game game;
    private final Finding finding;

    public OutcomeText(Game game, Finding finding) {
        this.game = game;
        this.finding = finding;
    }

    public String name() {
        String support = Supports.nodeName(game, finding.support);
        return switch (finding.kind) {
            case REST_POINT -> "the rest point " + support;
            case REST_SET -> "a set of rest points in " + support;
            case CYCLE ->
                "the cycle "
                        + (finding.report != null
                                ? ReportText.title(Reports.cycle(finding.report))
                                : finding.communities.stream()
                                        .map(set -> Supports.nodeName(game, set))
                                        .collect(Collectors.joining(" -> ")));
            case NEUTRAL -> "neutral circling of " + support;
            case UNBOUNDED -> "growth without bound of " + support;
            case OTHER ->
                switch (finding.form) {
                    case LIMIT_CYCLE -> "a limit cycle of " + support;
                    case CHAOS -> "chaos among " + support;
                    case IRREGULAR -> "irregular switching among " + support;
                    default -> "undecided by t = " + Numerals.rough(finding.time) + ", with " + support + " left";
                };
        };
    }

    @Override
    public String toString() {
        List<String> lines = new ArrayList<>(List.of(name()));
        switch (finding.kind) {
            case REST_POINT -> {
                lines.add("at " + state(finding.state) + "; "
                        + (StateSpace.of(game).abundances ? "no species invades" : "Nash" + stability()));
                lines.add(eigenvalues()
                        + (finding.form == Form.SLOW ? ", so it is approached only by a power of the time" : ""));
            }
            case REST_SET -> {
                lines.add(
                        finding.corners.isEmpty()
                                ? "such as " + state(finding.state)
                                : "the part that attracts " + corners());
                lines.add(
                        StateSpace.of(game).abundances
                                ? "no species invades there"
                                : "each of its points is Nash, and none is evolutionarily stable");
            }
            case CYCLE -> lines.add(cycle());
            case NEUTRAL ->
                lines.add(
                        finding.corners.isEmpty()
                                ? "with the time average " + average()
                                : "with a time average that depends on the start, and " + corners());
            case OTHER -> other(lines);
            case UNBOUNDED -> {}
        }
        if (!finding.proved && finding.form != Form.UNDECIDED) {
            lines.add("seen in the flow, and not proved"
                    + (finding.form == Form.SLOW ? "; some starts beside it may leave" : ""));
        }
        return String.join("\n  ", lines);
    }

    private String average() {
        return finding.measured
                ? "of about "
                        + state(Arrays.stream(finding.state)
                                .map(share -> new BigDecimal(share, new MathContext(2)).doubleValue())
                                .toArray())
                : state(finding.state);
    }

    private void other(List<String> lines) {
        if (finding.form == Form.LIMIT_CYCLE) {
            lines.add("with the period " + Numerals.of(finding.period) + " and the time average " + average());
        } else if (finding.form == Form.CHAOS) {
            lines.add(String.format(
                    Locale.ROOT,
                    "with a Lyapunov exponent of about %.2g up to t = %s, and the time average %s",
                    finding.exponent,
                    Numerals.rough(finding.time),
                    average()));
        } else if (finding.form == Form.IRREGULAR) {
            lines.add("approaching the boundary, with no period up to t = " + Numerals.rough(finding.time));
        }
    }

    private String cycle() {
        StabilityReport report = finding.report;
        if (report == null) {
            return "which is outside the linear theory, and has no index";
        }
        return report.verdict().description() + ", with the indices "
                + list(report.indices().stream()
                        .limit(report.basicMatrices().size())
                        .map(index -> Numerals.of(index.value()))
                        .toList());
    }

    private String stability() {
        return finding.evolutionarilyStable == null
                ? ""
                : finding.evolutionarilyStable ? " and evolutionarily stable" : ", but not evolutionarily stable";
    }

    private String eigenvalues() {
        return "eigenvalues "
                + list(finding.eigenvalues.stream().map(Numerals::of).toList());
    }

    private String corners() {
        List<String> corners = finding.corners.stream().map(this::state).toList();
        return corners.size() == 2
                ? "lies between " + corners.get(0) + " and " + corners.get(1)
                : "lies within the corners " + list(corners);
    }

    /** Gives the survivors' shares, in the order of their names. */
    private String state(double[] state) {
        return game.populations().stream()
                .map(p -> "("
                        + list(p.strategies().stream()
                                .filter(k -> finding.support.get(k.ordinal()))
                                .map(k -> Numerals.of(state[k.ordinal()]))
                                .toList())
                        + ")")
                .collect(Collectors.joining(" / "));
    }

    private static String list(List<String> items) {
        return items.stream().limit(LISTED).collect(Collectors.joining(", "))
                + (items.size() > LISTED ? " and " + (items.size() - LISTED) + " more, which --json lists" : "");
    }
}
