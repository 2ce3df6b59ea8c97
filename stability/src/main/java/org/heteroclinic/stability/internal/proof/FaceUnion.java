package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.stability.internal.proof.ExactFaces.Point;
import org.jspecify.annotations.Nullable;

/** A completed union of faces: with each of its rest points it holds the face that this spans with all its invaders. */
final class FaceUnion {
    /** Rows are first cut to this many bits, which mostly decides, and keeps the weights short. */
    private static final int SHORT = 24;

    /**
     * The weights on a face, or null if it has none. The same holds for each smaller face that holds the core.
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Answer(int face, int core, BigInteger @Nullable [] weights) {}

    private final ExactFaces game;
    private final List<Point> points = new ArrayList<>();
    private final BitSet inside = new BitSet();

    /** The faces that hold one of the points. */
    private final BitSet meeting = new BitSet();

    FaceUnion(ExactFaces game) {
        this.game = game;
    }

    /** Adds faces and completes the union, but stops once that is the whole game. */
    void add(IntStream faces) {
        Queue<Integer> waiting = new PriorityQueue<>(Comparator.comparingInt(face -> -Integer.bitCount(face)));
        faces.forEach(waiting::add);
        int pioneers = game.pointOn(0).map(Point::span).orElse(game.whole);
        while (!waiting.isEmpty() && waiting.peek() != game.whole) {
            int face = waiting.remove();
            // The origin is left out while all species grow there.
            int part = (face & ~pioneers) != 0 ? 0 : face & -face;
            for (; !inside.get(face) && !Objects.equals(waiting.peek(), game.whole); part = (part - face) & face) {
                if (!inside.get(part)) {
                    inside.set(part);
                    game.pointOn(part).ifPresent(point -> {
                        points.add(point);
                        waiting.add(point.span());
                        if (!meeting.get(point.support())) {
                            between(point.support(), game.whole, meeting::set);
                        }
                    });
                }
            }
        }
        inside.set(game.whole, !waiting.isEmpty());
    }

    private static void between(int core, int face, IntConsumer action) {
        int free = face & ~core;
        for (int part = free; part != 0; part = (part - 1) & free) {
            action.accept(core | part);
        }
        action.accept(core);
    }

    boolean isWhole() {
        return inside.get(game.whole);
    }

    List<BitSet> largestFaces() {
        List<BitSet> largest = new ArrayList<>();
        BitSet left = (BitSet) inside.clone();
        for (int face = left.length() - 1; face >= 0; face = left.previousSetBit(face)) {
            largest.add(Supports.of(face));
            between(0, face, left::clear);
        }
        largest.sort(Comparator.comparingInt(face -> place(ExactFaces.mask(face))));
        return List.copyOf(largest);
    }

    /** Puts faces, none of which holds another, in dictionary order. */
    private static int place(int face) {
        return -(Integer.reverse(face) >>> 1);
    }

    /**
     * Looks on each outside face for weights, 0 or more, whose sum of the rates has a sign at all rest points in it.
     *
     * @param needed gets the answers that settle all faces, of which none can be spared
     * @return the faces that have such weights if the sign is positive, and else those that have none, smallest first
     */
    List<Integer> against(int sign, Consumer<Answer> needed) {
        BitSet open = (BitSet) meeting.clone();
        open.andNot(inside);
        List<Integer> against = new ArrayList<>();
        for (int face = open.length() - 1; face >= 0; face = open.previousSetBit(face)) {
            Answer answer = answer(face, sign);
            needed.accept(answer);
            between(answer.core, face, settled -> {
                if (open.get(settled) && (answer.weights != null) == (sign > 0)) {
                    against.add(settled);
                }
                open.clear(settled);
            });
        }
        against.sort(Comparator.comparingInt(Integer::bitCount).thenComparingInt(FaceUnion::place));
        return against;
    }

    /** Returns for each rest point in a face the rates of that face's strategies, times a sign and less their margins. */
    Map<Integer, BigInteger[]> rows(int face, int sign) {
        int[] members = ExactFaces.members(face);
        Map<Integer, BigInteger[]> rows = new LinkedHashMap<>();
        for (Point point : points) {
            if ((point.support() & ~face) == 0) {
                rows.put(point.support(), IntegerVectors.of(members.length, i -> {
                    BigInteger rate = point.rates()[members[i]];
                    return (sign > 0 ? rate : rate.negate()).subtract(point.margins()[members[i]]);
                }));
            }
        }
        return rows;
    }

    /** Weights for rows that are rounded down will do, and if there are none for rows that are rounded up, there are none. */
    private Answer answer(int face, int sign) {
        Map<Integer, BigInteger[]> rows = rows(face, sign);
        if (rows.values().stream().anyMatch(row -> IntegerVectors.norm(row).bitLength() > SHORT)) {
            Answer low = solved(
                    face,
                    rows,
                    row -> IntegerVectors.negated(IntegerVectors.loosened(IntegerVectors.negated(row), SHORT)));
            Answer high = low.weights != null ? low : solved(face, rows, row -> IntegerVectors.loosened(row, SHORT));
            if (low.weights != null || high.weights == null) {
                return high;
            }
        }
        return solved(face, rows, row -> row);
    }

    /** The core is the weights' support, or else that of the rest points that rule all weights out. */
    private static Answer solved(int face, Map<Integer, BigInteger[]> rows, UnaryOperator<BigInteger[]> rounding) {
        int[] members = ExactFaces.members(face);
        Simplex<Integer> programme = new Simplex<>(members.length);
        rows.forEach((support, exact) -> {
            BigInteger[] row = rounding.apply(exact);
            programme.add(
                    support,
                    IntegerVectors.appended(
                            row, IntegerVectors.norm(row).max(BigInteger.ONE).negate()));
        });
        if (!programme.solve()) {
            return new Answer(face, programme.multipliers().keySet().stream().reduce(0, (a, b) -> a | b), null);
        }
        BigInteger[] shifted = programme.shiftedPoint();
        BigInteger[] weights = IntegerVectors.of(members.length, i -> shifted[i].subtract(programme.denominator()));
        return new Answer(
                face,
                IntStream.range(0, members.length)
                        .map(i -> weights[i].signum() << members[i])
                        .sum(),
                weights);
    }
}
