package org.heteroclinic.stability.internal.diagram;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Auxiliaries;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.stability.internal.attractors.Destination;
import org.heteroclinic.stability.outcomes.Attractor.Form;

/**
 * The rest points and the oscillations of one game, as a bifurcation diagram shows them.
 *
 * @param labels those of the strategies, and then those of the auxiliary variables
 * @param whole whether the rest points that do not attract were looked for
 */
public record Branches(List<String> labels, List<Extent> extents, boolean whole) {
    /** The rest points that do not attract are listed in a game of up to this many faces. */
    private static final int MAX_FACES = 256;

    /** The least and the greatest value of each of those, which are the same at a rest point. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Extent(Form form, BitSet support, double[] low, double[] high, boolean attracts) {}

    static Branches of(Game game, List<Destination> attractors) {
        Faces faces = Faces.of(game);
        Auxiliaries auxiliaries = faces.field.dynamics.auxiliaries();
        UnaryOperator<double[]> values = state -> Vectors.of(
                state.length, k -> k < faces.field.size ? state[k] : auxiliaries.value(k - faces.field.size, state[k]));
        List<Extent> extents = new ArrayList<>();
        for (Destination end : attractors) {
            List<double[]> states = switch (end.form) {
                case REST_POINT -> List.of(end.state);
                case REST_SET -> end.corners;
                default -> end.range(faces.field);
            };
            if (!states.isEmpty()) {
                extents.add(new Extent(
                        end.form,
                        end.support,
                        values.apply(each(states, Math::min)),
                        values.apply(each(states, Math::max)),
                        true));
            }
        }
        boolean whole = faces.field.faces() <= MAX_FACES;
        if (whole) {
            faces.forEachFace(
                    (face, invaded) -> faces.isolatedOn(face).points().stream()
                            .filter(point -> attractors.stream().noneMatch(end -> end.isAt(point)))
                            .map(point -> values.apply(point.state()))
                            .forEach(state -> extents.add(
                                    new Extent(Form.REST_POINT, (BitSet) face.clone(), state, state, false))),
                    done -> {});
        }
        return new Branches(
                Stream.concat(game.strategies().stream().map(game::label), game.auxiliaries().stream())
                        .toList(),
                extents,
                whole);
    }

    private static double[] each(List<double[]> states, DoubleBinaryOperator choice) {
        return Vectors.of(
                states.get(0).length,
                k -> states.stream()
                        .mapToDouble(state -> state[k])
                        .reduce(choice)
                        .orElseThrow());
    }
}
