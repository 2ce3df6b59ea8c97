package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.State;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.heteroclinic.stability.internal.attractors.Finding.Form;
import org.heteroclinic.stability.internal.nonhyperbolic.ConstantSum;
import org.heteroclinic.stability.outcomes.Attractor.Kind;
import org.jspecify.annotations.Nullable;

/** Tells apart the orbits that keep moving within a face: neutral circling, limit cycles and chaos. */
final class Oscillation {
    /** The most crossings of the section in one period. */
    private static final int MAX_CROSSINGS = 16;

    /** An orbit that returns within this fraction of its amplitude is closed. */
    private static final double CLOSED = 1e-8;

    /** Chaos must stretch a small gap by e to this power in each half of the test. */
    private static final double STRETCH = 15;

    private static final double GAP = 1e-7;
    private static final int STEPS_PER_LOOK = 40;

    /** The steps that the tests have taken. A step that is watched for crossings counts as several. */
    long steps;

    private final Faces faces;
    private final Field field;
    private final Flow flow;
    private final Track track;
    private final BitSet survivors;

    /** The orbit's state without the strategies that die out. */
    private final double[] logs;

    Oscillation(Faces faces, Flow flow, Track track) {
        this.faces = faces;
        this.field = faces.field;
        this.flow = flow;
        this.track = track;
        survivors = track.survivors();
        double[] all = track.orbit.logs();
        logs = field.normalised(IntStream.range(0, field.size)
                .mapToDouble(k -> survivors.get(k) ? all[k] : Double.NEGATIVE_INFINITY)
                .toArray());
    }

    /** Returns the neutral circling that the survivors are in if their own game is constant-sum, or null. */
    @Nullable
    Finding conserved() {
        Game part = Subgame.of(field.game, survivors);
        ConstantSum answer = part == null ? null : ConstantSum.of(part).orElse(null);
        if (answer == null || answer.resting() || !(Vectors.least(answer.equilibrium()) > 0)) {
            return null;
        }
        RestSet centre = field.affine ? faces.on(survivors).stream().findAny().orElse(null) : null;
        boolean settled = (centre != null && centre.dimension() == 0)
                ? centre.isUninvadable()
                : IntStream.range(0, field.size).allMatch(k -> survivors.get(k) || track.fades(k, 0.1));
        if (!settled || answer.dimension() > 0 || field.affine) {
            return settled ? finding(Kind.NEUTRAL, Form.PLAIN) : null;
        }
        // The average is the equilibrium of those who still have a choice, and the others' shares are 1.
        Finding finding = new Finding(Kind.NEUTRAL, Form.PLAIN, survivors, track.orbit.logs());
        finding.state = new double[field.size];
        int next = 0;
        for (int k : survivors.stream().toArray()) {
            boolean alone = survivors.stream()
                            .filter(l -> field.population[l] == field.population[k])
                            .count()
                    == 1;
            finding.state[k] = alone ? 1 : answer.equilibrium()[next++];
        }
        return finding;
    }

    private Finding finding(Kind kind, Form form) {
        Finding finding = new Finding(kind, form, survivors, track.orbit.logs());
        // Where fitness is affine, the time average of an orbit that keeps inside its face tends to the rest points
        // there.
        RestSet centre = field.affine ? faces.on(survivors).stream().findAny().orElse(null) : null;
        if (centre != null && centre.dimension() == 0) {
            finding.state = centre.state();
            return finding;
        }
        RestSet part = centre == null ? null : faces.uninvaded(centre);
        finding.corners = part == null ? List.of() : Resting.corners(List.of(part));
        finding.state =
                flat(flow.from(state(logs)).withMaxSteps(2000).orbit().end().timeAverage());
        finding.measured = true;
        steps += 4000;
        return finding;
    }

    private State state(double[] at) {
        return State.ofLogShares(field.game, StateSpace.of(field.game).rows(field.normalised(at)));
    }

