package org.heteroclinic.plot.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.stability.internal.diagram.Branches.Extent;
import org.heteroclinic.stability.outcomes.Attractor.Form;

/** Joins the rest points and the oscillations of neighbouring parameter values into branches. */
final class BranchLinks {
    /** A branch that ends is led on by up to this many of its last steps. A square root needs 2.4. */
    private static final double REACH = 4;

    /** A rest point or an oscillation at a value of the parameter. */
    record Knot(double value, Extent extent) {}

    private final LocatedChanges changes;

    /** The height of each variable's panel, in which distances are measured. */
    private final double[] heights;

    BranchLinks(LocatedChanges changes, double[] heights) {
        this.changes = changes;
        this.heights = heights;
    }

    /** Returns the branches through the knots of each value in turn. */
    List<List<Knot>> through(List<List<Knot>> columns) {
        List<List<Knot>> branches = new ArrayList<>();
        Map<Knot, List<Knot>> open = new HashMap<>();
        List<Knot> before = List.of();
        for (List<Knot> column : columns) {
            for (Knot knot : column) {
                List<Knot> branch = nearestAlike(knot, before)
                        .filter(earlier -> nearestAlike(earlier, column).equals(Optional.of(knot)))
                        .map(open::remove)
                        .orElseGet(ArrayList::new);
                if (branch.isEmpty()) {
                    branches.add(branch);
                }
                branch.add(knot);
                open.put(knot, branch);
            }
            before = column;
        }
        Map<Double, Integer> places = new HashMap<>();
        IntStream.range(0, columns.size()).forEach(i -> columns.get(i).forEach(knot -> places.put(knot.value, i)));
        for (int step : new int[] {1, -1}) {
            List<Knot> ends = branches.stream()
                    .map(branch -> branch.get(branch.size() - 1))
                    .toList();
            for (List<Knot> branch : branches) {
                int last = places.getOrDefault(branch.get(branch.size() - 1).value, -1);
                if (last >= 0
                        && last + step >= 0
                        && last + step < columns.size()
                        && !columns.get(last + step).isEmpty()) {
                    Gap gap = new Gap(branch.get(branch.size() - 1), columns.get(last), columns.get(last + step));
                    (gap.end.extent.form() == Form.REST_POINT
                                    ? gap.meeting(branch, ends)
                                    : gap.endOfRange(branch.get(Math.max(0, branch.size() - 2))))
                            .ifPresent(branch::add);
                }
                Collections.reverse(branch);
            }
        }
        return branches;
    }

    /** The stretch from the end of a branch, among the knots at its value, to the knots at the next value. */
    private final class Gap {
        final Knot end;
        private final List<Knot> here;
        private final List<Knot> next;

        Gap(Knot end, List<Knot> here, List<Knot> next) {
            this.end = end;
            this.here = here;
            this.next = next;
        }

        /** Returns where a branch of rest points meets the end of another in a fold, or enters a smaller face. */
        Optional<Knot> meeting(List<Knot> branch, List<Knot> ends) {
            BitSet face = end.extent.support();
            double reach = branch.size() < 2 ? -1 : REACH * distance(end, branch.get(branch.size() - 2));
            Stream<Knot> folds = ends.stream()
                    .filter(other -> !other.equals(end)
                            && other.value == end.value
                            && other.extent.support().equals(face));
            Stream<Knot> faces = next.stream()
                    .filter(other -> Supports.contains(face, other.extent.support())
                            && !other.extent.support().equals(face));
            return Stream.concat(folds, faces)
                    .filter(other -> other.extent.form() == Form.REST_POINT
                            && distance(end, other) <= (other.value == end.value ? 2 : 1) * reach)
                    .min(Comparator.comparingDouble(other -> distance(end, other)))
                    .map(other -> other.value == end.value ? fold(other) : entry(other));
        }

        private Knot fold(Knot other) {
            double[] state = Vectors.between(end.extent.low(), other.extent.low(), 0.5);
            return at(change().map(LocatedChanges.Change::value).orElse(end.value), state, state);
        }

        /** The two branches cross, so the state is that of the smaller face there. */
        private Knot entry(Knot other) {
            double part = changes.part(end.value, other.value);
            double[] state = Vectors.between(
                    nearestAlike(other, here).orElse(other).extent.low(), other.extent.low(), part);
            return at(end.value + part * (other.value - end.value), state, state);
        }

        /** Leads a range on to a located change, as it has come from the knot before. At a Hopf point it shrinks to the rest point in its midst. */
        Optional<Knot> endOfRange(Knot before) {
            double[] middle = Vectors.between(end.extent.low(), end.extent.high(), 0.5);
            Knot midst = new Knot(end.value, new Extent(Form.REST_POINT, end.extent.support(), middle, middle, false));
            return change().map(change -> nearestAlike(midst, here)
                    .filter(rest -> change.isHopf())
                    .flatMap(rest -> nearestAlike(rest, next)
                            .map(other -> Vectors.between(
                                    rest.extent.low(), other.extent.low(), changes.part(end.value, other.value))))
                    .map(state -> at(change.value(), state, state))
                    .orElseGet(() -> continued(before, change.value())));
        }

        private Knot continued(Knot before, double value) {
            double part = before.equals(end) ? 1 : (value - before.value) / (end.value - before.value);
            double[] low = Vectors.between(before.extent.low(), end.extent.low(), part);
            double[] high = Vectors.between(before.extent.high(), end.extent.high(), part);
            Arrays.setAll(high, k -> Math.max(high[k], Math.min(0, end.extent.high()[k])));
            Arrays.setAll(
                    low,
                    k -> Math.min(
                            high[k], Math.max(low[k], Math.min(0, end.extent.low()[k]))));
            return at(value, low, high);
        }

        private Optional<LocatedChanges.Change> change() {
            return changes.first(end.value, next.get(0).value);
        }

        private Knot at(double value, double[] low, double[] high) {
            return new Knot(
                    value, new Extent(end.extent.form(), end.extent.support(), low, high, end.extent.attracts()));
        }
    }

    private Optional<Knot> nearestAlike(Knot knot, List<Knot> others) {
        return others.stream()
                .filter(other -> other.extent.form() == knot.extent.form()
                        && other.extent.support().equals(knot.extent.support()))
                .min(Comparator.comparingDouble(other -> distance(knot, other)));
    }

    private double distance(Knot one, Knot other) {
        return Vectors.norm(Vectors.of(
                heights.length, k -> (one.extent.high()[k] - other.extent.high()[k]) / heights[k]));
    }
}
