package org.heteroclinic.core.internal.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.exact.Operation;
import org.heteroclinic.core.internal.linear.Vectors;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The formulas of a game as one list of steps on an array of slots. Constants are folded, and a step that occurs in
 * several cells is done once. It runs in doubles for every member of a family, and in fractions only when asked.
 */
public final class Program {
    public static final int MAX_STEPS = 100_000;
    public static final int MAX_PARAMETERS = 10_000;

    /** A payoff that doubles leave with a larger relative error is computed in fractions at once. */
    private static final double USABLE = 0x1p-40;

    /**
     * A constant, or else the slot that will hold a value.
     *
     * @param computed a constant of which more, or less, is known than its double tells
     */
    public record Term(double constant, @Nullable Estimate computed, int slot) {
        public static Term of(double constant) {
            return new Term(constant, null, -1);
        }

        public boolean isConstant() {
            return slot < 0;
        }

        /** Tells whether it is a constant that its double stands for. */
        public boolean isPlain() {
            return isConstant() && computed == null;
        }

        public Estimate estimate() {
            return computed != null ? computed : Estimate.given(constant, Math.abs(constant), true);
        }
    }

    /** Where a formula was written. */
    public interface Place {
        /** Returns an error whose cause continues a sentence about this place. */
        IllegalArgumentException error(String cause);
    }

    /** One operation on slots, with the first place that has it. */
    public record Step(Operation operation, int left, int right, int result, Place place) {}

    /**
     * A finished program, to be run on other kinds of number.
     *
     * @param start what each slot holds before a run
     * @param inputs the slot of each parameter
     * @param irrational the first operation on constants that is not rational, which has been folded and has no slots
     */
    public record Listing(
            List<Estimate> start,
            List<Integer> inputs,
            List<Step> steps,
            @Nullable Step irrational) {}

    private final Map<String, Integer> parameters = new LinkedHashMap<>();
    private final Map<List<?>, Step> steps = new LinkedHashMap<>();
    private final Map<List<?>, Integer> constants = new HashMap<>();

    /** What each slot holds before a run. */
    private final List<Estimate> start = new ArrayList<>();

    /** The constant or the slot itself, and the step that fills it, for each slot. */
    private final List<Term> terms = new ArrayList<>();

    private final List<@Nullable Step> producers = new ArrayList<>();
    private final int maxSteps;

    private Place place = cause -> new IllegalArgumentException("a payoff " + cause);
    private @Nullable Step irrational;

    public Program() {
        this(MAX_STEPS);
    }

    public Program(int maxSteps) {
        this.maxSteps = maxSteps;
    }

    public int slots() {
        return start.size();
    }

    public Term term(int slot) {
        return terms.get(slot);
    }

    /** Returns the step that fills a slot, or null for a constant or a parameter. Its operands have earlier slots. */
    public @Nullable Step producer(int slot) {
        return producers.get(slot);
    }

    /** Says where the formulas that follow were written. */
    public void moveTo(Place next) {
        place = next;
    }

    public Term parameter(String name) {
        Term term = new Term(0, null, parameters.computeIfAbsent(name, unused -> newSlot(Estimate.ZERO)));
        requireAtMost(MAX_PARAMETERS, parameters.size(), "parameters");
        return term;
    }

    public Term apply(Operation operation, Term left, Term right) {
        if (left.isConstant() && right.isConstant()) {
            Estimate result = operation.apply(left.estimate(), right.estimate());
            if (irrational == null && !operation.isRational(right.constant)) {
                irrational = new Step(operation, -1, -1, -1, place);
            }
            Term plain = Term.of(result.value());
            Estimate told = plain.estimate();
            boolean same = Objects.equals(told.exact(), result.exact()) && told.error() >= result.error();
            return same ? plain : new Term(result.value(), result, -1);
        }
        int x = slot(left);
        int y = slot(right);
        Step step = steps.computeIfAbsent(
                List.of(operation, x, y), unused -> new Step(operation, x, y, newSlot(Estimate.ZERO), place));
        producers.set(step.result, step);
        requireAtMost(maxSteps, steps.size(), "different operations");
        return new Term(0, null, step.result);
    }

    private void requireAtMost(int limit, int count, String what) {
        if (count > limit) {
            throw place.error("takes the formulas past the limit of " + limit + " " + what);
        }
    }

