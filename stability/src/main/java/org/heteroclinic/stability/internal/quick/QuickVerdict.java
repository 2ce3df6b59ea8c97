package org.heteroclinic.stability.internal.quick;

import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.stability.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on one cycle at point after point of a sweep. It answers only when every sign is clear by a wider margin
 * than the engine needs, so that the two agree. What it keeps from the last point is a guess, which it verifies. One object
 * serves one thread.
 */
public final class QuickVerdict {
    private static final int TINY = 9;

    private final RateTable table;
    private final Layout layout;
    private final @Nullable DeadRow deadRow;
    private final SpectralVerdict[] ways;

    QuickVerdict(RateTable table, Layout layout, SpectralVerdict... ways) {
        this.table = table;
        this.layout = layout;
        this.ways = ways;
        // For a tiny cycle the closed form is as cheap.
        deadRow = layout.places.length > TINY ? new DeadRow(layout) : null;
    }

    /** Returns the shortcut for a cycle, or null if it is too large for one. Three coordinates have a faster way, with looser bounds. */
    public static @Nullable QuickVerdict of(Cycle cycle, RateTable table) {
        Layout layout = Layout.of(cycle, table);
        if (layout == null) {
            return null;
        }
        return layout.dimension <= 3
                ? new QuickVerdict(table, layout, new SmallVerdict(layout), new WideVerdict(layout))
                : new QuickVerdict(table, layout, new WideVerdict(layout));
    }

    /** Tells whether the walk is a cycle at the rates last read. */
    public boolean isCycle() {
        return layout.isCycle(table.rates);
    }

    /** Returns the verdict on such a cycle, or null if it is not clear. */
    public @Nullable Verdict decide() {
        double[] rates = table.rates;
        if (deadRow != null && table.error < 1e-9 && !table.blurred && deadRow.holds(rates)) {
            return Verdict.COMPLETELY_UNSTABLE;
        }
        Verdict verdict = decide(ways[0], rates);
        return verdict == null && ways.length > 1 ? decide(ways[1], rates) : verdict;
    }

    private @Nullable Verdict decide(SpectralVerdict spectral, double[] rates) {
        Answer attracts = spectral.attracts(rates, layout.steps * table.error);
        if (attracts == Answer.AT_ONE && table.normalForm && layout.dimension == 1) {
            // Round a square of a game in normal form each edge's two rates cancel, so the eigenvalue is exactly 1.
            return Verdict.DEGENERATE;
        }
        if (attracts != Answer.YES) {
            if (deadRow != null) {
                deadRow.search(rates);
            }
            return attracts == Answer.NO ? Verdict.COMPLETELY_UNSTABLE : null;
        }
        if (layout.growsAnywhere(rates)) {
            return spectral.byEqualDepths();
        }
        return layout.hasTie(rates) ? null : Verdict.ASYMPTOTICALLY_STABLE;
    }
}
