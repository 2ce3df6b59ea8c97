package org.heteroclinic.plot.internal.page;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.heteroclinic.core.internal.text.Numerals;

/** An axis: where each value lies on it, from 0 at its low end to 1 at its high end, and its ticks. */
public record Scale(DoubleUnaryOperator place, List<Tick> ticks) {
    private static final int[] ROUND = {1, 2, 5};

    public record Tick(double place, Text label) {}

    double at(double value) {
        return place.applyAsDouble(value);
    }

    /** Returns a linear axis with as many round ticks as suit its length in points. */
    public static Scale linear(double low, double high, double length) {
        DoubleUnaryOperator place = value -> (value - low) / (high - low);
        for (int wanted = Math.max(2, (int) (length / 30)); ; wanted--) {
            BigDecimal step = roundUp((high - low) / wanted);
            BigDecimal slack = step.movePointLeft(9);
            BigDecimal first = new BigDecimal(low).subtract(slack).divide(step, 0, RoundingMode.CEILING);
            BigDecimal last = new BigDecimal(high).add(slack).divide(step, 0, RoundingMode.FLOOR);
            BigDecimal largest = first.abs().max(last.abs()).multiply(step);
            List<Tick> ticks = new ArrayList<>();
            for (BigDecimal k = first; k.compareTo(last) <= 0; k = k.add(BigDecimal.ONE)) {
                BigDecimal value = k.multiply(step).setScale(Math.max(0, step.scale()), RoundingMode.UNNECESSARY);
                ticks.add(new Tick(place.applyAsDouble(value.doubleValue()), label(value, largest)));
            }
            Scale scale = new Scale(place, ticks);
            if (wanted == 2 || scale.widestLabel() + 8 < length * step.doubleValue() / (high - low)) {
                return scale;
            }
        }
    }

    /** Returns a logarithmic axis between two powers of ten, given by their exponents. */
    public static Scale logarithmic(double low, double high, double length) {
        List<Tick> ticks = new ArrayList<>();
        int step = decades(high - low, length);
        for (long k = (long) Math.ceil(low / step) * step; k <= high + 1e-9; k += step) {
            ticks.add(new Tick((k - low) / (high - low), power("", k)));
        }
        return new Scale(value -> (StrictMath.log10(value) - low) / (high - low), ticks);
    }

    /** Returns an axis over low &lt; 0 ≤ high that is logarithmic in the size of a value, and linear near 0. */
    public static Scale signedLogarithmic(double low, double high, double length) {
        DoubleUnaryOperator squeeze = value -> Math.copySign(StrictMath.log10(1 + Math.abs(value)), value);
        double span = squeeze.applyAsDouble(high) - squeeze.applyAsDouble(low);
        double bottom = squeeze.applyAsDouble(low) - 0.04 * span;
        DoubleUnaryOperator place = value -> (squeeze.applyAsDouble(value) - bottom) / (1.08 * span);
        List<Tick> ticks = new ArrayList<>(List.of(new Tick(place.applyAsDouble(0), Text.of("0"))));
        int step = decades(span, length);
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int k = step; k <= Double.MAX_EXPONENT; k += step) {
                double at = place.applyAsDouble(sign * StrictMath.pow(10, k));
                if (at >= 0 && at <= 1) {
                    ticks.add(new Tick(at, power(sign < 0 ? "−" : "", k)));
                }
            }
        }
        return new Scale(place, ticks);
    }

    /** All the labels of an axis have a power of ten if the largest needs one. */
    private static Text label(BigDecimal value, BigDecimal largest) {
        if (largest.signum() == 0 || Math.abs(Numerals.power(largest)) <= 4) {
            return Text.of(value.toPlainString().replace('-', '−'));
        }
        return value.signum() == 0 ? Text.of("0") : power(Numerals.mantissa(value) + "×", Numerals.power(value));
    }

    private static Text power(String before, long exponent) {
        return Text.of(before.replace('-', '−') + "10")
                .sup(Long.toString(exponent).replace('-', '−'));
    }

    private static int decades(double span, double length) {
        return Math.max(1, roundUp(span * 32 / length).intValue());
    }

    /** Returns this axis with ticks but no numbers. */
    public Scale unlabelled() {
        return new Scale(
                place,
                ticks.stream().map(tick -> new Tick(tick.place(), Text.of(""))).toList());
    }

    /** Returns an axis of equal rows with these names, the first at the top. */
    public static Scale rows(List<Text> names) {
        List<Tick> ticks = new ArrayList<>();
        for (Text name : names) {
            ticks.add(new Tick(1 - (ticks.size() + 0.5) / names.size(), name));
        }
        return new Scale(value -> value, ticks);
    }

    /** Returns the least of 1, 2 or 5 times a power of ten that reaches a positive number. */
    public static BigDecimal roundUp(double value) {
        double positive = Math.max(value, Double.MIN_NORMAL);
        int exponent = (int) Math.floor(StrictMath.log10(positive));
        for (int digit : ROUND) {
            BigDecimal round = BigDecimal.valueOf(digit, -exponent);
            if (round.doubleValue() >= positive * (1 - 1e-9)) {
                return round;
            }
        }
        return BigDecimal.valueOf(1, -exponent - 1);
    }

    public double widestLabel() {
        return Text.widest(ticks.stream().map(Tick::label));
    }
}
