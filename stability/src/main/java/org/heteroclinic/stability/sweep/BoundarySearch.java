package org.heteroclinic.stability.sweep;

import java.util.ArrayList;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.api.Checked;
import org.heteroclinic.core.poincare.Condition;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.stability.StabilityIndex;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.sweep.Boundary.Cause;
import org.jspecify.annotations.Nullable;

/** Bisects the changes of verdict along a grid's diagonal, which runs from t = 0 to t = 1. */
final class BoundarySearch {
    private static final int BISECTIONS = 80;
    private static final int CHANGES_PER_INTERVAL = 16;

    /** A degenerate stretch up to this fraction of the line is the boundary itself, blurred by rounding. */
    private static final double BLUR = 1e-6;

    /** An eigenvalue whose logarithm is below this, next to a boundary, is passing through 1. */
    private static final double NEUTRAL = 1e-5;

    /** The report at a place, if the walk is a cycle there, or why the game cannot be made. */
    private record Sample(
            double t,
            @Nullable StabilityReport report,
            @Nullable String failure) {
        @Nullable
        Verdict verdict() {
            return report == null ? null : report.verdict();
        }

        /** Tells whether rounding decided the verdict, or kept it from being decided. */
        boolean isBlurred() {
            return report != null
                    && (report.verdict() == Verdict.DEGENERATE
                            || report.indices().stream()
                                            .mapToDouble(StabilityIndex::value)
                                            .min()
                                            .orElseThrow()
                                    == 0);
        }

        boolean isLike(Sample other) {
            return verdict() == other.verdict() && isBlurred() == other.isBlurred();
        }
    }

    private record Change(Sample before, Sample after) {}

    private final Grid grid;

    BoundarySearch(Grid grid) {
        this.grid = grid;
    }

    List<Boundary> find(List<SweptCycle> cycles) {
        int intervals = grid.intervals();
        List<Boundary> boundaries = new ArrayList<>();
        for (SweptCycle cycle : cycles) {
            List<Change> changes = new ArrayList<>();
            Sample left = sample(cycle, 0);
            for (int i = 1; i <= intervals; i++) {
                Sample right = sample(cycle, (double) i / intervals);
                for (int n = 0; n < CHANGES_PER_INTERVAL && !left.isLike(right); n++) {
                    Change change = n + 1 < CHANGES_PER_INTERVAL ? bisect(cycle, left, right) : new Change(left, right);
                    merge(changes, change);
                    left = change.after;
                }
                left = right;
            }
            changes.stream()
                    .filter(change -> change.before.verdict() != change.after.verdict())
                    .forEach(change -> boundaries.add(describe(cycle, change)));
        }
        return List.copyOf(boundaries);
    }

    private Change bisect(SweptCycle cycle, Sample left, Sample right) {
        Change change = new Change(left, right);
        for (int i = 0; i < BISECTIONS && Math.nextUp(change.before.t) < change.after.t; i++) {
            Sample middle = sample(cycle, (change.before.t + change.after.t) / 2);
            change = middle.isLike(left) ? new Change(middle, change.after) : new Change(change.before, middle);
        }
        return change;
    }

    /** Joins the two sides of a blur into one change. */
    private static void merge(List<Change> changes, Change change) {
        Change joined = change;
        if (!changes.isEmpty()) {
            Change last = changes.get(changes.size() - 1);
            double blur = change.before.isBlurred() ? BLUR : BLUR * BLUR;
            if (change.before.t - last.after.t <= blur) {
                changes.remove(changes.size() - 1);
                joined = new Change(last.before, change.after);
            }
        }
        changes.add(joined);
    }

    private Sample sample(SweptCycle walk, double t) {
        Checked<Game> game = grid.gameAlong(t);
        return new Sample(
                t, game.optional().flatMap(walk::reportIn).orElse(null), game.isPresent() ? null : game.reason());
    }

    private Boundary describe(SweptCycle cycle, Change change) {
        return new Boundary(
                cycle.name(),
                grid.place(change.before.t, change.after.t),
                change.before.verdict(),
                change.after.verdict(),
                cause(change.before.report, change.after.report),
                change.before.failure != null ? change.before.failure : change.after.failure);
    }

    private static Cause cause(@Nullable StabilityReport one, @Nullable StabilityReport other) {
        if (one == null || other == null) {
            return Cause.EXISTENCE;
        }
        List<Verdict> verdicts = List.of(one.verdict(), other.verdict());
        if (verdicts.contains(Verdict.DEGENERATE)) {
            return Cause.DEGENERACY;
        }
        if (!verdicts.contains(Verdict.COMPLETELY_UNSTABLE)) {
            return verdicts.contains(Verdict.ASYMPTOTICALLY_STABLE) ? Cause.TRANSVERSE_RATE : Cause.INDEX_SIGN;
        }
        Conditions holding = (one.verdict().attracts() ? one : other).conditions();
        Conditions failing = (one.verdict().attracts() ? other : one).conditions();
        if (holding.logGrowth() < NEUTRAL) {
            return Cause.EIGENVALUE_ONE;
        }
        if (failing.outcome(Condition.REAL) == Outcome.FAILS) {
            return Cause.COMPLEX_EIGENVALUE;
        }
        return failing.dominantEigenvalue().real() < 0 ? Cause.NEGATIVE_EIGENVALUE : Cause.EIGENVECTOR_SIGN;
    }
}
