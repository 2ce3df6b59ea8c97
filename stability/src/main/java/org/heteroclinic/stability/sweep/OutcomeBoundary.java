package org.heteroclinic.stability.sweep;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A place on a line in parameter space where the {@linkplain SweepColumn#OUTCOME outcome} changes. */
public final class OutcomeBoundary {
    /** What kind of change it is. Of several things that happen together, the first of these names it. */
    public enum Cause {
        /** The rate of an absent strategy passes through 0 at an attractor. */
        INVASION("an invasion"),
        /** A heteroclinic cycle gains or loses stability. */
        CYCLE_STABILITY("a cycle changes stability"),
        /** A pair of complex eigenvalues of an attracting rest point crosses the imaginary axis. */
        HOPF("a Hopf point"),
        /** An attracting rest point meets another, and both vanish. */
        FOLD("a fold"),
        /** An attracting cycle, or the game itself, exists on one side only. */
        EXISTENCE("the walk is a cycle on one side only"),
        /** There is evidence for none of these. */
        UNKNOWN("cannot tell what kind of change it is");

        private final String description;

        Cause(String description) {
            this.description = description;
        }
    }

    private final Grid.Place place;
    private final String before;
    private final String after;
    private final Cause cause;
    private final List<String> evidence;
    private final @Nullable String failure;

    OutcomeBoundary(
            Grid.Place place,
            String before,
            String after,
            Cause cause,
            List<String> evidence,
            @Nullable String failure) {
        this.place = place;
        this.before = before;
        this.after = after;
        this.cause = cause;
        this.evidence = evidence;
        this.failure = failure;
    }

    /** Returns the value there of each parameter that varies. */
    public Map<String, Double> values() {
        return place.values();
    }

    /** Returns a bound on the error of each value. If only starts show the change, it is half the stretch on which they may differ. */
    public double error() {
        return place.error();
    }

    /** Returns the outcome a little way towards the line's start, or nothing if the game cannot be made there. */
    public Optional<String> before() {
        return Optional.of(before).filter(text -> !text.isEmpty());
    }

    /** Returns the same towards the line's end. */
    public Optional<String> after() {
        return Optional.of(after).filter(text -> !text.isEmpty());
    }

    /** Returns what kind of change it is. */
    public Cause cause() {
        return cause;
    }

    /** Returns in words up to three things that were seen to cross zero or to meet. */
    public List<String> evidence() {
        return evidence;
    }

    /** Returns why the game cannot be made on one side, if that is what changes here. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** Returns the change, the place and the cause in one line. */
    @Override
    public String toString() {
        return before().orElse("no game") + " -> " + after().orElse("no game") + " at " + place + "; "
                + (failure == null ? cause.description : "on one side the game cannot be made: " + failure)
                + (evidence.isEmpty() ? "" : ": " + String.join("; ", evidence));
    }
}
