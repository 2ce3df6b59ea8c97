package org.heteroclinic.ode.internal.community;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.linear.Inverse;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.Field;
import org.jspecify.annotations.Nullable;

/**
 * Solves for the rest points inside one face of a game with affine fitness. Doubles decide if their error bounds allow.
 * Otherwise elimination does, in fractions if the payoffs are exact, and it also finds the corners of a continuum.
 */
final class FaceSolver {
    /** Elimination with error bounds is of use on faces up to this size. */
    static final int MAX_ELIMINATED = 32;

    /** Up to this many strategies, even a face on which elimination in doubles finds nothing is done in fractions. */
    private static final int THOROUGH = 10;

    private final Field field;
    private final Coefficients rates;
    private final BitSet support;
    private final int[] members;
    private final int[] absent;

    /** The first member of each population, against whom the others are measured. */
    private final int[] leaders;

    /** Whether doubles have left the answer to elimination. */
    boolean doubtful;

    /** Whether elimination has found the equations to have many solutions, inside the face or not. */
    boolean singular;

    FaceSolver(Field field, Coefficients rates, BitSet support) {
        this.field = field;
        this.rates = rates;
        this.support = support;
        members = new int[support.cardinality()];
        absent = new int[field.size - members.length];
        leaders = new int[field.populations];
        for (int k = field.size - 1, i = members.length, j = absent.length; k >= 0; k--) {
            if (support.get(k)) {
                members[--i] = k;
                leaders[field.population[k]] = k;
            } else {
                absent[--j] = k;
            }
        }
    }

    /** Returns the rest points inside the face, or null if there are none or it is too large to tell. */
    @Nullable
    RestSet solve() {
        return solve(true);
    }

    /** Returns the isolated rest point inside the face, or null if there is none. It spares the corners of a continuum. */
    @Nullable
    RestSet isolated() {
        return solve(false);
    }

    /** Tells whether doubles, within their error bounds, put the only solution outside the face. */
    boolean isClearlyEmpty() {
        return inDoubles() == null && !doubtful;
    }

    private @Nullable RestSet solve(boolean continuum) {
        RestSet point = inDoubles();
        if (!doubtful || members.length > MAX_ELIMINATED) {
            return point;
        }
        boolean possible = field.size <= THOROUGH || !continuum || reachesInside(rays(false));
        Rays rays = possible ? rays(true) : null;
        singular = rays != null && rays.nullity > 1 && rays.varies(members.length);
        return rays != null && (continuum || rays.nullity == 1) ? eliminated(rays, false) : null;
    }

    /** Returns the part of the face's continuum on which no strategy grows, or null unless it has the full dimension. */
    @Nullable
    RestSet uninvaded() {
        return members.length > MAX_ELIMINATED ? null : eliminated(rays(true), true);
    }

    /** The unknowns are the members' shares and a last one that stands for 1. A leader's equation is its population's sum. */
    private Estimate coefficient(int k, int unknown, boolean exactly) {
        int l = unknown < members.length ? members[unknown] : field.size;
        int leader = leaders[field.population[k]];
        if (field.abundances) {
            return rates.get(k, l, exactly);
        }
        if (k == leader) {
            return l == field.size
                    ? Estimate.ONE.negated()
                    : field.population[l] == field.population[k] ? Estimate.ONE : Estimate.ZERO;
        }
        return rates.get(k, l, exactly).minus(rates.get(leader, l, exactly));
    }

