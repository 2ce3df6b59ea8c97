package org.heteroclinic.stability.internal.attractors;

import java.util.BitSet;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.heteroclinic.stability.NetworkVerdict;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.proof.NetworkProver;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.jspecify.annotations.Nullable;

/** One place where play ends up, with what is known of it. It is filled in by whoever finds it, and then left alone. */
public final class Destination {
    /** An orbit has reached a face when all other shares are below this. */
    private static final double NEAR = 1e-9;

    /** A closed orbit is looked at this often in a lap at the least, and chaos after each of the second's steps. */
    private static final int LOOKS = 1024;

    private static final int CHAOTIC_STEPS = 4000;

    /** A time average that has been measured, and a guess at the error of each entry. */
    @SuppressWarnings("ArrayRecordComponent")
    record Average(double[] values, double[] errors) {
        /** Returns one over a whole period. */
        static Average accurate(double[] values) {
            return new Average(values, Vectors.of(values.length, k -> 1e-6 * Vectors.norm(values)));
        }
    }

    public final Form form;
    public final BitSet support;

    /** The logarithms of a start that ends here. */
    public final double[] start;

    /** Whether theory shows that it attracts, and not only sampled orbits. */
    public boolean proved;

    /** The rest point, or the time average if theory gives it; else it is empty. */
    public double[] state = {};

    List<Average> averages = List.of();

    /** Whether theory shows that the time average depends on the start. */
    boolean dependsOnStart;

    /** The corners of the set of rest points, or of time averages. */
    public List<double[]> corners = List.of();

    /** How far a rest point may be from that, relative to its size. */
    public double uncertainty;

    /** Whether it is a rest point at which the flow has no derivative. */
    public boolean singular;

    /** The absent strategies whose mean rate is zero. */
    public BitSet tied = new BitSet();

    /** The species that are still there while some grow without bound. */
    BitSet present = new BitSet();

    /** The species that were on their way back when an excursion left the range of a double. */
    public BitSet returning = new BitSet();

    public List<BitSet> communities = List.of();
    public @Nullable StabilityReport report;
    public List<Eigenvalue> eigenvalues = List.of();
    public @Nullable Boolean evolutionarilyStable;
    public @Nullable Boolean inStableSet;
    public double period = Double.NaN;
    public double exponent = Double.NaN;

    /** The total depth of the survivors over the time, on one orbit that switches. */
    double approachRate = Double.NaN;

    /** For how long that orbit was followed, where that limits what can be said. */
    double time = Double.NaN;

    Destination(Form form, BitSet support, double[] start) {
        this.form = form;
        this.support = support;
        this.start = start;
    }

    /** Tells whether it is a cycle or switching in a network that is proved to attract. Switching is placed by where it has got to. */
    public boolean isInStableNetwork(Game game) {
        Field field = Faces.of(game).field;
        List<BitSet> visited = form == Form.SWITCHING
                ? List.of(Supports.of(field.size, k -> start[k] > Math.log(NEAR * field.unit(k))))
                : communities;
        return !visited.isEmpty()
                && NetworkProver.of(game, List.of()).networks().stream()
                        .map(NetworkProver.Judged::claim)
                        .anyMatch(claim -> claim.grounds().verdict == NetworkVerdict.AS
                                && visited.stream().allMatch(claim::holds));
    }

    /** Tells whether it is told by continuing what an orbit has done so far, with no rest point or closed orbit to hold it. */
    boolean isTrend() {
        return form == Form.CHAOS || form == Form.SWITCHING || form == Form.UNBOUNDED;
    }

    /** Tells whether it is a limit cycle or chaos. */
    public boolean oscillates() {
        return form == Form.LIMIT_CYCLE || form == Form.CHAOS;
    }

    /** Returns the least and the greatest amount of each strategy on one of those, and else nothing. */
    public List<double[]> range(Field field) {
        if (!oscillates()) {
            return List.of();
        }
        Walker orbit = new Walker(
                field,
                Walker.logsWithin(field, support, Walker.levelsOf(field, start), Double.NEGATIVE_INFINITY),
                Double.POSITIVE_INFINITY,
                0);
        Span span = new Span(field.size, field.shares(orbit.logs()), 0);
        boolean closed = form == Form.LIMIT_CYCLE;
        for (int step = 0; closed ? step < 100 * LOOKS && orbit.time < period : step < CHAOTIC_STEPS; step++) {
            orbit.step(closed ? orbit.time + period / LOOKS : Walker.HORIZON);
            span.extend(field.shares(orbit.logs()), orbit.time);
        }
        return List.of(span.low, span.high);
    }

    /** Tells whether it is this isolated rest point. */
    public boolean isAt(RestSet point) {
        return form == Form.REST_POINT
                && support.equals(point.support())
                && Vectors.distance(state, point.state()) <= (1e-6 + uncertainty) * Vectors.norm(state);
    }

    /** Tells whether another is the same outcome. */
    public boolean matches(Destination other) {
        return form == other.form
                && (support.equals(other.support) || form == Form.CYCLE || growsLike(other))
                && switch (form) {
                    case REST_POINT ->
                        Vectors.distance(state, other.state)
                                <= (1e-6 + uncertainty + other.uncertainty) * Vectors.norm(state);
                    // Only the invaders tell apart cycles through the same nodes, and those are known only with a
                    // report.
                    case CYCLE ->
                        communities.equals(other.communities)
                                && (report == null
                                        || other.report == null
                                        || Reports.cycle(report)
                                                .invaders()
                                                .equals(Reports.cycle(other.report)
                                                        .invaders()));
                    case LIMIT_CYCLE -> Math.abs(period - other.period) < 0.01 * period;
                    default -> true;
                };
    }

    /** Orbits among the same species may differ only in whether a slow one has shown its trend yet. */
    private boolean growsLike(Destination other) {
        return form == Form.UNBOUNDED
                && present.equals(other.present)
                && (Supports.contains(support, other.support) || Supports.contains(other.support, support));
    }
}
