package org.heteroclinic.stability.internal.prose;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Auxiliaries;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.core.internal.text.OptionWords;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.attractors.Basin;
import org.heteroclinic.stability.internal.attractors.Destination;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.outcomes.Attractor.Form;

/** Puts an attractor into words. */
public final class OutcomeText {
    /** Longer lists of numbers or corners are cut. */
    private static final int LISTED = 12;

    private final Game game;
    private final Basin basin;
    private final Destination destination;

    public OutcomeText(Game game, Basin basin) {
        this.game = game;
        this.basin = basin;
        destination = basin.destination;
    }

    /** Returns some communities joined by arrows. */
    static String chain(Game game, List<BitSet> communities) {
        return communities.stream().map(set -> Supports.nodeName(game, set)).collect(Collectors.joining(" -> "));
    }

    public String name() {
        String support = Supports.nodeName(game, destination.support);
        return switch (destination.form) {
            case REST_POINT ->
                destination.support.isEmpty() ? "the extinction of all species" : "the rest point " + support;
            case REST_SET -> "a set of rest points in " + support;
            case CYCLE ->
                "the cycle "
                        + (destination.report != null
                                ? ReportText.title(Reports.cycle(destination.report))
                                : chain(game, destination.communities));
            case NEUTRAL -> "neutral circling of " + support;
            case UNBOUNDED -> "growth without bound of " + support;
            case LIMIT_CYCLE -> "a limit cycle of " + support;
            case CHAOS -> "chaos among " + support;
            case SWITCHING -> "irregular switching among " + support;
            case UNDECIDED -> "undecided by t = " + Numerals.rough(basin.time) + ", with " + support + " left";
        };
    }

    @Override
    public String toString() {
        List<String> lines = new ArrayList<>(List.of(name()));
        boolean species = StateSpace.of(game).abundances;
        switch (destination.form) {
            case REST_POINT -> {
                String place = destination.support.cardinality()
                                        == (species ? 0 : game.populations().size())
                                && game.auxiliaries().isEmpty()
                        ? ""
                        : "at " + state(destination.state) + "; ";
                if (destination.singular) {
                    lines.add(place + "the rates there depend on the way in, so it has no eigenvalues");
                } else {
                    lines.add(place + (species ? "no species invades" : "Nash" + stability()));
                    lines.add(eigenvalues()
                            + (destination.eigenvalues.stream().anyMatch(z -> z.real() == 0)
                                    ? ", so it is approached only by a power of the time"
                                    : ""));
                }
            }
            case REST_SET -> {
                lines.add(
                        destination.corners.isEmpty()
                                ? "such as " + state(destination.state)
                                : "the part that attracts " + corners());
                lines.add(
                        species
                                ? "no species invades there"
                                : "each of its points is Nash, and none is evolutionarily stable"
                                        + (Boolean.TRUE.equals(destination.inStableSet)
                                                ? " alone; the set is evolutionarily stable, together with any that it touches"
                                                : ""));
            }
            case CYCLE -> lines.add(cycle());
            case NEUTRAL -> lines.add("with " + average());
            case LIMIT_CYCLE -> lines.add("with the period " + Numerals.of(destination.period) + " and " + average());
            case CHAOS ->
                lines.add(String.format(
                        Locale.ROOT,
                        "with a Lyapunov exponent of about %.2g up to t = %s, and %s",
                        destination.exponent,
                        Numerals.rough(basin.time),
                        average()));
            case SWITCHING -> {
                double[] rates = basin.approachRates();
                lines.add("approaching the boundary, with no period up to t = " + Numerals.rough(basin.time));
                lines.add(String.format(
                        Locale.ROOT,
                        "the total depth grows at the rate %.3g (from %.3g to %.3g among the starts)",
                        rates[1],
                        rates[0],
                        rates[2]));
            }
            case UNDECIDED, UNBOUNDED -> {}
        }
        List<double[]> range = destination.range(Faces.of(game).field);
        if (!range.isEmpty()) {
            lines.add("ranging from " + rounded(range.get(0), 3) + " to " + rounded(range.get(1), 3));
        }
        lines.addAll(notes());
        if (destination.isInStableNetwork(game)) {
            lines.add("it lies in a network that is proved to attract as a whole; `network` gives its faces");
        }
        return String.join("\n  ", lines);
    }