    private static double[] flat(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    /** Returns the closed orbit that it has come to, by a Poincaré section, or null. */
    @Nullable
    Finding periodic(int budget) {
        Walker scout = new Walker(field, logs);
        double[] low = logs.clone();
        double[] high = logs.clone();
        while (scout.steps < budget / 2 && scout.step()) {
            double[] now = scout.logs();
            Arrays.setAll(low, k -> Math.min(low[k], now[k]));
            Arrays.setAll(high, k -> Math.max(high[k], now[k]));
        }
        int axis = survivors.stream()
                .boxed()
                .max(Comparator.comparingDouble(k -> high[k] - low[k]))
                .orElse(0);
        double amplitude = high[axis] - low[axis];
        double level = low[axis] + amplitude / 2;
        List<State> returns = amplitude > 1e-5 ? returns(scout.logs(), axis, level, budget) : List.of();
        int last = returns.size() - 1;
        for (int count = 1; count <= MAX_CROSSINGS && 2 * count <= last; count++) {
            State end = returns.get(last);
            if (gap(end, returns.get(last - count)) < CLOSED * amplitude) {
                // An orbit beside a limit cycle comes back to it, and one beside a neutral orbit keeps its distance.
                double[] beside = flat(end.logShares());
                survivors.stream().forEach(k -> beside[k] += 1e-3 * Math.min(1, amplitude) * Math.sin(k + 1.0));
                List<State> others = returns(beside, axis, level, budget);
                int turns = others.size() / count;
                double early = turns < 3
                        ? Double.NaN
                        : distance(others.subList(turns / 2 * count - count, turns / 2 * count), end);
                double late =
                        turns < 3 ? Double.NaN : distance(others.subList(turns * count - count, turns * count), end);
                boolean attracting = late < 0.9 * early || late < 10 * CLOSED * amplitude;
                if (!attracting && !(Math.abs(late - early) < 1e-2 * early)) {
                    return null;
                }
                Finding finding =
                        attracting ? finding(Kind.OTHER, Form.LIMIT_CYCLE) : finding(Kind.NEUTRAL, Form.PLAIN);
                finding.period =
                        attracting ? end.time() - returns.get(last - count).time() : Double.NaN;
                if (attracting && !field.affine) {
                    finding.measured = false;
                    finding.state = flat(flow.from(state(flat(end.logShares())))
                            .until(finding.period)
                            .orbit()
                            .end()
                            .timeAverage());
                }
                return finding;
            }
        }
        return null;
    }

    private List<State> returns(double[] start, int axis, double level, int budget) {
        Strategy strategy = field.game.strategies().get(axis);
        List<State> returns = new ArrayList<>();
        flow.from(state(start))
                .crossing(at -> at.logShares()[strategy.population()][strategy.index()] - level, returns::add)
                .withMaxSteps(budget)
                .orbit();
        steps += 4L * budget;
        return returns;
    }

    private double distance(List<State> turn, State point) {
        return turn.stream().mapToDouble(other -> gap(other, point)).min().orElseThrow();
    }

    private double gap(State one, State other) {
        return gap(flat(one.logShares()), flat(other.logShares()));
    }

    private double gap(double[] one, double[] other) {
        return survivors.stream()
                .mapToDouble(k -> Math.abs(one[k] - other[k]))
                .max()
                .orElse(0);
    }

    /**
     * Returns chaos or neutral circling with several periods, or null. The largest Lyapunov exponent is measured by the
     * method of Benettin, Galgani and Strelcyn, with a second orbit that is pulled back to the first again and again.
     */
    @Nullable
    Finding aperiodic(int budget) {
        Walker orbit = new Walker(field, logs);
        double[] offset = IntStream.range(0, field.size)
                .mapToDouble(k -> Math.sin(k + 1.0))
                .toArray();
        double[] stretch = new double[2];
        double lowest = 0;
        while (orbit.steps < budget) {
            double[] beside = orbit.logs();
            Vectors.add(beside, GAP, offset);
            Walker shadow = new Walker(field, beside);
            double from = orbit.time;
            for (int i = 0; i < STEPS_PER_LOOK; i++) {
                if (!orbit.step()) {
                    return null;
                }
                lowest = Math.min(
                        lowest,
                        survivors.stream()
                                .mapToDouble(k -> orbit.levels[k])
                                .min()
                                .orElse(0));
            }
            while (shadow.steps < 10 * STEPS_PER_LOOK && shadow.step(orbit.time - from)) {
                // The condition does the work.
            }
            double[] here = orbit.logs();
            double[] there = shadow.logs();
            double gap = gap(here, there);
            stretch[2 * orbit.steps > budget ? 1 : 0] += Math.log(gap / GAP);
            Arrays.setAll(offset, k -> survivors.get(k) ? (there[k] - here[k]) / gap : 0);
            steps += STEPS_PER_LOOK + shadow.steps;
            if (shadow.time != orbit.time - from || !(gap > 0)) {
                return null;
            }
        }
        double earlier = survivors.stream()
                .mapToDouble(
                        k -> Math.min(track.window(1).low()[k], track.window(2).low()[k]))
                .min()
                .orElse(0);
        if (lowest < 1.5 * earlier - 2 || survivors.stream().anyMatch(k -> track.fades(k, 0.3))) {
            return null;
        }
        if (Vectors.least(stretch) > STRETCH) {
            Finding chaos = finding(Kind.OTHER, Form.CHAOS);
            chaos.exponent = Vectors.sum(stretch) / orbit.time;
            chaos.time = track.orbit.time + orbit.time;
            return chaos;
        }
        return stretch[1] < 3 && isSteadyAroundACentre() ? finding(Kind.NEUTRAL, Form.PLAIN) : null;
    }

    private boolean isSteadyAroundACentre() {
        IntToDoubleFunction extent = back -> survivors.stream()
                .mapToDouble(
                        k -> track.window(back).high()[k] - track.window(back).low()[k])
                .sum();
        return Math.abs(extent.applyAsDouble(0) - extent.applyAsDouble(3)) < 0.03 * extent.applyAsDouble(0)
                && field.size <= (field.affine ? Game.MAX_STRATEGIES : 10)
                && faces.on(survivors).stream()
                        .anyMatch(centre ->
                                faces.eigenvalues(centre.state()).stream().allMatch(z -> z.real() <= 0)
                                        && !faces.attractsWithinFace(centre));
    }
}
