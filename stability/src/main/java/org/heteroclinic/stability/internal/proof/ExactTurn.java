package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.stability.internal.prose.Subject;
import org.jspecify.annotations.Nullable;

/**
 * One turn of a whole cycle in whole numbers. A point has a depth for every strategy, which is 0 for those in play, and
 * a row has an entry for each. Symmetries are not used, so a proof does not rest on them. Section 0 is the base.
 */
final class ExactTurn {
    /** The greatest size of a matrix whose eigenvalues or definiteness a proof speaks of. */
    static final int MAX_PLAYERS = 60;

    /** A point is followed for at most this many steps, and until its depths have this many bits. */
    static final int MAX_STEPS = 200_000;

    static final int MAX_BITS = 500_000;

    /** The most bits in the rows of two turns, counted as the checker does but with room for each number's object. */
    private static final double MAX_ROW_BITS = 2e9;

    /**
     * The row that gives a strategy's depth after some steps.
     *
     * @param power for a test row, how often it is multiplied by P − rI
     */
    record Place(int steps, int strategy, int power) {}

    final int length;
    final int size;
    final int maxSteps;

    /** The coordinates of the base section that take over somewhere on the cycle. */
    final int[] players;

    private final BigInteger[][] rates;
    private final long bitsPerTurn;
    private final int[] invaders;
    private final int[][] sections;
    private final BitSet spectators = new BitSet();

    /** What one turn multiplies all depths by, in clearing the denominators. */
    final BigInteger factor;

    private @Nullable Matrix returnMatrix;
    private @Nullable Map<Place, BigInteger[]> testRows;

    ExactTurn(ExactGame game, Subject cycle) {
        List<BitSet> nodes = cycle.supports();
        invaders = cycle.invaders().stream().mapToInt(Integer::intValue).toArray();
        length = nodes.size();
        rates = nodes.stream().map(game::rates).toArray(BigInteger[][]::new);
        size = rates[0].length;
        sections = new int[length][];
        spectators.set(0, size);
        long bits = 0;
        for (int j = 0; j < length; j++) {
            int behind = (j + length - 1) % length;
            BitSet face = Supports.with(nodes.get(behind), invaders[behind]);
            BitSet node = nodes.get(j);
            BigInteger[] ahead = rates[j];
            if (rates[behind][invaders[behind]].signum() <= 0
                    || face.stream().anyMatch(k -> !node.get(k) && ahead[k].signum() >= 0)) {
                throw new Unproved("with the payoffs as written, " + cycle.sectionName(j) + " is no connection");
            }
            sections[j] = IntStream.range(0, size).filter(k -> !face.get(k)).toArray();
            spectators.andNot(face);
            bits += Wholes.norm(ahead).bitLength() + 1;
        }
        bitsPerTurn = bits;
        maxSteps = (int) Math.min(MAX_STEPS, (long) MAX_BITS * length / bits);
        if (2 * length > maxSteps) {
            throw new Unproved("two turns need numbers of " + 2 * bits + " bits, and the limit is " + MAX_BITS);
        }
        players = IntStream.of(sections[0]).filter(k -> !spectators.get(k)).toArray();
        factor = IntStream.range(0, length)
                .mapToObj(j -> rates[j][invaders[j]])
                .reduce(BigInteger.ONE, BigInteger::multiply);
    }

    /** Returns the strategies that have a depth on the section into the node at a position. */
    int[] section(int position) {
        return sections[position % length];
    }

    boolean isSpectator(int strategy) {
        return spectators.get(strategy);
    }

    /** Tells whether some absent strategy has the growth rate 0 at a node. */
    boolean hasTie() {
        return IntStream.range(0, length)
                .anyMatch(j -> IntStream.of(section(j)).anyMatch(k -> rates[j][k].signum() == 0));
    }

    /** Tells whether no basic matrix has a negative entry, which is when only the invader grows at each node. */
    boolean isNonNegative() {
        return IntStream.range(0, length)
                .allMatch(j -> Arrays.stream(rates[j])
                                .filter(rate -> rate.signum() > 0)
                                .count()
                        == 1);
    }

    BigInteger[] pass(int position, BigInteger[] depths) {
        Interruption.check();
        return Step.pass(depths, rates[position % length], invaders[position % length]);
    }

    /** Returns the depths some steps after a section. */
    BigInteger[] after(int position, int steps, BigInteger[] depths) {
        BigInteger[] moved = depths;
        for (int j = position; j < position + steps; j++) {
            moved = pass(j, moved);
        }
        return moved;
    }

    /** Returns a row of a partial product that starts at a position, for the coordinates of that section. */
    BigInteger[] row(int position, Place place) {
        BigInteger[] row = Wholes.unit(size, place.strategy);
        for (int j = position + place.steps - 1; j >= position; j--) {
            Interruption.check();
            row = Step.pullBack(row, rates[j % length], invaders[j % length]);
        }
        return Wholes.picked(row, section(position));
    }

    /** Shows each partial product from a position on, for the columns of some strategies, with its number of steps. */
    void products(int position, int[] columns, int steps, ObjIntConsumer<Matrix> receiver) {
        Matrix images = Matrix.of(columns.length, i -> Wholes.unit(size, columns[i]), BigInteger.ONE);
        for (int step = 0; step < steps; step++) {
            Matrix before = images;
            int j = position + step;
            images = Matrix.of(columns.length, i -> pass(j, before.rows[i]), BigInteger.ONE);
            receiver.accept(images.transposed(), step + 1);
        }
    }

    /** Returns the block of the return matrix M that some coordinates of the base section have. */
    Matrix returned(int[] block) {
        return Matrix.of(block.length, i -> Wholes.picked(after(0, length, Wholes.unit(size, block[i])), block), factor)
                .transposed();
    }

    /** Returns P, which takes the players' depths once round the cycle. */
    Matrix returnMatrix() {
        if (returnMatrix == null) {
            requireFewPlayers();
            returnMatrix = returned(players);
        }
        return returnMatrix;
    }

    private void requireFewPlayers() {
        if (players.length > MAX_PLAYERS) {
            throw new Unproved("its sections have " + players.length
                    + " coordinates besides spectators, and the limit is " + MAX_PLAYERS);
        }
    }

    /** Returns each depth of one turn, or what a spectator's gains in the turn from there, as a row on the players. */
    Map<Place, BigInteger[]> testRows() {
        if (testRows == null) {
            requireFewPlayers();
            double bits = 2.0 * length * size * (size - spectators.cardinality()) * (512 + 2.0 * bitsPerTurn);
            if (bits > MAX_ROW_BITS) {
                throw new Unproved("the rows of two turns have " + Numerals.rough(bits) + " bits, and the limit is "
                        + Numerals.rough(MAX_ROW_BITS));
            }
            Map<Place, BigInteger[]> rows = new LinkedHashMap<>();
            for (int k : section(0)) {
                rows.put(new Place(0, k, 0), Wholes.picked(Wholes.unit(size, k), players));
            }
            products(0, players, spectators.isEmpty() ? length : 2 * length, (product, steps) -> {
                for (int k : section(steps)) {
                    if (steps <= length) {
                        rows.put(new Place(steps, k, 0), product.rows[k]);
                    }
                    if (steps >= length && spectators.get(k)) {
                        rows.computeIfPresent(
                                new Place(steps - length, k, 0),
                                (place, row) -> Wholes.combined(BigInteger.ONE, product.rows[k], factor.negate(), row));
                    }
                }
            });
            testRows = rows;
        }
        return testRows;
    }
}
