package org.heteroclinic.stability.internal.attractors;

import java.util.BitSet;
import java.util.List;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.ode.internal.community.Census;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.Invasions;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;

/**
 * What the invasion graph of a model with affine rates rules out. If it is acyclic and no rate is zero, there is no heteroclinic
 * cycle, and each bounded orbit ends inside the face of one community that nothing invades (Hofbauer and Schreiber).
 */
final class Convergence {
    /** The graph of more communities than this costs more than the searches that it may spare. */
    private static final int MAX_COMMUNITIES = 4096;

    private Convergence() {}

    static boolean isAcyclic(Census census) {
        return census.count <= MAX_COMMUNITIES && !census.tied && new Invasions(census, done -> {}).acyclic;
    }

    /**
     * Tells whether an isolated rest point is all that can recur inside its face. A plane has closed orbits only round a centre.
     * Three competitors move on a surface (Hirsch), on which a closed orbit cannot surround a saddle.
     */
    static boolean isAloneInFace(Faces faces, RestSet point) {
        Field field = faces.field;
        BitSet face = point.support();
        List<Eigenvalue> eigenvalues = faces.eigenvalues(point);
        if (!eigenvalues.stream().allMatch(z -> Math.abs(z.real()) > 0)) {
            return false;
        }
        long unstable = eigenvalues.stream().filter(z -> z.real() > 0).count();
        return eigenvalues.size() <= 2
                || (eigenvalues.size() == 3 && unstable == 1 && compete(field, face))
                || (unstable == 0
                        && LyapunovFunction.on(field, face).trend(point.state()) == LyapunovFunction.Trend.RISES);
    }

    /** Tells whether some strategies are species that each grow alone and harm them all. */
    static boolean compete(Field field, BitSet species) {
        return field.abundances
                && species.stream()
                        .allMatch(k -> field.constant[k] > 0 && species.stream().allMatch(l -> field.matrix[k][l] < 0));
    }
}
