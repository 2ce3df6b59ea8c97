package org.heteroclinic.ode.internal.leg;

import java.util.Arrays;
import org.heteroclinic.core.internal.dynamics.Auxiliaries;
import org.heteroclinic.core.internal.dynamics.RateSeries;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.field.Position;
import org.jspecify.annotations.Nullable;

/**
 * Steps by the Taylor series method, for rates that are affine in the state or can be {@linkplain RateSeries expanded}. The coefficients come from the
 * recurrences of automatic differentiation (Cauchy products), and the length of a step from the last two of them.
 *
 * <p>With y the logarithms, y′ = g = rates + coupling · x and x′ = x (g − mean g), so each coefficient follows from the
 * earlier ones by sums of products, and a step needs one exponential for each strategy. The rates are those of the
 * leading vertex and the leaders' shares do not appear, so a tie there stays exact however small the other terms are. Other
 * rates give g from the series of the whole state. An auxiliary variable has the series of its value in place of that of x.
 *
 * <p>{@link RungeKuttaStepper} could take these games too, but it is about ten times slower on an orbit of
 * Rock-Scissors-Paper, which leaves it only about a hundred times as fast as SciPy up to t = 10<sup>4</sup>, and it lets
 * the conserved quantity of the zero-sum game drift by 10<sup>−10</sup> in that time, against 10<sup>−13</sup>.
 */
final class TaylorStepper implements Stepper, Leg {
    static final int ORDER = 16;
    private static final double TOLERANCE = 1e-14;
    private static final double MAX_GROWTH = 8;

    /** How far a strategy may climb in one step once it is not deep. Beyond, its series would not show its effect. */
    private static final double MAX_CLIMB = 8;

    private static final int MAX_TRIES = 400;

    private static final double[] RECIPROCALS = new double[ORDER];

    static {
        Arrays.setAll(RECIPROCALS, n -> 1.0 / (n + 1));
    }

    private final Position position;
    private final Field field;
    private final Auxiliaries auxiliaries;
    private final double tolerance;

    /** The strategies that move, population by population; the arrays below follow their order. */
    private final int[] moving;

    private int count;
    private final double[] rates;
    private final double[][] coupling;
    private final double[] origin;

    /** Coefficients of x, of g and of each population's mean g, with {@link #unit} as the unit of time. */
    private final double[][] shares;

    private final double[][] growth;
    private final double[][] mean;
    private final double[] column;
    private final double[] totals;
    private Field.@Nullable Corner corner;
    private double unit;
    private double duration;

    /** The length that the last step would have had but for a kink. */
    private double smoothLength;

    /** The expansion of rates that are not affine, with a coefficient of the whole state and one of all rates. */
    private final @Nullable RateSeries series;

    private final double[] whole;
    private final double[] wholeRates;

    TaylorStepper(Position position, @Nullable RateSeries series, double leastTolerance) {
        this.series = series;
        this.position = position;
        field = position.field;
        auxiliaries = field.dynamics.auxiliaries();
        tolerance = Math.max(TOLERANCE, leastTolerance);
        int size = field.dimension;
        whole = new double[size];
        wholeRates = new double[size];
        moving = new int[size];
        rates = new double[size];
        coupling = new double[size][];
        origin = new double[size];
        shares = new double[size][ORDER + 1];
        growth = new double[size][ORDER + 1];
        mean = new double[field.populations][ORDER + 1];
        column = new double[size];
        totals = new double[field.populations];
        smoothLength = 1 / field.scale;
    }

    @Override
    public @Nullable Leg step(boolean continued) {
        if (!position.corner.equals(corner)) {
            changeCoordinates();
        }
        System.arraycopy(position.logs, 0, origin, 0, origin.length);
        unit = continued ? smoothLength : Math.min(smoothLength, 1 / field.scale);
        for (int tries = 0; tries < MAX_TRIES && unit > 0; tries++) {
            double lastTerms = expand();
            if (Double.isFinite(lastTerms)) {
                duration = unit * Math.min(MAX_GROWTH, Math.pow(tolerance / lastTerms, 1.0 / ORDER));
                if (duration > unit / MAX_GROWTH) {
                    for (; tries < MAX_TRIES && climbsTooFar(); tries++) {
                        duration /= 2;
                    }
                    smoothLength = duration;
                    duration =
                            series == null ? duration : Math.min(duration, unit * series.smoothUntil(duration / unit));
                    return this;
                }
                unit = duration;
            } else {
                unit *= 0x1p-16;
            }
        }
        return null;
    }

    private void changeCoordinates() {
        corner = position.corner;
        count = 0;
        for (int k = 0; k < field.dimension; k++) {
            if (position.moves(k)) {
                moving[count++] = k;
            }
        }
        for (int i = 0; series == null && i < count; i++) {
            int k = moving[i];
            double[] own = field.matrix[k];
            double[] leader = field.matrix[position.leaderOf(k)];
            rates[i] = field.abundances ? field.constant[k] : position.corner.rates[k];
            coupling[i] = new double[count];
            for (int j = 0; j < count; j++) {
                int l = moving[j];
                int m = position.leaderOf(l);
                coupling[i][j] = field.abundances ? own[l] : (own[l] - leader[l]) - (own[m] - leader[m]);
            }
        }
    }

