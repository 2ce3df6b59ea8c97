package org.heteroclinic.ode.internal.equations;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.exact.Fractions;
import org.heteroclinic.core.internal.exact.Operation;
import org.heteroclinic.core.internal.linear.Vectors;
import org.hipparchus.fraction.BigFraction;

/**
 * Recognises equations that are a known kind of game, and gives them its table. The test is exact: it runs the equations in
 * fractions at random points, where a polynomial that is not zero throughout is all but never zero.
 */
final class KnownKinds {
    /** The most profiles for which a table in normal form is made. */
    private static final int MAX_PROFILES = 4096;

    private static final int DRAWS = 1 << 20;

    private final FactoredRates model;
    private final StateSpace space;
    private final Random random = new Random(1);

    /** The formulas of the table, in the parameters alone. */
    private final Expressions table;

    KnownKinds(FactoredRates model) {
        this.model = model;
        space = model.space;
        table = new Expressions(model.parameters.stream().map(Parameter::name).toList());
    }

    /** Returns the kind that the equations are for all parameters, or else {@link Game.Kind#CUSTOM}. */
    Game.Kind kind() {
        if (space.dimension > space.size || (space.abundances && space.populations > 1)) {
            return Game.Kind.CUSTOM;
        }
        BigFraction[] point = point();
        boolean affine = isLinear(point, point(), k -> true, k -> false);
        if (space.populations == 1) {
            return !affine ? Game.Kind.CUSTOM : space.abundances ? Game.Kind.LOTKA_VOLTERRA : Game.Kind.ONE_POPULATION;
        }
        boolean normalForm = space.profiles() <= MAX_PROFILES
                && IntStream.range(0, space.populations)
                        .allMatch(p ->
                                isLinear(point, point(), k -> space.population[k] == p, k -> space.population[k] == p));
        return normalForm && (!affine || space.populations == 2)
                ? Game.Kind.NORMAL_FORM
                : affine ? Game.Kind.POLYMATRIX : Game.Kind.CUSTOM;
    }

    private BigFraction[] point() {
        int[] amounts = random.ints(space.size, DRAWS / 16, DRAWS).toArray();
        return IntStream.range(0, space.size)
                .mapToObj(k -> new BigFraction(
                        amounts[k],
                        space.abundances
                                ? DRAWS
                                : Arrays.stream(
                                                amounts,
                                                space.offsets[space.population[k]],
                                                space.offsets[space.population[k] + 1])
                                        .sum()))
                .toArray(BigFraction[]::new);
    }

    /** Tells whether fitness is linear, and that of some strategies constant, as some amounts go from one point to another. */
    private boolean isLinear(BigFraction[] from, BigFraction[] to, IntPredicate moving, IntPredicate constant) {
        List<BigFraction[]> fitness = IntStream.range(0, 3)
                .mapToObj(halves -> fitness(IntStream.range(0, space.size)
                        .mapToObj(k -> moving.test(k)
                                ? from[k].add(
                                        to[k].subtract(from[k]).multiply(halves).divide(2))
                                : from[k])
                        .toArray(BigFraction[]::new)))
                .toList();
        return fitness.stream().allMatch(row -> row.length > 0)
                && IntStream.range(0, space.size)
                        .allMatch(k -> fitness.get(0)[k].add(fitness.get(2)[k]).equals(fitness.get(1)[k].multiply(2))
                                && (!constant.test(k) || fitness.get(0)[k].equals(fitness.get(1)[k])));
    }

    /**
     * Returns the fitness at a state, or nothing unless it is rational in the state. Parameters, and any other function of them, stand
     * for unrelated numbers, which are the same at every state.
     */
    private BigFraction[] fitness(BigFraction[] state) {
        Program program = model.terms.program;
        BitSet moving = Tape.moving(program, space.size);
        Estimate[] memory = new Estimate[program.slots()];
        IntFunction<Estimate> unrelated =
                slot -> Estimate.of(new BigFraction(new SplittableRandom(slot).nextInt(DRAWS + 1, 2 * DRAWS), DRAWS));
        Function<Term, Estimate> value = term -> !term.isConstant()
                ? memory[term.slot()]
                : term.estimate().exact() != null || !Double.isFinite(term.constant())
                        ? term.estimate()
                        : Estimate.of(Fractions.of(Fractions.shortestDecimal(term.constant())));
        for (int slot : Expressions.cone(program, model.derivatives).stream().toArray()) {
            Program.Step step = program.producer(slot);
            if (step == null) {
                memory[slot] = slot < space.size
                        ? Estimate.of(state[slot])
                        : program.term(slot).isConstant() ? value.apply(program.term(slot)) : unrelated.apply(slot);
            } else if (step.operation().isRational(Double.NaN)) {
                memory[slot] = step.operation().apply(memory[step.left()], memory[step.right()]);
            } else if (moving.get(slot)) {
                return new BigFraction[0];
            } else {
                memory[slot] = unrelated.apply(slot);
            }
        }
        BigFraction[] fitness = new BigFraction[space.size];
        for (int k = space.size - 1; k >= 0; k--) {
            BigFraction derivative = value.apply(model.derivatives.get(k)).exact();
            if (derivative == null) {
                return new BigFraction[0];
            }
            fitness[k] = derivative.divide(state[k]);
        }
        return space.abundances
                ? fitness
                : IntStream.range(0, space.size)
                        .mapToObj(k -> fitness[k].subtract(fitness[space.offsets[space.population[k]]]))
                        .toArray(BigFraction[]::new);
    }

