package org.heteroclinic.stability.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.attractors.Destination;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.cycles.Route;
import org.heteroclinic.stability.internal.diagram.FewStarts;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.heteroclinic.stability.sweep.OutcomeBoundary.Cause;

/**
 * The evidence for why an attractor is lost on a short stretch of a line. It is carried from the end at which it attracts
 * to the other, and whatever has crossed zero on the way is bisected.
 */
final class Crossings {
    private static final int BISECTIONS = 60;

    /** The steps in which a rest point is carried over a longer stretch. */
    private static final int STEPS = 32;

    /** A real part below this, relative to the largest eigenvalue, has no sign. Differenced slopes are a tenth as good. */
    private static final double NOISE = 1e-9;

    /** A rest point that has moved by more than this fraction of its size is taken for another. */
    private static final double MOVED = 0.25;

    /** Something that happens between two places on the line. */
    record Crossing(Cause cause, String evidence, double from, double to) {}

    private final DoubleFunction<Optional<Game>> games;
    private final double near;
    private final double far;

    /** Takes the game at each place, the place at which the attractors are known, and the other end. */
    Crossings(DoubleFunction<Optional<Game>> games, double near, double far) {
        this.games = games;
        this.near = near;
        this.far = far;
    }

    /** Returns what happens to one of the attractors at the near end. */
    Stream<Crossing> of(Destination attractor) {
        Game game = games.apply(near).orElseThrow();
        if (attractor.report != null) {
            return ofCycle(Reports.cycle(attractor.report)).stream();
        }
        // Where rates are affine, an oscillation has the mean rates of the rest point in its face.
        double[] state = attractor.state;
        if (state.length == 0 || attractor.form == Form.REST_SET) {
            return Stream.empty();
        }
        String name = name(game, attractor);
        List<Optional<Crossing>> found = new ArrayList<>();
        for (Strategy invader : game.strategies()) {
            found.add(crossing(
                    Cause.INVASION,
                    game.label(invader) + (near < far ? " begins" : " ceases") + " to grow at " + name,
                    t -> carried(state, t)
                            .map(point -> point.rate(invader.ordinal()))
                            .orElse(0.0)));
        }
        if (attractor.form == Form.REST_POINT) {
            found.add(ofEigenvalue(state, name));
            found.add(ofFold(Faces.of(game), state, name));
        }
        return found.stream().flatMap(Optional::stream);
    }

    /** Nonlinear rates may give a face several rest points, which are told apart by where they are. */
    private static String name(Game game, Destination attractor) {
        String face = Supports.nodeName(game, attractor.support);
        if (attractor.form != Form.REST_POINT) {
            return "the oscillation of " + face;
        }
        double[] state = attractor.state;
        return "the rest point " + face
                + (Faces.of(game).field.affine || attractor.support.stream().allMatch(k -> state[k] == 1)
                        ? ""
                        : attractor.support.stream()
                                .mapToObj(k -> Numerals.of(state[k], 3))
                                .collect(Collectors.joining(", ", " near (", ")")));
    }

    private Optional<Crossing> ofCycle(Circuit cycle) {
        Route route = Route.of(cycle);
        String name = "the cycle " + cycle.name();
        DoubleFunction<Optional<Circuit>> carried =
                t -> games.apply(t).flatMap(game -> route.in(game).optional());
        if (carried.apply(far).isEmpty()) {
            return crossing(
                    Cause.EXISTENCE,
                    name + (near < far ? " loses" : " gains") + " a node or a connection",
                    t -> carried.apply(t).isPresent() ? -1 : 1);
        }
        return crossing(
                Cause.CYCLE_STABILITY,
                name + (near < far ? " loses" : " gains") + " stability",
                t -> carried.apply(t)
                        .map(there -> Reports.of(there).verdict())
                        .map(verdict -> verdict.attracts() ? -1 : verdict == Verdict.COMPLETELY_UNSTABLE ? 1 : 0)
                        .orElse(0));
    }

    private Optional<Crossing> ofEigenvalue(double[] state, String name) {
        boolean complex = leading(state, far).imaginary() != 0;
        return crossing(
                complex ? Cause.HOPF : Cause.UNKNOWN,
                (complex ? "a pair of complex eigenvalues of " : "a real eigenvalue of ")
                        + name
                        + (complex ? " crosses the imaginary axis" : " passes through 0, as at a pitchfork"),
                t -> leading(state, t).real());
    }

