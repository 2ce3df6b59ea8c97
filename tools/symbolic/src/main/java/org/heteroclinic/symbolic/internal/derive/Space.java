package org.heteroclinic.symbolic.internal.derive;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.internal.api.Checked;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.exact.Fractions;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.symbolic.internal.algebra.Box;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The values that the symbols may take, as the image of the unit cube. A <i>place</i> is in that cube, where samples are
 * uniform and distances are measured, and a <i>point</i> holds the values. A range with two ends is mapped evenly. Any
 * other is mapped by s / (1 − |s|) about a centre, so that all of it can be reached.
 */
final class Space {
    static final int MAX_SYMBOLS = 200;

    /** So many points are drawn at other scales than that of the ranges, over so many powers of ten. */
    static final int SCOUTS = 300;

    private static final int DECADES = 5;

    /** A point is shortened to at most this many digits, which the engine still takes exactly. */
    private static final int DIGITS = 12;

    /** The usual value is the default, or else NaN. */
    private record Axis(Parameter range, double centre, double scale, double usual) {
        boolean isBounded() {
            return Double.isFinite(range.upper() - range.lower());
        }

        double value(double place) {
            double s = squeezed(range.lower()) + place * (squeezed(range.upper()) - squeezed(range.lower()));
            return isBounded() ? s : centre + scale * s / (1 - Math.abs(s));
        }

        double place(double value) {
            return (squeezed(value) - squeezed(range.lower())) / (squeezed(range.upper()) - squeezed(range.lower()));
        }

        private double squeezed(double value) {
            return isBounded()
                    ? value
                    : Double.isInfinite(value)
                            ? Math.signum(value)
                            : (value - centre) / (scale + Math.abs(value - centre));
        }
    }

    final GameFamily family;
    final Map<String, Double> fixed = new LinkedHashMap<>();
    final List<String> notes = new ArrayList<>();

    /** The point about which the indices are wanted, if there is one. */
    final double @Nullable [] near;

    /** The numbers that stand for no simple fraction, and were taken as the decimals that they print as. */
    final Set<Double> rounded = new LinkedHashSet<>();

    private final List<Axis> axes = new ArrayList<>();

    Space(Request request) {
        family = request.family();
        Map<String, Double> given = Objects.requireNonNullElse(request.near(), Map.of());
        Map<String, Double> known = new HashMap<>();
        Stream.of(
                        family.parameters().stream().map(Parameter::name).toList(),
                        given.keySet(),
                        request.values().keySet(),
                        request.ranges().keySet())
                .forEach(names -> names.forEach(name -> known.put(name, 0.0)));
        // The family names what it does not know.
        family.complete(known);
        List<String> defaults = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        for (Parameter parameter : family.parameters()) {
            String name = parameter.name();
            Parameter range = request.ranges().getOrDefault(name, parameter);
            Double value = request.values().get(name);
            double usual = parameter.defaultValue().orElse(Double.NaN);
            require(
                    range.lower() >= parameter.lower() && range.upper() <= parameter.upper(),
                    range + " is not within the game's " + parameter);
            if (value != null) {
                require(
                        !request.ranges().containsKey(name) && !given.containsKey(name),
                        name + " is set to a number, so it cannot also have a range or a point to be near");
                fixed.put(name, within(parameter, value));
            } else if (request.near() != null) {
                if (given.containsKey(name) || !Double.isNaN(usual)) {
                    add(range, within(range, given.getOrDefault(name, usual)), usual);
                } else {
                    missing.add(name);
                }
            } else if (!request.ranges().isEmpty() && range.defaultValue().isPresent()) {
                fixed.put(name, range.defaultValue().getAsDouble());
                defaults.add(name);
            } else {
                add(range, range.defaultValue().orElse(Math.max(range.lower(), Math.min(range.upper(), 0))), usual);
            }
        }
        require(missing.isEmpty(), "the point to be near has no value for " + String.join(", ", missing));
        require(
                axes.size() <= MAX_SYMBOLS,
                "the game has " + axes.size() + " parameters without a value; the limit for formulas is "
                        + MAX_SYMBOLS);
        near = request.near() == null
                ? null
                : axes.stream().mapToDouble(Axis::centre).toArray();
        if (!defaults.isEmpty()) {
            notes.add("The defaults were taken for " + String.join(", ", defaults)
                    + "; a parameter that is given a range stays a symbol.");
        }
        List<String> unbounded = axes.stream()
                .filter(axis -> !axis.isBounded())
                .map(axis -> axis.range.name())
                .toList();
        if (!unbounded.isEmpty()) {
            notes.add("The range of " + String.join(", ", unbounded)
                    + " is unbounded, so it was sampled ever more thinly away from "
                    + (near != null ? "the given point" : "its default, or else from its end or 0")
                    + ". Shares depend on that choice; ranges with two ends are sampled evenly.");
        }
    }

