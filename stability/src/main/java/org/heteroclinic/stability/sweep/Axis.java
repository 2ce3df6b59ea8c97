package org.heteroclinic.stability.sweep;

import java.math.BigInteger;
import java.util.Objects;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.exact.Fractions;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Evenly spaced values of one parameter, both ends included. */
public final class Axis {
    private final String name;
    private final double from;
    private final double to;
    private final int points;

    /** The ends over a common denominator, which includes the number of steps; it is 0 unless they are exact. */
    private final BigInteger first;

    private final BigInteger last;
    private final BigInteger denominator;

    /** The same three, if every value is a quotient of whole numbers that doubles hold. */
    private final double @Nullable [] small;

    private Axis(String name, double from, double to, int points) {
        this.name = name;
        this.from = from;
        this.to = to;
        this.points = points;
        BigFraction a = Fractions.meantBy(from);
        BigFraction b = Fractions.meantBy(to);
        if (a == null || b == null) {
            first = last = denominator = BigInteger.ZERO;
        } else {
            first = a.getNumerator().multiply(b.getDenominator());
            last = b.getNumerator().multiply(a.getDenominator());
            denominator = a.getDenominator().multiply(b.getDenominator()).multiply(BigInteger.valueOf(points - 1L));
        }
        boolean held = denominator.signum() > 0
                && denominator.bitLength() <= 53
                && first.abs()
                                .max(last.abs())
                                .multiply(BigInteger.valueOf(points))
                                .bitLength()
                        <= 53;
        small = held ? new double[] {first.doubleValue(), last.doubleValue(), denominator.doubleValue()} : null;
    }

    /** Returns an axis. It may run downwards, and has a single point exactly when its ends are equal. */
    public static Axis of(String name, double from, double to, int points) {
        Axis axis = new Axis(name, from, to, points);
        if (!Double.isFinite(to - from)) {
            throw new IllegalArgumentException("the ends of the axis " + axis + " must be finite");
        }
        if (points < 1 || (points == 1) != (from == to)) {
            throw new IllegalArgumentException(
                    "the axis " + axis + " needs one point if its ends are equal, and else at least two");
        }
        return axis;
    }

    /** Returns the name of the parameter. */
    public String name() {
        return name;
    }

    /** Returns the first value. */
    public double from() {
        return from;
    }

    /** Returns the last value. */
    public double to() {
        return to;
    }

    /** Returns the number of values. */
    public int points() {
        return points;
    }

    /**
     * Returns the value at a position, from 0. If both ends are exact, in the sense of {@link Game}, then a sweep takes
     * the fraction that they and the number of points imply, and this is the double nearest to it.
     */
    public double value(int position) {
        if (Objects.checkIndex(position, points) == points - 1) {
            return to;
        }
        if (small != null) {
            return (small[0] * (points - 1 - position) + small[1] * position + 0.0) / small[2];
        }
        BigFraction exact = fraction(position);
        return exact == null ? from + position * ((to - from) / (points - 1)) : Fractions.nearest(exact);
    }

    /** Returns the value at a position as a fraction, or null unless it lies between exact ends. */
    @Nullable
    BigFraction fraction(int position) {
        return denominator.signum() <= 0
                ? null
                : new BigFraction(
                        first.multiply(BigInteger.valueOf(points - 1L - position))
                                .add(last.multiply(BigInteger.valueOf(position))),
                        denominator);
    }

    /** Returns {@code name=from:to:points}. */
    @Override
    public String toString() {
        return name + "=" + from + ":" + to + ":" + points;
    }
}
