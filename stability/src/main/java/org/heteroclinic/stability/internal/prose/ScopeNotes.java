package org.heteroclinic.stability.internal.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.LotkaVolterraDynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.stability.internal.cycles.MixedScope;
import org.heteroclinic.stability.internal.nonhyperbolic.TiedCycles;

/** Sentences on what a search for cycles did not look at. */
public final class ScopeNotes {
    public static final String NAMED_ONLY = "Only the game's named cycles were analysed; others may attract.";

    private static final int NAMED = 4;

    private ScopeNotes() {}

    /** Says that the vertices have no cycle of connections. */
    public static String noCycle(TiedCycles tied) {
        return tied.cycles().isEmpty()
                ? "No closed walk runs along the connections between vertices."
                : "Every closed walk between vertices has a tied edge, so none has an index.";
    }

    /** Says that only cycles were looked for, and what finds the rest. */
    public static String cyclesOnly(String remedy) {
        return "Only cycles of rest points were looked for; " + remedy + " finds whatever else attracts.";
    }

    /** Says which species of a Lotka-Volterra system are no nodes, and why. */
    public static Optional<String> unsettled(Game game) {
        if (!StateSpace.of(game).abundances
                || game.vertices().size() == StateSpace.of(game).profiles()) {
            return Optional.empty();
        }
        if (!(Dynamics.of(game) instanceof LotkaVolterraDynamics species)) {
            return Optional.of("Not every species was found to settle alone, and those that were not are no vertices.");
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

    /** Says how far a search among mixed nodes went, given what it was for. */
    public static List<String> of(MixedScope scope, String sought) {
        Dynamics dynamics = Dynamics.of(scope.game());
        if (dynamics.preservesVolume()) {
            return List.of(
                    "In a game in normal form no mixed rest point attracts within its face, so none is a node of a cycle.");
        }
        if (scope.largest() == 0) {
            return List.of(
                    "The game is too large to be searched for " + sought + "; a cycle that is named can be analysed.");
        }
        List<String> notes = new ArrayList<>();
        if (scope.isComplete()) {
            notes.add("All faces were searched for " + sought
                    + (dynamics.isAffine() ? "." : ", by Newton's method, which can miss a rest point."));
        } else if (!dynamics.isAffine()) {
            notes.add("Rest points were searched for by Newton's method, which can miss one.");
        }
        if (!scope.strays().isEmpty()) {
            notes.add(strays(scope));
        }
        scope.completeBelow()
                .ifPresent(length -> notes.add(
                        "The search for cycles through mixed rest points reached a limit. It is complete for those of fewer than "
                                + length + " nodes."));
        if (scope.largest() < dynamics.space().size) {
            notes.add("Only mixed rest points of up to " + scope.largest() + " strategies were looked for.");
        }
        if (scope.unsettled() > 0) {
            notes.add(scope.unsettled() + " invasions that might have been connections reach no node within "
                    + ConnectionFinder.MAX_STEPS + " steps of the flow.");
        }
        if (scope.unfollowed() > 0) {
            notes.add(scope.unfollowed()
                    + " invasions that may be connections were not followed, because of the bound on work.");
        }
        return notes;
    }

    private static String strays(MixedScope scope) {
        StateSpace space = StateSpace.of(scope.game());
        // A node of one strategy in each population of shares, and of nothing else, spans a line with its invader.
        int onLine = space.populations - (space.abundances ? 1 : 0);
        boolean room = scope.strays().stream()
                .anyMatch(stray -> space.present(stray.getKey().support()).cardinality() > onLine);
        return scope.strays().stream()
                        .limit(NAMED)
                        .map(stray -> scope.game().label(stray.getValue()) + " invades " + stray.getKey())
                        .collect(Collectors.joining(
                                ", or ",
                                "No rest point is known to hold the flow where ",
                                scope.strays().size() > NAMED ? ", among others" : ""))
                + (room
                        ? ". It may oscillate there, and a cycle through a node that is not a rest point has no index; `outcomes` shows it."
                        : ". `outcomes` shows where it goes.");
    }
}
