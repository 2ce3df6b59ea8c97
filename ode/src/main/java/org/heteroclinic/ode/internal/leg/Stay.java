package org.heteroclinic.ode.internal.leg;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.heteroclinic.core.internal.linear.Eigenvalues;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.ode.internal.field.EqualShares;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.field.Position;
import org.heteroclinic.ode.internal.rest.Face;
import org.jspecify.annotations.Nullable;

/**
 * A stay at a rest point, in closed form: the strategies in play keep their shares, and the logarithm of each deep one
 * changes at a constant rate, until the first of them is about to matter.
 */
public final class Stay implements Leg {
    /** The greatest distance, in logarithms, from which an orbit is taken to be at an attracting rest point. */
    private static final double CLOSE = 1e-10;

    /** The least decay, relative to the game's scale, that counts as attraction. */
    private static final double ATTRACTING = 1e-7;

    /** What rounding leaves of a rate or an eigenvalue that is zero, relative to its terms. */
    private static final double ROUNDING = 0x1p-49;

    /** A rarer strategy can move too slowly to be seen without being at rest, if it ties at a vertex. */
    private static final double RARE = 1e-4;

    /** The relative error of a depth after many legs. */
    private static final double DEPTH_ERROR = 1e-13;

    private final Position position;
    private final double[] origin;
    private final double[] shares;
    private final double[] rates;

    /** For each rising strategy, the logarithm at which it starts to matter, and when it gets there. */
    private final double[] levels;

    private final double[] arrivals;
    private final double duration;
    private boolean endless;

    private Stay(Position position, double[] shares, double[] rates) {
        this.position = position;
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
    public static @Nullable Stay atVertex(Position position, double remaining) {
        Field field = position.field;
        for (int k = 0; k < field.size; k++) {
            if (!field.isSimplices() || (position.moves(k) && !position.isDeep(k))) {
                return null;
            }
        }
        double[] shares = new double[field.size];
        for (int leader : position.leaders) {
            shares[leader] = 1;
        }
        return checked(position, shares, position.corner.rates, remaining);
    }

    /**
     * Returns the stay at a rest point of the strategies that are not deep, if they are at one that attracts them, or
     * on a continuum of rest points that does. They may be off it by the wobble of rough steps.
     */
    public static @Nullable Stay atAttractor(Position position, EqualShares twins, double remaining, double wobble) {
        Field field = position.field;
        double[] logs = new double[field.dimension];
        Arrays.setAll(logs, k -> position.isDeep(k) ? Double.NEGATIVE_INFINITY : position.logs[k]);
        double[] shares = field.shares(logs);
        double[] rates = field.growth(shares);
        int[] coordinates = field.coordinates(shares, position.leaders);
        if (Arrays.stream(coordinates)
                .anyMatch(k -> Math.abs(rates[k]) > Math.max(wobble, Field.STILL) * field.scale)) {
            return null;
        }
        int nullity = 0;
        if (coordinates.length > 0) {
            // The error of the shares would else pass for a growth rate of the deep strategies.
            Face face = new Face(field, shares);
            Face.Linearised equations = face.new Linearised(shares);
            double[] change = equations.newtonStep(shares);
            for (int k = 0; k < shares.length; k++) {
                if (!(Math.abs(change[k]) <= Math.max(wobble, CLOSE) * shares[k])) {
                    return null;
                }
                shares[k] += change[k];
            }
            nullity = equations.nullity;
            // Only linear equations are sure to be solved all along the directions in which they are singular.
            if (nullity > 0 && !(field.affine && Vectors.norm(face.residual(shares)) <= ROUNDING)) {
                return null;
            }
        }
        if (!attracts(position, twins, shares, nullity)) {
            return null;
        }
        boolean alone = field.abundances
                && field.affine
                && Arrays.equals(coordinates, position.leaders)
                && position.corner.pure
                && field.game.hasVertex(position.corner.vertex);
        return checked(position, shares, alone ? position.corner.rates : field.invasionRates(shares), remaining);
    }

    /** Tells whether all eigenvalues decay, but for the zeros along a continuum of the given dimension. */
    private static boolean attracts(Position position, EqualShares twins, double[] shares, int nullity) {
        Field field = position.field;
        double zero = nullity > 0 ? ROUNDING * field.size * field.scale : -1;
        if (nullity > 0) {
            double[][] whole = field.logJacobian(shares, position.leaders, field.coordinates(shares, position.leaders));
            if (Eigenvalues.of(whole).orElse(List.of()).stream()
                            .filter(z -> z.modulus() <= zero)
                            .count()
                    != nullity) {
                return false;
            }
        }
        Predicate<Eigenvalue> harmless = z -> z.modulus() <= zero || -z.real() > ATTRACTING * field.scale;
        return Eigenvalues.of(twins.logJacobian(shares))
                .filter(all -> all.stream().allMatch(harmless))
                .isPresent();
    }

    /** Returns the endless stay of a start that is a rest point to within rounding, which would else be amplified. */
    public static @Nullable Stay atStart(Position position) {
        Field field = position.field;
        double[] shares = field.shares(position.logs);
        for (int k = 0; k < field.size; k++) {
            if (position.moves(k) && shares[k] < RARE * field.unit(k)) {
                return null;
            }
        }
        return Vectors.norm(new Face(field, shares).residual(shares)) <= ROUNDING
                ? new Stay(position, shares, new double[field.dimension])
                : null;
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
    public boolean isEndless() {
        return endless;
    }

    /** Tells whether two strategies arrive so nearly together that the errors of their depths decide which is first. */
    public boolean endsInDoubt(EqualShares twins) {
        double error = DEPTH_ERROR * duration;
        int first = -1;
        for (int k = 0; k < rates.length; k++) {
            if (arrivals[k] - duration <= error && error * rates[k] > 0.01) {
                if (first >= 0 && !twins.areTwins(first, k)) {
                    return true;
                }
                first = k;
            }
        }
        return false;
    }

    @Override
    public double duration() {
        return duration;
    }

    @Override
    public void logsAt(double time, double[] into) {
        Arrays.setAll(into, k -> logAt(k, time));
    }

    /** A rising strategy is counted back from its arrival, where its logarithm is small and must be accurate. */
    private double logAt(int k, double time) {
        return time > arrivals[k] / 2 || time == arrivals[k]
                ? levels[k] - rates[k] * (arrivals[k] - time)
                : origin[k] + rates[k] * time;
    }

    @Override
    public void addIntegral(double time, double[] sum) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += shares[k] > 0 ? shares[k] * time : deepIntegral(k, time);
        }
    }

    private double deepIntegral(int k, double time) {
        double highest = rates[k] > 0 ? logAt(k, time) : origin[k];
        if (highest < Position.VANISHED) {
            return 0;
        }
        double speed = Math.abs(rates[k]);
        double peak = Math.exp(highest) * (position.field.isAbundance(k) ? 1 : shares[position.leaderOf(k)]);
        return peak * (speed > 0 ? -Math.expm1(-speed * time) / speed : time);
    }

    @Override
    public double reach() {
        return Double.POSITIVE_INFINITY;
    }
}
