package org.heteroclinic.stability.check;

import java.util.stream.IntStream;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.heteroclinic.stability.internal.cycles.BasinPoint;

/** An orbit follows a cycle through mixed nodes while its invaders surface in order, and nothing else does. */
final class MixedProbe extends Probe {
    private final Circuit circuit;
    private final Field field;
    private final int position;
    private final double surface;
    private final int[][] sections;

    /** Takes the level at which a strategy counts as having surfaced, and from which depths are measured. */
    MixedProbe(Circuit circuit, int position, double surface) {
        super(
                /* size= */ circuit.coordinates(position).size(),
                /* length= */ circuit.nodes().size());
        this.circuit = circuit;
        this.field = Faces.of(circuit.game()).field;
        this.position = position;
        this.surface = surface;
        sections = IntStream.range(0, circuit.nodes().size())
                .mapToObj(j -> circuit.coordinates(position + j).stream()
                        .mapToInt(Strategy::ordinal)
                        .toArray())
                .toArray(int[][]::new);
    }

    @Override
    boolean follow(Trail trail) {
        Walker orbit = new Walker(field, BasinPoint.logs(circuit, position, surface, trail.depths.get(0)));
        for (int step = 0; step < trail.switches; step++) {
            Interruption.check();
            int[] outside = sections[step % sections.length];
            double[] before = orbit.levels;
            for (int limit = orbit.steps + 2 * ConnectionFinder.MAX_STEPS; !hasSurfaced(orbit.levels, outside); ) {
                before = orbit.levels;
                if (!orbit.step() || orbit.steps > limit) {
                    return false;
                }
            }
            // Beside a node logarithms change at constant rates, so the crossing can be interpolated.
            double[] after = orbit.levels;
            int invader = outside[0];
            double fraction = (surface - before[invader]) / (after[invader] - before[invader]);
            int[] next = sections[(step + 1) % sections.length];
            double[] depths = new double[next.length];
            for (int i = 0; i < depths.length; i++) {
                depths[i] = surface - (before[next[i]] + fraction * (after[next[i]] - before[next[i]]));
            }
            if (!(fraction >= 0 && fraction <= 1 && Vectors.least(depths) > 0)) {
                return false;
            }
            if (trail.endsWith(depths)) {
                break;
            }
        }
        return true;
    }

    private boolean hasSurfaced(double[] levels, int[] strategies) {
        for (int k : strategies) {
            if (levels[k] > surface) {
                return true;
            }
        }
        return false;
    }
}
