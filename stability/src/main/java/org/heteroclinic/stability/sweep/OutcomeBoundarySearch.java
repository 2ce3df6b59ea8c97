package org.heteroclinic.stability.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.api.Checked;
import org.heteroclinic.stability.internal.attractors.AttractorTheory;
import org.heteroclinic.stability.internal.attractors.Destination;
import org.heteroclinic.stability.internal.diagram.FewStarts;
import org.heteroclinic.stability.internal.diagram.PointOutcomes;
import org.heteroclinic.stability.internal.threads.Workers;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.heteroclinic.stability.sweep.Crossings.Crossing;
import org.heteroclinic.stability.sweep.OutcomeBoundary.Cause;

/**
 * Finds the changes of outcome along a grid's diagonal, which runs from t = 0 to t = 1. Orbits are slowest just where something
 * changes, so the changes in what theory finds are bisected first, with no starts. Starts are followed only between those.
 */
final class OutcomeBoundarySearch {
    /** The most changes between two points that theory tells apart, and that starts do. The last takes up the rest of the way. */
    private static final int MOST_BY_THEORY = 16;

    private static final int MOST_BY_STARTS = 3;

    /** Changes are one if they are closer than this fraction of the parameters' size, or the second of the line. */
    private static final double BLUR = 1e-5;

    private static final double LEAST_BLUR = 1e-6;

    /** A change without evidence is given this many times that room. */
    private static final int WIDER = 100;

    /** The outcomes beside a change are those at this fraction of the distance between two points. */
    private static final double BESIDE = 1.0 / 16;

    /** A change that only the starts show is narrowed to this fraction of the distance between two points. */
    private static final double BY_STARTS = 1.0 / 256;

    private static final int MAX_EVIDENCE = 3;

    /** What is found at a place: the attractors that count for a change, and the text of all. There are none without a game. */
    private record Sample(double t, Optional<List<String>> key, String text, boolean undecided) {}

    private record Step(Sample before, Sample after) {}

    private final Grid grid;
    private final int intervals;

    OutcomeBoundarySearch(Grid grid) {
        this.grid = grid;
        intervals = Math.max(1, grid.intervals());
    }

    List<OutcomeBoundary> find(int threads, LongConsumer progress) {
        List<Sample> theory = new ArrayList<>();
        List<Sample> points = new ArrayList<>();
        try (Workers workers = new Workers(threads)) {
            workers.inOrder(
                    intervals + 1L,
                    i -> List.of(byTheory((double) i / intervals), inFull((double) i / intervals)),
                    both -> {
                        theory.add(both.get(0));
                        points.add(both.get(1));
                        progress.accept((long) ((double) grid.size * points.size() / (intervals + 1L)));
                    });
        }
        List<Step> changes = changes(theory, this::byTheory, MOST_BY_THEORY, t -> blur(t) / 4);
        joinUnexplained(changes);
        List<OutcomeBoundary> found = new ArrayList<>();
        Sample last = null;
        for (int c = 0; c <= changes.size(); c++) {
            double from = c == 0 ? 0 : changes.get(c - 1).after.t;
            double to = c == changes.size() ? 1 : changes.get(c).before.t;
            List<Sample> stretch = between(points, from, to);
            if (last != null) {
                describe(changes.get(c - 1), last, stretch.get(0), explain(changes, c - 1))
                        .ifPresent(found::add);
            }
            for (Step change : changes(stretch, this::inFull, MOST_BY_STARTS, t -> BY_STARTS / intervals)) {
                List<Crossing> crossings = crossings(change.before.t, change.after.t, FewStarts::attractors);
                describe(change, change.before, change.after, crossings).ifPresent(found::add);
            }
            last = stretch.get(stretch.size() - 1);
        }
        return List.copyOf(found);
    }

    /** Returns the points inside a stretch, and a place a little way in from each end. One alone that is undecided marks no change. */
    private List<Sample> between(List<Sample> points, double from, double to) {
        double margin = Math.min(BESIDE / intervals, (to - from) / 2);
        double first = from == 0 ? 0 : from + margin;
        double last = to == 1 ? 1 : to - margin;
        List<Sample> inside = new ArrayList<>(List.of(from == 0 ? points.get(0) : inFull(first)));
        points.stream().filter(point -> point.t > first && point.t < last).forEach(inside::add);
        inside.add(to == 1 ? points.get(intervals) : inFull(last));
        IntPredicate undecided = i -> i >= 0 && i < inside.size() && inside.get(i).undecided;
        return IntStream.range(0, inside.size())
                .filter(i -> !undecided.test(i) || undecided.test(i - 1) || undecided.test(i + 1))
                .mapToObj(inside::get)
                .toList();
    }

    /** Bisects each change between neighbours down to a width, and joins those that lie within a few such widths. */
    private static List<Step> changes(
            List<Sample> samples, DoubleFunction<Sample> sampler, int most, DoubleUnaryOperator width) {
        List<Step> changes = new ArrayList<>();
        for (int i = 1; i < samples.size(); i++) {
            Sample left = samples.get(i - 1);
            for (int n = 1; !left.key.equals(samples.get(i).key); n++) {
                Sample right = samples.get(i);
                while (n < most && right.t - left.t > width.applyAsDouble(left.t)) {
                    Sample middle = sampler.apply((left.t + right.t) / 2);
                    if (middle.undecided && !left.undecided && !right.undecided) {
                        break;
                    }
                    right = middle.key.equals(left.key) ? right : middle;
                    left = middle.key.equals(left.key) ? middle : left;
                }
                boolean joins = !changes.isEmpty()
                        && left.t - changes.get(changes.size() - 1).after.t <= 4 * width.applyAsDouble(left.t);
                changes.add(new Step(joins ? changes.remove(changes.size() - 1).before : left, right));
                left = right;
            }
        }
        return changes;
    }

