package org.heteroclinic.symbolic.internal.derive;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.exact.Operation;
import org.heteroclinic.symbolic.internal.algebra.Algebra;
import org.heteroclinic.symbolic.internal.algebra.Box;
import org.heteroclinic.symbolic.internal.algebra.RationalFunction;
import org.heteroclinic.symbolic.internal.algebra.TooLarge;
import org.hipparchus.fraction.BigFraction;

/** A run of a family's program on rational functions. A slot that has no such value keeps the reason, for whoever asks. */
final class ProgramRun {
    /** Why a slot has no value. One that is merely not rational is still finite, so that 0 times it is 0. */
    private record Failure(RuntimeException error, boolean finite) {}

    private final Space space;
    private final Algebra algebra;
    private final String where;
    private final Map<Integer, RationalFunction> slots;
    private final Map<Integer, Failure> failures = new LinkedHashMap<>();

    /** For each slot that a constant without a fraction went into, one such constant. */
    private final Map<Integer, Double> rounded = new HashMap<>();

    private ProgramRun(Space space, Algebra algebra, List<RationalFunction> state, String where) {
        this.space = space;
        this.algebra = algebra;
        this.where = where;
        slots = new HashMap<>();
        state.forEach(value -> slots.put(slots.size(), value));
    }

    /** Returns the program of a family, which is empty if it has neither that nor parameters. */
    static Program.Listing listing(GameFamily family) {
        Program.Listing listing = Access.get().listing(family);
        Space.require(
                listing != null || family.parameters().isEmpty(),
                "a Java function computes the payoffs of these " + family
                        + ", so their formulas are hidden; write them as a table for PayoffTable.parse");
        return listing != null ? listing : new Program().listing();
    }

    /** Computes the entries of a table, all of which must be rational. */
    static ProgramRun ofTable(Space space, Algebra algebra) {
        ProgramRun run = new ProgramRun(space, algebra, List.of(), "");
        Program.Step irrational = listing(space.family).irrational();
        if (irrational != null) {
            throw run.refusal(irrational);
        }
        run.run();
        for (Failure failure : run.failures.values()) {
            if (!(failure.error instanceof TooLarge)) {
                throw failure.error;
            }
        }
        return run;
    }

    /** Computes the rates of equations at the state of a node. The algebra's first variables are the symbols. */
    static ProgramRun at(Space space, Algebra algebra, List<RationalFunction> state, String node) {
        ProgramRun run = new ProgramRun(space, algebra, state, " at the node " + node);
        run.run();
        return run;
    }

    private void run() {
        Program.Listing listing = listing(space.family);
        for (int slot = slots.size(); slot < listing.start().size(); slot++) {
            Estimate start = listing.start().get(slot);
            BigFraction exact = start.exact();
            if (exact != null) {
                slots.put(slot, algebra.constant(exact));
            } else if (Double.isFinite(start.value())) {
                slots.put(slot, algebra.constant(Box.exact(start.value())));
                rounded.put(slot, start.value());
            } else {
                failures.put(slot, new Failure(new TooLarge("a payoff holds a number that is not finite"), false));
            }
        }
        for (int i = 0, symbol = 0; i < listing.inputs().size(); i++) {
            Double value = space.fixed.get(space.family.parameters().get(i).name());
            slots.put(
                    listing.inputs().get(i),
                    value != null ? algebra.constant(space.fraction(value)) : algebra.variable(symbol++));
        }
        for (Program.Step step : listing.steps()) {
            slots.remove(step.result());
            try {
                algebra.begin();
                apply(step);
            } catch (TooLarge e) {
                failures.put(step.result(), new Failure(e, false));
            }
        }
    }

    boolean has(int slot) {
        return slots.containsKey(slot);
    }

    /** Returns a result, and tells the space of a rounded number that went into it. */
    RationalFunction slot(int slot) {
        Optional.ofNullable(rounded.get(slot)).ifPresent(space::fraction);
        return value(slot);
    }

    private RationalFunction value(int slot) {
        RationalFunction value = slots.get(slot);
        if (value == null) {
            throw Objects.requireNonNull(failures.get(slot)).error;
        }
        return value;
    }

    private double constant(int slot) {
        return has(slot) ? value(slot).constant() : Double.NaN;
    }

    private void apply(Program.Step step) {
        Operation operation = step.operation();
        double x = constant(step.left());
        double y = constant(step.right());
        Failure failure = Stream.of(step.left(), step.right())
                .map(failures::get)
                .filter(Objects::nonNull)
                .min(Comparator.comparing(Failure::finite))
                .orElse(null);
        if (operation == Operation.DIVIDE ? y == 0 : operation == Operation.POWER && x == 0 && y < 0) {
            failures.put(step.result(), new Failure(step.place().error("divides by zero" + where), false));
        } else if (failure == null && operation.isRational(y)) {
            slots.put(step.result(), rational(operation, value(step.left()), value(step.right())));
            Stream.of(step.left(), step.right())
                    .map(rounded::get)
                    .filter(Objects::nonNull)
                    .forEach(constant -> rounded.put(step.result(), constant));
        } else {
            double plain =
                    where.isEmpty() || (failure != null && !failure.finite) ? Double.NaN : plain(operation, x, y);
            if (plain == 0 || plain == 1) {
                slots.put(step.result(), algebra.constant((long) plain));
            } else {
                failures.put(step.result(), failure != null ? failure : new Failure(refusal(step), true));
            }
        }
    }

    /** Returns what the zeros and ones of a node make of any function, or NaN. Exponents in equations are positive. */
    private static double plain(Operation operation, double x, double y) {
        return switch (operation) {
            case MULTIPLY -> x == 0 || y == 0 ? 0 : Double.NaN;
            case DIVIDE, SIN, TAN, TANH -> x == 0 ? 0 : Double.NaN;
            case POWER, SQRT, ABS -> x;
            case EXP, COS -> x == 0 ? 1 : Double.NaN;
            case LOG -> x == 1 ? 0 : Double.NaN;
            default -> Double.NaN;
        };
    }

    private static RationalFunction rational(Operation operation, RationalFunction x, RationalFunction y) {
        return switch (operation) {
            case ADD -> x.plus(y);
            case SUBTRACT -> x.minus(y);
            case MULTIPLY -> x.times(y);
            case DIVIDE -> x.over(y);
            case POWER -> x.power((long) y.constant());
            default -> x.negated();
        };
    }

    private IllegalArgumentException refusal(Program.Step step) {
        return step.place()
                .error("is not rational" + where + ", because "
                        + switch (step.operation()) {
                            case POWER -> "an exponent is no whole number";
                            case GATE -> "of its min, max or abs";
                            default -> "of its " + step.operation().name().toLowerCase(Locale.ROOT);
                        }
                        + (where.isEmpty()
                                ? "; for formulas, write a new parameter in place of that part"
                                : "; formulas need rational rates"));
    }
}
