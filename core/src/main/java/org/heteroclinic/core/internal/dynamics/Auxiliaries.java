package org.heteroclinic.core.internal.dynamics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.util.FastMath;

/**
 * How a state holds its auxiliary variables. A value y is held as the amount e<sup>u</sup> with y = unit × sinh u. That is positive, and
 * its logarithm follows y with a relative accuracy above the unit and an absolute one below. So whatever follows, solves or
 * linearises in the logarithms of abundances serves them too.
 *
 * @param starts the values from which orbits start
 * @param typical values that they may have where all species are rare
 * @param positive those that start at 0 or above, and are not seen to fall below it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Auxiliaries(List<String> names, double[] units, double[] starts, double[] typical, BitSet positive) {
    /** A variable is followed with a relative accuracy down to this fraction of its typical size. */
    public static final double RESOLVED = 1e-3;

    static final Auxiliaries NONE =
            new Auxiliaries(List.of(), new double[0], new double[0], new double[0], new BitSet());

    /** Tells whether a state has none of them below 0 that cannot get there, but for rounding. */
    public boolean allow(double[] state) {
        return positive.stream().allMatch(j -> state[state.length - units.length + j] > 1 - 1e-6);
    }

    /** Returns the number of a variable, having checked a value for it. */
    public int place(String name, double value) {
        if (!names.contains(name) || !Double.isFinite(value)) {
            throw new IllegalArgumentException("the auxiliary variables are " + names
                    + ", and each needs a finite value, but " + name + " = " + value + " was given");
        }
        return names.indexOf(name);
    }

    public double value(int j, double amount) {
        return units[j] * (amount - 1 / amount) / 2;
    }

    public double log(int j, double value) {
        return FastMath.asinh(value / units[j]);
    }

    /** Returns the logarithms of a whole state, given those of its strategies and the values that are to follow them. */
    public double[] appended(double[] logs, double[] values) {
        double[] all = Arrays.copyOf(logs, logs.length + units.length);
        for (int j = 0; j < units.length; j++) {
            all[logs.length + j] = log(j, values[j]);
        }
        return all;
    }

    /** Returns the values in a state, by name. */
    public Map<String, Double> in(double[] state) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int j = 0; j < units.length; j++) {
            values.put(names.get(j), value(j, state[state.length - units.length + j]));
        }
        return Collections.unmodifiableMap(values);
    }
}
