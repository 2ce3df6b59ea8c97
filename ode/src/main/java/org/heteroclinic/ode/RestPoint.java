package org.heteroclinic.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.orbit.Snapshot;

/** A state that does not move, with its linearisation. Get them from {@link RestPoints}. */
public final class RestPoint {
    /** What the eigenvalues say of a rest point. */
    public enum Type {
        /** Every real part is negative. */
        SINK,
        /** Every real part is positive. */
        SOURCE,
        /** There are real parts of both signs, and none is zero. */
        SADDLE,
        /**
         * Some real part is zero, as at a centre, or is not told from zero: it is below 10<sup>−7</sup> of the largest
         * eigenvalue within the face.
         */
        NON_HYPERBOLIC
    }

    private final State state;
    private final List<Eigenvalue> eigenvalues;
    private final Type type;
    private final boolean nash;

    RestPoint(Faces faces, RestSet point) {
        double[] logs = Arrays.stream(point.state()).map(Math::log).toArray();
        state = new State(faces.field.game, new Snapshot(0, logs));
        List<Eigenvalue> all = new ArrayList<>(faces.unroundedEigenvalues(point.state()));
        double noise = Faces.NEUTRAL
                * all.stream().mapToDouble(Eigenvalue::modulus).max().orElse(0);
        boolean neutral = all.stream().anyMatch(value -> !(Math.abs(value.real()) > noise));
        for (int k = 0; k < faces.field.size; k++) {
            if (!point.support().get(k)) {
                all.add(new Eigenvalue(point.rate(k), 0));
                neutral |= point.rate(k) == 0;
            }
        }
        all.sort(Comparator.comparingDouble(Eigenvalue::real)
                .thenComparingDouble(Eigenvalue::imaginary)
                .reversed());
        eigenvalues = List.copyOf(all);
        nash = point.isNash();
        long growing = all.stream().filter(value -> value.real() > 0).count();
        type = neutral
                ? Type.NON_HYPERBOLIC
                : growing == 0 ? Type.SINK : growing == all.size() ? Type.SOURCE : Type.SADDLE;
    }

    /** Returns the state. */
    public State state() {
        return state;
    }

    /**
     * Returns one eigenvalue for each dimension of the state space, by decreasing real part: those within the point's
     * face, and the growth rate of each absent strategy. Should the QR iteration fail from every shift, the former are
     * NaN and the type is {@link Type#NON_HYPERBOLIC}.
     */
    public List<Eigenvalue> eigenvalues() {
        return eigenvalues;
    }

    /** Returns the type. */
    public Type type() {
        return type;
    }

    /** Tells whether no absent strategy earns more than those in play; of species, whether none can invade. */
    public boolean isNash() {
        return nash;
    }

    /** Returns the shares, the type and the eigenvalues. */
    @Override
    public String toString() {
        return Arrays.deepToString(state.shares()) + " " + type + (nash ? ", Nash, " : ", ") + eigenvalues;
    }
}
