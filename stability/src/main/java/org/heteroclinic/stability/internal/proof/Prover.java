package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.MatrixCycle;
import org.heteroclinic.stability.Verdict;
import org.jspecify.annotations.Nullable;

/** Tries each rule on a cycle. The answer of floating point decides only their order. */
public final class Prover {
    private static final String UNDECIDED =
            "no rule applies: the linear theory is silent where the dominant eigenvalue is 1, ties in modulus with another,"
                    + " or has an eigenvector with an entry of 0";

    /** The largest cycle whose report may cost an exact return matrix although no proof was asked for. */
    private static final int QUICK_LENGTH = 200;

    private static final int QUICK_PLAYERS = 12;

    private final ExactTurn turn;

    private Prover(ExactTurn turn) {
        this.turn = turn;
    }

    /** Proves what can be proved about a cycle, of which floating point has said something. */
    public static Claim prove(MatrixCycle given, Verdict expected) {
        if (!(given instanceof Circuit subject)) {
            return Claim.unproved("a proof starts from a game, and these matrices have none");
        }
        ExactGame exact = ExactGame.of(subject.game()).orElse(null);
        if (exact == null) {
            return Claim.unproved(
                    "the payoffs are a function or equations of no known kind of game, and a proof needs a table of fractions");
        }
        Optional<String> obstacle = ExactTurn.obstacle(exact, subject);
        if (obstacle.isPresent()) {
            return Claim.unproved(obstacle.get());
        }
        List<String> assumed = IntStream.range(0, subject.length())
                .filter(j ->
                        subject.node(j).vertex() == null || subject.node(j - 1).vertex() == null)
                .mapToObj(subject::sectionName)
                .distinct()
                .toList();
        try {
            Claim claim = new Prover(new ExactTurn(exact, subject)).claim(expected);
            return claim.isProved() ? claim.assuming(assumed, exact.warning().isPresent()) : claim;
        } catch (ProofLimit limit) {
            return Claim.unproved(Objects.requireNonNull(limit.getMessage()));
        }
    }

    /** Tells whether 1 is an eigenvalue, spectators apart. It is false for rounded payoffs and for large cycles. */
    public static boolean hasEigenvalueOne(Circuit subject) {
        return ExactGame.of(subject.game())
                .filter(game -> game.warning().isEmpty()
                        && subject.length() <= QUICK_LENGTH
                        && ExactTurn.obstacle(game, subject).isEmpty())
                .map(game -> new ExactTurn(game, subject))
                .filter(turn -> turn.players.length <= QUICK_PLAYERS)
                .filter(turn -> turn.returnMatrix()
                                .minus(FractionMatrix.identity(turn.players.length))
                                .inverse()
                        == null)
                .isPresent();
    }

    private Claim claim(Verdict expected) {
        Claim claim = expected == Verdict.COMPLETELY_UNSTABLE ? refuted() : attracting(expected.attracts());
        if (claim == null) {
            claim = expected == Verdict.COMPLETELY_UNSTABLE ? attracting(false) : refuted();
        }
        return claim == null ? Claim.unproved(UNDECIDED) : claim;
    }

    private @Nullable Claim refuted() {
        Map<String, Object> evidence = Refutation.noEigenvector(turn);
        String reason =
                "the return matrix has no dominant eigenvalue of 1 or more whose eigenvector keeps its sign round the cycle";
        if (evidence == null) {
            evidence = Refutation.deadEnd(turn);
            reason = "every nearby orbit leaves the cycle within a bounded number of turns";
        }
        if (evidence == null) {
            evidence = Refutation.shrinking(turn);
            reason = "some depths shrink from turn to turn";
        }
        List<Bounds> indices = Collections.nCopies(turn.length, Bounds.NONE_FOLLOW);
        return evidence == null ? null : Claim.of(Verdict.COMPLETELY_UNSTABLE, indices, reason, evidence);
    }

    private @Nullable Claim attracting(boolean expected) {
        if (turn.isNonNegative()) {
            Map<String, Object> evidence = growth(turn);
            return evidence == null
                    ? null
                    : attracting(
                            Collections.nCopies(turn.length, Bounds.ALL_FOLLOW),
                            "no transverse direction grows, and a turn increases every depth of some point",
                            evidence);
        }
        TrappingCone cone = TrappingCone.find(turn, expected);
        if (cone == null) {
            return null;
        }
        List<Bounds> indices = new ArrayList<>();
        List<Map<String, Object>> proofs = new ArrayList<>();
        BigInteger[] inside = cone.inside();
        for (int j = 0; j < turn.length; j++) {
            IndexProof.Result index = new IndexProof(turn, cone, j, inside).prove();
            indices.add(index.bounds());
            proofs.add(index.evidence());
            inside = turn.pass(j, inside);
        }
        return attracting(
                List.copyOf(indices),
                "each turn takes a cone of depths deeper into itself",
                proofs.contains(Map.of()) ? Map.of() : Evidence.with(cone.evidence(), "indices", List.copyOf(proofs)));
    }

    private Claim attracting(List<Bounds> indices, String reason, Map<String, Object> evidence) {
        if (indices.stream().anyMatch(Bounds::isNotPositive)) {
            return Claim.of(
                    Verdict.FRAGMENTARILY_ASYMPTOTICALLY_STABLE,
                    indices,
                    reason + ", but some index is not positive",
                    evidence);
        }
        if (!indices.stream().allMatch(Bounds::isPositive)) {
            return Claim.unproved("the cycle attracts, but the bounds of an index leave its sign open");
        }
        boolean all = indices.stream().allMatch(Bounds.ALL_FOLLOW::equals) && !turn.hasTie();
        return Claim.of(
                all ? Verdict.ASYMPTOTICALLY_STABLE : Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE,
                indices,
                reason,
                evidence);
    }

    /** Returns depths that a turn all increases, as evidence for a cycle whose matrices have no negative entry, or null. */
    static @Nullable Map<String, Object> growth(ExactTurn turn) {
        int[] section = turn.section(0);
        BigInteger[] depths = madePositiveBy(turn.returned(section).minus(FractionMatrix.identity(section.length)));
        return depths == null ? null : Evidence.of("rule", "growth", "depths", Evidence.texts(depths));
    }

    /** Returns a short positive vector whose image under a matrix is positive, or null if there is none. */
    static BigInteger @Nullable [] madePositiveBy(FractionMatrix matrix) {
        Simplex<Integer> programme = new Simplex<>(matrix.size());
        for (BigInteger[] exact : matrix.rows) {
            // Rounding down only makes a row harder to meet. The image must reach the row's own size, since scale is
            // free.
            BigInteger[] opposite =
                    IntegerVectors.loosened(IntegerVectors.of(exact.length, k -> exact[k].negate()), 160);
            BigInteger[] row = IntegerVectors.of(exact.length, k -> opposite[k].negate());
            BigInteger constant =
                    IntegerVectors.sum(row).subtract(IntegerVectors.norm(row).max(BigInteger.ONE));
            programme.add(null, IntegerVectors.appended(row, constant));
        }
        if (!programme.solve()) {
            return null;
        }
        BigInteger[] point = programme.shiftedPoint();
        return IntStream.iterate(8, bits -> 2 * bits)
                .mapToObj(bits -> IntegerVectors.loosened(point, bits))
                .filter(tried -> IntegerVectors.least(matrix.apply(tried)).signum() > 0)
                .findFirst()
                .orElseThrow();
    }
}
