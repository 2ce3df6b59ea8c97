package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.TabulatedDynamics;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.internal.equations.ProgrammedRates;
import org.heteroclinic.stability.internal.cycles.Route;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.internal.algebra.Algebra;
import org.heteroclinic.symbolic.internal.algebra.Box;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.heteroclinic.symbolic.internal.algebra.RationalFunction;
import org.heteroclinic.symbolic.internal.algebra.SignCondition;
import org.heteroclinic.symbolic.internal.algebra.TooLarge;

/** The growth rates of a family as rational functions, from runs of its program on symbols. A node is given by its support. */
public abstract class SymbolicRates {
    /** Conditions whose factors have at most this degree are shortened by their cells if there are two symbols, and higher ones if there is one. */
    private static final int SHORTENED = 3;

    final Space space;
    final Algebra algebra;
    final Box box;

    /** Some member of the family, for its strategies, symmetries and names. */
    final Game game;

    SymbolicRates(Space space, Algebra algebra, Game game) {
        this.space = space;
        this.algebra = algebra;
        this.game = game;
        box = new Box(algebra, space.symbols());
    }

    /** Refuses a family whose formulas are hidden. */
    public static void requireProgram(GameFamily family) {
        Program.Listing unused = ProgramRun.listing(family);
    }

    static SymbolicRates of(Space space, Walks walks, List<String> notes) {
        Algebra algebra =
                new Algebra(space.symbols().stream().map(Parameter::name).toList());
        // Where a face has several rest points, the one that attracts at the defaults is the one that is meant.
        double[] usual = space.near != null ? space.near : space.withDefaults(walks.typical);
        if (space.game(usual)
                .optional()
                .filter(game -> Dynamics.of(game) instanceof ProgrammedRates)
                .isPresent()) {
            return new EquationRates(space, algebra, walks.probe(usual), notes);
        }
        // A payoff that is not rational is the first thing to tell, and may be why there is no member.
        ProgramRun run = ProgramRun.ofTable(space, algebra);
        Game game = walks.probe(walks.typical).keySet().iterator().next();
        Space.require(
                Dynamics.of(game) instanceof TabulatedDynamics,
                "formulas need a table of payoffs, but this " + game + " has a payoff function");
        return new TableRates(space, algebra, game, run);
    }

    /** Returns the growth rate of a strategy at a node. */
    abstract RationalFunction at(BitSet node, int k);

    /** Returns what must be positive for a rest point to exist. One of these is 0 if there is none. */
    abstract List<RationalFunction> settling(BitSet node);

    /** Returns what else must be positive for it to attract within its face: one function for each dimension of that. */
    abstract List<RationalFunction> attraction(BitSet node);

    /** Returns the rate that tells where a tied edge leads: that of the replaced strategy at its far end. */
    RationalFunction slope(Vertex vertex, Strategy tied) {
        BitSet far = Supports.of(game.neighbour(vertex, tied).strategies());
        return settling(far).stream().anyMatch(RationalFunction::isZero)
                ? algebra.constant(1)
                : at(far, vertex.strategies().get(tied.population()).ordinal());
    }

    /** Returns what must be positive for the rest points of a walk to exist, and for their rates to allow each step. */
    List<RationalFunction> existence(Route walk) {
        List<BitSet> nodes = walk.supports();
        Set<RationalFunction> conditions = new LinkedHashSet<>();
        nodes.forEach(node -> conditions.addAll(settling(node)));
        for (int j = 0; j < nodes.size() && conditions.stream().noneMatch(RationalFunction::isZero); j++) {
            BitSet to = nodes.get((j + 1) % nodes.size());
            conditions.add(at(nodes.get(j), walk.invaders().get(j)));
            Supports.with(nodes.get(j), walk.invaders().get(j)).stream()
                    .filter(k -> !to.get(k))
                    .forEach(lost -> conditions.add(at(to, lost).negated()));
        }
        return List.copyOf(conditions);
    }

    /**
     * Returns points at which some functions have signs that even sampling of a wide range could miss. With few symbols there
     * is one for each combination of signs. With more, or past a limit, they lie at every scale about 0.
     */
    List<double[]> scouts(Supplier<List<RationalFunction>> functions) {
        if (space.size() <= Box.MAX_PARAMETERS) {
            try {
                algebra.begin();
                return new Inequalities(algebra, RationalFunction.zerosAndPoles(functions.get()))
                        .witnesses(box).values().stream().map(Box::rounded).toList();
            } catch (TooLarge e) {
                return space.atEveryScale();
            }
        }
        return space.atEveryScale();
    }

    /** Returns the rate of each absent strategy, and adds to some conditions that it is negative. */
    Map<Strategy, Formula> invaders(BitSet node, double[] typical, List<RationalFunction> conditions) {
        Map<Strategy, Formula> absent = new LinkedHashMap<>();
        for (Strategy k : game.strategies()) {
            if (!node.get(k.ordinal())) {
                absent.put(k, Expression.of(at(node, k.ordinal()), typical));
                conditions.add(at(node, k.ordinal()).negated());
            }
        }
        return Collections.unmodifiableMap(absent);
    }

    /** Returns some conditions without repeats, and without those that always hold. */
    List<Formula> shortened(List<RationalFunction> conditions, double[] typical) {
        return conditions.stream()
                .distinct()
                .filter(c -> box.sign(c) <= 0)
                .<Formula>map(c -> Expression.of(c, typical))
                .toList();
    }

    /** Returns the result of some work, or says in a note that it passed a limit. */
    <T> Optional<T> attempt(String what, Collection<String> notes, Supplier<T> work) {
        try {
            algebra.begin();
            return Optional.of(work.get());
        } catch (TooLarge e) {
            notes.add("Gave up on " + what + ", because " + e.getMessage() + ".");
            return Optional.empty();
        }
    }

    /** Tells whether some functions are seen never to be all positive. */
    boolean contradict(List<RationalFunction> conditions) {
        return conditions.stream().anyMatch(c -> box.sign(c) < 0 || conditions.contains(c.negated()));
    }

    /** Returns where some functions are all positive, as one set of few conditions or none. */
    SignCondition region(List<RationalFunction> functions, double[] typical) {

        List<RationalFunction> conditions = box.reduced(functions);
        if (contradict(conditions)) {
            return SignCondition.of(algebra, List.of());
        }
        List<RationalFunction> rest = new ArrayList<>(
                conditions.stream().distinct().filter(c -> box.sign(c) == 0).toList());
        List<Expression> kept = new ArrayList<>();
        if (space.size() <= Box.MAX_PARAMETERS) {
            List<RationalFunction> simple = rest.stream()
                    .filter(c -> RationalFunction.zerosAndPoles(List.of(c)).stream()
                            .allMatch(factor -> factor.degree() <= (space.size() == 1 ? 4 * SHORTENED : SHORTENED)))
                    .toList();
            Inequalities inequalities = new Inequalities(algebra, RationalFunction.zerosAndPoles(simple));
            SignCondition found = inequalities
                    .separating(
                            inequalities.witnesses(box).entrySet(),
                            Map.Entry::getKey,
                            cell -> simple.stream()
                                    .allMatch(c -> c.at(cell.getValue()).signum() > 0))
                    .orElseThrow();
            if (found.holdsNowhere()) {
                return found;
            }
            if (found.sets().size() == 1) {
                kept.addAll(found.sets().get(0));
                rest.removeAll(simple);
            }
        }
        rest.forEach(condition -> kept.add(Expression.of(condition, typical)));
        return SignCondition.of(algebra, List.of(kept));
    }
}
