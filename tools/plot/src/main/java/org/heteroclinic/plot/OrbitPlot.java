package org.heteroclinic.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.ode.Run;
import org.heteroclinic.ode.State;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.plot.internal.orbit.OrbitStates;
import org.heteroclinic.plot.internal.orbit.Portrait;
import org.heteroclinic.plot.internal.orbit.Projection;
import org.heteroclinic.plot.internal.orbit.TimeSeries;

/**
 * The plan for a figure of orbits. {@link #figure(Run...)} follows them and draws them; a {@link #collector()} draws
 * them from runs that also serve other ends.
 *
 * <p>A figure holds 4,000,000 / (n + 5) states of a game with n strategies, which for two players with three each is
 * some thousands of switches on the simplices and more over time. Of an orbit that has more, the beginning is drawn and the legend says up to what time.
 */
public final class OrbitPlot {
    /** The most strategies, of all populations together, that the game may have. */
    public static final int MAX_STRATEGIES = 60;

    /** The most orbits in a figure of the simplices. A figure over time has one. */
    public static final int MAX_ORBITS = 1000;

    /** In doubles. */
    private static final int ROOM = 4_000_000;

    private enum Kind {
        SIMPLICES,
        SHARES,
        LOG_SHARES
    }

    private final Game game;
    private final Kind kind;
    private final boolean logTime;

    private OrbitPlot(Game game, Kind kind, boolean logTime) {
        if (game.strategies().size() > MAX_STRATEGIES) {
            throw new IllegalArgumentException(
                    "the game has " + game.strategies().size()
                            + " strategies, and a legible figure of orbits has at most " + MAX_STRATEGIES);
        }
        this.game = game;
        this.kind = kind;
        this.logTime = logTime;
    }

    /**
     * Returns the figure of orbits on each population's simplex, with the rest points.
     *
     * <p>A simplex is a segment, a triangle, or for more strategies a regular polygon onto which it is projected, so that
     * different states can meet there. Two or three populations of two strategies each share one square or cube. Two
     * species are drawn in the plane of their abundances, and more by their relative abundances. Auxiliary variables, and
     * populations of two beside species, are further axes of a plane or a box if that makes three at most. Where rest points
     * meet in a projection, a sink is drawn on top. Of more than 100, only the Nash equilibria are marked.
     */
    public static OrbitPlot simplices(Game game) {
        if (game.strategies().size() < 2 && Projection.shown(StateSpace.of(game)).length == 0) {
            throw new IllegalArgumentException("a single strategy or species has no simplex; draw it over time");
        }
        return new OrbitPlot(game, Kind.SIMPLICES, false);
    }

    /**
     * Returns the figure of the shares, or abundances, over time, with a panel for each population and for each auxiliary
     * variable. If the lead changes
     * too often for the lines to be followed, they are drawn finer, and the last few changes are shown again beside them.
     */
    public static OrbitPlot shares(Game game) {
        return new OrbitPlot(game, Kind.SHARES, false);
    }

    /** Returns the figure of the natural logarithms of the shares, or abundances, as {@link #shares} draws those. */
    public static OrbitPlot logShares(Game game) {
        return new OrbitPlot(game, Kind.LOG_SHARES, false);
    }

    /**
     * Returns this plan with a logarithmic time axis, on which the turns of an attracting cycle are evenly spaced. Log
     * shares fall in proportion to time, so if they pass −100 their axis is logarithmic too, except near 0.
     */
    public OrbitPlot withLogTime() {
        if (kind == Kind.SIMPLICES) {
            throw new IllegalArgumentException("a figure of the simplices has no time axis");
        }
        return new OrbitPlot(game, kind, true);
    }

    /** Follows the orbits and returns the figure. It replaces what the runs were {@linkplain Run#tracing tracing}. */
    public Figure figure(Run... runs) {
        Collector collector = collector();
        List<Run> traced =
                Stream.of(runs).map(run -> run.tracing(collector.nextOrbit())).toList();
        traced.forEach(Run::orbit);
        return collector.figure();
    }

    /** Returns a new, empty collector. */
    public Collector collector() {
        return new Collector();
    }

    /** Takes the states of orbits, on one thread, and then gives the figure. */
    public final class Collector {
        private final List<OrbitStates> tracks = new ArrayList<>();

        private final Field field = new Field(game);

        private Collector() {}

        /**
         * Returns the consumer for one more orbit, to be given to {@link Run#tracing}. The orbits share the figure's room
         * equally.
         *
         * @throws IllegalArgumentException if the figure has no place for another orbit
         */
        public Consumer<State> nextOrbit() {
            int most = kind == Kind.SIMPLICES ? MAX_ORBITS : 1;
            if (tracks.size() == most) {
                throw new IllegalArgumentException(
                        "this kind of figure shows at most " + most + (most == 1 ? " orbit" : " orbits"));
            }
            OrbitStates track = new OrbitStates(field, kind != Kind.SIMPLICES);
            tracks.add(track);
            tracks.forEach(each -> each.limit(ROOM / (field.dimension + 5) / tracks.size()));
            return track;
        }

        /**
         * Returns the figure.
         *
         * @throws IllegalArgumentException if there is no orbit, one has no state, or one drawn over time takes no time
         */
        public Figure figure() {
            if (tracks.isEmpty() || tracks.stream().anyMatch(track -> track.size() == 0)) {
                throw new IllegalArgumentException("a figure of orbits needs at least one, and a state of each");
            }
            return new Figure(
                    kind == Kind.SIMPLICES
                            ? new Portrait(field, tracks).draw()
                            : TimeSeries.draw(field, tracks.get(0), kind == Kind.LOG_SHARES, logTime));
        }
    }
}
