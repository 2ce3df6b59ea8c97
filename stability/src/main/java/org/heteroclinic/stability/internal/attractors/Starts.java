package org.heteroclinic.stability.internal.attractors;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.field.Field;

/** Draws the random starts of a game, as logarithms. Each depends only on the seed and its number. */
public final class Starts {
    private final Field field;
    private final long seed;
    private final OptionalDouble maxTotal;

    /** The values of the auxiliary variables, which are the same at each. */
    public final double[] auxiliary;

    public Starts(StartSampler.Settings settings) {
        field = Faces.of(settings.game).field;
        seed = settings.seed;
        maxTotal = settings.maxTotal;
        auxiliary = settings.auxiliary;
    }

    /** Independent exponential amounts make shares that are uniform on each simplex. One more stands for the room below a bound. */
    public double[] get(int number) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + number);
        DoubleSupplier draw = () -> -Math.log(random.nextDouble(Double.MIN_NORMAL, 1)) / field.size;
        double[] amounts = DoubleStream.generate(draw).limit(field.size).toArray();
        if (maxTotal.isEmpty()) {
            return with(amounts);
        }
        double total = species().mapToDouble(k -> amounts[k]).sum() + draw.getAsDouble();
        return scaled(amounts, k -> Math.log(maxTotal.getAsDouble()) - Math.log(total));
    }

    /**
     * Returns the start with some shares. Those of species are of one total: the mean of those below the bound, or else the geometric mean of
     * their units, unless a species' own unit is orders of magnitude away.
     */
    double[] with(double[] shares) {
        double mean = species().mapToDouble(k -> field.influence[k]).average().orElse(0);
        double hundred = Math.log(100);
        return scaled(
                shares,
                k -> maxTotal.isPresent()
                        ? Math.log(maxTotal.getAsDouble())
                                - Math.log1p(1.0 / species().count())
                        : -mean - hundred * Math.rint((field.influence[k] - mean) / hundred));
    }

    /** Returns the mean total abundance of the starts, unless that is bounded or there are no species. */
    public OptionalDouble freeTotal() {
        double[] even = with(Vectors.of(field.size, k -> 1.0 / field.size));
        return maxTotal.isPresent()
                ? OptionalDouble.empty()
                : species().mapToDouble(k -> Math.exp(even[k])).reduce(Double::sum);
    }

    private IntStream species() {
        return IntStream.range(0, field.size).filter(field::isAbundance);
    }

    private double[] scaled(double[] amounts, IntToDoubleFunction logScale) {
        double[] logs = Vectors.of(
                field.size, k -> Math.log(amounts[k]) + (field.isAbundance(k) ? logScale.applyAsDouble(k) : 0));
        return field.dynamics.auxiliaries().appended(field.normalised(logs), auxiliary);
    }
}
