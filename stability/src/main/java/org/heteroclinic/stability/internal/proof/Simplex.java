package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.threads.Interruption;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The linear programme min Σv, v ≥ 0, under constraints that are added as they come, in whole numbers. It is the dual
 * simplex method, with ties broken in dictionary order so that it cannot cycle. A constraint is a row a with
 * a·(v, 1) ≥ 0.
 *
 * @param <T> what the caller knows a constraint by
 */
final class Simplex<T> {
    private static final int PIVOTS_PER_VARIABLE = 200;

    /** Doubles may pick a constraint that is violated by this much. Below it the whole numbers are asked. */
    private static final double CLEAR = 1e-9;

    @SuppressWarnings("ArrayRecordComponent")
    private record Constraint<T>(@Nullable T label, BigInteger[] row, double[] direction) {}

    private final int size;
    private final List<Constraint<T>> constraints = new ArrayList<>();
    private final List<Constraint<T>> basis;

    /** Edge i loosens constraint i of the basis and keeps the others. Each is over the point's denominator. */
    private final BigInteger[][] edges;

    private BigInteger[] point;

    /** The constraint that cannot be met together with the basis, once there is one. */
    private @Nullable Constraint<T> impossible;

    Simplex(int size) {
        this.size = size;
        edges = new BigInteger[size][];
        for (int i = 0; i < size; i++) {
            edges[i] = IntegerVectors.unit(size + 1, i);
            add(null, edges[i]);
        }
        basis = new ArrayList<>(constraints);
        point = IntegerVectors.unit(size + 1, size);
    }

    /** Adds a constraint. One without a label gets no multiplier. */
    void add(@Nullable T label, BigInteger[] row) {
        constraints.add(new Constraint<>(label, row, IntegerVectors.direction(row)));
    }

    /** Adds the constraint β·u ≥ 0 on the point u = 1 + v. */
    void addOnShifted(T label, BigInteger[] beta) {
        add(label, IntegerVectors.appended(beta, IntegerVectors.sum(beta)));
    }

    /** Finds the best point, and tells whether there is one. */
    boolean solve() {
        for (int pivots = 0; impossible == null; pivots++) {
            Constraint<T> entering = violated();
            if (entering == null) {
                return true;
            }
            if (pivots > PIVOTS_PER_VARIABLE * size) {
                throw new ProofLimit("a linear programme was not solved within " + pivots + " pivots");
            }
            pivot(entering);
        }
        return false;
    }

    /** Returns the numerators of u = 1 + v. */
    BigInteger[] shiftedPoint() {
        return IntegerVectors.of(size, i -> point[i].add(point[size]));
    }

    BigInteger denominator() {
        return point[size];
    }

    /** Returns positive multipliers of constraints, whose sum shows that no point is better, or that there is none. */
    Map<T, BigFraction> multipliers() {
        Map<T, BigFraction> multipliers = new LinkedHashMap<>();
        for (int i = 0; i < size; i++) {
            put(
                    multipliers,
                    basis.get(i),
                    impossible == null
                            ? IntegerVectors.sum(edges[i])
                            : IntegerVectors.dot(impossible.row, edges[i]).negate());
        }
        if (impossible != null) {
            put(multipliers, impossible, denominator());
        }
        return multipliers;
    }

    /** A multiplier is given for the row scaled to a largest entry of 1, leaving out its constant. */
    private void put(Map<T, BigFraction> multipliers, Constraint<T> constraint, BigInteger multiplier) {
        if (constraint.label != null && multiplier.signum() > 0) {
            BigInteger norm = IntegerVectors.norm(Arrays.copyOf(constraint.row, size));
            multipliers.put(constraint.label, new BigFraction(multiplier.multiply(norm)));
        }
    }

    private @Nullable Constraint<T> violated() {
        double[] rough = IntegerVectors.direction(point);
        Constraint<T> worst =
                Collections.min(constraints, Comparator.comparingDouble(c -> Vectors.dot(c.direction, rough)));
        if (Vectors.dot(worst.direction, rough) < -CLEAR) {
            return worst;
        }
        return constraints.stream()
                .filter(c -> Vectors.dot(c.direction, rough) < CLEAR
                        && IntegerVectors.dot(c.row, point).signum() < 0)
                .findFirst()
                .orElse(null);
    }

    private void pivot(Constraint<T> entering) {
        Interruption.check();
        BigInteger[] gains = IntegerVectors.of(size, i -> IntegerVectors.dot(entering.row, edges[i]));
        int leaving = -1;
        for (int i = 0; i < size; i++) {
            if (gains[i].signum() > 0 && (leaving < 0 || isCheaper(i, leaving, gains))) {
                leaving = i;
            }
        }
        if (leaving < 0) {
            impossible = entering;
            return;
        }
        BigInteger before = denominator();
        for (int i = 0; i < size; i++) {
            edges[i] = i == leaving
                    ? edges[i]
                    : IntegerVectors.eliminated(gains[leaving], edges[i], gains[i], edges[leaving], before);
        }
        point = IntegerVectors.eliminated(
                gains[leaving], point, IntegerVectors.dot(entering.row, point), edges[leaving], before);
        basis.set(leaving, entering);
    }

    /** Compares what two edges cost for each unit gained: first in the sum, and then in each variable. */
    private boolean isCheaper(int one, int other, BigInteger[] gains) {
        int order = IntegerVectors.sum(edges[one])
                .multiply(gains[other])
                .compareTo(IntegerVectors.sum(edges[other]).multiply(gains[one]));
        for (int k = 0; order == 0 && k < size; k++) {
            order = edges[one][k].multiply(gains[other]).compareTo(edges[other][k].multiply(gains[one]));
        }
        return order < 0;
    }
}
