package org.heteroclinic.stability.internal.prose;

import java.util.ArrayList;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.core.internal.text.OptionWords;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.stability.internal.attractors.OutcomeScope;
import org.heteroclinic.stability.internal.attractors.PermanenceCriteria;
import org.heteroclinic.stability.internal.attractors.StartSampler;

/** Sentences on how a report on outcomes was made, on what it did not look at, and on permanence. */
public final class OutcomeNotes {
    private OutcomeNotes() {}

    public static List<String> of(Game game, StartSampler sampler) {
        List<String> notes = new ArrayList<>();
        for (OutcomeScope scope : sampler.scope) {
            if (scope instanceof OutcomeScope.MixedCycles mixed) {
                notes.addAll(ScopeNotes.of(mixed.scope(), "cycles through mixed rest points"));
            } else if (scope instanceof OutcomeScope.SomeFaces faces) {
                notes.add("Not all faces were searched, because "
                        + faces.limit().getMessage() + ". An attractor that no start reached may be missing.");
            } else if (scope instanceof OutcomeScope.ElementaryCycles cycles) {
                notes.add("Of the elementary cycles of vertices, only those of fewer than " + cycles.completeBelow()
                        + " nodes were all analysed.");
            } else if (scope instanceof OutcomeScope.Walks walks) {
                notes.add("Walks that repeat a vertex were searched up to length " + walks.length() + ".");
            } else if (scope instanceof OutcomeScope.Plain plain) {
                notes.add(
                        switch (plain) {
                            case BY_PROGRAMME ->
                                "The game is " + DestinationText.constantSum(game)
                                        + ", so a linear programme tells where every start goes.";
                            case BY_LYAPUNOV_FUNCTION ->
                                "A Lyapunov function shows that every start at which all are present goes there.";
                            case BY_NEWTON ->
                                "The faces were searched by Newton's method, which can miss a rest point.";
                            case VERTICES_ONLY ->
                                "With three players or more only the vertices were searched, since no isolated mixed rest point attracts.";
                            case NO_CORNERS -> "The equilibria have too many corners to list.";
                            case NO_NETWORK -> "The game is too large to be searched for cycles.";
                            case FEW_STARTS ->
                                "Only " + sampler.samples + " starts were drawn, as many as the limit on work allows; "
                                        + OptionWords.SAMPLES + " asks for more.";
                        });
            }
        }
        if (sampler.samples > 0 && sampler.basins.size() > 1) {
            sampler.starts
                    .freeTotal()
                    .ifPresent(total -> notes.add("The shares depend on the starts, whose total abundance is "
                            + Numerals.of(total, 2) + " on average; " + OptionWords.MAX_TOTAL + " bounds it."));
        }
        if (!game.auxiliaries().isEmpty() && sampler.samples > 0) {
            notes.add("The random starts all have " + OutcomeText.values(game.auxiliaries(), sampler.starts.auxiliary)
                    + ", and the shares depend on that; " + OptionWords.AUXILIARY + " changes it.");
        }
        if (sampler.theory.sole == null) {
            notes.add(
                    (sampler.theory.exhaustive ? "All faces were searched for rest points. " : "")
                            + "An attractor that is neither a rest point nor a cycle of them is found only if a start reaches it.");
        }
        return List.copyOf(notes);
    }

    /** Returns what a map of the outcomes may miss, given one of its games and the most starts at a point. */
    public static List<String> ofSweep(Game game, int starts, boolean sparing) {
        String limit = Faces.tooLarge(game);
        return List.of(
                limit != null
                        ? "Not all faces were searched for rest points, because " + limit + "."
                        : Dynamics.of(game).isAffine()
                                ? "Attracting rest points and cycles come from theory, within the limits that `outcomes` states."
                                : "Rest points were sought by Newton's method, which can miss one.",
                "Any other attractor is listed only if one of up to " + starts + " starts at the point reaches it."
                        + (sparing
                                ? " A point took its cycles and those attractors from searched points round it, where these agree and have the same kinds of equilibria; "
                                        + OptionWords.EVERY_POINT + " searches all."
                                : ""));
    }

    /** Returns the evidence on permanence as a clause. */
    public static String permanence(Game game, PermanenceCriteria.Evidence evidence) {
        String communities = OutcomeText.chain(game, evidence.communities());
        return switch (evidence.criterion()) {
            case NO_CHOICE -> "each population has a single strategy";
            case WEIGHTS ->
                "with the weights " + Numerals.of(evidence.weights())
                        + " the growth rates have a positive sum at every rest point of the boundary (Jansen)";
            case ACYCLIC ->
                "the invasion graph is acyclic, no rate is zero, and every community on the boundary can be invaded";
            case CONVERGENCE -> "a Lyapunov function leads every orbit to the rest point at which all are present";
            case UNINVADED ->
                evidence.communities().get(0).isEmpty()
                        ? "every species declines when all are rare, so they die out from such starts"
                        : "every absent " + (StateSpace.of(game).abundances ? "species" : "strategy") + " declines at "
                                + communities + ", so they die out from the starts that lead there";
            case VOLUME ->
                "the flow of a game in normal form preserves a volume, so no part of the interior attracts it all";
            case CONSTANT_SUM ->
                "the game is " + DestinationText.constantSum(game) + ", so orbits beside the boundary stay there";
            case CONSERVED ->
                "the flow conserves Volterra's function, so orbits that start beside the boundary keep coming back to it";
            case NO_INTERIOR_POINT -> "there is no rest point at which all are present";
            case CONTINUUM -> "a continuum of rest points reaches from the interior to the boundary";
            case COMMUNITY -> "the community " + communities + " attracts";
            case CYCLE -> "the cycle " + communities + " attracts";
            case NETWORK -> "a union of faces on the boundary is asymptotically stable; `network` lists them";
            case NOT_BOUNDED ->
                "every rest point of the boundary can be invaded, but the orbits were not shown to be bounded";
            case NO_WEIGHTS -> "no weights make the boundary repel, and nothing on it is known to attract";
            case INCOMPLETE -> "not all communities are known";
            case NOT_AFFINE -> "the criteria for it need payoffs that are linear";
        };
    }
}
