package org.heteroclinic.stability.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.discovery.Fate;
import org.heteroclinic.stability.internal.diagram.PointOutcomes;
import org.jspecify.annotations.Nullable;

/** The results at one point of a sweep. Cycles are numbered as in {@link Sweep#cycles()}, and axes likewise, from 0. */
public final class SweepPoint {
    /** What is known of a point beyond its verdicts. */
    record Extras(
            List<double[]> indices,
            List<double[]> firstReturn,
            @Nullable Fate fate,
            @Nullable String word,
            @Nullable String failure,
            List<String> unlisted,
            Map<SweepColumn, Object> results) {
        static final Extras NONE = new Extras(List.of(), List.of(), null, null, null, List.of(), Map.of());

        static Extras failed(String why) {
            return new Extras(List.of(), List.of(), null, null, why, List.of(), Map.of());
        }
    }

    static {
        PointOutcomes.OF_POINT.open(
                point -> Optional.ofNullable((PointOutcomes) point.extras.results.get(SweepColumn.OUTCOME)));
    }

    private final int[] position;
    private final double[] values;
    final @Nullable Verdict[] verdicts;
    final Extras extras;

    SweepPoint(int[] position, double[] values, @Nullable Verdict[] verdicts, Extras extras) {
        this.position = position;
        this.values = values;
        this.verdicts = verdicts;
        this.extras = extras;
    }

    /** Returns the point's place along an axis. */
    public int position(int axis) {
        return position[axis];
    }

    /** Returns the value of an axis's parameter. */
    public double value(int axis) {
        return values[axis];
    }

    /** Returns a cycle's verdict, or nothing if the walk is no cycle at this point or the point failed. */
    public Optional<Verdict> verdict(int cycle) {
        return Optional.ofNullable(verdicts[cycle]);
    }

    /**
     * Returns the indices into the first {@linkplain SweptCycle#period() period} of a cycle's nodes. There are none
     * without a verdict, or unless the sweep was made {@linkplain Sweep#withIndices() with indices}.
     */
    public double[] indices(int cycle) {
        return extras.indices.isEmpty()
                ? new double[0]
                : extras.indices.get(cycle).clone();
    }

    /** Returns the first-return indices, as {@link #indices} does the indices. */
    public double[] firstReturnIndices(int cycle) {
        return extras.firstReturn.isEmpty()
                ? new double[0]
                : extras.firstReturn.get(cycle).clone();
    }

    /** Returns what most sampled starts do, in a sweep {@linkplain Sweep#withDiscovery() with discovery}. */
    public Optional<Fate> fate() {
        return Optional.ofNullable(extras.fate);
    }

    /** Returns the word of the attracting cycle that takes the most sampled starts, or else of the shortest found. */
    public Optional<String> word() {
        return Optional.ofNullable(extras.word);
    }

    /** Returns the text of one of the sweep's {@linkplain Sweep#columns() columns}, unless the point failed. */
    public Optional<String> text(SweepColumn column) {
        return Optional.ofNullable(extras.results.get(column)).map(Object::toString);
    }

    /** Returns why nothing could be computed here, such as a parameter outside its range. */
    public Optional<String> failure() {
        return Optional.ofNullable(extras.failure);
    }

    /**
     * Returns the elementary cycles that attract here but are not among the sweep's, each with its verdict. That can
     * happen only when the sweep chose its cycles itself, and this point's network is one that it had not met.
     */
    public List<String> unlisted() {
        return extras.unlisted;
    }

    /** Returns the values of the axes, and the verdicts or the failure. */
    @Override
    public String toString() {
        return Arrays.toString(values) + " " + failure().orElseGet(() -> Arrays.toString(verdicts));
    }
}
