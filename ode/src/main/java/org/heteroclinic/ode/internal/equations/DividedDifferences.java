package org.heteroclinic.ode.internal.equations;

import static org.heteroclinic.ode.internal.equations.Expressions.ONE;
import static org.heteroclinic.ode.internal.equations.Expressions.ZERO;
import static org.heteroclinic.ode.internal.equations.Expressions.is;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;
import org.heteroclinic.core.internal.exact.Operation;

/**
 * The quotient (e(state) − e(base)) / t as a formula in which nothing cancels, where the state lies at t times some direction from
 * the base. With t a share and the base where that is 0, it takes the share's factor out of an equation. With t = 0 it is the exact
 * derivative, and with t = 1 it is an accurate difference. The rules are those of slope arithmetic, one for each operation.
 */
final class DividedDifferences {
    /** A function's chord is the mean of its derivative up to this relative length, and a quotient beyond. Both are good to 1e-13. */
    private static final double SHORT = 1e-3;

    /** The first point of Gauss's rule of two. */
    private static final double GAUSS = 0.5 - Math.sqrt(3) / 6;

    private final Expressions terms;
    private final Term length;

    /** By slot: the value at the base if it differs, and the quotient if it is not 0. */
    private final Map<Integer, Term> bases = new HashMap<>();

    private final Map<Integer, Term> slopes = new HashMap<>();

    DividedDifferences(Expressions terms, Term length) {
        this.terms = terms;
        this.length = length;
    }

    /** Returns the derivatives of some terms by an input. */
    static List<Term> derivatives(Expressions terms, List<Term> of, Term by) {
        return new DividedDifferences(terms, ZERO).moving(by, by, ONE).of(of);
    }

    /** Lets an input move from a value at the base in a direction. */
    DividedDifferences moving(Term input, Term base, Term direction) {
        bases.put(input.slot(), base);
        slopes.put(input.slot(), direction);
        return this;
    }

    List<Term> of(List<Term> outputs) {
        Expressions.cone(terms.program, outputs).stream().forEach(slot -> {
            Program.Step step = terms.program.producer(slot);
            if (step != null && (bases.containsKey(step.left()) || bases.containsKey(step.right()))) {
                Term a = terms.program.term(step.left());
                Term b = terms.program.term(step.right());
                bases.put(slot, terms.apply(step.operation(), base(a), base(b)));
                slopes.put(slot, rule(step.operation(), a, b, terms.program.term(slot)));
            }
        });
        return outputs.stream().map(this::slope).toList();
    }

    /** Returns the value at the base of a term that has been passed. */
    Term base(Term term) {
        return bases.getOrDefault(term.slot(), term);
    }

    private Term slope(Term term) {
        return slopes.getOrDefault(term.slot(), ZERO);
    }

    private Term rule(Operation operation, Term a, Term b, Term result) {
        Term da = slope(a);
        Term db = slope(b);
        boolean vanish = is(base(a), 0) && is(base(b), 0);
        return switch (operation) {
            case ADD, SUBTRACT, NEGATE -> terms.apply(operation, da, db);
            case MULTIPLY ->
                is(base(b), 0) && !is(base(a), 0)
                        ? terms.times(a, db)
                        : terms.plus(terms.times(da, b), terms.times(base(a), db));
            case DIVIDE -> terms.over(terms.minus(da, terms.times(base(result), db)), b);
            case ABS ->
                vanish
                        ? terms.apply(operation, da)
                        : piecewise(a, base(a), da, terms.apply(Operation.NEGATE, da), result);
            case MIN, MAX ->
                vanish
                        ? terms.apply(operation, da, db)
                        : piecewise(
                                terms.minus(a, b),
                                terms.minus(base(a), base(b)),
                                operation == Operation.MAX ? da : db,
                                operation == Operation.MAX ? db : da,
                                result);
            case GATE -> piecewise(a, base(a), db, ZERO, result);
            case POWER ->
                is(base(a), 0)
                        ? terms.times(terms.apply(operation, a, terms.minus(b, ONE)), da)
                        : terms.plus(
                                chord(
                                        x -> terms.apply(operation, x, b),
                                        x -> terms.times(b, terms.apply(operation, x, terms.minus(b, ONE))),
                                        a,
                                        base(a)),
                                chord(
                                        y -> terms.apply(operation, base(a), y),
                                        y -> terms.times(
                                                terms.apply(Operation.LOG, base(a)),
                                                terms.apply(operation, base(a), y)),
                                        b,
                                        ONE));
            case SQRT -> terms.over(da, terms.plus(result, base(result)));
            default ->
                chord(
                        x -> terms.apply(operation, x),
                        x -> derivative(operation, x),
                        a,
                        operation == Operation.LOG ? base(a) : ONE);
        };
    }

    private Term derivative(Operation function, Term x) {
        Term value = terms.apply(function, x);
        return switch (function) {
            case EXP -> value;
            case LOG -> terms.over(ONE, x);
            case SIN -> terms.apply(Operation.COS, x);
            case COS -> terms.apply(Operation.NEGATE, terms.apply(Operation.SIN, x));
            case TAN -> terms.plus(ONE, terms.times(value, value));
            default -> terms.minus(ONE, terms.times(value, value));
        };
    }

    /** Returns the quotient for a smooth function of a term, whose changes are short beside some scale. */
    private Term chord(UnaryOperator<Term> function, UnaryOperator<Term> derivative, Term x, Term scale) {
        Term change = terms.times(length, slope(x));
        if (is(change, 0)) {
            return is(slope(x), 0) ? ZERO : terms.times(derivative.apply(x), slope(x));
        }
        Term mean = terms.sum(Stream.of(GAUSS, 1 - GAUSS)
                .map(at -> derivative.apply(terms.plus(base(x), terms.times(Term.of(at), change)))));
        Term far = positive(terms.minus(
                terms.apply(Operation.ABS, change), terms.times(Term.of(SHORT), terms.apply(Operation.ABS, scale))));
        return terms.times(
                slope(x),
                terms.plus(
                        terms.apply(
                                Operation.GATE,
                                far,
                                terms.over(terms.minus(function.apply(x), function.apply(base(x))), change)),
                        terms.apply(Operation.GATE, terms.minus(ONE, far), terms.times(Term.of(0.5), mean))));
    }

    /** Returns that of a result with one slope where a test is positive and another elsewhere. Across the kink, t is not small. */
    private Term piecewise(Term test, Term atBase, Term above, Term below, Term result) {
        Term now = positive(test);
        Term before = positive(atBase);
        Term crossed = terms.apply(Operation.ABS, terms.minus(now, before));
        return terms.sum(Stream.of(
                terms.apply(Operation.GATE, terms.times(now, before), above),
                terms.apply(Operation.GATE, terms.minus(ONE, terms.apply(Operation.MAX, now, before)), below),
                terms.apply(Operation.GATE, crossed, terms.over(terms.minus(result, base(result)), length))));
    }

    private Term positive(Term test) {
        return terms.apply(Operation.GATE, test, ONE);
    }
}
