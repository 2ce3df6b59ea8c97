package org.heteroclinic.stability.sweep;

import java.util.Map;
import java.util.Optional;
import org.heteroclinic.stability.Verdict;
import org.jspecify.annotations.Nullable;

/** A place on a line in parameter space where a cycle's verdict changes. */
public final class Boundary {
    /** What gives way at a boundary. */
    public enum Cause {
        /** Condition (i): a pair of complex eigenvalues takes the place of the dominant one. */
        COMPLEX_EIGENVALUE("condition (i) gives way: the dominant eigenvalue becomes complex"),
        /** Condition (ii): a negative eigenvalue overtakes the positive one. */
        NEGATIVE_EIGENVALUE("condition (ii) gives way: a negative eigenvalue overtakes the positive one"),
        /** Condition (ii): the dominant eigenvalue passes through 1. */
        EIGENVALUE_ONE("condition (ii) gives way: the dominant eigenvalue passes through 1"),
        /** Condition (iii): an entry of the dominant eigenvector changes sign. */
        EIGENVECTOR_SIGN("condition (iii) gives way: an entry of the dominant eigenvector passes through 0"),
        /** The cycle attracts on both sides, and an index changes sign. */
        INDEX_SIGN("an index passes through 0"),
        /** The cycle attracts on both sides, and a transverse rate changes sign. */
        TRANSVERSE_RATE("a transverse rate passes through 0"),
        /** On one side the walk is no cycle, or the game cannot be made. */
        EXISTENCE("the walk is a cycle on one side only"),
        /** The cycle is degenerate along a whole stretch on one side. */
        DEGENERACY("a stretch begins or ends on which the linear theory cannot decide");

        private final String description;

        Cause(String description) {
            this.description = description;
        }

        /** Returns the cause in words. */
        public String description() {
            return description;
        }
    }

    private final String cycle;
    private final Grid.Place place;
    private final @Nullable Verdict before;
    private final @Nullable Verdict after;
    private final Cause cause;
    private final @Nullable String failure;

    Boundary(
            String cycle,
            Grid.Place place,
            @Nullable Verdict before,
            @Nullable Verdict after,
            Cause cause,
            @Nullable String failure) {
        this.failure = failure;
        this.cycle = cycle;
        this.place = place;
        this.before = before;
        this.after = after;
        this.cause = cause;
    }

    /** Returns the name of the cycle. */
    public String cycleName() {
        return cycle;
    }

    /** Returns the value there of each parameter that varies. */
    public Map<String, Double> values() {
        return place.values();
    }

    /**
     * Returns a bound on the error of each value: half the stretch on which rounding leaves the verdict undecided. It is
     * usually below 10<sup>−12</sup>, and larger where eigenvalues meet.
     */
    public double error() {
        return place.error();
    }

    /** Returns the verdict on the side of the line's start, or nothing if there is no cycle. */
    public Optional<Verdict> before() {
        return Optional.ofNullable(before);
    }

    /** Returns the verdict on the side of the line's end, or nothing if there is no cycle. */
    public Optional<Verdict> after() {
        return Optional.ofNullable(after);
    }

    /** Returns what gives way. */
    public Cause cause() {
        return cause;
    }

    /** Returns why the game cannot be made on one side, if that is what changes here. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** Returns the cycle, the change, the place and the cause in one line. */
    @Override
    public String toString() {
        return cycle + ": " + code(before) + " -> " + code(after) + " at " + place + "; "
                + (failure == null ? cause.description : "on one side the game cannot be made: " + failure);
    }

    private static String code(@Nullable Verdict verdict) {
        return verdict == null ? "no cycle" : verdict.code();
    }
}
