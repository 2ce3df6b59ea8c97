package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.core.internal.threads.Interruption;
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

    private @Nullable FractionMatrix returnMatrix;
    private @Nullable Map<Place, BigInteger[]> testRows;

    /** Takes a cycle that has no {@link #obstacle}. */
    ExactTurn(ExactGame game, Circuit cycle) {
        this(
                cycle,
                cycle.nodes().stream()
                        .map(node -> game.rates(node.support()).orElseThrow())
                        .toArray(BigInteger[][]::new));
    }

    /** Takes the nodes of a cycle with any rates that allow its steps. */
    ExactTurn(Circuit cycle, BigInteger[][] rates) {
        List<BitSet> nodes = cycle.nodes().stream().map(Node::support).toList();
        invaders = cycle.invaders().stream().mapToInt(Integer::intValue).toArray();
        length = nodes.size();
        this.rates = rates;
        size = rates[0].length;
        sections = new int[length][];
        spectators.set(0, size);
        for (int j = 0; j < length; j++) {
            BitSet face = Supports.with(nodes.get(j), invaders[j]);
            sections[(j + 1) % length] =
                    IntStream.range(0, size).filter(k -> !face.get(k)).toArray();
            spectators.andNot(face);
        }
        bitsPerTurn = Arrays.stream(rates).mapToLong(ExactTurn::bits).sum();
        maxSteps = (int) Math.min(MAX_STEPS, (long) MAX_BITS * length / bitsPerTurn);
        players = IntStream.of(sections[0]).filter(k -> !spectators.get(k)).toArray();
        factor = IntStream.range(0, length)
                .mapToObj(j -> rates[j][invaders[j]])
                .reduce(BigInteger.ONE, BigInteger::multiply);
    }

    /** Returns why a cycle is none in exact fractions, or is too long for them, if either is so. */
    static Optional<String> obstacle(ExactGame game, Circuit cycle) {
        List<BitSet> nodes = cycle.nodes().stream().map(Node::support).toList();
        List<Integer> invaders = cycle.invaders();
        List<BigInteger[]> rates = new ArrayList<>();
        for (BitSet node : nodes) {
            if (node.cardinality() > MAX_PLAYERS) {
                return Optional.of(
                        "a node has " + node.cardinality() + " strategies in play, and the limit is " + MAX_PLAYERS);
            }
            Optional<BigInteger[]> own = game.rates(node);
            if (own.isEmpty()) {
                return Optional.of("with the payoffs as written, " + Supports.name(cycle.game(), node)
                        + " is no isolated rest point whose eigenvalues within its face all have negative real parts");
            }
            rates.add(own.get());
        }
        for (int j = 0; j < nodes.size(); j++) {
            int behind = Math.floorMod(j - 1, nodes.size());
            BitSet lost = Supports.with(nodes.get(behind), invaders.get(behind));
            lost.andNot(nodes.get(j));
            BigInteger[] ahead = rates.get(j);
            if (rates.get(behind)[invaders.get(behind)].signum() <= 0
                    || lost.stream().anyMatch(k -> ahead[k].signum() >= 0)) {
                return Optional.of("with the payoffs as written, " + cycle.sectionName(j) + " is no connection");
            }
        }
        long bits = 2 * rates.stream().mapToLong(ExactTurn::bits).sum();
        return bits > MAX_BITS
                ? Optional.of("two turns need numbers of " + bits + " bits, and the limit is " + MAX_BITS)
                : Optional.empty();
    }

    /** Returns how much longer the depths can become in passing a node. */
    private static long bits(BigInteger[] rates) {
        return IntegerVectors.norm(rates).bitLength() + 1L;
    }

    /** Returns the strategies that have a depth on the section into the node at a position. */
    int[] section(int position) {
        return sections[position % length];
    }

    boolean isSpectator(int strategy) {
        return spectators.get(strategy);
    }

    boolean hasSpectators() {
        return !spectators.isEmpty();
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
        BigInteger[] row = IntegerVectors.unit(size, place.strategy);
        for (int j = position + place.steps - 1; j >= position; j--) {
            Interruption.check();
            row = Step.pullBack(row, rates[j % length], invaders[j % length]);
        }
        return IntegerVectors.picked(row, section(position));
    }

    /** Returns the rows of a matrix as points, given the strategies of its columns. */
    FractionMatrix points(FractionMatrix rows, int[] strategies) {
        return FractionMatrix.of(
                rows.size(), i -> IntegerVectors.spread(rows.rows[i], strategies, size), BigInteger.ONE);
    }

    /** Shows the images of some points after each step from a position on, as columns, with the number of steps. */
    void products(int position, FractionMatrix points, int steps, ObjIntConsumer<FractionMatrix> receiver) {
        FractionMatrix images = points;
        for (int step = 0; step < steps; step++) {
            FractionMatrix before = images;
            int j = position + step;
            images = FractionMatrix.of(points.size(), i -> pass(j, before.rows[i]), BigInteger.ONE);
            receiver.accept(images.transposed(), step + 1);
        }
    }

    /** Returns the block of the return matrix M that some coordinates of the base section have. */
    FractionMatrix returned(int[] block) {
        return FractionMatrix.of(
                        block.length,
                        i -> IntegerVectors.picked(after(0, length, IntegerVectors.unit(size, block[i])), block),
                        factor)
                .transposed();
    }

    /** Returns P, which takes the players' depths once round the cycle. */
    FractionMatrix returnMatrix() {
        if (returnMatrix == null) {
            requireFewPlayers();
            returnMatrix = returned(players);
        }
        return returnMatrix;
    }

    private void requireFewPlayers() {
        if (players.length > MAX_PLAYERS) {
            throw new ProofLimit("its sections have " + players.length
                    + " coordinates besides spectators, and the limit is " + MAX_PLAYERS);
        }
    }

    /** Returns each depth of one turn, or what a spectator's gains in the turn from there, as a row on the players. */
    Map<Place, BigInteger[]> testRows() {
        if (testRows == null) {
            requireFewPlayers();
            double bits = 2.0 * length * size * (size - spectators.cardinality()) * (512 + 2.0 * bitsPerTurn);
            if (bits > MAX_ROW_BITS) {
                throw new ProofLimit("the rows of two turns have " + Numerals.rough(bits) + " bits, and the limit is "
                        + Numerals.rough(MAX_ROW_BITS));
            }
            testRows = testRowsOn(FractionMatrix.identity(players.length));
        }
        return testRows;
    }

    /** Returns βᵀXβ for each test row β. Taking X round the cycle costs a factor of its size less than multiplying. */
    Map<Place, BigInteger> formOnTestRows(FractionMatrix x) {
        Map<Place, BigInteger[]> rows = testRows();
        Map<Place, BigInteger> values = new LinkedHashMap<>();
        testRowsOn(x)
                .forEach((place, row) ->
                        values.put(place, IntegerVectors.dot(row, Objects.requireNonNull(rows.get(place)))));
        return values;
    }

    /** Returns the values of each test row on the rows of a matrix. */
    private Map<Place, BigInteger[]> testRowsOn(FractionMatrix x) {
        FractionMatrix points = points(x, players);
        Map<Place, BigInteger[]> rows = new LinkedHashMap<>();
        ObjIntConsumer<FractionMatrix> collect = (product, steps) -> {
            for (int k : section(steps)) {
                if (steps <= length) {
                    rows.put(new Place(steps, k, 0), product.rows[k]);
                }
                if (steps >= length && spectators.get(k)) {
                    rows.computeIfPresent(
                            new Place(steps - length, k, 0),
                            (place, row) ->
                                    IntegerVectors.combined(BigInteger.ONE, product.rows[k], factor.negate(), row));
                }
            }
        };
        collect.accept(points.transposed(), 0);
        products(0, points, hasSpectators() ? 2 * length : length, collect);
        return rows;
    }
}
