package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.api.LimitExceeded;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.internal.community.Census;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.stability.internal.attractors.LyapunovFunction.Trend;
import org.heteroclinic.stability.internal.nonhyperbolic.ConstantSum;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.jspecify.annotations.Nullable;

/** What theory says of where a game ends up, before any orbit is followed. Any thread may use it. */
public final class AttractorTheory {
    private static final int KEPT = 20_000;

    /** The attractors that it finds, and how far it looked. */
    public final List<Destination> known = new ArrayList<>();

    public final List<OutcomeScope> scope = new ArrayList<>();

    /** The outcome of every start at which all are present, if theory rules out any other. */
    public @Nullable Destination sole;

    /** Whether all faces were searched, so that no rest point with only negative eigenvalues is missing. */
    public boolean exhaustive;

    public final Faces faces;
    final RestAttractors rests;

    @Nullable
    Census census;

    private final Field field;

    private final Map<BitSet, Faces.Isolated> restPoints = new ConcurrentHashMap<>();
    private final Map<BitSet, Optional<Destination>> ends = new ConcurrentHashMap<>();
    private final Map<BitSet, Destination> described = new ConcurrentHashMap<>();
    private volatile @Nullable Boolean bounded;

    /** Whether the invasion graph is known to have no cycle and no tie. */
    public boolean acyclic;

    private AttractorTheory(Game game) {
        faces = Faces.of(game);
        field = faces.field;

        rests = new RestAttractors(faces);
    }

    /** Searches, and tells a listener now and then what fraction of the faces is done. */
    public static AttractorTheory of(Game game, DoubleConsumer progress) {
        AttractorTheory theory = new AttractorTheory(game);
        ConstantSum.of(game).ifPresentOrElse(theory::solve, () -> theory.search(progress));
        return theory;
    }

    private void solve(ConstantSum answer) {
        exhaustive = true;
        RestSet set = faces.at(answer.equilibrium(), answer.dimension());
        try {
            set = answer.dimension() == 0
                    ? set
                    : faces.on(set.support()).stream()
                            .findAny()
                            .map(faces::uninvaded)
                            .orElse(set);
        } catch (LimitExceeded vastContinuum) {
            scope.add(OutcomeScope.Plain.NO_CORNERS);
        }
        sole = answer.resting() ? rests.described(set, true) : circling(set);
        known.add(sole);
        scope.add(OutcomeScope.Plain.BY_PROGRAMME);
    }

    /** Returns the neutral circling round some rest points. On a continuum the time average depends on the start. */
    private Destination circling(RestSet centre) {
        Destination circling = new Destination(Form.NEUTRAL, centre.support(), rests.beside(centre, 0.5));
        circling.state = centre.dimension() == 0 ? centre.state() : circling.state;
        circling.dependsOnStart = centre.dimension() > 0;
        circling.corners = centre.cornerStates();
        circling.proved = true;
        return circling;
    }

    private void search(DoubleConsumer progress) {
        List<RestSet> uninvaded = searchFaces(progress);
        uninvaded.forEach(set -> rests.proved(set).ifPresent(known::add));

        sole = field.affine && known.size() <= 1
                ? endWithin(Supports.of(field.size, k -> true)).orElse(null)
                : null;
        if (sole != null) {
            known.clear();
            known.add(sole);
            scope.add(OutcomeScope.Plain.BY_LYAPUNOV_FUNCTION);
            return;
        }
        acyclic = exhaustive && census != null && Convergence.isAcyclic(census);
        if (!acyclic) {
            CycleAttractors cycles = CycleAttractors.of(field.game);
            known.addAll(cycles.found());
            scope.addAll(cycles.limits());
        }
    }

    private List<RestSet> searchFaces(DoubleConsumer progress) {
        if (!field.affine && field.dynamics.preservesVolume()) {
            scope.add(OutcomeScope.Plain.VERTICES_ONLY);
        } else {
            try {
                census = new Census(faces, false, progress);
                exhaustive = field.affine;
                if (!exhaustive) {
                    scope.add(OutcomeScope.Plain.BY_NEWTON);
                }
                return census.uninvaded;
            } catch (LimitExceeded limit) {
                scope.add(new OutcomeScope.SomeFaces(limit));
            }
        }
        Game game = field.game;
        return game.vertices().stream()
                .filter(vertex -> game.strategies().stream().allMatch(k -> game.growthRate(vertex, k) <= 0))
                .map(faces::at)
                .toList();
    }

    private <T> T remembered(Map<BitSet, T> memory, BitSet support, Supplier<T> computation) {
        T value = memory.get(support);
        if (value == null) {
            value = computation.get();
            if (memory.size() < KEPT * 16 / (16 + field.size)) {
                memory.put(support, value);
            }
        }
        return value;
    }

