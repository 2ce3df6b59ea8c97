package org.heteroclinic.ode.internal.equations;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;
import org.heteroclinic.core.internal.exact.Operation;

/** Arithmetic on the terms of a program, which drops what 0 and 1 make needless, and copies terms with parts replaced. */
final class Expressions {
    static final Term ZERO = Term.of(0);
    static final Term ONE = Term.of(1);

    /** The most operations in the rates and their derivatives. */
    private static final int MAX_STEPS = 400_000;

    /** Whole powers up to this become products. */
    private static final int MAX_MULTIPLIED = 64;

    final Program program = new Program(MAX_STEPS);

    /** Begins with some inputs, in their order. */
    Expressions(List<String> inputs) {
        inputs.forEach(program::parameter);
    }

    Term input(String name) {
        return program.parameter(name);
    }

    static boolean is(Term term, double value) {
        return term.isConstant()
                && term.constant() == value
                && (term.isPlain() || term.estimate().error() == 0);
    }

    Term plus(Term a, Term b) {
        return apply(Operation.ADD, a, b);
    }

    Term minus(Term a, Term b) {
        return apply(Operation.SUBTRACT, a, b);
    }

    Term times(Term a, Term b) {
        return apply(Operation.MULTIPLY, a, b);
    }

    Term over(Term a, Term b) {
        return apply(Operation.DIVIDE, a, b);
    }

    Term apply(Operation operation, Term a) {
        return apply(operation, a, a);
    }

    Term sum(Stream<Term> terms) {
        return terms.reduce(ZERO, this::plus);
    }

    /** Exponents are taken as positive, so every power of 0 is 0. */
    Term apply(Operation operation, Term a, Term b) {
        Term simpler = switch (operation) {
            case ADD -> is(a, 0) ? b : is(b, 0) ? a : null;
            case SUBTRACT ->
                is(b, 0) ? a : a.equals(b) && !a.isConstant() ? ZERO : is(a, 0) ? apply(Operation.NEGATE, b) : null;
            case MULTIPLY -> is(a, 0) || is(b, 0) ? ZERO : is(a, 1) ? b : is(b, 1) ? a : null;
            case DIVIDE -> is(a, 0) || is(b, 1) ? a : null;
            case POWER ->
                b.isPlain() && b.constant() == Math.rint(b.constant()) && Math.abs(b.constant()) <= MAX_MULTIPLIED
                        ? multiplied(a, (int) b.constant())
                        : is(a, 1) || (is(a, 0) && !(b.constant() < 0)) ? a : null;
            case GATE -> a.isConstant() ? (a.constant() > 0 ? b : ZERO) : is(b, 0) ? b : null;
            case SQRT, SIN, TAN, TANH -> is(a, 0) ? a : null;
            case EXP, COS -> is(a, 0) ? ONE : null;
            case LOG -> is(a, 1) ? ZERO : null;
            default -> null;
        };
        return simpler != null ? simpler : program.apply(operation, a, b);
    }

    private Term multiplied(Term base, int power) {
        if (power <= 0) {
            return power == 0 ? ONE : over(ONE, multiplied(base, -power));
        }
        Term half = multiplied(base, power / 2);
        return times(times(half, half), power % 2 == 0 ? ONE : base);
    }

    /** Returns the slots that some terms of a program are computed from, their own included. */
    static BitSet cone(Program program, List<Term> terms) {
        BitSet cone = new BitSet();
        terms.stream().filter(term -> !term.isConstant()).forEach(term -> cone.set(term.slot()));
        for (int slot = cone.length() - 1; slot >= 0; slot = cone.previousSetBit(slot - 1)) {
            Program.Step step = program.producer(slot);
            if (step != null) {
                cone.set(step.left());
                cone.set(step.right());
            }
        }
        return cone;
    }

    /** Returns terms of this program or another as terms of this one, with some slots replaced. Inputs keep their names. */
    List<Term> copy(Program source, List<Term> terms, Map<Integer, Term> replaced) {
        Map<Integer, Term> copies = new HashMap<>(replaced);
        BitSet cone = cone(source, terms);
        for (String name : source.parameters()) {
            int slot = source.parameter(name).slot();
            if (cone.get(slot)) {
                copies.computeIfAbsent(slot, unused -> input(name));
            }
        }
        IntFunction<Term> copy = slot -> copies.getOrDefault(slot, source.term(slot));
        cone.stream().forEach(slot -> {
            Program.Step step = source.producer(slot);
            if (step != null && !copies.containsKey(slot)) {
                program.moveTo(step.place());
                copies.put(slot, apply(step.operation(), copy.apply(step.left()), copy.apply(step.right())));
            }
        });
        return terms.stream()
                .map(term -> term.isConstant() ? term : copy.apply(term.slot()))
                .toList();
    }
}