    private double blur(double t) {
        double[] values = grid.along(t);
        double size = IntStream.range(0, values.length)
                .filter(a -> grid.axes.get(a).points() > 1)
                .mapToDouble(a -> Math.abs(
                        values[a] / (grid.axes.get(a).to() - grid.axes.get(a).from())))
                .min()
                .orElse(0);
        return Math.min(0.1 / intervals, LEAST_BLUR + BLUR * size);
    }

    /** Where several rest points merge, Newton's method finds now some and now others, which makes one change look like many. */
    private void joinUnexplained(List<Step> changes) {
        for (int c = changes.size() - 1; c > 0; c--) {
            double t = changes.get(c).before.t;
            if (t - changes.get(c - 1).after.t <= WIDER * blur(t)
                    && (explain(changes, c - 1).isEmpty() || explain(changes, c).isEmpty())) {
                changes.set(c - 1, new Step(changes.get(c - 1).before, changes.remove(c).after));
            }
        }
    }

    /** Looks for evidence just round a change and then further off, but not half-way to the changes before and after it. */
    private List<Crossing> explain(List<Step> changes, int c) {
        Step change = changes.get(c);
        double earlier = c == 0 ? 0 : changes.get(c - 1).after.t;
        double later = c + 1 == changes.size() ? 1 : changes.get(c + 1).before.t;
        List<Crossing> found = List.of();
        for (int wider = 1; wider <= WIDER && found.isEmpty(); wider *= WIDER) {
            double margin = wider * blur(change.before.t);
            found = crossings(
                    Math.max(change.before.t - margin, (earlier + change.before.t) / 2),
                    Math.min(change.after.t + margin, (later + change.after.t) / 2),
                    OutcomeBoundarySearch::known);
        }
        return found;
    }

    private List<Crossing> crossings(double from, double to, Function<Game, List<Destination>> attractors) {
        return fromBothEnds(from, to, attractors, Crossings::of)
                .sorted(Comparator.comparing(Crossing::cause)
                        .thenComparingInt(crossing -> crossing.evidence().length()))
                .toList();
    }

    private <T> Stream<T> fromBothEnds(
            double from,
            double to,
            Function<Game, List<Destination>> attractors,
            BiFunction<Crossings, Destination, Stream<T>> findings) {
        return Stream.of(from, to).flatMap(near -> {
            Crossings crossings = new Crossings(this::game, near, near == from ? to : from);
            return game(near).stream()
                    .flatMap(game -> attractors.apply(game).stream())
                    .flatMap(end -> findings.apply(crossings, end));
        });
    }

    private Optional<OutcomeBoundary> describe(Step change, Sample before, Sample after, List<Crossing> crossings) {
        if (before.key.equals(after.key) && crossings.isEmpty()) {
            return Optional.empty();
        }
        String failure = Stream.of(change.before, change.after)
                .map(side -> grid.gameAlong(side.t))
                .filter(game -> !game.isPresent())
                .map(Checked::reason)
                .findFirst()
                .orElse(null);
        return Optional.of(new OutcomeBoundary(
                grid.place(
                        crossings.stream().mapToDouble(Crossing::from).min().orElse(change.before.t),
                        crossings.stream().mapToDouble(Crossing::to).max().orElse(change.after.t)),
                before.text,
                after.text,
                failure != null
                        ? Cause.EXISTENCE
                        : crossings.isEmpty() ? Cause.UNKNOWN : crossings.get(0).cause(),
                (crossings.isEmpty()
                                ? fromBothEnds(before.t, after.t, FewStarts::attractors, Crossings::loss)
                                : crossings.stream().map(Crossing::evidence))
                        .distinct()
                        .limit(MAX_EVIDENCE)
                        .toList(),
                failure));
    }

    private Optional<Game> game(double t) {
        return grid.gameAlong(t).optional();
    }

    private static List<Destination> known(Game game) {
        return AttractorTheory.of(game, done -> {}).known;
    }

    /** Cycles that repeat a node are left out: they are found by sampling, and come and go from one place to the next. */
    private Sample byTheory(double t) {
        return new Sample(
                t,
                game(t).map(game -> known(game).stream()
                        .filter(end -> Set.copyOf(end.communities).size() == end.communities.size())
                        .map(end -> end.form.name() + end.support + end.communities)
                        .sorted()
                        .toList()),
                "",
                false);
    }

    /** For the same reason, cycles with the same survivors count as one. */
    private Sample inFull(double t) {
        Optional<PointOutcomes> found = game(t).map(game -> PointOutcomes.of(game, false));
        return new Sample(
                t,
                found.map(all -> IntStream.range(0, all.attractors().size())
                        .filter(i -> all.attractors().get(i).form() != Form.CYCLE
                                || all.attractors().indexOf(all.attractors().get(i)) == i)
                        .mapToObj(i -> all.attractors().get(i).toString())
                        .toList()),
                found.map(PointOutcomes::toString).orElse(""),
                found.filter(PointOutcomes::isUndecided).isPresent());
    }
}
