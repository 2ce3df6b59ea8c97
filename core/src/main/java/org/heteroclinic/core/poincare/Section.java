package org.heteroclinic.core.poincare;

import java.util.Arrays;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.network.Connection;

/** A cross section halfway along a connection, with one coordinate for each strategy that is absent at both ends. */
public final class Section {
    private final Game game;
    private final Connection connection;
    private final List<Strategy> coordinates;

    Section(Game game, Connection connection, List<Strategy> coordinates) {
        this.game = game;
        this.connection = connection;
        this.coordinates = List.copyOf(coordinates);
    }

    /**
     * Returns the section across a connection of the game, with its coordinates in the order of the strategies. A
     * cycle's matrices and witnesses are in another order: take their sections from {@link CycleMaps#section}.
     */
    public static Section across(Game game, Connection connection) {
        return new Section(
                game,
                Connection.of(game, connection.from(), connection.to()),
                game.strategies().stream()
                        .filter(s ->
                                !connection.from().plays(s) && !connection.to().plays(s))
                        .toList());
    }

    /** Returns the connection that it crosses. */
    public Connection connection() {
        return connection;
    }

    /** Returns the strategy that each coordinate stands for. */
    public List<Strategy> coordinates() {
        return coordinates;
    }

    /**
     * Returns the state of the game at a point of this section, as the natural logarithms of each population's shares,
     * from which the real flow can be started. The two strategies on the connection share equally what the others
     * leave; two species have half the abundance that each has alone.
     *
     * @param depths −ln(share) for each coordinate
     * @throws IllegalArgumentException if the depths are too small to leave anything
     */
    public double[][] logShares(double... depths) {
        Step.requireDepths(depths, coordinates.size());
        double[] from = game.state(connection.from());
        double[] to = game.state(connection.to());
        double[] logs = new double[from.length];
        double[] left = Vectors.ones(game.populations().size());
        for (int i = 0; i < depths.length; i++) {
            logs[coordinates.get(i).ordinal()] = -depths[i];
            if (!StateSpace.of(game).isAbundance(coordinates.get(i).ordinal())) {
                left[coordinates.get(i).population()] -= Math.exp(-depths[i]);
            }
        }
        for (Strategy present : connection.face()) {
            if (left[present.population()] <= 0) {
                throw new IllegalArgumentException("at the depths " + Arrays.toString(depths)
                        + " the shares of one population add up to more than 1");
            }
            int k = present.ordinal();
            logs[k] = Math.log(left[present.population()] * (from[k] + to[k]) / 2);
        }
        return StateSpace.of(game).rows(logs);
    }

    /** Returns the connection and the coordinates. */
    @Override
    public String toString() {
        return connection + " " + coordinates.stream().map(game::label).toList();
    }
}
