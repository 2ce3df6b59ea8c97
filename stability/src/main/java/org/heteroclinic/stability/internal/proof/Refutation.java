package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.stability.internal.proof.ExactTurn.Place;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The proofs that a cycle is completely unstable. Each method returns its evidence, or null if it finds none. */
final class Refutation {
    /** Rows are loosened to this many bits for the search, which only weakens them. */
    private static final int BITS = 160;

    /** The spectral radius is approached from below to at most this many bits. */
    private static final int CLOSEST = 96;

    /** A dead end is sought for this many turns from the base, and for a few from so many other sections. */
    private static final int TURNS = 100;

    private static final int FEW_TURNS = 3;
    private static final int SECTIONS = 50;

    private Refutation() {}

    /** Shows that the spectral radius ρ of P is below 1, or has no eigenvector on which no test row is negative. */
    static @Nullable Map<String, Object> noEigenvector(ExactTurn turn) {
        Map<String, Object> evidence = noEigenvectorFrom(BigFraction.ONE, turn);
        if (evidence != null) {
            return evidence;
        }
        FractionMatrix p = turn.returnMatrix();
        Characteristic rough = new Characteristic(p.rounded(2 * BITS));
        int exponent = 0;
        for (int step = Integer.highestOneBit(p.largest().bitLength() + p.size()); step > 0; step /= 2) {
            exponent += rough.rootsAreBelow(new BigFraction(BigInteger.ONE.shiftLeft(exponent + step))) ? 0 : step;
        }
        BigFraction radius = new BigFraction(BigInteger.ONE.shiftLeft(exponent));
        BigFraction step = radius;
        BigFraction tried = BigFraction.ONE;
        for (int bits = 1, next = 3; bits <= CLOSEST && evidence == null; bits++) {
            step = step.divide(2);
            radius = rough.rootsAreBelow(radius.add(step)) ? radius : radius.add(step);
            if (bits == next) {
                next *= 2;
                evidence = radius.equals(tried) ? null : noEigenvectorFrom(radius, turn);
                tried = radius;
            }
        }
        return evidence == null || new Characteristic(p).rootsAreBelow(tried) ? null : evidence;
    }

    /** Looks for rows β(P − rI)ᵈ, none of which is negative on that eigenvector if ρ ≥ r, whose sum is all negative. */
    private static @Nullable Map<String, Object> noEigenvectorFrom(BigFraction r, ExactTurn turn) {
        int n = turn.players.length;
        FractionMatrix shifted =
                turn.returnMatrix().plus(r.negate(), FractionMatrix.identity(n)).transposed();
        List<FractionMatrix> powers = new ArrayList<>(List.of(FractionMatrix.identity(n)));
        Function<Place, BigInteger[]> rowAt = place -> powers.get(place.power())
                .apply(Objects.requireNonNull(turn.testRows().get(new Place(place.steps(), place.strategy(), 0))));
        Simplex<Place> programme = new Simplex<>(n);
        programme.add(
                null, IntegerVectors.appended(IntegerVectors.of(n, i -> BigInteger.ONE), BigInteger.ONE.negate()));
        for (int power = 0; power <= n + 1 && powers.get(power).largest().bitLength() < ExactTurn.MAX_BITS; power++) {
            for (Place test : turn.testRows().keySet()) {
                Place place = new Place(test.steps(), test.strategy(), power);
                BigInteger[] row = IntegerVectors.loosened(rowAt.apply(place), BITS);
                if (IntegerVectors.least(row).signum() < 0) {
                    programme.add(place, IntegerVectors.appended(row, BigInteger.ZERO));
                }
            }
            if (!programme.solve()) {
                List<Map<String, Object>> rows = Evidence.weighted(
                        programme.multipliers(),
                        rowAt,
                        sum -> IntegerVectors.greatest(sum).signum() < 0);
                return rows == null
                        ? null
                        : Evidence.of("rule", "no eigenvector", "radius", Bounds.text(r), "rows", rows);
            }
            powers.add(shifted.times(powers.get(power)));
        }
        return null;
    }

    /** Shows that no point of some section can follow the cycle for some turns. */
    static @Nullable Map<String, Object> deadEnd(ExactTurn turn) {
        Map<String, Object> evidence = null;
        for (int j = 0; evidence == null && j < Math.min(turn.length, SECTIONS); j++) {
            evidence = deadEnd(turn, j, (j == 0 ? TURNS : FEW_TURNS) * turn.length);
        }
        return evidence;
    }

    private static @Nullable Map<String, Object> deadEnd(ExactTurn turn, int position, int mostSteps) {
        int[] section = turn.section(position);
        Simplex<Place> programme = new Simplex<>(section.length);
        for (int cuts = 0; programme.solve(); cuts++) {
            BigInteger[] depths = IntegerVectors.spread(programme.shiftedPoint(), section, turn.size);
            Place exit = null;
            // Spectators can start as deep as they need, so only the others can end a walk.
            for (int steps = 1; exit == null && steps <= Math.min(mostSteps, turn.maxSteps / 32); steps++) {
                depths = turn.pass(position + steps - 1, depths);
                for (int k : turn.section(position + steps)) {
                    exit = depths[k].signum() < 0 && !turn.isSpectator(k) ? new Place(steps, k, 0) : exit;
                }
            }
            if (exit == null || cuts > TURNS * section.length) {
                return null;
            }
            programme.addOnShifted(exit, IntegerVectors.reduced(turn.row(position, exit)));
        }
        List<Map<String, Object>> rows = Evidence.weighted(
                programme.multipliers(),
                place -> turn.row(position, place),
                sum -> IntegerVectors.greatest(sum).signum() <= 0
                        && IntegerVectors.least(sum).signum() < 0);
        return rows == null ? null : Evidence.of("rule", "dead end", "section", position, "rows", rows);
    }

    /** Finds weights y ≥ 0 with y(P − I) negative wherever y is positive, and nowhere positive, so that y·p tends to 0. */
    static @Nullable Map<String, Object> shrinking(ExactTurn turn) {
        FractionMatrix p = turn.returnMatrix();
        int n = p.size();
        int[][] reads = new int[n][];
        Arrays.setAll(
                reads,
                i -> IntStream.range(0, n)
                        .filter(k -> k == i || p.rows[i][k].signum() > 0)
                        .toArray());
        for (int start = 0; start < n; start++) {
            // The depths that one depth grows with, directly or not.
            BitSet block = Supports.with(new BitSet(), start);
            for (int round = 0; round < n; round++) {
                ((BitSet) block.clone())
                        .stream().flatMap(i -> IntStream.of(reads[i])).forEach(block::set);
            }
            int[] places = block.stream().toArray();
            FractionMatrix change = FractionMatrix.identity(places.length)
                    .minus(turn.returned(
                            IntStream.of(places).map(i -> turn.players[i]).toArray()))
                    .transposed();
            BigInteger[] weights = Prover.madePositiveBy(change);
            if (weights != null) {
                return Evidence.of(
                        "rule", "shrinking", "weights", Evidence.texts(IntegerVectors.spread(weights, places, n)));
            }
        }
        return null;
    }
}
