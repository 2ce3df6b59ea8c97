package org.heteroclinic.python.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.heteroclinic.cli.internal.DerivedCurves;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.plot.SweepPlot;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Sweep;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A family with values for some parameters. The library takes values as doubles, so a fraction that no double stands for
 * becomes a constant of the family instead.
 */
public final class Setting {
    private final Map<String, Double> values = new LinkedHashMap<>();
    private GameFamily family;

    public Setting(GameFamily family) {
        this.family = family;
    }

    public GameFamily family() {
        return family;
    }

    /** Returns the values of parameters that the family still has. */
    public Map<String, Double> values() {
        return Collections.unmodifiableMap(values);
    }

    /** Returns the plot of a sweep with these values, with the boundaries that its formulas give. */
    public SweepPlot withCurves(SweepPlot plot, Sweep sweep, String[] cycles, Sentences warnings) {
        return DerivedCurves.add(plot, family, values, sweep.axes(), List.of(cycles), done -> {}, warnings);
    }

    /**
     * Makes an axis stand for values that are not evenly spaced, one for each of its points. Between two points the
     * parameter changes linearly.
     */
    public void setListed(Axis axis, double[] listed) {
        int place = place(axis.name());
        List<Parameter> parameters = new ArrayList<>(family.parameters());
        parameters.set(place, Parameter.named(axis.name()));
        Access.Members members = Access.get().members(family);
        Access.Members moved = (given, fractions) -> {
            double position = (given[place] - axis.from()) / (axis.to() - axis.from()) * (listed.length - 1);
            int nearest = (int) Math.round(position);
            int below = Math.max(0, Math.min((int) position, listed.length - 2));
            double[] all = given.clone();
            all[place] = given[place] == axis.value(nearest)
                    ? listed[nearest]
                    : listed[below] + (position - below) * (listed[below + 1] - listed[below]);
            return members.at(all, i -> i == place ? null : fractions.apply(i));
        };
        family = Access.get().family(parameters, moved, new Program().listing());
    }

    private int place(String name) {
        return family.parameters().stream().map(Parameter::name).toList().indexOf(name);
    }

    public void setDouble(String name, double value) {
        values.put(name, value);
    }

    public void setFraction(String name, PythonFraction fraction) {
        if (fraction.isShort()) {
            setDouble(name, fraction.value());
        } else if (Estimate.of(fraction.exact).exact() == null) {
            throw new IllegalArgumentException("the value of " + name + " is too long to stay exact in formulas, where"
                    + " a numerator and its denominator may have " + Estimate.MAX_BITS + " bits together");
        } else {
            family = fixed(family, place(name), fraction);
        }
    }

    private static GameFamily fixed(GameFamily family, int place, PythonFraction fraction) {
        List<Parameter> parameters = new ArrayList<>(family.parameters());
        parameters.remove(place);

        Program.Listing listing = Objects.requireNonNull(Access.get().listing(family));
        List<Integer> inputs = new ArrayList<>(listing.inputs());
        List<Estimate> start = new ArrayList<>(listing.start());
        start.set(inputs.remove(place), fraction.estimate());

        Access.Members members = Access.get().members(family);
        double value = fraction.standIn();
        Access.Members others = (given, fractions) -> {
            double[] all = new double[given.length + 1];
            System.arraycopy(given, 0, all, 0, place);
            System.arraycopy(given, place, all, place + 1, given.length - place);
            all[place] = value;
            IntFunction<@Nullable BigFraction> exact =
                    i -> i == place ? fraction.exact : fractions.apply(i < place ? i : i - 1);
            return members.at(all, exact);
        };
        return Access.get()
                .family(parameters, others, new Program.Listing(start, inputs, listing.steps(), listing.irrational()));
    }
}
