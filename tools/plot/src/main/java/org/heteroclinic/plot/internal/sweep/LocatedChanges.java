package org.heteroclinic.plot.internal.sweep;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.OutcomeBoundary;
import org.heteroclinic.stability.sweep.Sweep;

/** The places between the points of a coarse line at which the outcome changes. */
record LocatedChanges(List<Change> all) {
    /** On a line of more points, half-way between two of them is within a point of print. */
    private static final int MAX_POINTS = SweepGrid.SIDE / 2;

    record Change(double value, boolean isHopf) {}

    /** Bisects the changes, and keeps those that are known better than the grid knows them. */
    static LocatedChanges of(Sweep sweep, Axis axis) {
        double step = Math.abs(axis.to() - axis.from()) / (axis.points() - 1);
        List<OutcomeBoundary> found = axis.points() > MAX_POINTS ? List.of() : sweep.outcomeBoundaries();
        return new LocatedChanges(found.stream()
                .filter(boundary -> boundary.error() < step / 4)
                .map(boundary -> new Change(
                        requireNonNull(boundary.values().get(axis.name())),
                        boundary.cause() == OutcomeBoundary.Cause.HOPF))
                .toList());
    }

    /** Returns the first change on the way from one value to another. */
    Optional<Change> first(double from, double to) {
        return all.stream()
                .filter(change -> (change.value - from) * (change.value - to) <= 0)
                .min(Comparator.comparingDouble(change -> Math.abs(change.value - from)));
    }

    /** Returns how far along that way it is, or a half if none is known. */
    double part(double from, double to) {
        return first(from, to)
                .filter(change -> from != to)
                .map(change -> (change.value - from) / (to - from))
                .orElse(0.5);
    }
}
