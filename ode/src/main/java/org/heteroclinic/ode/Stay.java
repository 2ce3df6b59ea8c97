package org.heteroclinic.ode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stay at a rest point, in closed form: the strategies in play keep their shares, and the logarithm of each deep one
 * changes at a constant rate, until the first of them is about to matter.
 */
final class Stay implements Leg {
    /** Growth rates below this, relative to the game's scale, are not told from zero at a mixed rest point. */
    static final double STILL = 1e-11;

    /** The greatest distance, in logarithms, from which an orbit is taken to be at an attracting rest point. */
    private static final double CLOSE = 1e-10;

    /** The least decay, relative to the game's scale, that counts as attraction. */
    private static final double ATTRACTING = 1e-7;

    /** The relative error of a depth after many legs. */
    private static final double DEPTH_ERROR = 1e-13;

    private final double[] origin;
    private final double[] shares;
    private final double[] rates;

    /** For each rising strategy, the logarithm at which it starts to matter, and when it gets there. */
    private final double[] levels;

    private final double[] arrivals;
    private final double duration;
    private boolean endless;

    private Stay(Position position, double[] shares, double[] rates) {
        this.origin = position.logs.clone();
        this.shares = shares;
        this.rates = rates;
        levels = new double[rates.length];
        arrivals = new double[rates.length];
        double first = Double.POSITIVE_INFINITY;
        for (int k = 0; k < rates.length; k++) {
            boolean rises = rates[k] > 0 && position.moves(k);
            levels[k] = rises ? position.harmlessBelow(k, rates[k]) : 0;
            arrivals[k] = rises ? (levels[k] - origin[k]) / rates[k] : Double.POSITIVE_INFINITY;
            first = Math.min(first, arrivals[k]);
        }
        duration = first;
        endless = first == Double.POSITIVE_INFINITY;
    }

    /** Returns the stay at the leading vertex, if all other strategies are deep. */
    static @Nullable Stay atVertex(Position position, double remaining) {
        Field field = position.field;
        for (int k = 0; k < field.size; k++) {
            if (field.abundances || (position.moves(k) && !position.isDeep(k))) {
                return null;
            }
        }
        double[] shares = new double[field.size];
        for (int leader : position.leaders) {
            shares[leader] = 1;
        }
        return checked(position, shares, position.corner.rates, remaining);
    }

    /** Returns the stay at a rest point of the strategies that are not deep, if they are at one that attracts them. */
    static @Nullable Stay atAttractor(Position position, double remaining) {
        Field field = position.field;
        double[] logs = new double[field.size];
        Arrays.setAll(logs, k -> position.isDeep(k) ? Double.NEGATIVE_INFINITY : position.logs[k]);
        double[] shares = field.shares(logs);
        double[] rates = field.growth(shares);
        int[] coordinates = field.coordinates(shares, position.leaders);
        double speed = Arrays.stream(coordinates)
                .mapToDouble(k -> Math.abs(rates[k]))
                .max()
                .orElse(0);
        if (speed > STILL * field.scale) {
            return null;
        }
        double decay = Eigenvalues.of(field.logJacobian(shares, position.leaders, coordinates)).stream()
                .mapToDouble(eigenvalue -> -eigenvalue.real())
                .min()
                .orElse(field.scale);
        if (!(decay > ATTRACTING * field.scale && speed <= CLOSE * decay)) {
            return null;
        }
        boolean alone = field.abundances
                && Arrays.equals(coordinates, position.leaders)
                && field.game.hasVertex(position.corner.vertex);
        if (alone) {
            return checked(position, shares, position.corner.rates, remaining);
        }
        Arrays.setAll(rates, k -> shares[k] > 0 || Math.abs(rates[k]) <= STILL * field.scale ? 0 : rates[k]);
        return checked(position, shares, rates, remaining);
    }

    /** Returns the endless stay of a start that is a rest point to within rounding, which would else be amplified. */
    static @Nullable Stay atStart(Position position) {
        Field field = position.field;
        double[] shares = field.shares(position.logs);
        double[] rates = field.growth(shares);
        for (int k = 0; k < field.size; k++) {
            // A rare strategy can move slowly without being at rest.
            double weight = Math.min(1, shares[k] * Math.exp(field.influence[k]) * field.size);
            if (position.moves(k) && (position.isDeep(k) || Math.abs(rates[k]) > 0x1p-50 * weight * field.scale)) {
                return null;
            }
        }
        return new Stay(position, shares, new double[field.size]);
    }

    private static @Nullable Stay checked(Position position, double[] shares, double[] rates, double remaining) {
        Stay stay = new Stay(position, shares, rates);
        for (int k = 0; k < rates.length; k++) {
            if (shares[k] == 0 && position.moves(k)) {
                boolean harmless = rates[k] == 0
                        ? position.isHarmlessFor(k, stay.origin[k], Math.min(stay.duration, remaining))
                        : stay.origin[k] < position.harmlessBelow(k, rates[k]);
                if (!harmless) {
                    return null;
                }
                stay.endless &= rates[k] < 0;
            }
        }
        return stay;
    }

    /** Tells whether the orbit converges to this rest point. */
    boolean isEndless() {
        return endless;
    }

    /** Tells whether two strategies arrive so nearly together that the errors of their depths decide which is first. */
    boolean endsInDoubt() {
        int close = 0;
        for (int k = 0; k < rates.length; k++) {
            double error = DEPTH_ERROR * duration;
            close += arrivals[k] - duration <= error && error * rates[k] > 0.01 ? 1 : 0;
        }
        return close > 1;
    }

    @Override
    public double duration() {
        return duration;
    }

    /** A rising strategy is counted back from its arrival, where its logarithm is small and must be accurate. */
    @Override
    public void logsAt(double time, double[] into) {
        for (int k = 0; k < into.length; k++) {
            into[k] = time > arrivals[k] / 2 || time == arrivals[k]
                    ? levels[k] - rates[k] * (arrivals[k] - time)
                    : origin[k] + rates[k] * time;
        }
    }

    @Override
    public void addIntegral(double time, double[] sum) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += shares[k] * time;
        }
    }
}