    private void add(Parameter range, double centre, double usual) {
        axes.add(new Axis(
                Parameter.named(range.name()).within(range.lower(), range.upper()),
                centre,
                centre == 0 ? 1 : Math.abs(centre) / 2,
                usual));
    }

    private static double within(Parameter range, double value) {
        return range.withDefault(value).defaultValue().orElseThrow();
    }

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    BigFraction fraction(double value) {
        if (Fractions.meantBy(value) == null) {
            rounded.add(value);
        }
        return Box.exact(value);
    }

    /** Returns a point with the family's default in place of each value that has one within its range. */
    double[] withDefaults(double[] point) {
        return Vectors.of(size(), i -> {
            Axis axis = axes.get(i);
            return axis.usual > axis.range.lower() && axis.usual < axis.range.upper() ? axis.usual : point[i];
        });
    }

    int size() {
        return axes.size();
    }

    List<Parameter> symbols() {
        return axes.stream().map(Axis::range).toList();
    }

    double value(int axis, double place) {
        return axes.get(axis).value(place);
    }

    double[] point(double[] place) {
        return Vectors.of(size(), i -> value(i, place[i]));
    }

    double[] place(double[] point) {
        return Vectors.of(size(), i -> axes.get(i).place(point[i]));
    }

    /** Returns a random place that is off the faces of the cube. */
    double[] draw(SplittableRandom random) {
        return Vectors.of(size(), i -> random.nextDouble(1e-6, 1 - 1e-6));
    }

    /** Returns random points that are drawn towards 0, or the ends nearest to it, by up to {@link #DECADES} powers of ten. */
    List<double[]> atEveryScale() {
        SplittableRandom random = new SplittableRandom(5);
        List<double[]> points = new ArrayList<>();
        for (int count = 0; count < SCOUTS; count++) {
            double[] point = point(draw(random));
            double factor = StrictMath.pow(10, -DECADES * random.nextDouble());
            for (int i = 0; i < point.length; i++) {
                double anchor = Math.max(
                        axes.get(i).range.lower(), Math.min(axes.get(i).range.upper(), 0));
                point[i] = anchor + (axes.get(i).isBounded() ? factor : 1) * (point[i] - anchor);
            }
            points.add(point);
        }
        return points;
    }

    /** Bisects for the end of a property that holds at 0 and not at 1. */
    static double lastFraction(DoublePredicate holds) {
        double last = 0;
        for (double step = 0.5; step > 1e-10; step /= 2) {
            last += holds.test(last + step) ? step : 0;
        }
        return last;
    }

    static boolean contains(double[] place) {
        return Arrays.stream(place).allMatch(u -> u > 0 && u < 1);
    }

    /** Returns the point with the fewest digits whose place is within a distance, in each coordinate, of the given one. */
    double[] shortened(double[] place, double distance) {
        double[] point = point(place);
        for (int i = 0; i < point.length; i++) {
            BigDecimal full = new BigDecimal(point[i]);
            for (int digits = DIGITS; digits > 0; digits--) {
                double value = full.round(new MathContext(digits)).doubleValue();
                point[i] = Math.abs(axes.get(i).place(value) - place[i]) <= distance ? value : point[i];
            }
        }
        return point;
    }

    Map<String, Double> named(double[] point) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < point.length; i++) {
            named.put(axes.get(i).range.name(), point[i]);
        }
        return Collections.unmodifiableMap(named);
    }

    /** Returns the member at a point, or the family's refusal, as at a pole of a payoff. */
    Checked<Game> game(double[] point) {
        Interruption.check();
        double[] values = new double[family.parameters().size()];
        for (int i = 0, symbol = 0; i < values.length; i++) {
            Double value = fixed.get(family.parameters().get(i).name());
            values[i] = value != null ? value : point[symbol++];
        }
        return Access.get().members(family).attempt(values);
    }
}
