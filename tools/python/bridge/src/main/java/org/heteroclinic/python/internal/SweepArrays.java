package org.heteroclinic.python.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.plot.Figure;
import org.heteroclinic.plot.SweepPlot;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Sweep;
import org.heteroclinic.stability.sweep.SweepColumn;
import org.heteroclinic.stability.sweep.SweepCounts;
import org.heteroclinic.stability.sweep.SweepPoint;
import org.heteroclinic.stability.sweep.SweptCycle;

/** Runs a sweep into flat arrays, with an entry for each point in the sweep's order. */
@SuppressWarnings("EnumOrdinal") // The ordinals only index the result of verdictCodes.
public final class SweepArrays {
    /** The most entries of one Java array. */
    private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

    /** Points are kept for figures while their number times that of the cycles is at most this. */
    private static final int KEPT = 500_000;

    /** For each cycle, the place of each point's verdict among the {@link #verdictCodes}. */
    public final byte[][] verdicts;

    /** For each cycle, a period of indices for each point, or NaN. They are empty unless the sweep has indices. */
    public final double[][] indices;

    public final double[][] firstReturnIndices;
    public final Texts words;
    public final Texts fates;

    /** The texts of each further column, by its name. */
    public final Map<String, Texts> columns = new LinkedHashMap<>();

    /** Why a point failed, or else the cycles that attract there and are not listed. */
    public final Texts notes;

    public final SweepCounts counts;

    private final List<SweepColumn> further;
    private final int[] periods;
    private final SweepPoint[] kept;

    public SweepArrays(Sweep sweep) {
        periods = sweep.cycles().stream()
                .mapToInt(SweptCycle::period)
                .map(period -> sweep.hasIndices() ? period : 0)
                .toArray();
        if (sweep.size() > MAX_LENGTH / Math.max(1, Arrays.stream(periods).max().orElse(0))) {
            throw new IllegalArgumentException("the grid has " + sweep.size()
                    + " points, which is too many for arrays; the command line writes a sweep of any size to a file");
        }
        int size = (int) sweep.size();
        kept = new SweepPoint[size <= KEPT / Math.max(1, periods.length) ? size : 0];
        verdicts = new byte[periods.length][size];
        indices = blank(size, periods);
        firstReturnIndices = blank(size, periods);
        words = new Texts(size);
        fates = new Texts(size);
        notes = new Texts(size);
        further = sweep.columns();
        further.forEach(column -> columns.put(column.toString(), new Texts(size)));
        counts = sweep.runUnordered((point, place) -> add(point, (int) place));
    }

    /** Returns the codes of the verdicts, after an empty one for a point without any. */
    public static String[] verdictCodes() {
        return Stream.concat(Stream.of(""), Arrays.stream(Verdict.values()).map(Verdict::code))
                .toArray(String[]::new);
    }

    public static double[] values(Axis axis) {
        return IntStream.range(0, axis.points()).mapToDouble(axis::value).toArray();
    }

    /** Draws the points if they were kept, and otherwise runs the plot's sweep. */
    public Figure figure(SweepPlot plot) {
        if (kept.length == 0) {
            return plot.figure();
        }
        SweepPlot.Collector collector = plot.collector();
        Arrays.stream(kept).forEach(collector);
        return collector.figure();
    }

    private static double[][] blank(int size, int[] periods) {
        double[][] all = new double[periods.length][];
        for (int c = 0; c < periods.length; c++) {
            all[c] = new double[size * periods[c]];
            Arrays.fill(all[c], Double.NaN);
        }
        return all;
    }

    private void add(SweepPoint point, int place) {
        for (int c = 0; c < periods.length; c++) {
            Verdict verdict = point.verdict(c).orElse(null);
            verdicts[c][place] = (byte) (verdict == null ? 0 : verdict.ordinal() + 1);
            if (periods[c] > 0) {
                put(point.indices(c), indices[c], place, periods[c]);
                put(point.firstReturnIndices(c), firstReturnIndices[c], place, periods[c]);
            }
        }
        words.set(place, point.word().orElse(""));
        fates.set(place, point.fate().map(Enum::name).orElse(""));
        notes.set(place, point.failure().orElse(point.unlisted().isEmpty() ? "" : String.join("; ", point.unlisted())));
        for (SweepColumn column : further) {
            Objects.requireNonNull(columns.get(column.toString()))
                    .set(place, point.text(column).orElse(""));
        }
        if (kept.length > 0) {
            kept[place] = point;
        }
    }

    private static void put(double[] values, double[] all, int place, int period) {
        System.arraycopy(values, 0, all, place * period, Math.min(period, values.length));
    }

    /** A text for each point, as its place in the list of distinct ones, which begins with the empty text. */
    public static final class Texts {
        private final Map<String, Integer> distinct = new LinkedHashMap<>(Map.of("", 0));
        private final int size;

        /** It stays empty while all texts are. */
        public int[] places = {};

        private Texts(int size) {
            this.size = size;
        }

        public String[] distinct() {
            return distinct.keySet().toArray(String[]::new);
        }

        private void set(int point, String text) {
            if (!text.isEmpty()) {
                synchronized (this) {
                    places = places.length == 0 ? new int[size] : places;
                    places[point] = distinct.computeIfAbsent(text, unused -> distinct.size());
                }
            }
        }
    }
}
