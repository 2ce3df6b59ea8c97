package org.heteroclinic.formats.internal.layout;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.payoffs.LotkaVolterraPayoffs;
import org.heteroclinic.core.internal.payoffs.Payoffs;
import org.heteroclinic.formats.internal.cells.Source;

/** Warns, at the first member of a family, if its signs look like those of the other convention. It changes nothing. */
final class SignCheck implements UnaryOperator<Game> {
    private final Source source;
    private final boolean plus;
    private final Notes notes;
    private final AtomicBoolean done = new AtomicBoolean();

    SignCheck(Source source, boolean plus, Notes notes) {
        this.source = source;
        this.plus = plus;
        this.notes = notes;
    }

    @Override
    public Game apply(Game game) {
        if (!done.getAndSet(true) && Payoffs.of(game) instanceof LotkaVolterraPayoffs species) {
            int size = game.strategies().size();
            IntUnaryOperator crowding = k -> species.competition(k, k, false).sign();
            if (IntStream.range(0, size).map(crowding).sum() < 0) {
                notes.warn(
                        source,
                        "in " + Species.equation(plus)
                                + ", more species speed their own growth than limit it; if the matrix was written for "
                                + Species.equation(!plus) + ", state the " + (plus ? "minus" : "plus") + " sign");
            }
        }
        return game;
    }
}
