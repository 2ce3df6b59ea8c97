package org.heteroclinic.stability.internal.attractors;

import java.util.BitSet;
import java.util.List;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.outcomes.Attractor.Kind;
import org.jspecify.annotations.Nullable;

/** One place where play ends up, with what is known of it. It is filled in by whoever finds it, and then left alone. */
public final class Finding {
    /** What the kind leaves open. */
    public enum Form {
        PLAIN,
        /** A rest point with a zero eigenvalue, approached more slowly than exponentially. */
        SLOW,
        /** A cycle without an index: the flow shows it, or a Lyapunov function. */
        UNINDEXED,
        LIMIT_CYCLE,
        CHAOS,
        /** An approach to the boundary with no period. */
        IRREGULAR,
        UNDECIDED
    }

    public final Kind kind;
    public final Form form;
    public final BitSet support;

    /** The logarithms of a start that ends here. */
    public double[] start;

    /** The rest point or the time average; it is empty if there is none. */
    public double[] state = {};

    /** Whether that is an average over a finite time, which has only a few digits right. */
    public boolean measured;

    /** The corners of the set of rest points, or of time averages. */
    public List<double[]> corners = List.of();

    public List<BitSet> communities = List.of();
    public @Nullable StabilityReport report;
    public List<Eigenvalue> eigenvalues = List.of();
    public @Nullable Boolean evolutionarilyStable;
    public double period = Double.NaN;
    public double exponent = Double.NaN;

    /** For how long an orbit was followed, where that limits what can be said. */
    public double time = Double.NaN;

    /** Whether theory shows that it attracts, and not only sampled orbits. */
    public boolean proved;

    Finding(Kind kind, Form form, BitSet support, double[] start) {
        this.kind = kind;
        this.form = form;
        this.support = support;
        this.start = start;
    }

    /** Tells whether another finding is of the same thing. */
    public boolean matches(Finding other) {
        if (kind != other.kind || form != other.form || !support.equals(other.support)) {
            return false;
        }
        return switch (kind) {
            case REST_POINT -> distance(state, other.state) <= 1e-6 * Vectors.norm(state);
            case CYCLE ->
                communities.equals(other.communities) && String.valueOf(report).equals(String.valueOf(other.report));
            default -> form != Form.LIMIT_CYCLE || Math.abs(period - other.period) < 0.01 * period;
        };
    }

    static double distance(double[] a, double[] b) {
        double[] gap = a.clone();
        Vectors.add(gap, -1, b);
        return Vectors.norm(gap);
    }
}
