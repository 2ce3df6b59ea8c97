package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.linear.Eigenvalues;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.jspecify.annotations.Nullable;

/** The rest points and continua that attract. Continua with other survivors are other outcomes, even if they touch. */
final class RestAttractors {
    private static final int LOOKS = 64;
    private static final int BISECTIONS = 45;

    private final Faces faces;
    private final Field field;

    RestAttractors(Faces faces) {
        this.faces = faces;
        this.field = faces.field;
    }

    /** Returns the outcome of a rest point or of a part of a continuum at which no strategy grows, if it is shown to attract. */
    Optional<Destination> proved(RestSet set) {
        RestSet part =
                set.dimension() == 0 ? attracts(set) ? set : null : set.isUninvadable() ? attractingPart(set) : null;
        return Optional.ofNullable(part).map(found -> described(found, true));
    }

    /** Tells whether an isolated Nash equilibrium attracts, by its eigenvalues and ties, or else by a Lyapunov function. */
    boolean attracts(RestSet point) {
        BestReplies replies = new BestReplies(field, point);
        if (faces.attractsWithinFace(point) && replies.tiesDieOut()) {
            return true;
        }
        if (!field.affine || faces.eigenvalues(point).stream().anyMatch(z -> z.real() > 0)) {
            return false;
        }
        BitSet face = (BitSet) point.support().clone();
        Arrays.stream(replies.tied).forEach(face::set);
        LyapunovFunction function = LyapunovFunction.on(field, face);
        return Boolean.TRUE.equals(replies.isEvolutionarilyStable())
                || function.trend(point.state()) == LyapunovFunction.Trend.RISES
                || (replies.tied.length == 0 && function.convergesDespiteAPlane(point.state()));
    }

    private boolean attractsAt(RestSet set, double[] state) {
        return faces.attractsWithinFace(with(set, state, List.of()));
    }

    /** Cuts a segment down to the stretch that attracts within its face; a larger set is kept whole if some of it does. */
    private @Nullable RestSet attractingPart(RestSet set) {
        List<double[]> ends = set.cornerStates();
        if (set.dimension() > 1 || ends.size() != 2) {
            return Stream.concat(
                            Stream.of(set.state()), ends.stream().map(end -> Vectors.between(set.state(), end, 0.9)))
                    .filter(state -> attractsAt(set, state))
                    .findFirst()
                    .map(state -> with(set, state, set.corners()))
                    .orElse(null);
        }
        DoubleFunction<double[]> along = t -> Vectors.between(ends.get(0), ends.get(1), t);
        int[] looks = IntStream.range(0, LOOKS)
                .filter(i -> attractsAt(set, along.apply((i + 0.5) / LOOKS)))
                .toArray();
        if (looks.length == 0) {
            return null;
        }
        List<RestSet.Point> corners = new ArrayList<>(set.corners());
        for (int side = 0; side < 2; side++) {
            int look = looks[side * (looks.length - 1)];
            double in = (look + 0.5) / LOOKS;
            double out = Math.max(0, Math.min(1, in + (2.0 * side - 1) / LOOKS));
            for (int i = 0; i < BISECTIONS; i++) {
                double middle = (in + out) / 2;
                boolean inside = decaysAcross(along.apply(middle), ends);
                in = inside ? middle : in;
                out = inside ? out : middle;
            }
            // Towards an end of the segment the eigenvalues may fade, and rounding then decides.
            if (Math.abs(in - side) > 1e-4) {
                corners.set(side, faces.at(along.apply(in), 1).middle());
            }
        }
        return with(set, along.apply((looks[looks.length / 2] + 0.5) / LOOKS), corners);
    }

    /**
     * Tells whether all changes across a segment of rest points decay. The zero eigenvalue along it is first moved away, by
     * Brauer's theorem, since another that met it would keep only half of its digits.
     */
    private boolean decaysAcross(double[] state, List<double[]> ends) {
        int[] leaders = field.leaders(state);
        int[] coordinates = field.coordinates(state, leaders);
        double[] relative = Vectors.of(field.dimension, k -> (ends.get(1)[k] - ends.get(0)[k]) / state[k]);
        double[] along = Arrays.stream(coordinates)
                .mapToDouble(k -> field.againstLeader(relative, k, leaders))
                .toArray();
        double[][] jacobian = field.logJacobian(state, leaders, coordinates);
        for (int i = 0; i < along.length; i++) {
            Vectors.add(jacobian[i], -field.scale * along[i] / Vectors.dot(along, along), along);
        }
        return Eigenvalues.of(jacobian)
                .filter(all -> all.stream().allMatch(z -> z.real() < 0))
                .isPresent();
    }

    private RestSet with(RestSet set, double[] middle, List<RestSet.Point> corners) {
        return new RestSet(
                set.support(),
                set.dimension(),
                faces.at(middle, set.dimension()).middle(),
                corners);
    }

    /** Returns the outcome of a rest point or a continuum that orbits are known to reach from all starts beside it. */
    Destination described(RestSet set, boolean proved) {
        return described(set, proved, beside(set, 0));
    }

    /** Returns the logarithms of a state at which all are present, and those of a rest point are off it by about some amount. */
    double[] beside(RestSet set, double offset) {
        double[] state = set.state();
        return field.normalised(Vectors.of(
                state.length,
                k -> state[k] > 0 ? Math.log(state[k]) + offset * Math.sin(k + 1.0) : -20 - field.influence[k]));
    }

    Destination described(RestSet set, boolean proved, double[] start) {
        double[] state = set.state();
        Destination rest =
                new Destination(set.dimension() == 0 ? Form.REST_POINT : Form.REST_SET, set.support(), start);
        rest.proved = proved;
        rest.state = state;
        rest.corners = set.cornerStates();
        rest.uncertainty = set.dimension() == 0 ? faces.uncertainty(set) : 0;
        rest.singular = !field.affine && set.isSingular(field.scale);
        if (rest.singular) {
            return rest;
        }
        rest.tied = Supports.of(field.size, k -> state[k] == 0 && set.rate(k) == 0);
        rest.eigenvalues = Stream.concat(
                        faces.eigenvalues(set).stream(),
                        IntStream.range(0, field.size)
                                .filter(k -> state[k] == 0)
                                .mapToObj(k -> new Eigenvalue(set.rate(k), 0)))
                .sorted(Comparator.comparingDouble(Eigenvalue::real)
                        .thenComparingDouble(Eigenvalue::imaginary)
                        .reversed())
                .toList();
        if (set.dimension() == 0) {
            rest.evolutionarilyStable = new BestReplies(field, set).isEvolutionarilyStable();
        } else if (field.isSimplices()) {
            rest.evolutionarilyStable = false;
            rest.inStableSet = BestReplies.isInStableSet(faces, set);
        }
        return rest;
    }
}
