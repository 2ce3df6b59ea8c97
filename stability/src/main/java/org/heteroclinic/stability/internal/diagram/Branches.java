package org.heteroclinic.stability.internal.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.heteroclinic.stability.internal.attractors.Destination;
import org.heteroclinic.stability.outcomes.Attractor.Form;

/**
 * The isolated rest points and the oscillations of one game, as a bifurcation diagram shows them.
 *
 * @param labels those of the strategies
 * @param whole whether the rest points that do not attract were looked for
 */
public record Branches(List<String> labels, List<Extent> extents, boolean whole) {
    /** The rest points that do not attract are listed in a game of up to this many faces. */
    private static final int MAX_FACES = 256;

    /** A closed orbit is looked at this often in a lap, and chaos after each of the second's steps. */
    private static final int LOOKS = 256;

    private static final int CHAOTIC_STEPS = 4000;

    /** The least and the greatest amount of each strategy, which are the same at a rest point. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Extent(Form form, BitSet support, double[] low, double[] high, boolean attracts) {}

    static Branches of(Game game, List<Destination> attractors) {
        Faces faces = Faces.of(game);
        List<Extent> extents = new ArrayList<>();
        for (Destination end : attractors) {
            if (end.form == Form.REST_POINT) {
                extents.add(new Extent(end.form, end.support, end.state, end.state, true));
            } else if (end.form == Form.LIMIT_CYCLE || end.form == Form.CHAOS) {
                extents.add(range(faces.field, end));
            }
        }
        boolean whole = faces.field.faces() <= MAX_FACES;
        if (whole) {
            faces.forEachFace(
                    (face, invaded) -> faces.isolatedOn(face).points().stream()
                            .filter(point -> attractors.stream().noneMatch(end -> end.isAt(point)))
                            .forEach(point -> extents.add(
                                    new Extent(Form.REST_POINT, point.support(), point.state(), point.state(), false))),
                    done -> {});
        }
        return new Branches(game.strategies().stream().map(game::label).toList(), extents, whole);
    }

    private static Extent range(Field field, Destination motion) {
        Walker orbit = new Walker(field, motion.start, Double.POSITIVE_INFINITY, 0);
        double[] low = field.shares(motion.start);
        double[] high = low.clone();
        boolean closed = motion.form == Form.LIMIT_CYCLE;
        for (int step = 0; closed ? step < 100 * LOOKS && orbit.time < motion.period : step < CHAOTIC_STEPS; step++) {
            orbit.step(closed ? orbit.time + motion.period / LOOKS : Walker.HORIZON);
            double[] state = field.shares(orbit.logs());
            Arrays.setAll(low, k -> Math.min(low[k], state[k]));
            Arrays.setAll(high, k -> Math.max(high[k], state[k]));
        }
        return new Extent(motion.form, motion.support, low, high, true);
    }
}
