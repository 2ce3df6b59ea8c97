package org.heteroclinic.plot.internal.phase;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.heteroclinic.plot.internal.orbit.Window;
import org.heteroclinic.stability.outcomes.Attractor;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.heteroclinic.stability.outcomes.OutcomeReport;

/**
 * An orbit to each attractor of a report, and a window that holds them, the rest points and the invasions of those.
 *
 * @param starts for each attractor, a state from which the flow leads to it
 * @param laps for each limit cycle, a state on it
 */
record Approaches(Window window, Map<Attractor, double[]> starts, Map<Attractor, double[]> laps) {
    private static final int TRIES = 40;
    private static final int STEPS = 600;

    /** An orbit is on its cycle once a period moves it by so little, or else after so many steps or laps. */
    private static final double SETTLED = 1e-5;

    private static final int MAX_SETTLING = 60_000;
    private static final int MIN_LAPS = 10;
    private static final int MAX_LAPS = 5000;
    private static final int SAMPLES_OF_A_LAP = 100;
    private static final double MARGIN = 1.2;

    /** An outbreak may widen the window by this much, which leaves a rest point clear of the axis beside it. */
    private static final double MAX_WIDENING = 25;

    /** Takes the rest points. In a plane only limit cycles need an orbit. */
    static Approaches of(OutcomeReport report, Field field, List<double[]> rests, boolean planar) {
        List<double[]> seen = new ArrayList<>(rests);
        // A species that cannot live alone, such as a predator, gets room to swing round its rest points.
        for (double[] rest : rests) {
            double[] doubled = rest.clone();
            Arrays.setAll(doubled, k -> rest[k] + (livesAlone(field, rests, k) ? 0 : Math.log(2)));
            seen.add(doubled);
        }
        Window first = Window.around(field, seen, MARGIN);
        Window widest = Window.around(field, seen, MAX_WIDENING);
        rests.forEach(
                rest -> outbreaks(first, rest).stream().filter(widest::contains).forEach(seen::add));
        List<Attractor> wanted = report.attractors().stream()
                .filter(attractor -> planar ? attractor.form() == Form.LIMIT_CYCLE : !attractor.isUndecided())
                .toList();
        Map<Attractor, double[]> starts = new HashMap<>();
        // The start that a report gives may lie right beside its attractor, so one in the open is looked for first.
        Random random = new Random(1);
        for (int i = 0; i < TRIES && wanted.stream().anyMatch(end -> end.share() > 0 && !starts.containsKey(end)); ) {
            double[] start =
                    first.state(random.doubles(field.dimension, 0.08, 0.85).toArray());
            if (first.contains(start)) {
                Optional<Attractor> end = report.from(first.toState(start)).filter(found -> !found.isUndecided());
                end.ifPresent(found -> starts.putIfAbsent(found, start));
                // An orbit that is not decided has cost as much as many others.
                i += end.isPresent() ? 1 : TRIES / 3;
            }
        }
        Map<Attractor, double[]> laps = new HashMap<>();
        Map<Attractor, List<double[]>> orbits = new HashMap<>();
        List<double[]> attracting = new ArrayList<>();
        for (Attractor attractor : wanted) {
            double[] start = starts.computeIfAbsent(attractor, end -> field.started(Window.flat(end.logStart())));
            Walker orbit = new Walker(field, start);
            List<double[]> passed = planar || attractor.form() == Form.UNBOUNDED ? new ArrayList<>() : passed(orbit);
            seen.addAll(passed);
            orbits.put(attractor, passed);
            attractor.period().ifPresent(period -> {
                for (int lap = 0; lap < MAX_LAPS && orbit.steps < MAX_SETTLING; lap++) {
                    double[] before = field.shares(orbit.logs());
                    advance(orbit, period, passed::add);
                    if (lap >= MIN_LAPS
                            && Vectors.distance(before, field.shares(orbit.logs())) < SETTLED * Vectors.norm(before)) {
                        break;
                    }
                }
                for (int i = 0; i < SAMPLES_OF_A_LAP; i++) {
                    advance(orbit, period / SAMPLES_OF_A_LAP, logs -> {});
                    attracting.add(orbit.logs());
                }
                laps.put(attractor, orbit.logs());
            });
        }
        seen.addAll(attracting);
        Window whole = Window.around(field, seen, MARGIN);
        if (laps.isEmpty()
                || laps.size()
                        < report.attractors().stream()
                                .filter(end -> !end.isUndecided())
                                .count()) {
            return new Approaches(whole, starts, laps);
        }
        // Where only limit cycles attract they must be legible, and each orbit starts where it enters the window for
        // good.
        Window window = whole.closeUp(attracting);
        orbits.forEach((attractor, orbit) -> IntStream.range(0, orbit.size())
                .filter(i -> !window.contains(i == 0 ? requireNonNull(starts.get(attractor)) : orbit.get(i - 1))
                        && window.contains(orbit.get(i)))
                .max()
                .ifPresent(i -> starts.put(attractor, orbit.get(i))));
        return new Approaches(window, starts, laps);
    }

    /** Returns the states at which the invasions of a rest point have left a window, and from which they come back. */
    private static List<double[]> outbreaks(Window window, double[] rest) {
        Field field = window.field();
        double[] rates = field.invasionRates(field.shares(rest));
        List<double[]> states = new ArrayList<>();
        for (int k = 0; k < field.size; k++) {
            if (field.isAbundance(k) && rest[k] == Double.NEGATIVE_INFINITY && rates[k] > 0) {
                List<double[]> away = new ArrayList<>();
                for (double[] logs : passed(new Walker(field, window.invaded(rest, k)))) {
                    if (window.contains(logs)) {
                        states.addAll(away);
                        away.clear();
                    } else {
                        away.add(logs);
                    }
                }
            }
        }
        return states;
    }

    private static List<double[]> passed(Walker orbit) {
        List<double[]> states = new ArrayList<>();
        while (orbit.steps < STEPS && orbit.step()) {
            states.add(orbit.logs());
        }
        return states;
    }

    private static void advance(Walker orbit, double span, Consumer<double[]> states) {
        double end = orbit.time + span;
        for (int most = orbit.steps + MAX_SETTLING; orbit.steps < most && orbit.step(end); ) {
            states.accept(orbit.logs());
        }
    }

    private static boolean livesAlone(Field field, List<double[]> rests, int k) {
        return k >= field.size
                || rests.stream()
                        .anyMatch(rest -> IntStream.range(0, field.counts[0])
                                .allMatch(l -> Double.isFinite(rest[l]) == (l == k)));
    }
}