    /** Tells whether almost every start is shown to end at one of the known attractors. */
    public boolean isComplete() {
        return sole != null
                || (acyclic
                        && equilibria().allMatch(point -> Convergence.isAloneInFace(faces, point))
                        && (!field.abundances || isBounded()));
    }

    /** Tells whether all orbits are shown to be bounded. */
    boolean isBounded() {
        Boolean known = bounded;
        if (known == null) {
            known = field.affine
                    && (Convergence.compete(field, Supports.of(field.size, k -> true))
                            || PermanenceCriteria.isBounded(field));
            bounded = known;
        }
        return known;
    }

    Faces.Isolated restPointsOn(BitSet support) {
        return remembered(restPoints, support, () -> faces.isolatedOn(support));
    }

    boolean hasRestPoints(BitSet support) {
        Faces.Isolated isolated = restPointsOn(support);
        return isolated.degenerate() || !isolated.points().isEmpty();
    }

    /** Returns the time average of all orbits that keep inside a face, if rates are affine and it has one rest point. */
    Optional<RestSet> centreOf(BitSet support) {
        return field.affine ? restPointsOn(support).points().stream().findAny() : Optional.empty();
    }

    /** Returns the rest points inside a face at which no strategy grows, if the search of all faces has found some. */
    Optional<RestSet> equilibriaOn(BitSet support) {
        return equilibria().filter(set -> set.support().equals(support)).findAny();
    }

    /** Returns the rest points at which no strategy grows, if the faces were searched. */
    public Stream<RestSet> equilibria() {
        return census == null ? Stream.empty() : census.uninvaded.stream();
    }

    boolean hasAttractorWithin(BitSet face) {
        return known.stream().anyMatch(attractor -> Supports.contains(face, attractor.support));
    }

    /** Returns the outcome of orbits that tend to a rest point. */
    Destination at(RestSet point) {
        Supplier<Destination> description = () -> known.stream()
                .filter(rest -> rest.support.equals(point.support())
                        && (point.dimension() > 0 ? rest.form == Form.REST_SET : rest.isAt(point)))
                .findAny()
                .orElseGet(() ->
                        rests.described(point, point.dimension() == 0 && point.isNash() && rests.attracts(point)));
        return field.affine && point.dimension() == 0
                ? remembered(described, point.support(), description)
                : description.get();
    }

    /** Returns where a Lyapunov function leads all orbits inside a face, if no strategy of the whole game invades there. */
    Optional<Destination> endWithin(BitSet face) {
        return remembered(ends, face, () -> {
            LyapunovFunction function = LyapunovFunction.on(field, face);
            if (!exhaustive && function.trend(Vectors.ones(field.size)) == Trend.UNKNOWN) {
                return Optional.empty();
            }
            RestSet point = exhaustive
                    ? equilibria()
                            .filter(set -> Supports.contains(face, set.support()))
                            .findFirst()
                            .orElse(null)
                    : faces.uninvadedFrom(field.shares(
                            Vectors.of(field.size, k -> face.get(k) ? -field.influence[k] : Double.NEGATIVE_INFINITY)));
            if (point == null
                    || point.dimension() > 0
                    || !Supports.contains(face, point.support())
                    || IntStream.range(0, field.size).anyMatch(k -> !face.get(k) && point.rate(k) == 0)) {
                return Optional.empty();
            }
            Trend trend = function.trend(point.state());
            if (trend == Trend.RISES) {
                return Optional.of(at(point).proved ? at(point) : rests.described(point, true));
            }
            // Orbits end in the point's own face. There LaSalle's principle leaves room only for motion that it does
            // not damp.
            return trend == Trend.UNKNOWN || !point.isUninvadable()
                    ? Optional.empty()
                    : at(point).proved
                            ? Optional.of(at(point))
                            : isConservedOn(point.support()) ? Optional.of(circling(point)) : Optional.empty();
        });
    }

    /** Tells whether a face has rest points, round which its orbits conserve Volterra's function. */
    boolean isConservedOn(BitSet support) {
        return field.affine
                && equilibriaOn(support)
                        .or(() -> centreOf(support))
                        .filter(set -> LyapunovFunction.on(field, support).trend(set.state()) == Trend.CONSERVED)
                        .isPresent();
    }

    /** Tells whether a face has an isolated rest point round which the linearised flow circles, and never grows. */
    boolean circlesOn(BitSet support) {
        return restPointsOn(support).points().stream()
                .anyMatch(centre -> faces.eigenvalues(centre).stream().allMatch(z -> z.real() <= 0)
                        && !faces.attractsWithinFace(centre));
    }
}
