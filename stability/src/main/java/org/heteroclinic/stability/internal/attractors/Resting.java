package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.stability.internal.attractors.Finding.Form;
import org.heteroclinic.stability.outcomes.Attractor.Kind;
import org.jspecify.annotations.Nullable;

/** The rest points and continua that attract. Continua that touch are one outcome. */
final class Resting {
    private static final int LOOKS = 64;
    private static final int BISECTIONS = 40;

    /** What theory finds. */
    final List<Finding> known = new ArrayList<>();

    private final Faces faces;
    private final Field field;
    private final IdentityHashMap<RestSet, Finding> parts = new IdentityHashMap<>();

    /** Takes the rest points and the parts of continua at which no strategy grows. */
    Resting(Faces faces, List<RestSet> uninvaded) {
        this.faces = faces;
        this.field = faces.field;
        List<List<RestSet>> groups = new ArrayList<>();
        for (RestSet set : uninvaded) {
            RestSet part = set.dimension() > 0 && set.isUninvadable() ? attractingPart(set) : null;
            if (part != null) {
                List<RestSet> group = new ArrayList<>(List.of(part));
                groups.removeIf(other -> other.stream().anyMatch(one -> touches(one, part) || touches(part, one))
                        && group.addAll(other));
                groups.add(group);
            } else if (set.dimension() == 0 && attracts(set)) {
                known.add(point(set));
            }
        }
        for (List<RestSet> group : groups) {
            Finding finding = continuum(group);
            finding.proved = true;
            known.add(finding);
            group.forEach(part -> parts.put(part, finding));
        }
    }

    /** Tells whether an isolated rest point is shown to attract, by its eigenvalues and by what tied strategies do. */
    boolean attracts(RestSet point) {
        return point.dimension() == 0
                && point.isNash()
                && faces.attractsWithinFace(point)
                && new SecondOrder(field, point).holds();
    }

    private boolean attracts(RestSet set, double[] state) {
        return faces.attractsWithinFace(new RestSet(
                set.support(),
                set.dimension(),
                new RestSet.Point(state, set.middle().rates(), false),
                List.of()));
    }

    /** Cuts a segment down to the stretch that attracts within its face; a larger set is kept whole if some of it does. */
    private @Nullable RestSet attractingPart(RestSet set) {
        List<double[]> ends = set.cornerStates();
        if (set.dimension() > 1 || ends.size() != 2) {
            return Stream.concat(Stream.of(set.state()), ends.stream().map(end -> between(set.state(), end, 0.9)))
                    .filter(state -> attracts(set, state))
                    .findFirst()
                    .map(state -> with(set, state, set.corners()))
                    .orElse(null);
        }
        DoublePredicate holds = t -> attracts(set, between(ends.get(0), ends.get(1), t));
        int[] looks = IntStream.range(0, LOOKS)
                .filter(i -> holds.test((i + 0.5) / LOOKS))
                .toArray();
        if (looks.length == 0) {
            return null;
        }
        List<RestSet.Point> corners = new ArrayList<>(set.corners());
        for (int side = 0; side < 2; side++) {
            int look = looks[side * (looks.length - 1)];
            if (look != side * (LOOKS - 1)) {
                double in = (look + 0.5) / LOOKS;
                double out = in + (2.0 * side - 1) / LOOKS;
                for (int i = 0; i < BISECTIONS; i++) {
                    boolean inside = holds.test((in + out) / 2);
                    in = inside ? (in + out) / 2 : in;
                    out = inside ? out : (in + out) / 2;
                }
                // An eigenvalue counts as zero a little before it is, so only six digits are meant.
                corners.set(
                        side,
                        faces.at(between(ends.get(0), ends.get(1), Math.rint(in * 1e6) / 1e6), 1)
                                .middle());
            }
        }
        return with(
                set,
                between(
                        ends.get(0),
                        ends.get(1),
                        (looks[looks.length / 2] + looks[(looks.length - 1) / 2] + 1) / 2.0 / LOOKS),
                corners);
    }

    private RestSet with(RestSet set, double[] middle, List<RestSet.Point> corners) {
        return new RestSet(
                set.support(),
                set.dimension(),
                faces.at(middle, set.dimension()).middle(),
                corners);
    }

    private static double[] between(double[] from, double[] to, double t) {
        double[] point = Vectors.times(from, 1 - t);
        Vectors.add(point, t, to);
        return point;
    }

    private static boolean touches(RestSet one, RestSet other) {
        return other.corners().stream().anyMatch(corner -> !corner.direction() && holds(one, corner));
    }

    /** Tells whether a rest point at which nothing grows lies on a continuum or on its rim. */
    private static boolean holds(RestSet part, RestSet.Point point) {
        return IntStream.range(0, point.state().length)
                .allMatch(k -> part.support().get(k) ? point.rates()[k].value() == 0 : point.state()[k] == 0);
    }

    /** Returns the outcome that a rest point belongs to, once it is known that an orbit tends to it. */
    Finding containing(RestSet reached) {
        for (Finding finding : known) {
            if (parts.entrySet().stream()
                    .anyMatch(part -> part.getValue().equals(finding) && holds(part.getKey(), reached.middle()))) {
                return finding;
            }
        }
        return reached.dimension() == 0 ? point(reached) : continuum(List.of(reached));
    }

    Finding point(RestSet point) {
        boolean hyperbolic = point.isUninvadable() && faces.attractsWithinFace(point);
        Finding finding = described(Kind.REST_POINT, hyperbolic ? Form.PLAIN : Form.SLOW, point.support(), point);
        finding.evolutionarilyStable = Definiteness.isEvolutionarilyStable(field, point);
        finding.proved = attracts(point);
        return finding;
    }

    Finding continuum(List<RestSet> group) {
        BitSet support = new BitSet();
        group.forEach(part -> support.or(part.support()));
        Finding finding = described(
                Kind.REST_SET,
                Form.PLAIN,
                support,
                Collections.max(group, Comparator.comparingInt(RestSet::dimension)));
        finding.evolutionarilyStable = field.abundances ? null : Boolean.FALSE;
        finding.corners = corners(group);
        return finding;
    }

    /** Returns the corners of some sets, each once, or none if a set has no end. */
    static List<double[]> corners(List<RestSet> group) {
        List<double[]> corners = new ArrayList<>();
        for (RestSet part : group) {
            if (part.cornerStates().isEmpty()) {
                return List.of();
            }
            for (double[] corner : part.cornerStates()) {
                if (corners.stream().noneMatch(other -> Finding.distance(other, corner) < 1e-9)) {
                    corners.add(corner);
                }
            }
        }
        return corners;
    }

    private Finding described(Kind kind, Form form, BitSet support, RestSet set) {
        double[] state = set.state();
        Finding finding = new Finding(
                kind,
                form,
                support,
                field.normalised(IntStream.range(0, field.size)
                        .mapToDouble(k -> state[k] > 0 ? Math.log(state[k]) : -20 - field.influence[k])
                        .toArray()));
        finding.state = state;
        finding.eigenvalues = Stream.concat(
                        faces.eigenvalues(state).stream(),
                        IntStream.range(0, field.size)
                                .filter(k -> state[k] == 0)
                                .mapToObj(k -> new Eigenvalue(set.rate(k), 0)))
                .sorted(Comparator.comparingDouble(Eigenvalue::real)
                        .thenComparingDouble(Eigenvalue::imaginary)
                        .reversed())
                .toList();
        return finding;
    }
}
