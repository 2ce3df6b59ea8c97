package org.heteroclinic.core.game;

import java.util.OptionalDouble;

/** A named parameter of a {@link GameFamily}, with the open interval that it lies in and perhaps a default. */
public final class Parameter {
    private final String name;
    private final double lower;
    private final double upper;
    private final OptionalDouble defaultValue;

    private Parameter(String name, double lower, double upper, OptionalDouble defaultValue) {
        this.name = name;
        this.lower = lower;
        this.upper = upper;
        this.defaultValue = defaultValue;
        if (name.isBlank() || !(lower < upper)) {
            throw new IllegalArgumentException("a parameter needs a name and room for a value, but this is " + this);
        }
        defaultValue.ifPresent(this::check);
    }

    /** Returns a parameter that takes any finite value and has no default. */
    public static Parameter named(String name) {
        return new Parameter(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, OptionalDouble.empty());
    }

    /** Returns this parameter confined to the values strictly between two ends, which may be infinite. */
    public Parameter within(double lower, double upper) {
        return new Parameter(name, lower, upper, defaultValue);
    }

    /** Returns this parameter with a value for when none is given. */
    public Parameter withDefault(double value) {
        return new Parameter(name, lower, upper, OptionalDouble.of(value));
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the lower end of its interval, which is itself excluded. */
    public double lower() {
        return lower;
    }

    /** Returns the upper end of its interval, which is itself excluded. */
    public double upper() {
        return upper;
    }

    /** Returns the value for when none is given, if there is one. */
    public OptionalDouble defaultValue() {
        return defaultValue;
    }

    void check(double value) {
        if (!(value > lower && value < upper)) {
            throw new IllegalArgumentException(name + " = " + value + " is outside " + interval());
        }
    }

    private String interval() {
        return "(" + lower + ", " + upper + ")";
    }

    /** Returns the name, the interval and the default. */
    @Override
    public String toString() {
        return name + " in " + interval() + (defaultValue.isPresent() ? ", default " + defaultValue.getAsDouble() : "");
    }
}
