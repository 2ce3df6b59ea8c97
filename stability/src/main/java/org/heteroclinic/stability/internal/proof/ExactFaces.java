package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.ode.internal.community.Faces;

/** The exact flow on each face of a game with affine rates. A face is a mask, with a bit for each strategy. */
final class ExactFaces {
    /** Where payoffs are rounded, a rate counts only beyond 2 to minus this power of its terms. */
    private static final int MARGIN = 36;

    /** A face of up to this many strategies is as quickly solved in whole numbers as ruled out in doubles. */
    private static final int SMALL = 3;

    /**
     * A rest point that is alone in its face.
     *
     * @param span the face of its own strategies and all that invade it
     * @param margins by how much each rate might differ, had the payoffs been rounded otherwise
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Point(int support, int span, BigInteger[] rates, BigInteger[] margins) {}

    final StateSpace space;
    final int whole;

    private final Game game;
    private final ExactGame exact;
    private final FractionMatrix fitness;
    private final boolean rounded;
    private final Map<Integer, Optional<Point>> points = new HashMap<>();

    ExactFaces(Game game, ExactGame exact, FractionMatrix fitness) {
        this.exact = exact;
        this.game = game;
        this.fitness = fitness;
        space = StateSpace.of(game);
        whole = (1 << space.size) - 1;
        rounded = exact.warning().isPresent();
    }

    static int[] members(int face) {
        int[] members = new int[Integer.bitCount(face)];
        for (int i = 0, rest = face; rest != 0; rest &= rest - 1) {
            members[i++] = Integer.numberOfTrailingZeros(rest);
        }
        return members;
    }

    static int mask(BitSet support) {
        return support.isEmpty() ? 0 : (int) support.toLongArray()[0];
    }

    Optional<Point> pointOn(int face) {
        return points.computeIfAbsent(face, this::solved);
    }

    private Optional<Point> solved(int face) {
        Interruption.check();
        BitSet support = Supports.of(face);
        if (!space.isFace(support)
                || (support.cardinality() > SMALL && Faces.of(game).isClearlyEmpty(support))) {
            return Optional.empty();
        }
        int[] members = members(face);
        FractionMatrix own = columns(members);
        return exact.restPoint(members, own).map(state -> {
            BigInteger[] scaled = exact.rates(members, own, state);
            // At a rest point they have the denominator for a factor.
            BigInteger[] rates = IntegerVectors.of(space.size, k -> scaled[k].divide(state[members.length]));
            BigInteger[] margins = IntegerVectors.of(
                    space.size, k -> rounded && (face >> k & 1) == 0 ? margin(own.rows[k], state) : BigInteger.ZERO);
            return new Point(face, face | mask(Supports.of(space.size, k -> rates[k].signum() > 0)), rates, margins);
        });
    }

    /** Species may each have their own units. Strategies share theirs, and a difference of payoffs may have cancelled. */
    private BigInteger margin(BigInteger[] row, BigInteger[] state) {
        BigInteger largest = fitness.largest();
        BigInteger[] sizes = IntegerVectors.of(row.length, j -> space.abundances ? row[j].abs() : largest);
        return IntegerVectors.dot(sizes, state).shiftRight(MARGIN);
    }

    private FractionMatrix columns(int[] members) {
        int[] places = Arrays.copyOf(members, members.length + 1);
        places[members.length] = space.size;
        return FractionMatrix.of(space.size, k -> IntegerVectors.picked(fitness.rows[k], places), BigInteger.ONE);
    }

    /**
     * Returns positive weights whose product the flow in a face conserves. Their sum of the rates is quadratic in the state,
     * so it vanishes if it does halfway between any two of a corner and its neighbours.
     */
    Optional<BigInteger[]> conservedOn(int face) {
        int[] members = members(face);
        int m = members.length;
        List<BigInteger[]> corners = new ArrayList<>();
        for (int moved = 0; moved <= m; moved++) {
            BigInteger[] state = IntegerVectors.unit(m + 1, m);
            for (int i = 0; i < m; i++) {
                int p = space.population[members[i]];
                boolean left = space.abundances || (moved < m && space.population[members[moved]] == p);
                boolean first = i == 0 || space.population[members[i - 1]] != p;
                state[i] = (left ? i == moved : first) ? BigInteger.ONE : BigInteger.ZERO;
            }
            corners.add(state);
        }
        FractionMatrix own = columns(members);
        List<BigInteger[]> rows = new ArrayList<>();
        for (int a = 0; a <= m; a++) {
            for (BigInteger[] other : corners.subList(a, m + 1)) {
                BigInteger[] middle = IntegerVectors.combined(BigInteger.ONE, corners.get(a), BigInteger.ONE, other);
                BigInteger[] rates = IntegerVectors.picked(exact.rates(members, own, middle), members);
                rows.add(rates);
                rows.add(IntegerVectors.negated(rates));
            }
        }
        return positiveWeights(m, rows, 0);
    }

    /**
     * Returns weights that show all orbits of some species to end in one bounded set. Either each limits itself more than its
     * helpers make up for, or no encounter adds to the weighted total and one that does not limit itself dies out alone.
     */
    Optional<BigInteger[]> boundOn(int face) {
        int[] members = members(face);
        int m = members.length;
        FractionMatrix own = columns(members);
        List<BigInteger[]> helped = new ArrayList<>();
        List<BigInteger[]> encounters = new ArrayList<>();
        boolean limited = true;
        for (int i = 0; i < m; i++) {
            int self = i;
            BigInteger[] row = own.rows[members[i]];
            helped.add(IntegerVectors.of(m, j -> (j == self ? row[j] : row[j].max(BigInteger.ZERO)).negate()));
            limited &= row[row[i].signum() == 0 ? m : i].signum() < 0;
            for (int j = 0; j < i; j++) {
                BigInteger[] losses = {row[j].negate(), own.rows[members[j]][i].negate()};
                encounters.add(IntegerVectors.spread(losses, new int[] {i, j}, m));
            }
        }
        Optional<BigInteger[]> found = positiveWeights(m, helped, 1);
        return found.isEmpty() && limited ? positiveWeights(m, encounters, 0) : found;
    }

    /** Returns weights of 1 or more that give each row a sum of at least 0, or of at least 1. */
    static Optional<BigInteger[]> positiveWeights(int size, Collection<BigInteger[]> rows, int least) {
        Simplex<Integer> programme = new Simplex<>(size);
        rows.forEach(row -> programme.add(
                null, IntegerVectors.appended(row, IntegerVectors.sum(row).subtract(BigInteger.valueOf(least)))));
        return programme.solve() ? Optional.of(programme.shiftedPoint()) : Optional.empty();
    }
}