    /** Returns some terms at the state where some strategies have the amount 1 and the others none, as formulas of the table. */
    private List<Term> at(List<Term> terms, int... played) {
        Map<Integer, Term> state = new HashMap<>();
        IntStream.range(0, space.size).forEach(k -> state.put(k, Expressions.ZERO));
        Arrays.stream(played).forEach(k -> state.put(k, Expressions.ONE));
        return table.copy(model.terms.program, terms, state);
    }

    /** Returns the columns of the table, each with an entry for every strategy. */
    private List<List<Term>> columns(Game.Kind kind) {
        int[] firsts = Arrays.copyOf(space.offsets, space.populations);
        if (kind == Game.Kind.NORMAL_FORM) {
            return IntStream.range(0, space.profiles())
                    .mapToObj(number -> {
                        int[] played = space.profile(number);
                        Arrays.setAll(played, p -> played[p] + firsts[p]);
                        return at(model.rates, played);
                    })
                    .toList();
        }
        if (kind == Game.Kind.LOTKA_VOLTERRA) {
            List<Term> losses = model.rates.stream()
                    .map(rate -> model.terms.apply(Operation.NEGATE, rate))
                    .toList();
            return IntStream.rangeClosed(0, space.size)
                    .mapToObj(l -> at(
                            l == space.size
                                    ? model.rates
                                    : DividedDifferences.derivatives(model.terms, losses, model.variable(l))))
                    .toList();
        }
        List<Term> first = at(model.rates, firsts);
        return IntStream.range(0, space.size)
                .mapToObj(l -> {
                    int[] played = firsts.clone();
                    played[space.population[l]] = l;
                    List<Term> there = at(model.rates, played);
                    // What a strategy earns where all play their first is counted once, in its own population.
                    return IntStream.range(0, space.size)
                            .mapToObj(k -> space.population[k] == space.population[l]
                                    ? there.get(k)
                                    : table.minus(there.get(k), first.get(k)))
                            .toList();
                })
                .toList();
    }

    /** Returns the family of the kind, or nothing if a formula of its table is 0/0, and so not what the equations give. */
    Optional<GameFamily> family(Game.Kind kind, UnaryOperator<Game> naming) {
        List<List<Term>> columns = columns(kind);
        Expressions pruned = new Expressions(table.program.parameters());
        List<Term> entries = pruned.copy(
                table.program, columns.stream().flatMap(List::stream).toList(), Map.of());
        int[] slots = entries.stream()
                .mapToInt(entry -> entry.isPlain() ? -1 : pruned.program.slot(entry))
                .toArray();
        double[] inputs = model.probe(random);
        double[] values = new double[entries.size()];
        Tape tape = new Tape(pruned.program, entries, 0);
        tape.evaluate(tape.prepare(Arrays.copyOfRange(inputs, space.size, inputs.length)), inputs, values);
        double[] rates = model.evaluate(model.rates, inputs);
        if (Double.isFinite(Vectors.norm(rates))
                && !(Dynamics.isUsable(Vectors.norm(values))
                        && agrees(game(kind, values), Arrays.copyOf(inputs, space.size), rates))) {
            return Optional.empty();
        }
        return Optional.of(pruned.program.family(
                model.parameters,
                memory -> naming.apply(game(
                        kind,
                        IntStream.range(0, slots.length)
                                .mapToDouble(i -> {
                                    double entry = slots[i] < 0 ? entries.get(i).constant() : memory[slots[i]];
                                    if (!Dynamics.isUsable(entry)) {
                                        throw model.places
                                                .get(i % space.size)
                                                .error("has a coefficient that is " + entry
                                                        + " at these values of the parameters");
                                    }
                                    return entry;
                                })
                                .toArray()))));
    }

    private boolean agrees(Game game, double[] state, double[] rates) {
        double[] fitness = new double[space.size];
        game.fitness(state, fitness);
        return IntStream.range(0, space.size)
                .allMatch(k -> Math.abs(fitness[k] - space.againstLeader(rates, k, space.offsets))
                        <= 1e-9 * Vectors.norm(rates) + 1e-13);
    }

    private Game game(Game.Kind kind, double[] entries) {
        int n = space.size;
        BiFunction<Integer, Integer, double[][]> block =
                (p, q) -> IntStream.range(space.offsets[p], space.offsets[p + 1])
                        .mapToObj(k -> IntStream.range(space.offsets[q], space.offsets[q + 1])
                                .mapToDouble(l -> entries[l * n + k])
                                .toArray())
                        .toArray(double[][]::new);
        return switch (kind) {
            case LOTKA_VOLTERRA -> Game.lotkaVolterra(Arrays.copyOfRange(entries, n * n, n * n + n), block.apply(0, 0));
            case ONE_POPULATION -> Game.onePopulation(block.apply(0, 0));
            case POLYMATRIX ->
                Game.polymatrix(IntStream.range(0, space.populations)
                        .mapToObj(p -> IntStream.range(0, space.populations)
                                .mapToObj(q -> block.apply(p, q))
                                .toArray(double[][][]::new))
                        .toArray(double[][][][]::new));
            default ->
                Game.normalForm(
                        space.counts,
                        (player, profile) -> entries[
                                n
                                                * IntStream.range(0, profile.length)
                                                        .map(p -> p == player ? 0 : profile[p] * space.strides[p])
                                                        .sum()
                                        + space.offsets[player]
                                        + profile[player]]);
        };
    }
}
