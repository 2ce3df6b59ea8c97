package org.heteroclinic.ode.internal.community;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Supports;

/**
 * The rest points inside one face: a single one, or a continuum. Strategies are given by their ordinals, and nothing
 * that it hands out may be changed.
 *
 * @param middle the point, or one in the middle of the continuum
 * @param corners those of the continuum, which lie on smaller faces; none for a point, or if they are not known
 */
public record RestSet(BitSet support, int dimension, Point middle, List<Point> corners) {
    /**
     * A state with the growth rates there, which are 0 for strategies in play and wherever their sign is in doubt.
     *
     * @param direction whether it stands for the direction in which a continuum of abundances has no end
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Point(double[] state, Estimate[] rates, boolean direction) {}

    public double[] state() {
        return middle.state;
    }

    public double rate(int k) {
        return middle.rates[k].value();
    }

    /** Tells whether a strategy's rate has a sign somewhere on it. Without corners, a continuum may have any. */
    public boolean hasSign(int k, int sign) {
        if (dimension == 0 || support.get(k)) {
            return Math.signum(rate(k)) == sign;
        }
        return corners.isEmpty() || corners.stream().anyMatch(corner -> Math.signum(corner.rates[k].value()) == sign);
    }

    /** Tells whether the flow has no derivative there: a rate has no limit, or one that depends on the way in, as ratios do at extinction. */
    public boolean isSingular(double scale) {
        return Arrays.stream(middle.rates)
                .anyMatch(rate -> !(rate.error() < 1e-3 * Math.max(scale, Math.abs(rate.value()))));
    }

    /** Tells whether no absent strategy grows at its middle. */
    public boolean isNash() {
        return Arrays.stream(middle.rates).allMatch(rate -> rate.value() <= 0);
    }

    /** Tells whether every absent strategy declines at its middle. */
    public boolean isUninvadable() {
        return IntStream.range(0, middle.rates.length).allMatch(k -> support.get(k) || rate(k) < 0);
    }

    /** Returns the states at its corners, or none if it has no end. */
    public List<double[]> cornerStates() {
        return corners.stream().anyMatch(Point::direction)
                ? List.of()
                : corners.stream().map(Point::state).toList();
    }

    /** Returns it as a node of its game. */
    public Node node(Game game) {
        return Supports.vertex(game, support)
                .map(vertex -> Node.at(game, vertex))
                .filter(node -> Dynamics.of(game).isMultilinear() || Arrays.equals(node.state(), middle.state))
                .orElseGet(() -> Node.at(game, support, middle.state, middle.rates));
    }
}