    /** Computes the coefficients, and returns the size of the last terms. */
    private double expand() {
        int[] population = field.population;
        int strategies = count - (field.dimension - field.size);
        int species = 0;
        Arrays.fill(totals, 1);
        for (int i = 0; i < count; i++) {
            column[i] = Math.exp(origin[moving[i]]);
            species += i < strategies && field.isAbundance(moving[i]) ? 1 : 0;
            totals[population[moving[i]]] += field.isAbundance(moving[i]) ? 0 : column[i];
        }
        for (int i = 0; i < count; i++) {
            column[i] = i >= strategies
                    ? auxiliaries.value(i - strategies, column[i])
                    : column[i] / totals[population[moving[i]]];
            shares[i][0] = column[i];
        }
        for (int n = 0; n < ORDER; n++) {
            for (double[] terms : mean) {
                terms[n] = 0;
            }
            if (series != null) {
                expandRates(series, n);
            }
            for (int i = 0; series == null && i < count; i++) {
                double sum = Vectors.dot(coupling[i], column);
                growth[i][n] = unit * (n == 0 ? rates[i] + sum : sum);
            }
            for (int i = 0; i < count; i++) {
                column[i] = i < strategies ? product(shares[i], growth[i], n) : growth[i][n];
                mean[population[moving[i]]][n] += i >= species && i < strategies ? column[i] : 0;
            }
            for (int i = 0; i < count; i++) {
                double drag = i >= species && i < strategies ? product(shares[i], mean[population[moving[i]]], n) : 0;
                column[i] = (column[i] - drag) * RECIPROCALS[n];
                shares[i][n + 1] = column[i];
            }
        }
        double last = 0;
        for (int i = 0; i < count; i++) {
            // The shares' own terms guard the time average, and strategies that act on no one. Two terms of each
            // series are needed, since every other one is zero where the orbit is symmetric in time.
            double size = i < species
                    ? Math.max(shares[i][0], field.unit(moving[i]))
                    : i < strategies ? 1 : Math.abs(shares[i][0]) + auxiliaries.units()[i - strategies];
            double own = (Math.abs(shares[i][ORDER]) + Math.abs(shares[i][ORDER - 1]) / 4) / size;
            last = Math.max(
                    last,
                    i < strategies
                            ? (Math.abs(growth[i][ORDER - 1]) + Math.abs(growth[i][ORDER - 2]) / 4 + own) / ORDER
                            : own);
        }
        return last;
    }

    private void expandRates(RateSeries series, int n) {
        Arrays.fill(whole, 0);
        for (int i = 0; i < count; i++) {
            whole[moving[i]] = column[i];
            if (!field.isAbundance(moving[i])) {
                whole[position.leaderOf(moving[i])] -= column[i];
            }
        }
        for (int p = field.abundances ? 1 : 0; n == 0 && p < totals.length; p++) {
            whole[position.leaders[p]] = 1 / totals[p];
        }
        series.next(n, whole, wholeRates);
        for (int i = 0; i < count; i++) {
            growth[i][n] = unit * field.againstLeader(wholeRates, moving[i], position.leaders);
        }
    }

    /** Returns coefficient n of the product of two series. */
    private static double product(double[] a, double[] b, int n) {
        double sum = 0;
        for (int m = 0; m <= n; m++) {
            sum += a[m] * b[n - m];
        }
        return sum;
    }

    private boolean climbsTooFar() {
        for (int i = 0; i < count; i++) {
            int k = moving[i];
            double climb = integral(growth[i], duration / unit);
            if (k < field.size
                    && climb > MAX_CLIMB
                    && !position.isHarmlessFor(k, origin[k] + climb, duration / climb)) {
                return true;
            }
        }
        return false;
    }

    private static double integral(double[] series, double to) {
        double sum = 0;
        for (int n = ORDER - 1; n >= 0; n--) {
            sum = (sum + series[n] * RECIPROCALS[n]) * to;
        }
        return sum;
    }

    @Override
    public double duration() {
        return duration;
    }

    @Override
    public void logsAt(double time, double[] into) {
        System.arraycopy(origin, 0, into, 0, origin.length);
        for (int i = 0; i < count; i++) {
            int k = moving[i];
            double change = integral(growth[i], time / unit);
            into[k] = k < field.size ? into[k] + change : auxiliaries.log(k - field.size, shares[i][0] + change);
        }
    }

    @Override
    public double reach() {
        return 2;
    }

    @Override
    public void addIntegral(double time, double[] sum) {
        for (int p = field.abundances ? 1 : 0; p < field.populations; p++) {
            sum[position.leaders[p]] += time;
        }
        for (int i = 0; i < count && moving[i] < field.size; i++) {
            double part = unit * integral(shares[i], time / unit);
            sum[moving[i]] += part;
            sum[position.leaderOf(moving[i])] -= field.isAbundance(moving[i]) ? 0 : part;
        }
    }
}
