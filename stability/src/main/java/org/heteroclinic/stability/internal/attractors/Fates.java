package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Succession;
import org.heteroclinic.stability.internal.attractors.Finding.Form;
import org.heteroclinic.stability.outcomes.Attractor.Kind;
import org.jspecify.annotations.Nullable;

/** Follows an orbit of the real flow until it is clear where it ends. Any thread may use it. */
public final class Fates {
    /** The most steps for one orbit, and the bound on their work in the units of {@link Field#stepCost}. */
    private static final int MAX_STEPS = 30_000;

    private static final double WORK = 1e8;

    /** An orbit has arrived at a rest point that attracts when the logarithms of its shares are this close. */
    private static final double CLOSE = 1e-4;

    /** The levels below which a strategy is tried as dying out. */
    private static final double[] DYING = {-7, Track.GONE, -26};

    /** An oscillation is first examined after this many steps, and again whenever they have grown fourfold. */
    private static final int FIRST_EXAMINATION = 400;

    private static final int MAX_TIED_STAYS = 20;

    /** Where an orbit ends, and the steps that it took to tell. */
    public record Fate(Finding finding, long steps) {}

    private final Faces faces;
    private final Field field;
    private final Flow flow;
    private final Resting resting;
    private final Recurrence recurrence;
    private final boolean selfDefeating;
    private final int maxSteps;

    Fates(Faces faces, Resting resting, double effort) {
        this.faces = faces;
        this.field = faces.field;
        this.resting = resting;
        flow = Flow.of(field.game);
        recurrence = new Recurrence(field.game);
        selfDefeating = Definiteness.isGlobal(field);
        maxSteps = (int) Math.max(100, Math.min(1e9, effort * Math.min(MAX_STEPS, WORK / field.stepCost())));
    }

    /** Follows the orbit from the logarithms of a start. */
    public Fate of(double[] start) {
        double[] logs = start;
        long steps = 0;
        List<BitSet> history = new ArrayList<>();
        Map<List<?>, Integer> exits = new HashMap<>();
        for (int stays = 0; ; stays++) {
            Track track = new Track(field, logs);
            Fate fate = follow(track);
            steps += fate.steps;
            RestSet node = fate.finding.form == Form.UNDECIDED
                            && !track.moving
                            && !track.orbit.blownUp
                            && stays < MAX_TIED_STAYS
                    ? ConnectionFinder.of(field.game).nodes(track.succession.members).stream()
                            .map(found -> faces.at(found.state(), 0))
                            .findAny()
                            .orElse(null)
                    : null;
            int leaver = node == null ? -1 : leaver(track, node);
            if (node == null || leaver < 0) {
                if (!fate.finding.proved) {
                    fate.finding.start = start;
                }
                return new Fate(fate.finding, steps);
            }
            for (Succession.Change arrival : track.succession.changes) {
                if (arrival.joins()) {
                    history.add(arrival.before());
                }
            }
            Integer earlier = exits.put(List.of(track.succession.members, leaver), history.size());
            history.add(track.succession.members);
            if (earlier != null) {
                return new Fate(Cycles.unindexed(history.subList(earlier, history.size() - 1), start), steps);
            }
            logs = afterTiedStay(node, leaver);
        }
    }

    /** Returns the tied strategy that will lead an orbit away from the node at which its time has run out, or −1. */
    private int leaver(Track track, RestSet node) {
        SecondOrder ties = new SecondOrder(field, node);
        // The shallowest leaves first, since the wait grows exponentially with the depth.
        return IntStream.range(0, ties.tied.length)
                .filter(i -> ties.sign(i) > 0)
                .mapToObj(i -> ties.tied[i])
                .max(Comparator.comparingDouble(k -> track.orbit.levels[k]))
                .orElse(-1);
    }

    /** After a stay too long for any clock, the depths are as the rates, and the other tied strategies still far away. */
    private double[] afterTiedStay(RestSet node, int leaver) {
        return IntStream.range(0, field.size)
                .mapToDouble(k -> node.support().get(k)
                        ? Math.log(node.state()[k])
                        : k == leaver ? -5 - field.influence[k] : -1e4 + 1e8 * node.rate(k) / field.scale)
                .toArray();
    }

    private Fate follow(Track track) {
        long extra = 0;
        for (long examination = FIRST_EXAMINATION; ; ) {
            Interruption.check();
            track.advance();
            int steps = track.orbit.steps;
            boolean last = !track.moving || steps >= maxSteps;
            Finding found = track.orbit.blownUp || outgrows(track, last) ? unbounded(track) : atRest(track);
            found = found != null ? found : recurrence.periodic(track);
            found = found != null ? found : recurrence.aperiodic(track, last);
            if (found == null && track.moving && (steps >= examination || last) && track.hasSettled()) {
                examination = 4L * steps;
                Oscillation oscillation = new Oscillation(faces, flow, track);
                found = oscillation.conserved();
                found = found != null ? found : oscillation.periodic(Math.min(steps / 2, 1500));
                // A flow that preserves volume has no attractor inside a face, so its chaos may be a slow way out.
                boolean ripe = last || (steps >= 2 * FIRST_EXAMINATION && field.game.kind() != Game.Kind.NORMAL_FORM);
                found = found != null || !ripe ? found : oscillation.aperiodic(steps);
                extra += oscillation.steps;
            }
            if (found == null && last) {
                found = new Finding(Kind.OTHER, Form.UNDECIDED, track.survivors(), track.orbit.logs());
                found.time = track.orbit.time;
            }
            if (found != null) {
                return new Fate(found, steps + extra);
            }
        }
    }

