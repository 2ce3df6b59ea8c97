package org.heteroclinic.stability.sweep;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.heteroclinic.stability.Verdict;
import org.jspecify.annotations.Nullable;

/** A place on a line in parameter space where a cycle's verdict changes, or the {@linkplain SweepColumn#OUTCOME outcome}. */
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
        DEGENERACY("a stretch begins or ends on which the linear theory cannot decide"),
        /** The outcome changes as the rate of an absent strategy passes through 0 at an attractor. */
        INVASION("an invasion"),
        /** The outcome changes as an attracting rest point meets another, and both vanish. */
        FOLD("a fold"),
        /** The outcome changes as a pair of complex eigenvalues of an attracting rest point crosses the imaginary axis. */
        HOPF("a Hopf point"),
        /** The outcome changes as a heteroclinic cycle gains or loses stability. */
        CYCLE_STABILITY("a cycle changes stability"),
        /** The outcome changes, and there is evidence for none of these. */
        UNKNOWN("cannot tell what kind of change it is");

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
    private final List<String> outcomes;
    private final List<String> evidence;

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
        outcomes = List.of();
        evidence = List.of();
    }

    Boundary(Grid.Place place, List<String> outcomes, Cause cause, List<String> evidence, @Nullable String failure) {
        this.place = place;
        this.outcomes = outcomes;
        this.cause = cause;
        this.evidence = evidence;
        this.failure = failure;
        cycle = "";
        before = null;
        after = null;
    }

    /** Returns the name of the cycle, which is empty for a change of outcome. */
    public String cycleName() {
        return cycle;
    }

    /** Returns the value there of each parameter that varies. */
    public Map<String, Double> values() {
        return place.values();
    }

    /**
     * Returns a bound on the error of each value: half the stretch on which rounding leaves the verdict undecided. It is
     * usually below 10<sup>−12</sup>, and larger where eigenvalues meet. A change of outcome that only starts show
     * has half the stretch between the last places at which they differ.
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

    /**
     * Returns the outcomes on the sides of the line's start and of its end, or none if it is a verdict that changes. They are
     * those a little way off the boundary, and are empty texts where the game cannot be made.
     */
    public List<String> outcomes() {
        return outcomes;
    }

    /** Returns in words what was seen to cross zero or to meet, where the outcome changes. */
    public List<String> evidence() {
        return evidence;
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
        return (outcomes.isEmpty()
                        ? cycle + ": " + code(before) + " -> " + code(after)
                        : outcomes.stream()
                                .map(text -> text.isEmpty() ? "no game" : text)
                                .collect(Collectors.joining(" -> ")))
                + " at "
                + values().entrySet().stream()
                        .map(value -> value.getKey() + " = " + value.getValue())
                        .collect(Collectors.joining(", "))
                + String.format(Locale.ROOT, " (+- %.1e); ", error())
                + (failure == null ? cause.description : "on one side the game cannot be made: " + failure)
                + (evidence.isEmpty() ? "" : ": " + String.join("; ", evidence));
    }

    private static String code(@Nullable Verdict verdict) {
        return verdict == null ? "no cycle" : verdict.code();
    }
}
