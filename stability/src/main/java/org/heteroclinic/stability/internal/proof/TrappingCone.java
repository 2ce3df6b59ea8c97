package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.heteroclinic.core.internal.exact.Fractions;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The proof that a cycle attracts: a cone pᵀJp &gt; 0 of the players' depths, round an axis c, on which every test row is
 * positive and which each turn maps into itself, with pᵀJp multiplied by more than μ &gt; 1.
 */
final class TrappingCone {
    /** The precisions at which a cone is sought, in bits. */
    private static final int[] PRECISIONS = {128, 512, 2048};

    private final ExactTurn turn;
    private final BigFraction growth;
    private final Matrix form;
    private final BigInteger[] axis;

    /** In 2 to this power turns, the other eigenvalues fall behind the dominant one by a factor of 4. */
    private final int slowness;

    private TrappingCone(ExactTurn turn, BigFraction growth, Matrix form, BigInteger[] axis, int slowness) {
        this.turn = turn;
        this.growth = growth;
        this.form = form;
        this.axis = axis;
        this.slowness = slowness;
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
        Matrix p = turn.returnMatrix().rounded(bits);
        Matrix limit = dominantProjection(p, bits);
        BigFraction radius = limit == null ? BigFraction.ZERO : p.times(limit).trace();
        if (limit == null || radius.compareTo(BigFraction.ONE) <= 0) {
            return null;
        }
        BigInteger[] column = Collections.max(List.of(limit.transposed().rows), Comparator.comparing(Wholes::norm));
        Matrix c = Matrix.row(column)
                .times(new BigFraction(Wholes.sum(column).signum()))
                .scaledTo(bits);
        BigInteger[] axis = c.rows[0];
        if (!turn.testRows().values().stream()
                .allMatch(row -> Wholes.dot(row, axis).signum() > 0)) {
            return null;
        }
        Matrix rest = p.times(radius.reciprocal()).minus(limit).rounded(bits);
        int slowness = 0;
        for (Matrix power = rest; power.norm().multiply(4 * p.size()).compareTo(BigFraction.ONE) > 0; slowness++) {
            if (slowness > bits / 2 || power.denominator.equals(BigInteger.ONE)) {
                return null;
            }
            power = power.times(power).rounded(bits);
        }
        BigFraction slack = half(slowness + 1);
        BigFraction shrinking = Collections.max(List.of(
                BigFraction.ONE.subtract(slack), radius.reciprocal().add(1).divide(2)));
        Matrix across = Matrix.identity(p.size()).minus(limit).times(diagonal(axis));
        Matrix ellipsoid =
                steinSum(rest.times(shrinking.reciprocal()), across.times(across.transposed()), slowness, bits);
        BigFraction widest = turn.testRows().values().stream()
                .map(row -> Wholes.loosened(row, 2 * bits))
                .map(row -> new BigFraction(
                        ellipsoid.form(row), Wholes.dot(row, axis).pow(2).multiply(ellipsoid.denominator)))
                .reduce(half(bits), (a, b) -> a.compareTo(b) < 0 ? b : a);
        Matrix form = c.transposed()
                .times(c)
                .plus(widest.multiply(slack.divide(4).add(1)).reciprocal().negate(), ellipsoid)
                .scaledTo(2 * bits)
                .inverse();
        BigFraction growth = radius.multiply(shrinking).pow(2);
        // The shortest numbers that will do make the certificate readable. They must not cost much of the cone's width.
        for (int kept = 16 + slowness; form != null && kept <= 2 * bits; kept *= 2) {
            TrappingCone cone = new TrappingCone(
                    turn, Fractions.rounded(growth, kept / 3), form.scaledTo(kept), c.scaledTo(kept).rows[0], slowness);
            if (cone.holds()) {
                return cone;
            }
        }
        return null;
    }

    private static BigFraction half(int power) {
        return new BigFraction(BigInteger.ONE, BigInteger.ONE.shiftLeft(power));
    }

    private static Matrix diagonal(BigInteger[] entries) {
        return Matrix.of(
                entries.length,
                i -> Wholes.of(entries.length, j -> i == j ? entries[i] : BigInteger.ZERO),
                BigInteger.ONE);
    }

