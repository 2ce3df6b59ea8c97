package org.heteroclinic.stability.check;

import java.util.Arrays;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.threads.Interruption;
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
 * An orbit follows a cycle of vertices while its leaders change in the cycle's order, and
 * while every other strategy stays well below its leader, and below any share at which it could settle.
 */
final class VertexProbe extends Probe {
    /** An orbit has left the cycle's neighbourhood when a third strategy is within e to this power of its leader. */
    private static final double NEAR = 3;

    /** An orbit that needs more steps than this, on average, is wandering somewhere else. */
    private static final int STEPS_PER_SWITCH = 100;

    private final Flow flow;
    private final Cycle cycle;
    private final int position;
    private final Section[] sections;

    /** For each node, the logarithm that each strategy must stay below there: +∞ for one that cannot settle beside it. */
    private final double[][] ceilings;

    VertexProbe(Cycle cycle, int position) {
        super(CycleMaps.of(cycle).basicMatrices().get(0).size(), cycle.length());
        this.flow = Flow.of(cycle.game());
        this.cycle = cycle;
        this.position = Math.floorMod(position, cycle.length());
        CycleMaps maps = CycleMaps.of(cycle);
        sections = new Section[cycle.length()];
        Arrays.setAll(sections, j -> maps.section(this.position + j));

        ceilings = Arrays.stream(sections).map(this::ceilings).toArray(double[][]::new);
    }

    private double[] ceilings(Section section) {
        Dynamics payoffs = Dynamics.of(cycle.game());
        int[] played = Dynamics.played(section.connection().to());
        double[] logs = new double[size];
        Arrays.fill(logs, Double.POSITIVE_INFINITY);
        for (int i = 1; i < size; i++) {
            Strategy rival = section.coordinates().get(i);
            double rate = payoffs.rate(played, rival).value();
            double settles = -rate / payoffs.slope(played, rival, rival, false).value();
            if (rate > 0 && settles > 0 && (settles <= 1 || payoffs.space().isAbundance(rival.ordinal()))) {
                logs[i] = Math.log(settles / 4);
            }
        }
        return logs;
    }

    @Override
    boolean follow(Trail trail) {
        return new Watch(trail).followed();
    }

    private final class Watch {
        private final Trail trail;
        private boolean left;
        private boolean over;

        Watch(Trail trail) {
            this.trail = trail;
        }

        boolean followed() {
            State start = State.ofLogShares(cycle.game(), sections[0].logShares(trail.depths.get(0)));
            Run run = flow.from(start)
                    .untilItinerary(visits -> over = isOver(visits.get(visits.size() - 1)))
                    .forgettingOldVisits()
                    .withMaxSteps(STEPS_PER_SWITCH * (long) Math.max(trail.switches, SWITCHES));
            boolean settling = Arrays.stream(ceilings).anyMatch(logs -> Vectors.least(logs) < Double.POSITIVE_INFINITY);
            Orbit orbit = (settling ? run.untilCrossing(this::excess) : run).orbit();
            Interruption.check();
            return !left && (over || (orbit.ending() == Ending.RANGE_LIMIT && !orbit.hasConverged()));
        }

        /** Returns by how much, in logarithms, some strategy is above its ceiling at the present node. */
        private double excess(State state) {
            int j = trail.steps() % sections.length;
            double[][] logs = state.logShares();
            double excess = -1;
            for (int i = 1; i < size; i++) {
                Strategy rival = sections[j].coordinates().get(i);
                excess = Math.max(excess, logs[rival.population()][rival.index()] - ceilings[j][i]);
            }
            return excess;
        }

        private boolean isOver(Visit visit) {
            int step = trail.steps() + 1;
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
            return left || trail.endsWith(depths);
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
