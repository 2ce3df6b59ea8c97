package org.heteroclinic.stability.internal.diagram;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.api.LimitExceeded;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;

/**
 * What makes two games of a family alike at a glance: the same equilibria, each as unstable and with the same ties. It is cheap,
 * and changes wherever a rest point starts or ceases to attract.
 */
record EquilibriumSigns(BitSet support, int dimension, BitSet tied, int rising, int neutral, boolean spiralsOut) {
    /** Returns those of each rest point at which no strategy grows, unless the search of the faces meets a limit. */
    static Optional<List<EquilibriumSigns>> of(Game game) {
        Faces faces = Faces.of(game);
        List<EquilibriumSigns> all = new ArrayList<>();
        try {
            faces.forEachEquilibrium(set -> all.add(of(faces, set)));
        } catch (LimitExceeded limit) {
            return Optional.empty();
        }
        return Optional.of(all);
    }

    private static EquilibriumSigns of(Faces faces, RestSet set) {
        int rising = 0;
        int neutral = 0;
        boolean spiralsOut = false;
        for (Eigenvalue z : faces.eigenvalues(set)) {
            rising += z.real() > 0 ? 1 : 0;
            neutral += z.real() == 0 ? 1 : 0;
            spiralsOut |= z.real() > 0 && z.imaginary() != 0;
        }
        return new EquilibriumSigns(
                set.support(),
                set.dimension(),
                Supports.of(faces.field.size, k -> set.rate(k) == 0),
                rising,
                neutral,
                spiralsOut);
    }
}