    /** Returns clauses on what is in doubt. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!destination.returning.isEmpty()) {
            notes.add("an excursion leaves the range of a double, but may return, since "
                    + Supports.name(game, destination.returning) + " is on its way back");
        }
        if (basin.mayBeCaptured) {
            notes.add("another outcome may capture it later");
        }
        if (destination.uncertainty > 1e-5) {
            notes.add("rest points merge here, so it may stand for several, lie "
                    + Numerals.rough(destination.uncertainty * Vectors.norm(destination.state))
                    + " away, or have the eigenvalue 0");
        }
        if (!destination.proved && destination.form != Form.UNDECIDED) {
            notes.add("seen in the flow, and not proved"
                    + (destination.tied.isEmpty()
                            ? ""
                            : "; the rate of " + Supports.name(game, destination.tied)
                                    + " is 0 there, so some starts beside it may leave"));
        }
        return List.copyOf(notes);
    }

    private String average() {
        List<double[]> range = basin.averageRange();
        return basin.state().length > 0
                ? "the time average " + (basin.isRough() ? "of about " : "") + measured(basin.state())
                : "a time average that depends on the start"
                        + (!destination.corners.isEmpty()
                                ? ", and " + corners()
                                : range.isEmpty()
                                        ? ""
                                        : ", and has ranged from " + measured(range.get(0)) + " to "
                                                + measured(range.get(1)));
    }

    private String measured(double[] average) {
        return basin.isRough() ? rounded(average, 2) : state(average);
    }

    private String rounded(double[] amounts, int digits) {
        return state(Arrays.stream(amounts, 0, game.strategies().size())
                .map(share -> new BigDecimal(share, new MathContext(digits)).doubleValue())
                .toArray());
    }

    private String cycle() {
        StabilityReport report = destination.report;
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
        return destination.evolutionarilyStable == null
                ? ""
                : destination.evolutionarilyStable ? " and evolutionarily stable" : ", but not evolutionarily stable";
    }

    private String eigenvalues() {
        return "eigenvalues "
                + list(destination.eigenvalues.stream().map(Numerals::of).toList());
    }

    private String corners() {
        List<String> corners = destination.corners.stream().map(this::state).toList();
        return corners.size() == 2
                ? "lies between " + corners.get(0) + " and " + corners.get(1)
                : "lies within the corners " + list(corners);
    }

    /** Gives the survivors' shares, in the order of their names. */
    private String state(double[] state) {
        String shares = game.populations().stream()
                .map(p -> "("
                        + list(p.strategies().stream()
                                .filter(k -> destination.support.get(k.ordinal()))
                                .map(k -> Numerals.of(state[k.ordinal()]))
                                .toList())
                        + ")")
                .collect(Collectors.joining(" / "));
        if (state.length == game.strategies().size()) {
            return shares;
        }
        Auxiliaries auxiliaries = Dynamics.of(game).auxiliaries();
        return (destination.support.isEmpty() ? "" : shares + ", with ")
                + values(
                        game.auxiliaries(),
                        auxiliaries.in(state).values().stream()
                                .mapToDouble(value -> value)
                                .toArray());
    }

    static String values(List<String> names, double[] values) {
        return list(IntStream.range(0, values.length)
                .mapToObj(j -> names.get(j) + " = " + Numerals.of(values[j]))
                .toList());
    }

    private static String list(List<String> items) {
        return items.stream().limit(LISTED).collect(Collectors.joining(", "))
                + (items.size() > LISTED
                        ? " and " + (items.size() - LISTED) + " more, which " + OptionWords.JSON_LISTS
                        : "");
    }
}
