package org.heteroclinic.stability.sweep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.internal.dynamics.Access;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The points of a sweep, numbered with the last axis changing fastest, and the game at each. */
final class Grid {
    private final Access.Members members;
    final List<Axis> axes;
    final long size;

    /** The value of every parameter at the first point, and which parameter each axis varies. */
    private final double[] base;

    private final int[] varied;

    Grid(GameFamily family, Map<String, Double> fixed, List<Axis> axes) {
        this.members = Access.get().members(family);
        this.axes = axes;
        Map<String, Double> first = new HashMap<>(fixed);
        double points = 1;
        for (Axis axis : axes) {
            if (first.put(axis.name(), axis.from()) != null) {
                throw new IllegalArgumentException(axis.name() + " is varied twice, or both varied and set");
            }
            points *= axis.points();
        }
        if (axes.isEmpty() || points > Sweep.MAX_POINTS) {
            throw new IllegalArgumentException("a sweep needs at least one axis and at most " + Sweep.MAX_POINTS
                    + " points, but the axes are " + axes);
        }
        size = (long) points;
        Map<String, Double> all = family.complete(first);
        List<String> names = List.copyOf(all.keySet());
        base = all.values().stream().mapToDouble(Double::doubleValue).toArray();
        varied = axes.stream().mapToInt(axis -> names.indexOf(axis.name())).toArray();
    }

    int[] position(long number) {
        int[] position = new int[axes.size()];
        for (int a = position.length - 1; a >= 0; a--) {
            position[a] = (int) (number % axes.get(a).points());
            number /= axes.get(a).points();
        }
        return position;
    }

    /** Moves a position on to the next point. */
    void advance(int[] position) {
        for (int a = position.length - 1; a >= 0 && ++position[a] == axes.get(a).points(); a--) {
            position[a] = 0;
        }
    }

    double[] values(int[] position) {
        double[] values = new double[position.length];
        for (int a = 0; a < values.length; a++) {
            values[a] = axes.get(a).value(position[a]);
        }
        return values;
    }

    /** Returns the game at a point, given with its {@link #values}. */
    Game game(int[] position, double[] values) {
        int[] kept = position.clone();
        return game(values, parameter -> {
            for (int a = 0; a < varied.length; a++) {
                if (varied[a] == parameter) {
                    return axes.get(a).fraction(kept[a]);
                }
            }
            return null;
        });
    }

    /** Returns the game at any values of the axes. */
    Game game(double[] values, IntFunction<@Nullable BigFraction> fractions) {
        double[] all = base.clone();
        for (int a = 0; a < values.length; a++) {
            all[varied[a]] = values[a];
        }
        return members.at(all, fractions);
    }
}