    /** Returns the slot that holds a term. */
    public int slot(Term term) {
        if (!term.isConstant()) {
            return term.slot;
        }
        int slot = constants.computeIfAbsent(
                Arrays.asList(term.constant, term.computed), unused -> newSlot(term.estimate()));
        terms.set(slot, term);
        return slot;
    }

    private int newSlot(Estimate content) {
        terms.add(new Term(0, null, start.size()));
        producers.add(null);
        start.add(content);
        return start.size() - 1;
    }

    public Listing listing() {
        return new Listing(
                List.copyOf(start), List.copyOf(parameters.values()), List.copyOf(steps.values()), irrational);
    }

    /** Returns the names of the parameters in the order of their first use. */
    public List<String> parameters() {
        return new ArrayList<>(parameters.keySet());
    }

    /**
     * Returns the family of games whose payoffs this program computes.
     *
     * @param declared the parameters, in the order of their first use
     * @param layout makes a game whose payoffs are constants or copies of slots, and refuses those that are unusable
     */
    public GameFamily family(List<Parameter> declared, Function<double[], Game> layout) {
        Access.Members members =
                start.isEmpty() ? (values, fractions) -> layout.apply(values) : new Compiled(this, layout);
        return Access.get().family(declared, members, listing());
    }

    /** The finished program with the places of its results. It is safe for any number of threads. */
    private static final class Compiled implements Access.Members {
        private final Function<double[], Game> layout;
        private final Game template;
        private final TabulatedDynamics payoffs;
        private final int[] places;
        private final int[] inputs;
        private final Step[] code;
        private final Estimate[] exactStart;
        private final Estimate[] roughStart;

        Compiled(Program program, Function<double[], Game> layout) {
            this.layout = layout;
            inputs = program.parameters.values().stream()
                    .mapToInt(Integer::intValue)
                    .toArray();
            code = program.steps.values().toArray(Step[]::new);
            exactStart = program.start.toArray(new Estimate[0]);
            roughStart = Arrays.stream(exactStart).map(Estimate::rough).toArray(Estimate[]::new);

            // With a mark of its own in each slot, the game shows where each slot goes.
            template = layout.apply(new double[exactStart.length]);
            payoffs = (TabulatedDynamics) Dynamics.of(template);
            Game marked = layout.apply(IntStream.range(0, exactStart.length)
                    .mapToDouble(slot -> ~slot)
                    .toArray());
            double[] marks = ((TabulatedDynamics) Dynamics.of(marked)).entries().values();
            places = new int[marks.length];
            Arrays.setAll(places, i -> marks[i] == payoffs.entries().value(i) ? -1 : ~(int) marks[i]);
        }

        @Override
        public Game at(double[] values, IntFunction<@Nullable BigFraction> fractions) {
            Estimate[] results = run(values, fractions, false);
            for (Estimate result : results) {
                if (!result.isGoodTo(USABLE) || !Dynamics.isUsable(result.value())) {
                    Estimate[] exact = run(values, fractions, true);
                    if (!Arrays.stream(exact).allMatch(slot -> Dynamics.isUsable(slot.value()))) {
                        // The layout names the payoff at fault, if the slot is a payoff at all.
                        Game unused = layout.apply(Arrays.stream(exact)
                                .mapToDouble(Estimate::value)
                                .toArray());
                    }
                    return member(exact, () -> exact);
                }
            }
            return member(results, () -> run(values, fractions, true));
        }

        private Game member(Estimate[] results, Supplier<Estimate[]> exactRun) {
            return Access.get()
                    .withDynamics(template, payoffs.with(payoffs.entries().with(places, results, exactRun)));
        }

        private Estimate[] run(double[] values, IntFunction<@Nullable BigFraction> fractions, boolean exactly) {
            Estimate[] memory = (exactly ? exactStart : roughStart).clone();
            double scale = Math.max(payoffs.entries().scale, Vectors.norm(values));
            for (int i = 0; i < inputs.length; i++) {
                BigFraction fraction = exactly ? fractions.apply(i) : null;
                memory[inputs[i]] =
                        fraction != null ? Estimate.of(fraction) : Estimate.given(values[i], scale, exactly);
            }
            for (Step step : code) {
                memory[step.result] = step.operation.apply(memory[step.left], memory[step.right]);
            }
            return memory;
        }
    }
}
