package org.heteroclinic.ode.internal.leg;

import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.field.Position;
import org.jspecify.annotations.Nullable;

/**
 * Half a passage along an edge, in closed form: one minor strategy rises until it is level with its leader, or falls
 * until it is deep, while all others stay deep.
 *
 * <p>With x the minor's share, every rate is (1 − x) times its value at the near vertex plus x times that at the far
 * one. For y = ln(x / (1 − x)) this reads y′ = a (1 − x) + b x, whence ∫ x dt = Δ ln(1 + e<sup>y</sup> b / a) / b and
 * ∫ (1 − x) dt = (Δy − b ∫ x dt) / a. Every other logarithm is linear in these two integrals.
 */
public final class EdgeLeg implements Leg {
    /** The formula loses accuracy as the ratio of the rates at the two ends grows. */
    private static final double MAX_RATIO = 1e3;

    private static final double DEEPEST_START = -100;
    private static final int MAX_ITERATIONS = 100;

    final int minor;
    private final Position position;
    private final double[] origin;
    private final double[] near;
    private final double[] far;
    private final double target;
    private final double offset;
    private final double farTime;
    private final double duration;

    private EdgeLeg(Position position, int minor, double[] far, double target) {
        this.position = position;
        this.minor = minor;
        this.far = far;
        this.target = target;
        origin = position.logs.clone();
        near = position.corner.rates;
        offset = Math.log1p(Math.exp(origin[minor]) * (far[minor] / near[minor]));
        farTime = farTimeTo(target);
        duration = nearTimeTo(target, farTime) + farTime;
    }

    /** Returns the leg from a position, or null where the formula does not hold. */
    public static @Nullable EdgeLeg from(Position position) {
        Field field = position.field;
        if (!field.isSimplices() || !field.dynamics.isMultilinear()) {
            return null;
        }
        double[] logs = position.logs;
        int minor = -1;
        int shallow = 0;
        for (int k = 0; k < field.size; k++) {
            if (position.moves(k)) {
                shallow += position.isDeep(k) ? 0 : 1;
                minor = minor < 0 || logs[k] > logs[minor] ? k : minor;
            }
        }
        if (minor < 0 || shallow > 1 || logs[minor] < DEEPEST_START) {
            return null;
        }
        int[] leaders = position.leaders.clone();
        leaders[field.population[minor]] = minor;
        double[] there = field.corner(leaders).rates;
        double[] far = new double[field.size];
        for (int k = 0; k < field.size; k++) {
            far[k] = there[k] - there[position.leaderOf(k)];
        }
        double rate = position.corner.rates[minor];
        double ratio = far[minor] / rate;
        double target =
                rate > 0 ? Math.max(position.handicap(minor), logs[minor]) : position.harmlessBelow(minor, rate) - 1;
        if (!(ratio > 1 / MAX_RATIO && ratio < MAX_RATIO) || (rate < 0 && target >= logs[minor])) {
            return null;
        }
        EdgeLeg leg = new EdgeLeg(position, minor, far, target);
        return leg.othersStayDeep() ? leg : null;
    }

    private boolean othersStayDeep() {
        for (int k = 0; k < origin.length; k++) {
            if (k != minor && position.moves(k)) {
                double highest =
                        origin[k] + Math.max(0, near[k]) * (duration - farTime) + Math.max(0, far[k]) * farTime;
                if (!position.isHarmlessFor(k, highest, duration)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Tells whether the minor strategy takes the lead at the end. */
    boolean rises() {
        return near[minor] > 0;
    }

    private double farTimeTo(double y) {
        return (Math.log1p(Math.exp(y) * (far[minor] / near[minor])) - offset) / far[minor];
    }

    private double nearTimeTo(double y, double timeFar) {
        return (y - origin[minor] - far[minor] * timeFar) / near[minor];
    }

    /** Inverts time as a function of y, which is monotone and has no inflection, by Newton's method. */
    private double minorAt(double time) {
        if (time >= duration) {
            return target;
        }
        double y = origin[minor];
        double change = 1;
        for (int i = 0; i < MAX_ITERATIONS && Math.abs(change) > 1e-10; i++) {
            double timeFar = farTimeTo(y);
            double odds = Math.exp(y);
            change = (time - timeFar - nearTimeTo(y, timeFar)) * (near[minor] + far[minor] * odds) / (1 + odds);
            y = Math.min(y + change, Math.max(target, origin[minor]));
        }
        return y;
    }

    @Override
    public double duration() {
        return duration;
    }

    @Override
    public void logsAt(double time, double[] into) {
        double y = minorAt(time);
        double timeFar = time >= duration ? farTime : farTimeTo(y);
        for (int k = 0; k < into.length; k++) {
            into[k] = origin[k] + (near[k] * (time - timeFar) + far[k] * timeFar);
        }
        into[minor] = y;
    }

    /** The integral leaves the deep strategies out. */
    @Override
    public double reach() {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    public void addIntegral(double time, double[] sum) {
        double timeFar = time >= duration ? farTime : farTimeTo(minorAt(time));
        for (int leader : position.leaders) {
            sum[leader] += leader == position.leaderOf(minor) ? time - timeFar : time;
        }
        sum[minor] += timeFar;
    }
}
