package org.heteroclinic.stability.internal.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.LotkaVolterraDynamics;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.ode.internal.community.Census;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.stability.internal.cycles.Circuit;
import org.heteroclinic.stability.internal.nonhyperbolic.ConstantSum;

/** Sentences on what a search for cycles did not look at, and on where play goes when it found none that attracts. */
public final class ScopeNotes {
    public static final String NO_CYCLE = "No closed walk runs along the connections between vertices.";

    public static final String SCOPE =
            "Only edges between vertices were looked at. `analyze` also finds cycles through mixed rest points, and `outcomes` whatever else attracts.";

    /** Rest points are looked for in games up to this size. */
    private static final int MAX_STRATEGIES = 14;

    private static final int NAMED = 4;

    private ScopeNotes() {}

    /** Says which species of a Lotka-Volterra system are no nodes, and why. */
    public static Optional<String> unsettled(Game game) {
        if (!(Dynamics.of(game) instanceof LotkaVolterraDynamics species)
                || game.vertices().size() == game.strategies().size()) {
            return Optional.empty();
        }
        int size = game.strategies().size();
        long repelling =
                IntStream.range(0, size).filter(k -> species.abundance(k) < 0).count();
        boolean otherSign = IntStream.range(0, size)
                        .allMatch(k -> species.competition(k, k, false).sign() <= 0)
                && IntStream.range(0, size)
                        .anyMatch(k -> species.competition(k, k, false).sign() < 0
                                && species.growth(k, false).sign() > 0);
        return Optional.of((size - game.vertices().size())
                + " of the species cannot settle alone, and so are no vertices."
                + (repelling > 0 ? " Alone, " + repelling + " of them have a rest point that repels radially." : "")
                + (otherSign ? " No species limits itself; check the sign of the matrix." : ""));
    }

    /** Says where play goes, as far as that is quick to tell. */
    public static String destination(Game game) {
        if (ConstantSum.is(game)) {
            return "The game is " + ConstantSum.description(game) + "."
                    + ConstantSum.of(game)
                            .map(answer -> " " + survivors(game, answer))
                            .orElse("");
        }
        List<String> places = new ArrayList<>();
        try {
            if (game.strategies().size() <= MAX_STRATEGIES && Field.isAffine(game)) {
                Faces faces = Faces.of(game);
                new Census(faces, false, done -> {})
                        .uninvaded.forEach(set -> described(faces, set).ifPresent(places::add));
            }
        } catch (IllegalArgumentException pastALimit) {
            // The sentence below still holds.
        }
        return (places.isEmpty()
                        ? ""
                        : "The game has " + String.join(", and ", places.subList(0, Math.min(NAMED, places.size())))
                                + (places.size() > NAMED ? ", among others. " : ". "))
                + "`outcomes` tells where all play goes.";
    }

    private static Optional<String> described(Faces faces, RestSet set) {
        String place = Circuit.name(faces.field.game, set.support())
                + (set.support().cardinality() == faces.field.populations && !faces.field.abundances
                        ? ""
                        : " at "
                                + Numerals.of(set.support().stream()
                                        .mapToDouble(k -> set.state()[k])
                                        .toArray()));
        if (!set.isUninvadable()) {
            return Optional.empty();
        }
        if (faces.attractsWithinFace(set)) {
            return Optional.of(
                    set.dimension() == 0
                            ? "the attracting rest point " + place
                            : "attracting rest points in " + Supports.name(faces.field.game, set.support()));
        }
        boolean centre = set.dimension() == 0
                && faces.eigenvalues(set.state()).stream().allMatch(z -> z.real() == 0 && z.imaginary() != 0);
        return centre ? Optional.of("a centre of the linearised flow, " + place) : Optional.empty();
    }

    private static String survivors(Game game, ConstantSum answer) {
        double[] q = answer.equilibrium();
        List<String> dying = game.strategies().stream()
                .filter(k -> q[k.ordinal()] == 0)
                .map(game::label)
                .toList();
        List<Strategy> living =
                game.strategies().stream().filter(k -> q[k.ordinal()] > 0).toList();
        String shares =
                Numerals.of(living.stream().mapToDouble(k -> q[k.ordinal()]).toArray())
                        + living.stream().map(game::label).collect(Collectors.joining(", ", " for (", ")"));
        return (dying.isEmpty()
                        ? "No strategy dies out, and they"
                        : String.join(", ", dying) + (dying.size() == 1 ? " dies" : " die") + " out, and the others")
                + (answer.resting() ? " come to rest at shares" : " circle for ever with time averages")
                + (answer.dimension() == 0 ? " of " : " that depend on the start, such as ") + shares + ".";
    }
}