    /** At a fold the point ceases to exist, and its mirror image in its last position is another rest point. */
    private Optional<Crossing> ofFold(Faces faces, double[] state, String name) {
        if (faces.field.affine || carried(state, far).isPresent()) {
            return Optional.empty();
        }
        double[] edge = narrowed(t -> carried(state, t).isPresent());
        double[] last = carried(state, edge[0]).map(RestSet::state).orElse(state);
        double[] mirrored = Vectors.between(state, last, 2);
        double reach = Vectors.distance(state, last);
        boolean meets = IntStream.range(0, state.length).allMatch(k -> state[k] == 0 || mirrored[k] > 0)
                && carried(mirrored, near)
                        .filter(other -> Vectors.distance(other.state(), mirrored) < reach / 2)
                        .isPresent();
        // Newton's method is slow beside a double root, and may give up a little before it.
        double doubt = 1e-5 * Math.abs(edge[0] - near);
        return meets
                ? Optional.of(new Crossing(
                        Cause.FOLD,
                        name + (near < far ? " meets another, and both vanish" : " appears together with another"),
                        edge[0] - doubt,
                        edge[0] + doubt))
                : Optional.empty();
    }

    /** Says so if a rest point still attracts at the far end, where it is not found. */
    Stream<String> loss(Destination attractor) {
        Optional<RestSet> moved = attractor.form == Form.REST_POINT ? carried(attractor.state, near) : Optional.empty();
        for (int step = 1; step <= STEPS; step++) {
            double t = near + (far - near) * step / STEPS;
            moved = moved.flatMap(before -> carried(before.state(), t));
        }
        RestSet point = moved.filter(RestSet::isUninvadable).orElse(null);
        if (point == null) {
            return Stream.empty();
        }
        Game game = games.apply(far).orElseThrow();
        return Faces.of(game).attractsWithinFace(point)
                        && FewStarts.attractors(game).stream().noneMatch(end -> end.isAt(point))
                ? Stream.of(name(game, attractor)
                        + " attracts on both sides, but the search misses it on one, so nothing may change here")
                : Stream.empty();
    }

    private Optional<RestSet> carried(double[] state, double t) {
        return games.apply(t)
                .map(game -> Faces.of(game).beside(state))
                .filter(point -> Vectors.distance(point.state(), state) <= MOVED * Vectors.norm(state));
    }

    /** Returns the eigenvalue of greatest real part within the face, or 0 if that has no sign or the point is lost. */
    private Eigenvalue leading(double[] state, double t) {
        List<Eigenvalue> all = carried(state, t)
                .flatMap(point -> games.apply(t).map(game -> Faces.of(game).unroundedEigenvalues(point.state())))
                .orElse(List.of());
        double noise =
                NOISE * all.stream().mapToDouble(Eigenvalue::modulus).max().orElse(0);
        return all.stream()
                .max(Comparator.comparingDouble(Eigenvalue::real))
                .filter(z -> Math.abs(z.real()) > noise)
                .map(z -> new Eigenvalue(z.real(), Math.abs(z.imaginary()) > noise ? z.imaginary() : 0))
                .orElse(new Eigenvalue(0, 0));
    }

    /** Returns the stretch on which a quantity has no sign, if it is negative at the near end and positive at the far one. */
    private Optional<Crossing> crossing(Cause cause, String evidence, DoubleUnaryOperator quantity) {
        if (!(quantity.applyAsDouble(far) > 0 && quantity.applyAsDouble(near) < 0)) {
            return Optional.empty();
        }
        double one = narrowed(t -> quantity.applyAsDouble(t) < 0)[0];
        double other = narrowed(t -> quantity.applyAsDouble(t) <= 0)[1];
        // A rate or an eigenvalue that jumps over zero, as a payoff function may make it, is evidence of nothing.
        DoubleBinaryOperator rise = (from, to) -> quantity.applyAsDouble(to) - quantity.applyAsDouble(from);
        boolean jumps = cause != Cause.CYCLE_STABILITY
                && cause != Cause.EXISTENCE
                && Math.abs(other - one) < 1e-3 * Math.abs(far - near)
                && rise.applyAsDouble(one, other) > rise.applyAsDouble(near, far) / 2;
        return jumps
                ? Optional.empty()
                : Optional.of(new Crossing(cause, evidence, Math.min(one, other), Math.max(one, other)));
    }

    /** Returns the last place from the near end at which something holds, and the first at which it does not. */
    private double[] narrowed(DoublePredicate holds) {
        double[] ends = {near, far};
        for (int i = 0; i < BISECTIONS && Math.abs(ends[1] - ends[0]) > Math.ulp(1.0); i++) {
            double middle = (ends[0] + ends[1]) / 2;
            ends[holds.test(middle) ? 0 : 1] = middle;
        }
        return ends;
    }
}
