package org.heteroclinic.core.poincare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Step;

/**
 * A map from one section to another, in the linearised theory: a product of powers on shares, and linear on depths. Its
 * domain holds the points whose shares stay below 1, or depths above 0, on every section on the way.
 */
public final class SectionMap {
    private final List<TransitionMatrix> steps;

    private SectionMap(List<TransitionMatrix> steps) {
        this.steps = steps;
    }

    /** Returns the map that applies the matrices in turn, the first one first. */
    public static SectionMap of(List<TransitionMatrix> steps) {
        requireChain(steps, false);
        return new SectionMap(List.copyOf(steps));
    }

    static List<TransitionMatrix> startingAt(List<TransitionMatrix> turn, int start) {
        List<TransitionMatrix> steps = new ArrayList<>(turn);
        Collections.rotate(steps, -start);
        return steps;
    }

    static void requireChain(List<TransitionMatrix> steps, boolean closed) {
        if (steps.isEmpty()) {
            throw new IllegalArgumentException("the list of transition matrices is empty");
        }
        for (int j = 0; j < steps.size(); j++) {
            int earlier = Math.floorMod(j - 1, steps.size());
            if ((closed || j > 0) && steps.get(j).size() != steps.get(earlier).rows()) {
                throw new IllegalArgumentException("transition matrix " + j + " starts from a section of size "
                        + steps.get(j).size() + ", but matrix " + earlier + " leads to one of size "
                        + steps.get(earlier).rows());
            }
            if (steps.get(j).exponent() != 0) {
                throw new IllegalArgumentException("transition matrix " + j + " is of the order of 2^"
                        + steps.get(j).exponent() + ", which is out of range for one step; give its factors");
            }
        }
    }

    /** Returns its matrix on depths: the product of the steps, the first on the right. */
    public TransitionMatrix matrix() {
        return steps.size() == 1 ? steps.get(0) : Product.of(steps).toMatrix();
    }

    /** Tells whether the point with these shares, each in (0, 1), is in the domain. */
    public boolean contains(double... shares) {
        return applyToDepths(depths(shares)).isPresent();
    }

    /**
     * Returns the image of a point given by its shares. Shares underflow within a few turns of an attracting cycle;
     * {@link #applyToDepths} goes much further.
     *
     * @throws IllegalArgumentException if the point is not in the domain
     */
    public double[] apply(double... shares) {
        double[] image = applyToDepths(depths(shares))
                .orElseThrow(() -> new IllegalArgumentException("the point " + Arrays.toString(shares)
                        + " is outside the map's domain: its orbit leaves the cycle on the way"));
        return Arrays.stream(image).map(u -> Math.exp(-u)).toArray();
    }

    /**
     * Returns the image of a point given by its depths, or nothing if it is not in the domain. A depth beyond the range
     * of a double is returned as infinity.
     */
    public Optional<double[]> applyToDepths(double... depths) {
        Step.requireDepths(depths, steps.get(0).size());
        double[] point = depths.clone();
        int exponent = 0;
        for (TransitionMatrix step : steps) {
            int shift = Vectors.exponentOf(Vectors.norm(point));
            Vectors.scale(point, -shift);
            exponent += shift;
            double[] image = new double[step.rows()];
            step.apply(point, image);
            if (!Arrays.stream(image).allMatch(u -> u > 0)) {
                return Optional.empty();
            }
            point = image;
        }
        Vectors.scale(point, exponent);
        return Optional.of(point);
    }

    /** Returns its matrix. */
    @Override
    public String toString() {
        return matrix().toString();
    }

    private double[] depths(double[] shares) {
        int size = steps.get(0).size();
        if (shares.length != size || !Arrays.stream(shares).allMatch(x -> x > 0 && x < 1)) {
            throw new IllegalArgumentException("a point needs " + size + " shares strictly between 0 and 1, but these"
                    + " are " + Arrays.toString(shares));
        }
        return Arrays.stream(shares).map(x -> -Math.log(x)).toArray();
    }
}
