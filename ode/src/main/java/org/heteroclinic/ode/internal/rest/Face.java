package org.heteroclinic.ode.internal.rest;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heteroclinic.ode.internal.field.Field;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The equations of a rest point inside one face: all strategies in play earn alike. Each equation is divided by the
 * size of its own terms, so a slow player or species counts as much as a fast one.
 */
public final class Face {
    /** A singular value of the scaled equations below this counts as zero. */
    private static final double SINGULAR = 1e-10;

    final int[] unknowns;
    private final Field field;
    private final int[] leaders;
    private final double[] sizes;

    /** The scale of each unknown. Where rates are not affine in an abundance, that is the abundance itself. */
    final double[] units;

    /** Makes the face of the strategies that have a share. */
    public Face(Field field, double[] shares) {
        this.field = field;
        leaders = field.leaders(shares);
        unknowns = field.coordinates(shares, leaders);
        sizes = field.termSizes(shares, leaders);
        units = IntStream.range(0, field.dimension)
                .mapToDouble(k -> field.affine || !field.isAbundance(k) ? field.unit(k) : shares[k])
                .toArray();
    }

    /** Returns how far each equation is from holding, relative to its terms. */
    public double[] residual(double[] shares) {
        double[] fitness = field.fitness(shares);
        return Arrays.stream(unknowns)
                .mapToDouble(k -> field.againstLeader(fitness, k, leaders) / sizes[k])
                .toArray();
    }

    /** Returns the derivatives of the equations by the unknowns, each in its unit. */
    double[][] jacobian(double[] shares) {
        double[][] slopes = field.slopes(shares);
        double[][] jacobian = new double[unknowns.length][unknowns.length];
        for (int j = 0; j < unknowns.length; j++) {
            int l = unknowns[j];
            double[] column = new double[field.dimension];
            Arrays.setAll(column, k -> field.againstLeader(slopes[k], l, leaders));
            for (int i = 0; i < unknowns.length; i++) {
                jacobian[i][j] = field.againstLeader(column, unknowns[i], leaders) * units[l] / sizes[unknowns[i]];
            }
        }
        return jacobian;
    }

    /** Returns the change of the state that takes some steps from the unknowns, each in its unit. */
    double[] change(double[] step) {
        double[] change = new double[field.dimension];
        for (int j = 0; j < unknowns.length; j++) {
            change[unknowns[j]] -= step[j] * units[unknowns[j]];
            change[leaders[field.population[unknowns[j]]]] += field.isAbundance(unknowns[j]) ? 0 : step[j];
        }
        return change;
    }

    /** The equations, of which there must be some, linearised at a state and solved by the pseudoinverse. */
    public final class Linearised {
        /** The dimension of the changes that leave the equations as they are. */
        public final int nullity;

        private final RealMatrix inverse;

        public Linearised(double[] shares) {
            this(shares, false);
        }

        /** Beside a curve of solutions the least singular value is not yet 0, but can be taken for that. */
        public Linearised(double[] shares, boolean singular) {
            var svd = new SingularValueDecomposition(new Array2DRowRealMatrix(jacobian(shares), false));
            double[] values = svd.getSingularValues();
            double zero = Math.max(SINGULAR, Math.max(values[0] * 1e-14, singular ? values[values.length - 1] : 0));
            nullity = (int) Arrays.stream(values).filter(v -> v <= zero).count();
            double[][] rows = svd.getUT().getData();
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j < rows.length; j++) {
                    rows[i][j] = values[i] > zero ? rows[i][j] / values[i] : 0;
                }
            }
            inverse = svd.getV().multiply(new Array2DRowRealMatrix(rows, false));
        }

        /** Returns the shortest change that solves the linearised equations as well as they can be. */
        public double[] newtonStep(double[] shares) {
            return change(inverse.operate(residual(shares)));
        }

        /** Tells whether a solution is known to lie inside the face, and is not only on its slow way to a multiple root on the edge. */
        public boolean isInside(double[] shares) {
            double[] errors = uncertainty(shares);
            return IntStream.range(0, field.size).allMatch(k -> shares[k] == 0 || shares[k] > errors[k]);
        }

        /** Returns how far each share of a solution can move while all rates stay {@linkplain Field#STILL still}. */
        public double[] uncertainty(double[] shares) {
            double[] terms = field.termSizes(shares, leaders);
            double[] bounds = new double[field.dimension];
            for (int j = 0; j < unknowns.length; j++) {
                double sum = 0;
                for (int i = 0; i < unknowns.length; i++) {
                    sum += Math.abs(inverse.getEntry(j, i)) * Field.STILL * terms[unknowns[i]] / sizes[unknowns[i]];
                }
                bounds[unknowns[j]] += sum * units[unknowns[j]];
                bounds[leaders[field.population[unknowns[j]]]] += field.isAbundance(unknowns[j]) ? 0 : sum;
            }
            return bounds;
        }
    }
}
