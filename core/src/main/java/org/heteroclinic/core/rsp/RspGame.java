package org.heteroclinic.core.rsp;

import java.util.List;
import java.util.function.Function;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.exact.Operation;

/**
 * Rock-Scissors-Paper between two players, X and Y. A win pays 1, a loss −1, and a tie ε<sub>x</sub> to X and
 * ε<sub>y</sub> to Y; each player's tie payoff is then subtracted from all of that player's payoffs, which changes no
 * orbit. The symmetry Γ turns R to S, S to P and P to R for both players at once.
 */
public final class RspGame {
    private static final GameFamily FAMILY = formulas().declaring(RspGame::declare);

    /** (R,P), which stands for the relative equilibrium ξ<sub>0</sub>, where X loses. */
    public static final Vertex XI0 = of(0, 0).vertex("R", "P");

    /** (R,S), which stands for the relative equilibrium ξ<sub>1</sub>, where X wins. */
    public static final Vertex XI1 = of(0, 0).vertex("R", "S");

    /** (R,R), which stands for the relative equilibrium ξ<sub>2</sub>, the tie. */
    public static final Vertex XI2 = of(0, 0).vertex("R", "R");

    private RspGame() {}

    /**
     * Returns the game with these payoffs for a tie.
     *
     * @throws IllegalArgumentException unless both lie strictly between −1 and 1
     */
    public static Game of(double ex, double ey) {
        return FAMILY.at(ex, ey);
    }

    /** Returns the family of these games, with the parameters {@code ex} and {@code ey}. */
    public static GameFamily family() {
        return FAMILY;
    }

    /** As formulas the payoffs stay exact, even where a tie pays nearly as much as a win. */
    private static GameFamily formulas() {
        Program program = new Program();
        Function<double[], double[][]> x = payoffs(program, "ex");
        Function<double[], double[][]> y = payoffs(program, "ey");
        return program.family(
                List.of(
                        Parameter.named("ex").within(-1, 1),
                        Parameter.named("ey").within(-1, 1)),
                slots -> Game.bimatrixOwnRows(x.apply(slots), y.apply(slots)));
    }

    private static Function<double[], double[][]> payoffs(Program program, String tie) {
        int win = program.apply(Operation.SUBTRACT, Program.Term.of(1), program.parameter(tie))
                .slot();
        int loss = program.apply(Operation.SUBTRACT, Program.Term.of(-1), program.parameter(tie))
                .slot();

        return v -> new double[][] {{0, v[win], v[loss]}, {v[loss], 0, v[win]}, {v[win], v[loss], 0}};
    }

    private static Game declare(Game bare) {
        Game game = bare.withStrategyNames(0, "R", "S", "P")
                .withStrategyNames(1, "R", "S", "P")
                .withSymmetry("S,P,R / S,P,R");
        for (RspCycle cycle : RspCycle.values()) {
            game = game.withCycle(cycle.name(), cycle.walk);
        }
        return game;
    }
}
