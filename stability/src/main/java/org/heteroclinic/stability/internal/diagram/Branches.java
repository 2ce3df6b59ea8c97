package org.heteroclinic.stability.internal.diagram;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.ode.internal.community.Faces;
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

    /** The least and the greatest amount of each strategy, which are the same at a rest point. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Extent(Form form, BitSet support, double[] low, double[] high, boolean attracts) {}

    static Branches of(Game game, List<Destination> attractors) {
        Faces faces = Faces.of(game);
        List<Extent> extents = new ArrayList<>();
        for (Destination end : attractors) {
            if (end.form == Form.REST_POINT) {
                extents.add(new Extent(end.form, end.support, end.state, end.state, true));
            } else if (end.oscillates()) {
                List<double[]> range = end.range(faces.field);
                extents.add(new Extent(end.form, end.support, range.get(0), range.get(1), true));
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
}
