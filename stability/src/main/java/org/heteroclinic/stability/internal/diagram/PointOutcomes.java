package org.heteroclinic.stability.internal.diagram;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.api.Hatch;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.stability.internal.attractors.Destination;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.heteroclinic.stability.sweep.SweepPoint;
import org.jspecify.annotations.Nullable;

/**
 * The attractors at one point of a sweep.
 *
 * @param attractors in the order of their names
 * @param branches what a bifurcation diagram draws there, or null if that was not asked for
 */
public record PointOutcomes(
        List<Entry> attractors, @Nullable Branches branches) {
    /** Those of a point of a sweep, which has none if it failed. */
    public static final Hatch<Function<SweepPoint, Optional<PointOutcomes>>> OF_POINT = new Hatch<>(SweepPoint.class);

    /** An attractor's form, and its survivors by their ordinals and by their names in braces. */
    public record Entry(Form form, BitSet support, String survivors) {
        static List<Entry> all(Game game, List<Destination> ends) {
            return sorted(ends.stream().map(end -> new Entry(end.form, end.support, Supports.name(game, end.support))));
        }

        private static List<Entry> sorted(Stream<Entry> entries) {
            return entries.sorted(Comparator.comparing(Entry::toString)).toList();
        }

        @Override
        public String toString() {
            return form + survivors;
        }
    }

    /** Finds them by theory and a few starts. */
    public static PointOutcomes of(Game game, boolean withBranches) {
        List<Destination> found = FewStarts.attractors(game);
        return new PointOutcomes(Entry.all(game, found), withBranches ? Branches.of(game, found) : null);
    }

    static PointOutcomes of(List<Entry> known, List<Entry> seen) {
        return new PointOutcomes(
                seen.isEmpty() ? known : Entry.sorted(Stream.concat(known.stream(), seen.stream())), null);
    }
    /** Tells whether some start came to no conclusion. */
    public boolean isUndecided() {
        return attractors.stream().anyMatch(entry -> entry.form == Form.UNDECIDED);
    }

    /** Returns such as {@code CYCLE{A,B,C} + REST_POINT{D}}. */
    @Override
    public String toString() {
        return attractors.stream().map(Entry::toString).collect(Collectors.joining(" + "));
    }
}
