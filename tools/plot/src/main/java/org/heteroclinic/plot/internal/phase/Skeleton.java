package org.heteroclinic.plot.internal.phase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.rest.Face;
import org.heteroclinic.plot.internal.orbit.Window;
import org.jspecify.annotations.Nullable;

/** The curves that the rest points decide: their continua, and the orbits that alone lead into or out of them. */
record Skeleton(Tracer tracer, Faces faces, List<double[]> rests) {

    /** An orbit has arrived once it is this close to a rest point, in points. */
    private static final double ARRIVED = 0.5;

    private static final int MAX_CONTINUED = 2000;

    /** An orbit that begins or ends at a rest point, in the order of time. */
    record Branch(List<double[]> states, boolean onEdge) {}

    /**
     * Returns the flow along each edge, and each orbit that is half of the stable or unstable manifold of a rest point within
     * a face. Unless the model is planar, only those are kept that join two rest points.
     */
    List<Branch> branches(boolean planar) {
        List<Branch> branches = new ArrayList<>();
        Field field = faces.field;
        for (double[] rest : rests) {
            double[] state = field.shares(rest);
            int[] own = field.coordinates(state, field.leaders(state));
            double[] within = faces.eigenvalues(faces.at(state, 0)).stream()
                    .mapToDouble(Eigenvalue::real)
                    .toArray();
            double[] invasion = field.invasionRates(state);
            for (int k = 0; k < field.size; k++) {
                if (state[k] == 0) {

                    double[] rates = Arrays.copyOf(within, within.length + 1);
                    rates[within.length] = invasion[k];
                    leave(rest, tracer.window().invaded(rest, k), rates, k, planar, branches);
                }
            }
            // The flow turns any small offset into the one eigenvector that grows.
            for (int side = -1; side <= 1 && own.length > 0; side += 2) {
                double[] offset = new double[rest.length];
                Arrays.stream(own).forEach(k -> offset[k] = Math.sin(1 + k));
                leave(rest, tracer.moved(rest, side * Window.TRACE, offset), within, own[0], planar, branches);
            }
        }
        return branches;
    }

    /** Follows a seed that differs from a rest point in the coordinate k, given the real parts of the eigenvalues in its face. */
    private void leave(double[] rest, double[] seed, double[] rates, int k, boolean planar, List<Branch> into) {
        boolean edge = rates.length == 1;
        boolean invader = rest[k] == Double.NEGATIVE_INFINITY;
        for (int direction : new int[] {1, -1}) {
            // On an edge the flow itself decides, which also serves where the eigenvalue is 0.
            boolean leaves = edge
                    ? direction * tracer.rates(seed)[k] * Math.signum(seed[k] - rest[k]) > 1e-14 * faces.field.scale
                    : Arrays.stream(rates).filter(rate -> direction * rate < 0).count() == rates.length - 1
                            && direction
                                            * (invader
                                                    ? rates[rates.length - 1]
                                                    : direction > 0 ? Vectors.greatest(rates) : Vectors.least(rates))
                                    > 0;
            if (leaves) {
                // A stable manifold is an edge of basins, and so is followed for as long as its turns can be told
                // apart.
                List<double[]> states = follow(seed, direction, !planar ? 0 : direction > 0 ? 3 : 1);
                // An edge between two rest points is found from both.
                boolean arrives = nearest(states.get(states.size() - 1), 2 * Tracer.STEP) != null;
                if (edge ? direction > 0 || !arrives : planar || arrives) {
                    into.add(new Branch(direction > 0 ? states : Tracer.reversed(states), edge));
                }
            }
        }
    }

    /**
     * Follows an orbit until it comes within a gap of its earlier turns, or arrives at a rest point from which none of its
     * strategies leads away.
     */
    List<double[]> follow(double[] start, int direction, double gap) {
        boolean[] left = {false};
        Predicate<double[]> coiled = gap > 0 ? tracer.coiled(gap, List.of()) : logs -> false;
        return tracer.follow(start, direction, coiled.or(logs -> {
            left[0] |= tracer.distance(logs, start) > 4 * ARRIVED;
            double[] rest = left[0] ? nearest(logs, ARRIVED) : null;
            if (rest == null) {
                return false;
            }
            double[] rates = faces.field.invasionRates(faces.field.shares(rest));
            return IntStream.range(0, faces.field.size)
                    .noneMatch(k -> Double.isFinite(logs[k]) && direction * rates[k] > 0);
        }));
    }

    /** Tells whether a branch leads from a rest point of one support to one of another. */
    boolean joins(Branch branch, BitSet from, BitSet to) {
        return isAt(branch.states.get(0), from) && isAt(branch.states.get(branch.states.size() - 1), to);
    }

    private boolean isAt(double[] logs, BitSet support) {
        double[] rest = nearest(logs, 2 * Tracer.STEP);
        return rest != null && support.equals(Supports.of(faces.field.size, k -> Double.isFinite(rest[k])));
    }

    /** Returns the rest point that is nearest a state, if one is within some points of it. */
    private double @Nullable [] nearest(double[] logs, double within) {
        return rests.stream()
                .filter(rest -> tracer.distance(rest, logs) < within)
                .min(Comparator.comparingDouble(rest -> tracer.distance(rest, logs)))
                .orElse(null);
    }

    /** Returns the curve of rest points through one of them. That of a multiple rest point has no other state. */
    List<double[]> continuum(double[] state) {
        double[] beside = logs(state);
        Arrays.setAll(beside, k -> beside[k] + 1e-3 * Math.sin(1 + k));
        double[] second = settled(faces.field.shares(beside));
        return second == null
                ? List.of(logs(state))
                : Tracer.joined(continued(second, state), continued(state, second));
    }

    /** Goes on along the secant of two rest points, and returns to the continuum after each step. */
    private List<double[]> continued(double[] first, double[] second) {
        List<double[]> curve = new ArrayList<>(List.of(logs(second)));
        double[] before = first;
        double[] here = second;
        while (curve.size() < MAX_CONTINUED) {
            double factor = Tracer.STEP / tracer.distance(logs(before), logs(here));
            double[] guess = Vectors.times(here, 1 + factor);
            Vectors.add(guess, -factor, before);
            before = here;
            here = settled(guess);
            if (here == null) {
                break;
            }
            curve.add(logs(here));
        }
        return curve;
    }

    /** Returns the point of a curve of rest points that Newton's method finds beside a state, within the window. */
    private double @Nullable [] settled(double[] guess) {
        double[] state = guess.clone();
        for (int i = 0; i < 6 && tracer.window().contains(logs(state)); i++) {
            Face face = new Face(faces.field, state);
            if (Vectors.norm(face.residual(state)) < 1e-11) {
                return state;
            }
            Vectors.add(state, 1, face.new Linearised(state, true).newtonStep(state));
        }
        return null;
    }

    static double[] logs(double[] state) {
        return Arrays.stream(state).map(Math::log).toArray();
    }
}
