package org.heteroclinic.stability.outcomes;

import java.util.Optional;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.stability.internal.attractors.PermanenceCriteria;
import org.heteroclinic.stability.internal.prose.OutcomeNotes;

/** Whether the boundary repels, so that all strategies that are present survive, and the evidence. */
public final class Permanence {
    /** The answer. */
    public enum Answer {
        /** The boundary repels, and the orbits are bounded. */
        YES,
        /** Some orbits stay beside the boundary. */
        NO,
        /** None of the criteria decides. */
        UNKNOWN
    }

    private final Game game;
    private final PermanenceCriteria.Evidence evidence;

    Permanence(Game game, PermanenceCriteria.Evidence evidence) {
        this.game = game;
        this.evidence = evidence;
    }

    /** Returns the answer. */
    public Answer answer() {
        return evidence.criterion().answer;
    }

    /** Returns the evidence in a sentence. */
    public String reason() {
        return OutcomeNotes.permanence(game, evidence);
    }

    /**
     * Returns, if they are the evidence, positive weights under which the growth rates have a positive sum at every rest
     * point of the boundary. There is one for each strategy, by its ordinal.
     */
    public Optional<double[]> weights() {
        return evidence.weights().length == 0
                ? Optional.empty()
                : Optional.of(evidence.weights().clone());
    }

    /** Returns the answer and the reason. */
    @Override
    public String toString() {
        return switch (answer()) {
                    case YES -> "It is permanent: ";
                    case NO -> "It is not permanent: ";
                    case UNKNOWN -> "Whether it is permanent is unknown: ";
                }
                + reason() + ".";
    }
}
