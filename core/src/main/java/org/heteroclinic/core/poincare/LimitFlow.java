package org.heteroclinic.core.poincare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.ExitTable;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.network.Connection;
import org.heteroclinic.core.network.Network;

/**
 * The piecewise-linear flow that the real one tends to near its network. At a node every depth changes at a constant
 * rate, and the first to reach 0 picks the next connection. The idea is that of Alishah, Duarte and Peixe,
 * <i>Asymptotic Poincaré maps along the edges of polytopes</i>.
 *
 * <p>The flow commutes with scaling, so a {@link Point} keeps its depths scaled to a largest of 1 and their scale as a
 * logarithm. It can be stepped millions of times, for some tens of nanoseconds each in a small game.
 */
public final class LimitFlow {
    private final Game game;

    private final ExitTable table;

    /** For each node and invader, their connection. */
    private final Connection[][] exits;

    private LimitFlow(Network network) {
        game = network.game();
        table = ExitTable.of(network, List.of());
        exits = new Connection[table.nodes.size()][game.strategies().size()];
        for (int node = 0; node < exits.length; node++) {
            for (Connection exit : network.outgoing(network.vertices().get(node))) {
                exits[node][exit.invader().ordinal()] = exit;
            }
        }
    }

    /** Returns the limit flow on a network. */
    public static LimitFlow of(Network network) {
        return new LimitFlow(network);
    }

    /** Returns the point at the given depths, one for each coordinate of a section of this game. */
    public Point start(Section section, double... depths) {
        Step.requireDepths(depths, section.coordinates().size());
        Connection connection = Connection.of(
                game, section.connection().from(), section.connection().to());
        double[] all = new double[game.strategies().size()];
        for (int i = 0; i < depths.length; i++) {
            all[section.coordinates().get(i).ordinal()] = depths[i];
        }
        return new Point(connection, table.placeOf(Node.at(game, connection.to())), all, 1, 0);
    }

    /** A point on the section across some connection. */
    public final class Point {
        private final Connection connection;
        private final int node;
        private final double[] depths;

        /** The scale is this times 2 to the exponent, which spares each step a logarithm. */
        private final double scale;

        private final long exponent;

        private Point(Connection connection, int node, double[] depths, double scale, long exponent) {
            double largest = Vectors.norm(depths);
            Vectors.multiply(depths, 1 / largest);
            int shift = Math.getExponent(scale * largest);
            this.connection = connection;
            this.node = node;
            this.depths = depths;
            this.scale = Math.scalb(scale * largest, -shift);
            this.exponent = exponent + shift;
        }

        /** Returns the connection that the orbit is on. */
        public Connection connection() {
            return connection;
        }

        /** Returns the section across that connection, whose coordinates {@link #depths()} follows. */
        public Section section() {
            return Section.across(game, connection);
        }

        /** Returns the depths, scaled so that the largest is 1. */
        public double[] depths() {
            double[] absent = new double[depths.length - game.populations().size() - 1];
            int count = 0;
            for (Strategy strategy : game.strategies()) {
                if (!connection.from().plays(strategy) && !connection.to().plays(strategy)) {
                    absent[count++] = depths[strategy.ordinal()];
                }
            }
            return absent;
        }

        /** Returns the natural logarithm of the largest depth. It grows on an orbit that approaches the network. */
        public double logScale() {
            return Math.log(scale) + exponent * Math.log(2);
        }

        /**
         * Passes the next node. Returns nothing if the orbit does not go on along a connection: no strategy grows
         * there, the first to surface does so along an edge with a rest point inside, or two surface at once.
         */
        public Optional<Point> next() {
            double[] after = depths.clone();
            int first = Step.passFirst(after, table.rates[node], table.growing[node]);
            return first < 0 || table.targets[node][first] == ExitTable.NONE
                    ? Optional.empty()
                    : Optional.of(new Point(exits[node][first], table.targets[node][first], after, scale, exponent));
        }

        /** Returns the section and the scaled depths. */
        @Override
        public String toString() {
            return section() + " at " + Arrays.toString(depths());
        }
    }
}
