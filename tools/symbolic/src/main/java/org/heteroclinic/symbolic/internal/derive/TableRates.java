package org.heteroclinic.symbolic.internal.derive;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.Entries;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.dynamics.TabulatedDynamics;
import org.heteroclinic.symbolic.internal.algebra.Algebra;
import org.heteroclinic.symbolic.internal.algebra.Minors;
import org.heteroclinic.symbolic.internal.algebra.Monic;
import org.heteroclinic.symbolic.internal.algebra.RationalFunction;

/** The growth rates of a family of tables. */
final class TableRates extends SymbolicRates {
    private final TabulatedDynamics payoffs;
    private final ProgramRun run;
    private final Map<List<?>, RationalFunction> known = new HashMap<>();
    private final Attempts<BitSet, List<RationalFunction>> states = new Attempts<>();

    TableRates(Space space, Algebra algebra, Game game, ProgramRun run) {
        super(space, algebra, game);
        this.run = run;
        payoffs = (TabulatedDynamics) Dynamics.of(game);
    }

    List<RationalFunction> entries() {
        return IntStream.range(0, payoffs.entries().size())
                .mapToObj(this::entry)
                .toList();
    }

    private RationalFunction entry(int i) {
        Entries entries = payoffs.entries();
        return entries.slot(i) < 0 ? algebra.constant(space.fraction(entries.value(i))) : run.slot(entries.slot(i));
    }

    private boolean isVertex(BitSet node) {
        return node.cardinality() == payoffs.space().populations;
    }

    @Override
    RationalFunction at(BitSet node, int k) {
        int[] members = node.stream().toArray();
        return known.computeIfAbsent(
                List.of(node, k),
                unused -> isVertex(node)
                        ? payoffs.advantage(members, k, members[payoffs.space().population[k]], this::entry)
                        : IntStream.range(0, members.length)
                                .mapToObj(j -> effect(node, k, members[j])
                                        .times(state(node).get(j)))
                                .reduce(effect(node, k, payoffs.space().size), RationalFunction::plus));
    }

    /** Returns the first member that a node has in the population of a strategy, or −1 for a species. */
    private int leader(BitSet node, int k) {
        StateSpace states = payoffs.space();
        return states.isAbundance(k) ? -1 : node.nextSetBit(states.offsets[states.population[k]]);
    }

    /** Returns a coefficient of the affine form, for a strategy's advantage over its leader. */
    private RationalFunction effect(BitSet node, int k, int l) {
        IntFunction<RationalFunction> fitness =
                row -> payoffs.affineForm().coefficient(row, l, this::entry, algebra.constant(0));
        return leader(node, k) < 0 ? fitness.apply(k) : fitness.apply(k).minus(fitness.apply(leader(node, k)));
    }

    /** Returns the shares of a mixed node's members by Cramer's rule, or zeros if they are never determined. */
    List<RationalFunction> state(BitSet node) {
        return states.get(node, () -> {
            int[] members = node.stream().toArray();
            int m = members.length;
            // Column j + 1 is member j's equation: its rate is 0, or for a leader, the shares sum to 1.
            List<RationalFunction> solution = Minors.of(algebra, m + 1, (i, j) -> {
                        int k = j == 0 ? -1 : members[j - 1];
                        return j == 0 || leader(node, k) == k
                                ? algebra.constant(i == m ? -1 : leader(node, members[i]) == k ? 1 : 0)
                                : effect(node, k, i == m ? payoffs.space().size : members[i]);
                    })
                    .cofactors();
            RationalFunction scale = solution.get(m);
            return solution.stream()
                    .limit(m)
                    .map(share -> scale.isZero() ? scale : share.over(scale))
                    .toList();
        });
    }

    /** For a lone species these are its growth and its crowding. */
    @Override
    List<RationalFunction> settling(BitSet node) {
        return isVertex(node)
                ? Arrays.stream(payoffs.settling(node.nextSetBit(0)))
                        .mapToObj(this::entry)
                        .toList()
                : state(node);
    }

    /** The coordinates are ln(share / leader's). */
    @Override
    List<RationalFunction> attraction(BitSet node) {
        int[] members = node.stream().toArray();
        int[] free = IntStream.range(0, members.length)
                .filter(j -> leader(node, members[j]) != members[j])
                .toArray();
        Minors jacobian = Minors.shifted(algebra, free.length, (i, j) -> {
            int leader = leader(node, members[free[j]]);
            return IntStream.range(0, members.length)
                    .filter(l -> leader >= 0 && leader(node, members[l]) == leader)
                    .mapToObj(l -> effect(node, members[free[i]], members[l])
                            .times(state(node).get(l)))
                    .reduce(effect(node, members[free[i]], members[free[j]]), RationalFunction::minus)
                    .times(state(node).get(free[j]));
        });
        return Monic.of(jacobian.determinant()).hurwitz();
    }
}
