package org.heteroclinic.formats.internal.layout;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.LotkaVolterraDynamics;
import org.heteroclinic.formats.internal.cells.Notes;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.cells.TableOption;

/** The forms in which a Lotka-Volterra system is written. */
public enum Equation {
    MINUS("x_i' = x_i (r_i - sum_j A_ij x_j)"),
    PLUS("x_i' = x_i (r_i + sum_j A_ij x_j)"),
    LOGISTIC("x_i' = r_i x_i (1 - sum_j A_ij x_j / K_i)");

    private final String text;

    Equation(String text) {
        this.text = text;
    }

    public String text() {
        return text;
    }

    /** Returns a check that changes no game, but warns at the first if its signs look like those of the other form. */
    public UnaryOperator<Game> signCheck(Source source, Notes notes) {
        AtomicBoolean done = new AtomicBoolean();
        return game -> {
            if (this != LOGISTIC && !done.getAndSet(true) && speedsItself(game)) {
                String other = this == PLUS
                        ? MINUS.text + ", " + source.ask(TableOption.LOTKA_VOLTERRA)
                        : PLUS.text + ", " + source.ask(TableOption.GLV);
                String sign = "in " + text + ", more species speed their own growth than limit it";
                notes.warn(source, sign + "; if the matrix was written for " + other);
            }
            return game;
        };
    }

    private static boolean speedsItself(Game game) {
        return Dynamics.of(game) instanceof LotkaVolterraDynamics species
                && IntStream.range(0, game.strategies().size())
                                .map(k -> species.competition(k, k, false).sign())
                                .sum()
                        < 0;
    }
}
