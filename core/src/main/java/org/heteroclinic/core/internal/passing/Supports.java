package org.heteroclinic.core.internal.passing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.StateSpace;

/** Sets of strategies, by their ordinals. */
public final class Supports {
    /** Smaller sets first, and those of one size in dictionary order. */
    public static final Comparator<BitSet> SMALLEST_FIRST = Comparator.comparingInt(BitSet::cardinality)
            .thenComparing(
                    (a, b) -> Arrays.compare(a.stream().toArray(), b.stream().toArray()));

    private Supports() {}

    public static BitSet of(int size, IntPredicate member) {
        BitSet support = new BitSet();
        for (int k = 0; k < size; k++) {
            support.set(k, member.test(k));
        }
        return support;
    }

    public static BitSet of(Collection<Strategy> strategies) {
        BitSet support = new BitSet();
        strategies.forEach(strategy -> support.set(strategy.ordinal()));
        return support;
    }

    public static BitSet of(long mask) {
        return BitSet.valueOf(new long[] {mask});
    }

    public static BitSet with(BitSet support, int k) {
        BitSet larger = (BitSet) support.clone();
        larger.set(k);
        return larger;
    }

    public static boolean contains(BitSet whole, BitSet part) {
        for (int k = part.nextSetBit(0); k >= 0; k = part.nextSetBit(k + 1)) {
            if (!whole.get(k)) {
                return false;
            }
        }
        return true;
    }

    public static List<Strategy> strategies(Game game, BitSet support) {
        return support.stream().mapToObj(game.strategies()::get).toList();
    }

    /** Returns the vertex with a support, if the game has one. */
    public static Optional<Vertex> vertex(Game game, BitSet support) {
        StateSpace space = StateSpace.of(game);
        return support.cardinality() == space.populations
                        && support.nextSetBit(0) < space.offsets[1]
                        && space.isFace(support)
                ? Optional.of(Access.get().vertex(game, support.stream().toArray()))
                        .filter(game::hasVertex)
                : Optional.empty();
    }

    /** Returns the name of a vertex, or else the strategies in braces. */
    public static String nodeName(Game game, BitSet support) {
        return vertex(game, support).map(Vertex::toString).orElseGet(() -> name(game, support));
    }

    /** Returns {@code {1,3}}, or {@code {X:R,X:S,Y:P}} with several populations. */
    public static String name(Game game, BitSet support) {
        return strategies(game, support).stream().map(game::label).collect(Collectors.joining(",", "{", "}"));
    }
}
