package org.heteroclinic.ode;

import java.util.Arrays;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Plan;

/**
 * The flow of a game: x<sub>k</sub>′ = x<sub>k</sub> (payoff<sub>k</sub> − mean payoff) in each population, or the
 * Lotka-Volterra equations. Make it once for a game; it may then start any number of orbits, from any threads.
 *
 * <pre>{@code
 * Orbit orbit = Flow.of(game).from(State.ofShares(game, x, y)).until(1e100).orbit();
 * }</pre>
 */
public final class Flow {
    final Field field;

    private Flow(Game game) {
        field = new Field(game);
    }

    /** Returns the flow of a game. */
    public static Flow of(Game game) {
        return new Flow(game);
    }

    /** Returns the game. */
    public Game game() {
        return field.game;
    }

    /** Returns a run that starts from a state, at that state's time. The end of an earlier orbit continues it. */
    public Run from(State start) {
        return new Run(new Plan(field, checked(start).snapshot), visits -> false);
    }

    /** Returns the rate of change of each share, with one row for each population. */
    public double[][] velocity(State state) {
        double[] shares = checked(state).snapshot.shares();
        double[] velocity = field.growth(shares);
        Arrays.setAll(velocity, k -> velocity[k] * shares[k]);
        return field.rows(velocity);
    }

    /**
     * Returns the derivative of the velocity of strategy k by the share of strategy l at {@code [k][l]}, by ordinals.
     * Only its action on changes that keep each population's sum has a meaning, unless the state holds abundances. It
     * is exact for payoff tables and equations, whose auxiliary variables are held fixed; a payoff function is differenced, to about 10<sup>−10</sup> if it varies gently.
     */
    public double[][] jacobian(State state) {
        double[] shares = checked(state).snapshot.shares();
        double[] growth = field.growth(shares);
        double[][] slopes = field.slopes(shares);
        double[][] jacobian = new double[field.size][field.size];
        for (int l = 0; l < field.size; l++) {
            double[] meanSlope = new double[field.populations];
            meanSlope[field.population[l]] = field.isAbundance(l) ? 0 : growth[l];
            for (int k = 0; k < field.size; k++) {
                meanSlope[field.population[k]] += field.isAbundance(k) ? 0 : shares[k] * slopes[k][l];
            }
            for (int k = 0; k < field.size; k++) {
                jacobian[k][l] = shares[k] * (slopes[k][l] - meanSlope[field.population[k]]);
            }
            jacobian[l][l] += growth[l];
        }
        return jacobian;
    }

    /** Accepts a state made for another game, if it is a state of this one too. */
    State checked(State state) {
        state.requireShape(field.game);
        for (double[] row : Arrays.copyOfRange(state.shares(), field.abundances ? 1 : 0, field.populations)) {
            if (!(Math.abs(Vectors.sum(row) - 1) < 1e-9)) {
                throw new IllegalArgumentException("the state " + Arrays.toString(row)
                        + " holds abundances, but the game needs shares that sum to 1");
            }
        }
        return field.dimension == field.size || state.game.equals(field.game)
                ? state
                : state.in(field.game, state.auxiliary());
    }
}
