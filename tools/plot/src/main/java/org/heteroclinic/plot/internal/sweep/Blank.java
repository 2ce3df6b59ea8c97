package org.heteroclinic.plot.internal.sweep;

import org.heteroclinic.plot.internal.page.Fill;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.stability.Verdict;
import org.jspecify.annotations.Nullable;

/** The reasons why a point of a sweep has no result to colour. They look the same in every figure. */
enum Blank {
    UNSTABLE(Fill.solid(Palette.PALE), "completely unstable"),
    DEGENERATE(Fill.solid(0x4D4D4D), "degenerate"),
    NO_CYCLE((x, y) -> x % 18 < 5 && y % 18 < 5 ? Palette.GREY : Palette.WHITE, "the cycle does not exist"),
    FAILED((x, y) -> (x + y) % 24 < 3 || Math.floorMod(x - y, 24) < 3 ? Palette.GREY : Palette.WHITE, "not computed");

    @SuppressWarnings("ImmutableEnumChecker") // These fills have no state.
    final Fill fill;

    final String meaning;

    Blank(Fill fill, String meaning) {
        this.fill = fill;
        this.meaning = meaning;
    }

    /** Returns the reason for a verdict that is missing or does not attract. */
    static Blank of(@Nullable Verdict verdict) {
        return verdict == null ? NO_CYCLE : verdict == Verdict.DEGENERATE ? DEGENERATE : UNSTABLE;
    }
}
