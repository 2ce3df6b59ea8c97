package org.heteroclinic.stability.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.payoffs.Payoffs;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.poincare.Section;
import org.heteroclinic.ode.Ending;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.Orbit;
import org.heteroclinic.ode.Run;
import org.heteroclinic.ode.State;
import org.heteroclinic.ode.Visit;

/**
 * Starts the real flow on one section of a cycle and watches whether it follows: its leaders must change in the cycle's
 * order, while every other strategy stays well below its leader, and below any share at which it could settle.
 */
final class Probe {
    /** An orbit has left the cycle's neighbourhood when a third strategy is within e to this power of its leader. */
    private static final double NEAR = 3;

    /** An orbit is followed for this many switches, or for at least a few whole turns. */
    private static final int SWITCHES = 3000;

    private static final int FEWEST_TURNS = 4;

    /** An orbit that needs more steps than this, on average, is wandering somewhere else. */
    private static final int STEPS_PER_SWITCH = 100;

    /** Depths that have grown in proportions this steady over a turn will go on doing so. */
    private static final double STEADY = 1e-3;

    /** Deeper than this the flow's clock runs out of range. */
    private static final double DEEPEST = 1e200;

    final int size;
    private final Flow flow;
    private final Cycle cycle;
    private final int position;
    private final Section[] sections;

    /** For each node, the logarithm that each strategy must stay below there: +∞ for one that cannot settle beside it. */
    private final double[][] ceilings;

    Probe(Cycle cycle, int position) {
        this.flow = Flow.of(cycle.game());
        this.cycle = cycle;
        this.position = Math.floorMod(position, cycle.length());
        CycleMaps maps = CycleMaps.of(cycle);
        sections = new Section[cycle.length()];
        Arrays.setAll(sections, j -> maps.section(this.position + j));
        size = sections[0].coordinates().size();
        ceilings = Arrays.stream(sections).map(this::ceilings).toArray(double[][]::new);
    }

    private double[] ceilings(Section section) {
        Payoffs payoffs = Payoffs.of(cycle.game());
        int[] played = Payoffs.played(section.connection().to());
        double[] logs = new double[size];
        Arrays.fill(logs, Double.POSITIVE_INFINITY);
        for (int i = 1; i < size; i++) {
            Strategy rival = section.coordinates().get(i);
            double rate = payoffs.rate(played, rival).value();
            double settles = -rate / payoffs.slope(played, rival, rival, false).value();
            if (rate > 0 && settles > 0 && (settles <= 1 || cycle.game().kind() == Game.Kind.LOTKA_VOLTERRA)) {
                logs[i] = Math.log(settles / 4);
            }
        }
        return logs;
    }

    /** Tells whether the orbit from these depths follows the cycle and ends deeper than it began. */
    boolean follows(double[] depths) {
        return new Watch(depths, Math.max(SWITCHES, FEWEST_TURNS * cycle.length()), true).followed();
    }

    /** Returns the depths at the start and at each switch, for as long as the orbit follows and up to a count. */
    List<double[]> trail(double[] depths, int switches) {
        Watch watch = new Watch(depths, switches, false);
        watch.followed();
        return watch.trail;
    }

    private final class Watch {
        private final List<double[]> trail = new ArrayList<>();
        private final int switches;
        private final boolean stopsWhenSteady;
        private boolean left;
        private boolean over;

        Watch(double[] start, int switches, boolean stopsWhenSteady) {
            this.switches = switches;
            this.stopsWhenSteady = stopsWhenSteady;
            trail.add(start);
        }

        boolean followed() {
            State start = State.ofLogShares(cycle.game(), sections[0].logShares(trail.get(0)));
            Run run = flow.from(start)
                    .untilItinerary(visits -> over = isOver(visits.get(visits.size() - 1)))
                    .forgettingOldVisits()
                    .withMaxSteps(STEPS_PER_SWITCH * (long) Math.max(switches, SWITCHES));
            boolean settling = Arrays.stream(ceilings).anyMatch(logs -> Vectors.least(logs) < Double.POSITIVE_INFINITY);
            Orbit orbit = (settling ? run.untilCrossing(this::excess) : run).orbit();
            Ending ending = orbit.ending();
            if (ending == Ending.INTERRUPTED) {
                throw new CancellationException("the check against the flow was interrupted");
            }
            int wholeTurns = (trail.size() - 1) / sections.length * sections.length;
            return !left
                    && (over || (ending == Ending.RANGE_LIMIT && !orbit.hasConverged()))
                    && (wholeTurns == 0 || Vectors.least(trail.get(wholeTurns)) > Vectors.least(trail.get(0)));
        }

        /** Returns by how much, in logarithms, some strategy is above its ceiling at the present node. */
        private double excess(State state) {
            int j = (trail.size() - 1) % sections.length;
            double[][] logs = state.logShares();
            double excess = -1;
            for (int i = 1; i < size; i++) {
                Strategy rival = sections[j].coordinates().get(i);
                excess = Math.max(excess, logs[rival.population()][rival.index()] - ceilings[j][i]);
            }
            return excess;
        }

        private boolean isOver(Visit visit) {
            int step = trail.size();
            if (step == 1 && visit.node().equals(cycle.node(position))) {
                // The two strategies on the first connection start level, so either may be counted as leading.
                return false;
            }
            left = !visit.node().equals(cycle.node(position + step));
            if (left) {
                return true;
            }
            double[] depths = depthsAt(visit, sections[step % sections.length]);
            left = !(Vectors.least(depths) > NEAR);
            if (!left) {
                trail.add(depths);
            }
            return left || step == switches || Vectors.least(depths) > DEEPEST || (stopsWhenSteady && isSteady(step));
        }

        private boolean isSteady(int step) {
            if (step % sections.length != 0 || step < 2 * sections.length) {
                return false;
            }
            double[] now = trail.get(step);
            double[] before = trail.get(step - sections.length);
            double growth = now[0] / before[0];
            for (int i = 0; i < size; i++) {
                if (Math.abs(now[i] / before[i] - growth) > STEADY * (growth - 1)) {
                    return false;
                }
            }
            return Vectors.least(now) > Vectors.least(trail.get(0));
        }
    }

    private static double[] depthsAt(Visit visit, Section section) {
        double[][] logs = visit.state().logShares();
        double[] depths = new double[section.coordinates().size()];
        for (int i = 0; i < depths.length; i++) {
            Strategy strategy = section.coordinates().get(i);
            double[] own = logs[strategy.population()];
            depths[i] = own[visit.node().strategies().get(strategy.population()).index()] - own[strategy.index()];
        }
        return depths;
    }
}
