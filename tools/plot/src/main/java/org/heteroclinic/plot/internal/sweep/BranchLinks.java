package org.heteroclinic.plot.internal.sweep;

import java.util.ArrayList;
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

    private BranchLinks() {}

    /** Returns the branches through the knots of each value in turn. */
    static List<List<Knot>> of(List<List<Knot>> columns) {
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
                int next = places.getOrDefault(branch.get(branch.size() - 1).value, 0) + step;
                if (branch.size() > 1 && next >= 0 && next < columns.size()) {
                    close(branch, ends, columns.get(next));
                }
                Collections.reverse(branch);
            }
        }
        return branches;
    }

    /** Leads a branch of rest points half-way to the end that it meets in a fold, or into the smaller face that it enters. */
    private static void close(List<Knot> branch, List<Knot> ends, List<Knot> next) {
        Knot end = branch.get(branch.size() - 1);
        BitSet face = end.extent.support();
        double reach = REACH * distance(end, branch.get(branch.size() - 2));
        Stream<Knot> folds = ends.stream()
                .filter(other -> !other.equals(end)
                        && other.value == end.value
                        && other.extent.support().equals(face));
        Stream<Knot> faces = next.stream()
                .filter(other -> Supports.contains(face, other.extent.support())
                        && !other.extent.support().equals(face));
        Stream.concat(folds, faces)
                .filter(other -> end.extent.form() == Form.REST_POINT
                        && other.extent.form() == Form.REST_POINT
                        && distance(end, other) <= (other.value == end.value ? 2 : 1) * reach)
                .min(Comparator.comparingDouble(other -> distance(end, other)))
                .ifPresent(other -> {
                    double[] state =
                            Vectors.between(end.extent.low(), other.extent.low(), other.value == end.value ? 0.5 : 1);
                    branch.add(new Knot(
                            other.value, new Extent(Form.REST_POINT, face, state, state, end.extent.attracts())));
                });
    }

    private static Optional<Knot> nearestAlike(Knot knot, List<Knot> others) {
        return others.stream()
                .filter(other -> other.extent.form() == knot.extent.form()
                        && other.extent.support().equals(knot.extent.support()))
                .min(Comparator.comparingDouble(other -> distance(knot, other)));
    }

    private static double distance(Knot one, Knot other) {
        return Vectors.distance(one.extent.high(), other.extent.high());
    }
}
