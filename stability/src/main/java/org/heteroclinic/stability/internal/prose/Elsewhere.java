package org.heteroclinic.stability.internal.prose;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.payoffs.LotkaVolterraPayoffs;
import org.heteroclinic.core.internal.payoffs.Payoffs;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.RestPoint;
import org.heteroclinic.ode.RestPoints;
import org.heteroclinic.stability.internal.beyond.ConstantSum;

/** Sentences on what a search for cycles did not look at, and on where play goes when it found none that attracts. */
public final class Elsewhere {
    public static final String NO_CYCLE = "No closed walk runs along the game's connections.";

    public static final String SCOPE =
            "Only edges between vertices were looked at. A cycle through mixed rest points, or any other attractor, would not be found.";

    /** Rest points are looked for in games up to this size. */
    private static final int MAX_STRATEGIES = 8;

    private static final int NAMED = 4;

    private Elsewhere() {}

    /** Says which species of a Lotka-Volterra system are no nodes, and why. */
    public static Optional<String> unsettled(Game game) {
        if (!(Payoffs.of(game) instanceof LotkaVolterraPayoffs species)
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
                + (otherSign
                        ? " No species limits itself in x_i' = x_i (growth_i - sum_j competition_ij x_j); mind the minus sign."
                        : ""));
    }

    /** Says where play goes, as far as that is quick to tell. */
    public static Optional<String> destination(Game game) {
        if (ConstantSum.is(game)) {
            return Optional.of("The game is " + ConstantSum.description(game) + "."
                    + ConstantSum.of(game)
                            .map(answer -> " " + survivors(game, answer))
                            .orElse(""));
        }
        if (game.strategies().size() > MAX_STRATEGIES || game.kind() == Game.Kind.CUSTOM) {
            return Optional.empty();
        }
        List<String> points = RestPoints.of(Flow.of(game)).isolated().stream()
                .flatMap(point -> described(point).stream())
                .toList();
        return points.isEmpty()
                ? Optional.empty()
                : Optional.of("The game has " + String.join(", and ", points.subList(0, Math.min(NAMED, points.size())))
                        + (points.size() > NAMED ? ", among others." : "."));
    }

    private static Optional<String> described(RestPoint point) {
        String place = Arrays.stream(point.state().shares()).map(Numerals::of).collect(Collectors.joining(" / "));
        boolean centre = !point.eigenvalues().isEmpty()
                && point.eigenvalues().stream().allMatch(z -> Math.abs(z.real()) < 1e-12 * Math.abs(z.imaginary()));
        return point.type() == RestPoint.Type.SINK
                ? Optional.of("an attracting rest point at " + place)
                : centre ? Optional.of("a centre of the linearised flow at " + place) : Optional.empty();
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