    /** Growth makes the flow stiff, so it is judged early: by a steady rise, in a face with no rest point to end it. */
    private boolean outgrows(Track track, boolean last) {
        return field.abundances
                && field.size <= Faces.MAX_STRATEGIES
                && IntStream.range(0, field.size)
                        .anyMatch(k -> track.orbit.levels[k] > (last ? 4 : 7)
                                && IntStream.range(0, 5)
                                        .allMatch(back -> track.window(back).high()[k]
                                                > track.window(back + 1).high()[k] + 0.05))
                && faces.on(track.survivors()).isEmpty();
    }

    private @Nullable Finding unbounded(Track track) {
        double[] levels = track.orbit.levels;
        double[] start = track.orbit.logs();
        double top = Vectors.greatest(levels);
        return field.abundances
                ? new Finding(
                        Kind.UNBOUNDED,
                        Form.PLAIN,
                        Supports.of(field.size, k -> levels[k] > Math.min(top / 4, 3)),
                        start)
                : null;
    }

    private @Nullable Finding atRest(Track track) {
        double[] levels = track.orbit.levels;
        double[] logs = track.orbit.logs();
        Set<BitSet> supports = new LinkedHashSet<>();
        for (double level : DYING) {
            supports.add(Supports.of(field.size, k -> levels[k] > level));
        }
        supports.add(Supports.of(field.size, k -> levels[k] > Track.GONE && !(levels[k] < -3 && track.fades(k, 0.1))));
        // A strategy may also stop at a tiny share, on a line of rest points.
        supports.add(Supports.of(field.size, k -> levels[k] > Track.GONE || track.isSteady(k)));
        for (BitSet support : supports) {
            boolean calm = !track.moving
                    || (selfDefeating && track.orbit.steps > FIRST_EXAMINATION)
                    || support.stream()
                            .allMatch(k ->
                                    track.window(0).high()[k] - track.window(0).low()[k] < 0.3);
            double[] raised = IntStream.range(0, field.size)
                    .mapToDouble(
                            k -> !support.get(k) ? Double.NEGATIVE_INFINITY : logs[k] + Math.max(0, -20 - levels[k]))
                    .toArray();
            RestSet point = calm ? nearest(support, raised) : null;
            if (point != null && point.isNash() && tendsTo(track, point, raised)) {
                return resting.containing(point);
            }
        }
        return field.affine && track.moving && track.orbit.steps > FIRST_EXAMINATION ? creeping(track) : null;
    }

    /**
     * Among many strategies some are nearly neutral, and the orbit creeps. It counts as arriving at a rest point that attracts
     * when all that is left of the way is under a hundredth of a typical share and has shrunk in each of the last windows.
     */
    private @Nullable Finding creeping(Track track) {
        double[] now = track.amounts(0);
        double near = 1e-2 * Vectors.sum(now) / field.size;
        if (distance(now, track.amounts(1)) > near) {
            return null;
        }
        double[] logs = track.orbit.logs();
        RestSet point = faces.uninvadedFrom(field.shares(IntStream.range(0, field.size)
                .mapToDouble(k -> track.orbit.levels[k] > Track.GONE ? logs[k] : Double.NEGATIVE_INFINITY)
                .toArray()));
        if (point == null) {
            return null;
        }
        double[] goal = IntStream.range(0, field.size)
                .mapToDouble(k -> point.state()[k] * Math.exp(track.orbit.levels[k] - logs[k]))
                .toArray();
        return distance(now, goal) < near
                        && IntStream.range(0, 3)
                                .allMatch(back -> distance(track.amounts(back), goal)
                                        < 0.9 * distance(track.amounts(back + 1), goal))
                        && resting.attracts(point)
                ? resting.containing(point)
                : null;
    }

    private static double distance(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(k -> Math.abs(one[k] - other[k]))
                .max()
                .orElse(0);
    }

    private @Nullable RestSet nearest(BitSet support, double[] logs) {
        if (field.affine) {
            try {
                List<RestSet> found = faces.on(support);
                if (!found.isEmpty() && found.get(0).dimension() == 0) {
                    return found.get(0);
                }
            } catch (IllegalArgumentException vastContinuum) {
                // Newton's method needs no corners.
            }
        }
        return faces.beside(field.shares(logs));
    }

    /** Decides by the eigenvalues, so that no oscillation, however slow or small, passes for rest. */
    private boolean tendsTo(Track track, RestSet point, double[] logs) {
        double gap = point.support().stream()
                .mapToDouble(k -> Math.abs(logs[k] - Math.log(point.state()[k])))
                .max()
                .orElse(0);
        int[] absent = IntStream.range(0, field.size)
                .filter(k -> !point.support().get(k))
                .toArray();
        if (point.isUninvadable() && (selfDefeating || gap < CLOSE) && faces.attractsWithinFace(point)) {
            return true;
        }
        if (gap > 1e-2
                || Arrays.stream(absent).anyMatch(k -> track.orbit.levels[k] > (point.rate(k) < 0 ? Track.GONE : -6))) {
            return false;
        }
        // A tied strategy dies out only by a power of the time, which theory or the orbit itself must show.
        return resting.attracts(point)
                || (track.moving
                        && track.orbit.steps > FIRST_EXAMINATION
                        && Arrays.stream(absent).allMatch(k -> point.rate(k) < 0 || track.fadesByAPower(k))
                        && faces.attractsWithinFace(point)
                        && new SecondOrder(field, point).keepsFalling(track.orbit.levels));
    }
}
