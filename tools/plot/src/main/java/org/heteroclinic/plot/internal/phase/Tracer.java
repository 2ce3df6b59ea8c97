package org.heteroclinic.plot.internal.phase;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.plot.internal.orbit.Projection;
import org.heteroclinic.plot.internal.orbit.Window;

/**
 * Follows the flow forwards or backwards, in steps of about a point on the page. It takes classical Runge-Kutta steps in the
 * logarithms, so that no curve leaves its face. The error of a step is told from the rates at its end.
 */
record Tracer(Window window, Projection projection) {
    /** The longest step, in points, and the error that it may make in a logarithm. */
    static final double STEP = 1.2;

    private static final double TOLERANCE = 1e-7;

    private static final int MAX_STEPS = 12_000;

    /** A curve that comes back this close to its start is closed, as far as print can show. */
    private static final double CLOSED = 0.03;

    /**
     * Returns the states on an orbit until one meets a condition, or the orbit leaves the window, stalls or uses up its steps. A
     * closed orbit ends with the very array that it started from.
     *
     * @param direction 1 for the future and −1 for the past
     */
    List<double[]> follow(double[] start, int direction, Predicate<double[]> stop) {
        List<double[]> curve = new ArrayList<>(List.of(start));
        double[] here = start;
        double[] rates = rates(here);
        double span = direction * 0.01 / window.field().scale;
        for (int i = 0; i < MAX_STEPS && Math.abs(span) * window.field().scale < 1e12; i++) {
            double[] second = rates(moved(here, span / 2, rates));
            double[] third = rates(moved(here, span / 2, second));
            double[] fourth = rates(moved(here, span, third));
            double[] mean = new double[here.length];
            for (int k = 0; k < mean.length; k++) {
                mean[k] = (rates[k] + 2 * second[k] + 2 * third[k] + fourth[k]) / 6;
            }
            double[] next = moved(here, span, mean);
            double[] after = rates(next);
            double error = Math.abs(span) * Vectors.distance(fourth, after) / 6;
            double excess = Math.max(distance(here, next) / STEP, Math.pow(error / TOLERANCE, 0.25));
            span *= excess < 4 ? Math.min(2, 0.85 / excess) : 0.2;
            if (!(excess <= 1)) {
                continue;
            }
            here = next;
            rates = after;
            double[] last = curve.get(curve.size() - 1);
            if (!window.contains(next)) {
                break;
            }
            if (distance(last, next) > STEP / 4) {
                boolean closes = curve.size() > 3 && passes(last, next, start);
                curve.add(closes ? start : next);
                if (closes || stop.test(next)) {
                    break;
                }
            }
        }
        return curve;
    }

    static boolean isClosed(List<double[]> curve) {
        return curve.size() > 1 && Arrays.equals(curve.get(0), curve.get(curve.size() - 1));
    }

    static List<double[]> reversed(List<double[]> curve) {
        List<double[]> reversed = new ArrayList<>(curve);
        Collections.reverse(reversed);
        return reversed;
    }

    /** Joins the past and the future of one state, in the order of time. */
    static List<double[]> joined(List<double[]> past, List<double[]> future) {
        List<double[]> whole = reversed(past);
        whole.addAll(future.subList(Math.min(1, future.size()), future.size()));
        return whole;
    }

    /**
     * Returns a condition that remembers the states of one curve, and holds once the curve comes within a gap of an earlier turn.
     * It keeps a tight spiral from being a blot.
     *
     * @param earlier the states that the curve begins with
     */
    Predicate<double[]> coiled(double gap, List<double[]> earlier) {
        List<Point2D> points = new ArrayList<>();
        List<Double> travelled = new ArrayList<>();
        Consumer<Point2D> append = at -> {
            int last = points.size() - 1;
            travelled.add(last < 0 ? 0 : travelled.get(last) + at.distance(points.get(last)));
            points.add(at);
        };
        placed(earlier).forEach(append);
        return logs -> {
            Point2D at = projection.at(logs);
            append.accept(at);
            for (int i = 0; travelled.get(i) < travelled.get(points.size() - 1) - 3 * gap - 6; i++) {
                if (at.distanceSq(points.get(i)) < gap * gap) {
                    return true;
                }
            }
            return false;
        };
    }

    List<Point2D> placed(List<double[]> curve) {
        return curve.stream().map(projection::at).toList();
    }

    /** Returns how far apart two states are, in about the points of the page, but with no direction foreshortened. */
    double distance(double[] one, double[] other) {
        double[] from = window.parts(one);
        double[] to = window.parts(other);
        double sum = 0;
        for (int k = 0; k < from.length; k++) {
            sum += (to[k] - from[k]) * (to[k] - from[k]) / (window.field().isAbundance(k) ? 1 : 2);
        }
        return Projection.WIDTH * Math.sqrt(sum);
    }

    /** Tells whether a step passes through a state, by the height of the triangle that they make. */
    private boolean passes(double[] from, double[] to, double[] state) {
        double step = distance(from, to);
        double before = distance(from, state);
        double along = (step * step + before * before - Math.pow(distance(to, state), 2)) / (2 * step);
        return along >= 0 && along <= step && before * before - along * along < CLOSED * CLOSED;
    }

    double[] rates(double[] logs) {
        double[] rates = window.field().growth(window.field().shares(logs));
        Arrays.setAll(rates, k -> logs[k] == Double.NEGATIVE_INFINITY ? 0 : rates[k]);
        return rates;
    }

    double[] moved(double[] logs, double span, double[] rates) {
        double[] moved = logs.clone();
        Vectors.add(moved, span, rates);
        return window.field().normalised(moved);
    }
}
