package org.heteroclinic.stability.internal.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.stability.internal.attractors.AttractorTheory;
import org.heteroclinic.stability.internal.attractors.Destination;
import org.heteroclinic.stability.internal.attractors.OrbitFollower;
import org.heteroclinic.stability.internal.attractors.StartSampler;
import org.heteroclinic.stability.internal.attractors.Starts;
import org.heteroclinic.stability.outcomes.Attractor.Form;

/**
 * Adds to the attractors that theory finds those that a few starts reach. The starts depend on the game alone. The first lie
 * beside the unstable equilibria, since oscillations are born at a focus and basins meet at a saddle. The others are the first that
 * {@link Starts} draws.
 */
public final class FewStarts {
    /** The most random starts. They miss a basin of a quarter once in a hundred times. */
    public static final int MOST = 16;

    /** The most steps for one start, which are as many as the paper's game gets anyway. */
    static final int MAX_STEPS = 80_000;

    /** Starts end once they have taken these steps, or ten times as many if several attractors are known, and there have been the second. */
    private static final int STEPS = 1500;

    private static final int FEWEST = 4;

    /** The most equilibria that get starts, and how far from them those lie, in logarithms. */
    private static final int MAX_BESIDE = 4;

    private static final double BESIDE = 0.1;

    private final OrbitFollower follower;
    private final List<Destination> found;
    private long steps;

    private FewStarts(AttractorTheory theory, int maxSteps) {
        follower = new OrbitFollower(theory, 1, maxSteps);
        found = new ArrayList<>(theory.known);
    }

    /** Returns the attractors, of which the last may be an orbit that was not decided. */
    public static List<Destination> attractors(Game game) {
        AttractorTheory theory = AttractorTheory.of(game, done -> {});
        return Stream.concat(theory.known.stream(), beyond(theory, MAX_STEPS).stream())
                .toList();
    }

    /** Returns those that theory does not know, with some steps for each start. */
    static List<Destination> beyond(AttractorTheory theory, int maxSteps) {
        if (theory.isComplete()) {
            return List.of();
        }
        Faces faces = theory.faces;
        FewStarts starts = new FewStarts(theory, maxSteps);
        int fewest = FEWEST;
        for (RestSet point : theory.equilibria()
                .filter(point -> !rising(faces, point).isEmpty())
                .limit(MAX_BESIDE)
                .toList()) {
            starts.follow(beside(faces.field, point.state(), BESIDE));
            if (rising(faces, point).stream().anyMatch(z -> z.imaginary() != 0)) {
                // An orbit from outside that ends like the one from the inside leaves little room between them.
                fewest = 1;
            } else {
                starts.follow(beside(faces.field, point.state(), -BESIDE));
            }
        }
        Starts random = new Starts(new StartSampler.Settings(faces.field.game));
        for (int i = 0; i < MOST && (i < fewest || starts.areWorthMore()); i++) {
            starts.follow(random.get(i));
        }
        return starts.found.subList(theory.known.size(), starts.found.size());
    }

    private static List<Eigenvalue> rising(Faces faces, RestSet point) {
        return faces.eigenvalues(point).stream().filter(z -> z.real() > 0).toList();
    }

    private static double[] beside(Field field, double[] state, double distance) {
        return field.normalised(IntStream.range(0, state.length)
                .mapToDouble(k ->
                        state[k] > 0 ? Math.log(state[k]) + distance * Math.sin(k + 1.0) : -12 - field.influence[k])
                .toArray());
    }

    private boolean areWorthMore() {
        return steps < (found.size() > 1 ? 10 * STEPS : STEPS);
    }

    /** An undecided orbit has used up all its work, and more would do the same. */
    private void follow(double[] start) {
        if (found.stream().anyMatch(end -> end.form == Form.UNDECIDED)) {
            return;
        }
        OrbitFollower.Result result = follower.follow(start);
        Destination end = result.destination();
        steps += result.steps();
        if (found.stream().noneMatch(end::matches)) {
            found.add(end);
        }
    }
}
