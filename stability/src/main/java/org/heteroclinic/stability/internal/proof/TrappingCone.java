package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.exact.Fractions;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.stability.internal.proof.ExactTurn.Place;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The proof that a cycle attracts: a cone pᵀJp &gt; 0 of the players' depths, round an axis c, on which every test row is
 * positive and which each turn maps into itself, with pᵀJp multiplied by more than μ &gt; 1.
 */
final class TrappingCone {
    /** The precisions at which a cone is sought, in bits. */
    private static final int[] PRECISIONS = {128, 512, 2048};

    /** Rounding moves a sum of 3,600 products of numbers below 1 by far less than this, so beyond it doubles give the sign. */
    private static final double CLEAR = 1e-8;

    private final ExactTurn turn;
    private final BigFraction growth;
    private final FractionMatrix form;
    private final BigInteger[] axis;

    /** The form over its largest entry. */
    private final double[][] roughForm;

    /** In 2 to this power turns, the other eigenvalues fall behind the dominant one by a factor of 4. */
    private final int slowness;

    private TrappingCone(ExactTurn turn, BigFraction growth, FractionMatrix form, BigInteger[] axis, int slowness) {
        this.turn = turn;
        this.growth = growth;
        this.form = form;
        this.axis = axis;
        this.slowness = slowness;
        BigInteger largest = form.largest();
        roughForm = Arrays.stream(form.rows)
                .map(row -> Arrays.stream(row)
                        .mapToDouble(entry -> IntegerVectors.ratio(entry, largest))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns a cone that has been verified, or null. More precision is tried only if there are grounds to expect one. */
    static @Nullable TrappingCone find(ExactTurn turn, boolean expected) {
        TrappingCone cone = null;
        for (int i = 0; cone == null && i < (expected ? PRECISIONS.length : 2); i++) {
            cone = find(turn, PRECISIONS[i]);
        }
        return cone;
    }

    /**
     * Takes the dominant eigenvector for c, and J⁻¹ = ccᵀ − D/κ. Here D is an ellipsoid that the other eigenvalues
     * shrink faster than √μ, and κ makes it just so small that no test row cuts it.
     */
    private static @Nullable TrappingCone find(ExactTurn turn, int bits) {
        FractionMatrix p = turn.returnMatrix().rounded(bits);
        FractionMatrix limit = dominantProjection(p, bits);
        BigFraction radius = limit == null ? BigFraction.ZERO : p.times(limit).trace();
        if (limit == null || radius.compareTo(BigFraction.ONE) <= 0) {
            return null;
        }
        BigInteger[] column =
                Collections.max(List.of(limit.transposed().rows), Comparator.comparing(IntegerVectors::norm));
        FractionMatrix c = FractionMatrix.row(column)
                .times(new BigFraction(IntegerVectors.sum(column).signum()))
                .scaledTo(bits);
        BigInteger[] axis = c.rows[0];
        if (!turn.testRows().values().stream()
                .allMatch(row -> IntegerVectors.dot(row, axis).signum() > 0)) {
            return null;
        }
        FractionMatrix rest = p.times(radius.reciprocal()).minus(limit).rounded(bits);
        int slowness = 0;
        for (FractionMatrix power = rest;
                power.norm().multiply(4 * p.size()).compareTo(BigFraction.ONE) > 0;
                slowness++) {
            if (slowness > bits / 2 || power.denominator.equals(BigInteger.ONE)) {
                return null;
            }
            power = power.times(power).rounded(bits);
        }
        BigFraction slack = half(slowness + 1);
        BigFraction shrinking = Collections.max(List.of(
                BigFraction.ONE.subtract(slack), radius.reciprocal().add(1).divide(2)));
        FractionMatrix across = FractionMatrix.identity(p.size()).minus(limit).times(diagonal(axis));
        FractionMatrix ellipsoid =
                steinSum(rest.times(shrinking.reciprocal()), across.times(across.transposed()), slowness, bits);
        BigFraction widest = half(bits);
        for (Map.Entry<Place, BigInteger> width : turn.formOnTestRows(ellipsoid).entrySet()) {
            BigInteger height =
                    IntegerVectors.dot(Objects.requireNonNull(turn.testRows().get(width.getKey())), axis);
            BigInteger[] ratio = IntegerVectors.loosened(
                    new BigInteger[] {width.getValue(), height.pow(2).multiply(ellipsoid.denominator)}, 2 * bits);
            widest = Collections.max(List.of(widest, new BigFraction(ratio[0], ratio[1])));
        }
        FractionMatrix dual = c.transposed()
                .times(c)
                .plus(widest.multiply(slack.divide(4).add(1)).reciprocal().negate(), ellipsoid);
        BigFraction growth = radius.multiply(shrinking).pow(2);
        // The shortest numbers that will do make the certificate readable. They must not cost much of the cone's width.
        for (int kept = 16 + slowness; kept <= 2 * bits; kept *= 2) {
            FractionMatrix form = dual.scaledTo(Math.min(2 * kept, 2 * bits)).inverse();
            TrappingCone cone = form == null
                    ? null
                    : new TrappingCone(
                            turn,
                            Fractions.rounded(growth, kept / 3),
                            form.scaledTo(kept),
                            c.scaledTo(kept).rows[0],
                            slowness);
            if (cone != null && cone.holds()) {
                return cone;
            }
        }
        return null;
    }

    private static BigFraction half(int power) {
        return new BigFraction(BigInteger.ONE, BigInteger.ONE.shiftLeft(power));
    }

    private static FractionMatrix diagonal(BigInteger[] entries) {
        return FractionMatrix.of(
                entries.length,
                i -> IntegerVectors.of(entries.length, j -> i == j ? entries[i] : BigInteger.ZERO),
                BigInteger.ONE);
    }

    /** Returns the limit of the powers of a matrix, scaled to the trace 1, or null unless one simple eigenvalue dominates. */
    private static @Nullable FractionMatrix dominantProjection(FractionMatrix matrix, int bits) {
        FractionMatrix power = matrix.scaledTo(bits);
        for (int squarings = 0; squarings < bits / 2; squarings++) {
            FractionMatrix square = power.times(power);
            // A matrix of rank one, and no other, has its trace times itself for its square.
            BigInteger defect = square.plus(power.trace().negate(), power).largest();
            power = square.scaledTo(bits);
            if (defect.shiftLeft(bits / 2).compareTo(square.largest()) < 0) {
                FractionMatrix last = power.times(power);
                return last.wholeTrace().signum() == 0
                        ? null
                        : last.times(last.trace().reciprocal()).rounded(bits);
            }
        }
        return null;
    }

    /** Returns Σ Qᵏ W (Qᵏ)ᵀ, doubling the number of terms in each round. */
    private static FractionMatrix steinSum(FractionMatrix q, FractionMatrix w, int slowness, int bits) {
        FractionMatrix sum = w.rounded(2 * bits);
        FractionMatrix power = q.rounded(bits);
        for (int round = 0; round < slowness + 12 && power.norm().compareTo(half(bits)) > 0; round++) {
            sum = sum.plus(BigFraction.ONE, power.times(sum).times(power.transposed()))
                    .rounded(2 * bits);
            power = power.times(power).rounded(bits);
        }
        return sum;
    }

    /** The conditions, exactly. The third says that J is negative wherever it does not see c, so that the cone is convex. */
    private boolean holds() {
        FractionMatrix inverse = form.inverse();
        FractionMatrix p = turn.returnMatrix();
        FractionMatrix seen = FractionMatrix.row(form.apply(axis));
        return inverse != null
                && growth.compareTo(BigFraction.ONE) > 0
                && form.form(axis).signum() > 0
                && seen.transposed()
                        .times(seen)
                        .times(new BigFraction(BigInteger.TWO, form.form(axis)))
                        .minus(form)
                        .isPositiveDefinite()
                && turn.testRows().values().stream()
                        .allMatch(row -> IntegerVectors.dot(row, axis).signum() > 0)
                && turn.formOnTestRows(inverse).values().stream().allMatch(value -> value.signum() > 0)
                && p.transposed()
                        .times(form)
                        .times(p)
                        .plus(growth.negate(), form)
                        .isPositiveDefinite();
    }

    /** Tells whether depths on the base section, none of them negative, lie in the closed cone. */
    boolean contains(BigInteger[] depths) {
        BigInteger[] point = IntegerVectors.picked(depths, turn.players);
        double[] rough = IntegerVectors.direction(point);
        double value = IntStream.range(0, rough.length)
                .mapToDouble(i -> rough[i] * Vectors.dot(roughForm[i], rough))
                .sum();
        return Math.abs(value) > CLEAR ? value > 0 : form.form(point).signum() >= 0;
    }

    /** Returns the steps within which a point enters the cone, unless it is within about 10⁻³⁸ of the basin's edge. */
    int patience() {
        return (int) Math.min(turn.maxSteps, (66L << Math.min(slowness, 20)) * turn.length);
    }

    /** Returns a point inside the basin on the base section: the axis, with spectators deep enough for the first turn. */
    BigInteger[] inside() {
        BigInteger[] point = IntegerVectors.spread(axis, turn.players, turn.size);
        BigInteger[] moved = point;
        // The steps clear their denominators. A spectator alone at depth 1 keeps the scale.
        BigInteger[] scale = IntegerVectors.of(turn.size, k -> turn.isSpectator(k) ? BigInteger.ONE : BigInteger.ZERO);
        BigInteger drop = BigInteger.ZERO;
        for (int j = 0; j < turn.length && IntegerVectors.greatest(scale).signum() > 0; j++) {
            moved = turn.pass(j, moved);
            scale = turn.pass(j, scale);
            drop = drop.max(IntegerVectors.least(moved).negate().divide(IntegerVectors.greatest(scale)));
        }
        BigInteger depth = drop.shiftLeft(1).add(IntegerVectors.norm(axis));
        return IntegerVectors.of(turn.size, k -> turn.isSpectator(k) ? depth : point[k]);
    }

    Map<String, Object> evidence() {
        return Evidence.of(
                "rule", "cone",
                "growth", Bounds.text(growth),
                "form", Arrays.stream(form.rows).map(Evidence::texts).toList(),
                "axis", Evidence.texts(axis));
    }
}
