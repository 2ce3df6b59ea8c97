package org.heteroclinic.stability.internal.nonhyperbolic;

import java.util.ArrayList;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;

/** An isolated rest point that no strategy invades, and that attracts or is a centre of the linearised flow. */
public record EvidentEnd(RestSet point, boolean attracts) {
    /** They are looked for in games up to this size. */
    private static final int MAX_STRATEGIES = 14;

    /** Returns those that are quick to find, for a report that has found no attracting cycle. It makes no claim to list all. */
    public static List<EvidentEnd> of(Game game) {
        List<EvidentEnd> ends = new ArrayList<>();
        if (game.strategies().size() <= MAX_STRATEGIES && Dynamics.of(game).isAffine()) {
            Faces faces = Faces.of(game);
            faces.forEachFace(
                    (support, invaded) -> {
                        for (RestSet point : invaded
                                ? List.<RestSet>of()
                                : faces.isolatedOn(support).points()) {
                            boolean attracts = faces.attractsWithinFace(point);
                            if (point.isUninvadable()
                                    && (attracts
                                            || faces.eigenvalues(point).stream()
                                                    .allMatch(z -> z.real() == 0 && z.imaginary() != 0))) {
                                ends.add(new EvidentEnd(point, attracts));
                            }
                        }
                    },
                    done -> {});
        }
        return ends;
    }
}