    /** Returns the limit of the powers of a matrix, scaled to the trace 1, or null unless one simple eigenvalue dominates. */
    private static @Nullable Matrix dominantProjection(Matrix matrix, int bits) {
        Matrix power = matrix.scaledTo(bits);
        for (int squarings = 0; squarings < bits / 2; squarings++) {
            Matrix square = power.times(power);
            // A matrix of rank one, and no other, has its trace times itself for its square.
            BigInteger defect = square.plus(power.trace().negate(), power).largest();
            power = square.scaledTo(bits);
            if (defect.shiftLeft(bits / 2).compareTo(square.largest()) < 0) {
                Matrix last = power.times(power);
                return last.wholeTrace().signum() == 0
                        ? null
                        : last.times(last.trace().reciprocal()).rounded(bits);
            }
        }
        return null;
    }

    /** Returns Σ Qᵏ W (Qᵏ)ᵀ, doubling the number of terms in each round. */
    private static Matrix steinSum(Matrix q, Matrix w, int slowness, int bits) {
        Matrix sum = w.rounded(2 * bits);
        Matrix power = q.rounded(bits);
        for (int round = 0; round < slowness + 12 && power.norm().compareTo(half(bits)) > 0; round++) {
            sum = sum.plus(BigFraction.ONE, power.times(sum).times(power.transposed()))
                    .rounded(2 * bits);
            power = power.times(power).rounded(bits);
        }
        return sum;
    }

    /** The conditions, exactly. The third says that J is negative wherever it does not see c, so that the cone is convex. */
    private boolean holds() {
        Matrix inverse = form.inverse();
        Matrix p = turn.returnMatrix();
        Matrix seen = Matrix.row(form.apply(axis));
        return inverse != null
                && growth.compareTo(BigFraction.ONE) > 0
                && form.form(axis).signum() > 0
                && seen.transposed()
                        .times(seen)
                        .times(new BigFraction(BigInteger.TWO, form.form(axis)))
                        .minus(form)
                        .isPositiveDefinite()
                && turn.testRows().values().stream()
                        .allMatch(row -> Wholes.dot(row, axis).signum() > 0
                                && inverse.form(row).signum() > 0)
                && p.transposed()
                        .times(form)
                        .times(p)
                        .plus(growth.negate(), form)
                        .isPositiveDefinite();
    }

    /** Tells whether depths on the base section, none of them negative, lie in the closed cone. */
    boolean contains(BigInteger[] depths) {
        return form.form(Wholes.picked(depths, turn.players)).signum() >= 0;
    }

    /** Returns the steps within which a point enters the cone, unless it is within about 10⁻³⁸ of the basin's edge. */
    int patience() {
        return (int) Math.min(turn.maxSteps, (66L << Math.min(slowness, 20)) * turn.length);
    }

    /** Returns a point inside the basin on the base section: the axis, with spectators deep enough for the first turn. */
    BigInteger[] inside() {
        BigInteger[] point = Wholes.spread(axis, turn.players, turn.size);
        BigInteger[] moved = point;
        // The steps clear their denominators. A spectator alone at depth 1 keeps the scale.
        BigInteger[] scale = Wholes.of(turn.size, k -> turn.isSpectator(k) ? BigInteger.ONE : BigInteger.ZERO);
        BigInteger drop = BigInteger.ZERO;
        for (int j = 0; j < turn.length && Wholes.greatest(scale).signum() > 0; j++) {
            moved = turn.pass(j, moved);
            scale = turn.pass(j, scale);
            drop = drop.max(Wholes.least(moved).negate().divide(Wholes.greatest(scale)));
        }
        BigInteger depth = drop.shiftLeft(1).add(Wholes.norm(axis));
        return Wholes.of(turn.size, k -> turn.isSpectator(k) ? depth : point[k]);
    }

    Map<String, Object> evidence() {
        return Evidence.of(
                "rule", "cone",
                "growth", Bounds.text(growth),
                "form", Arrays.stream(form.rows).map(Evidence::texts).toList(),
                "axis", Evidence.texts(axis));
    }
}
