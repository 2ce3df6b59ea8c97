package org.heteroclinic.stability.sweep;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.internal.api.Checked;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.core.internal.threads.Interruption;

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
        return members.at(withFixed(values), parameter -> {
            for (int a = 0; a < varied.length; a++) {
                if (varied[a] == parameter) {
                    return axes.get(a).fraction(kept[a]);
                }
            }
            return null;
        });
    }

    /** Returns the game at the point with a number, or why it cannot be made, as the point's own row will say. */
    Checked<Game> attempt(long number) {
        Interruption.check();
        int[] position = position(number);
        try {
            return Checked.of(game(position, values(position)));
        } catch (RuntimeException e) {
            return Checked.refused(() -> reason(e));
        }
    }

    /** Returns what is said of a point that has failed. */
    static String reason(RuntimeException e) {
        return e instanceof IllegalArgumentException && e.getMessage() != null ? e.getMessage() : e.toString();
    }

    boolean isLine() {
        return size == intervals() + 1L;
    }

    /** Returns into how many parts the diagonal is cut: those of the longest axis. */
    int intervals() {
        return axes.stream().mapToInt(Axis::points).max().orElseThrow() - 1;
    }

    /** Returns the values on the diagonal, which runs from the first point at t = 0 to the last at t = 1. */
    double[] along(double t) {
        return axes.stream()
                .mapToDouble(axis -> t == 1 ? axis.to() : axis.from() + t * (axis.to() - axis.from()))
                .toArray();
    }

    /** Returns the game there, or why it cannot be made. An exception from a payoff function passes through. */
    Checked<Game> gameAlong(double t) {
        Interruption.check();
        return members.attempt(withFixed(along(t)));
    }
    /** The middle of a stretch of the diagonal, and how far any value may be from it. */
    record Place(Map<String, Double> values, double error) {
        @Override
        public String toString() {
            int places = 1 - Numerals.power(new BigDecimal(error));
            return values.entrySet().stream()
                            .map(value -> value.getKey() + " = "
                                    + new BigDecimal(value.getValue())
                                            .setScale(places, RoundingMode.HALF_EVEN)
                                            .doubleValue())
                            .collect(Collectors.joining(", "))
                    + String.format(Locale.ROOT, " (+- %.1e)", error);
        }
    }

    Place place(double from, double to) {
        double[] before = along(from);
        double[] after = along(to);
        Map<String, Double> values = new LinkedHashMap<>();
        double error = 0;
        for (int a = 0; a < before.length; a++) {
            values.put(axes.get(a).name(), (before[a] + after[a]) / 2);
            error = Math.max(error, Math.abs(after[a] - before[a]) / 2 + Math.ulp(after[a]));
        }
        return new Place(Collections.unmodifiableMap(values), error);
    }

    /** Returns the values of all parameters, given those of the axes. */
    private double[] withFixed(double[] values) {
        double[] all = base.clone();
        for (int a = 0; a < values.length; a++) {
            all[varied[a]] = values[a];
        }
        return all;
    }
}