    private @Nullable RestSet inDoubles() {
        int m = members.length;
        double[][] values = new double[field.size][m + 1];
        double[][] errors = new double[field.size][m + 1];
        for (int k = 0; k < field.size; k++) {
            for (int j = 0; j <= m; j++) {
                Estimate coefficient = coefficient(k, j, false);
                values[k][j] = coefficient.value();
                errors[k][j] = coefficient.error() + (m + 1) * Estimate.ROUNDING * Math.abs(coefficient.value());
            }
        }
        DMatrixRMaj inverse = new DMatrixRMaj(m, m);
        for (int i = 0; i < m; i++) {
            System.arraycopy(values[members[i]], 0, inverse.data, i * m, m);
        }
        inverse = m == 0 ? inverse : Inverse.of(inverse);
        doubtful = inverse == null;
        if (inverse == null) {
            return null;
        }
        double[] x = Vectors.unit(m + 1, m);
        double[] sizes = Vectors.unit(m + 1, m);
        double[] bounds = new double[m + 1];
        double[] residuals = new double[m];
        double[] blurs = new double[m];
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < m; j++) {
                x[i] -= inverse.data[i * m + j] * values[members[j]][m];
            }
            sizes[i] = Math.abs(x[i]);
        }
        for (int j = 0; j < m; j++) {
            residuals[j] = Math.abs(Vectors.dot(values[members[j]], x)) + Vectors.dot(errors[members[j]], sizes);
            for (int l = 0; l < m; l++) {
                blurs[j] += errors[members[j]][l] * field.unit(members[l]);
            }
        }
        boolean negative = false;
        for (int i = 0; i < m; i++) {
            double blur = 0;
            for (int j = 0; j < m; j++) {
                bounds[i] += 2 * Math.abs(inverse.data[i * m + j]) * residuals[j];
                blur += Math.abs(inverse.data[i * m + j]) * blurs[j];
            }
            // The bounds are of first order, and mean nothing if the errors could make the matrix singular.
            if (!(blur < 1e-6 * field.unit(members[i]))) {
                doubtful = true;
                return null;
            }
            negative |= x[i] < -bounds[i];
        }
        for (int i = 0; i < m; i++) {
            if (!(x[i] > bounds[i])) {
                doubtful = !negative;
                return null;
            }
        }
        Estimate[] ray = new Estimate[field.size + 1];
        for (int i = 0; i <= m; i++) {
            ray[i] = new Estimate(x[i], bounds[i], null);
        }
        for (int a = 0; a < absent.length; a++) {
            double error = Vectors.dot(errors[absent[a]], sizes);
            for (int j = 0; j < m; j++) {
                error += Math.abs(values[absent[a]][j]) * bounds[j];
            }
            ray[m + 1 + a] = new Estimate(Vectors.dot(values[absent[a]], x), error, null).snapped();
            doubtful |= ray[m + 1 + a].sign() == 0;
        }
        return new RestSet(support, 0, point(ray), List.of());
    }

    /** Doubles only tell whether there may be a rest point, so they leave out the rates of the absent. */
    private Rays rays(boolean exactly) {
        int m = members.length;
        Estimate[][] rows = new Estimate[exactly ? field.size : m][m + 1];
        for (int i = 0; i < rows.length; i++) {
            int k = i < m ? members[i] : absent[i - m];
            Arrays.setAll(rows[i], j -> coefficient(k, j, exactly));
        }
        return new Rays(rows, m, m + 1);
    }

    /** Cuts the solutions down to those with no negative share, and tells whether some have all members. */
    private boolean reachesInside(Rays rays) {
        IntStream.rangeClosed(0, members.length).forEach(j -> rays.cut(j, 1));
        return IntStream.rangeClosed(0, members.length).allMatch(rays::varies);
    }

    private @Nullable RestSet eliminated(Rays rays, boolean uninvaded) {
        int m = members.length;
        if (!reachesInside(rays)) {
            return null;
        }
        int[] varying = IntStream.rangeClosed(0, uninvaded ? field.size : m)
                .filter(j -> j <= m || rays.varies(j))
                .toArray();
        for (int j = m + 1; uninvaded && j <= field.size; j++) {
            rays.cut(j, -1);
        }
        if (!Arrays.stream(varying).allMatch(rays::varies)) {
            return null;
        }
        Estimate[] sum = new Estimate[field.size + 1];
        Arrays.fill(sum, Estimate.ZERO);
        for (Estimate[] ray : rays.all) {
            Arrays.setAll(sum, j -> sum[j].plus(ray[m].sign() == 0 ? ray[j] : ray[j].over(ray[m])));
        }
        return new RestSet(
                support,
                rays.nullity - 1,
                point(sum),
                rays.nullity == 1
                        ? List.of()
                        : rays.all.stream().map(this::point).toList());
    }

    private RestSet.Point point(Estimate[] ray) {
        int m = members.length;
        Estimate one = ray[m].sign() == 0 ? Estimate.ONE : ray[m];
        double[] state = new double[field.size];
        Estimate[] growth = new Estimate[field.size];
        for (int i = 0; i < m; i++) {
            state[members[i]] = ray[i].over(one).value();
            growth[members[i]] = Estimate.ZERO;
        }
        for (int a = 0; a < absent.length; a++) {
            growth[absent[a]] = ray[m + 1 + a].over(one).snapped().rough();
        }
        return new RestSet.Point(state, growth, ray[m].sign() == 0);
    }
}
