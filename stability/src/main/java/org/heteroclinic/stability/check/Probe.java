package org.heteroclinic.stability.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Turn;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.heteroclinic.stability.internal.cycles.BasinPoint;

/**
 * Starts the real flow on one section of a cycle and watches whether it follows: whether the invaders surface in order, and nothing
 * else does. A section lies where an invader has risen to the surface, and depths are measured from that.
 */
final class Probe {
    /** An orbit is followed past this many nodes, or for at least a few whole turns. */
    private static final int SWITCHES = 3000;

    private static final int FEWEST_TURNS = 4;

    /** Depths that have grown in proportions this steady over a turn will go on doing so. */
    private static final double STEADY = 1e-3;

    /** An invader must lead all others by this, so that rounding does not decide between two that surface together. */
    private static final double LEAD = 1;

    /** Deeper than this the flow's clock runs out of range. */
    private static final double DEEPEST = 1e200;

    /** The number of coordinates of the first section. */
    final int size;

    private final Field field;
    private final double surface;
    private final int[][] sections;
    private final UnaryOperator<double[]> start;

    /** Takes the level of the surface, and what makes the logarithms of a start from depths. */
    Probe(Circuit cycle, int position, double surface, UnaryOperator<double[]> start) {
        this.surface = surface;
        this.start = start;
        field = new Field(cycle.game());
        Turn turn = Turn.of(cycle);
        sections = IntStream.range(0, cycle.length())
                .mapToObj(j -> turn.coordinates(cycle, position + j).stream()
                        .mapToInt(Strategy::ordinal)
                        .toArray())
                .toArray(int[][]::new);
        size = sections[0].length;
    }

    /** Starts on the section itself. */
    Probe(Circuit cycle, int position, double surface) {
        this(cycle, position, surface, depths -> BasinPoint.logs(cycle, position, surface, depths));
    }

    /** Tells whether the orbit from these depths follows the cycle and ends deeper than it began. */
    boolean follows(double[] depths) {
        List<double[]> trail = new ArrayList<>(List.of(depths));
        return follow(trail, Math.max(SWITCHES, FEWEST_TURNS * sections.length), true)
                && (trail.size() <= sections.length
                        || Vectors.least(trail.get((trail.size() - 1) / sections.length * sections.length))
                                > Vectors.least(depths));
    }

    /** Returns the depths at the start and on each later section, for as long as the orbit follows and up to a count. */
    List<double[]> trail(double[] depths, int switches) {
        List<double[]> trail = new ArrayList<>(List.of(depths));
        follow(trail, switches, false);
        return trail;
    }

    /** Adds the depths on each section until there are enough, or returns false if the orbit leaves. */
    private boolean follow(List<double[]> trail, int switches, boolean stopsWhenSteady) {
        Walker orbit = new Walker(field, start.apply(trail.get(0)));
        for (int step = 0; step < switches; step++) {
            Interruption.check();
            int[] outside = sections[step % sections.length];
            orbit.setSection(outside[0], surface);
            for (int limit = orbit.steps + 2 * ConnectionFinder.MAX_STEPS; !orbit.onSection; ) {
                if (hasSurfaced(orbit.levels, outside) || !orbit.step() || orbit.steps > limit) {
                    return false;
                }
            }
            double[] depths = Arrays.stream(sections[(step + 1) % sections.length])
                    .mapToDouble(k -> surface - orbit.levels[k])
                    .toArray();
            if (!(Vectors.least(depths) > LEAD)) {
                return false;
            }
            trail.add(depths);
            if (Vectors.least(depths) > DEEPEST || (stopsWhenSteady && isSteady(trail))) {
                break;
            }
        }
        return true;
    }

    private boolean hasSurfaced(double[] levels, int[] strategies) {
        return Arrays.stream(strategies).anyMatch(k -> levels[k] > surface);
    }

    private boolean isSteady(List<double[]> trail) {
        int steps = trail.size() - 1;
        if (steps % sections.length != 0 || steps < 2 * sections.length) {
            return false;
        }
        double[] now = trail.get(steps);
        double[] before = trail.get(steps - sections.length);
        double growth = now[0] / before[0];
        return IntStream.range(0, size).allMatch(i -> Math.abs(now[i] / before[i] - growth) <= STEADY * (growth - 1))
                && Vectors.least(now) > Vectors.least(trail.get(0));
    }
}
