package org.heteroclinic.stability.internal.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.MatrixCycle;
import org.heteroclinic.core.internal.passing.Tie;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.core.poincare.Condition;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.index.Assessment;
import org.heteroclinic.stability.internal.index.Definition;
import org.heteroclinic.stability.internal.index.Diagnosis;
import org.heteroclinic.stability.internal.index.Index;
import org.heteroclinic.stability.internal.nonhyperbolic.ConstantSum;
import org.heteroclinic.stability.internal.proof.Bounds;
import org.heteroclinic.stability.internal.proof.Claim;
import org.heteroclinic.stability.internal.proof.Prover;
import org.jspecify.annotations.Nullable;

/** Puts the grounds for a verdict into words. */
public final class Explanation {
    /** Numbers are shown to this relative accuracy, and a note says when they are known less well. */
    private static final double SHOWN = 1e-7;

    /** An eigenvalue whose logarithm is beyond this is in doubt through rounding, and not for being 1. */
    private static final double NEAR_ONE = 0.01;

    final Assessment assessment;
    final Verdict verdict;
    final MatrixCycle subject;
    final @Nullable Claim claim;
    private final Verdict rounded;
    private final List<Index> indices;

    /** Takes the verdict of floating point, and what exact arithmetic has shown if it was asked. */
    public Explanation(MatrixCycle subject, Assessment assessment, Verdict rounded, @Nullable Claim claim) {
        this.subject = subject;
        this.assessment = assessment;
        this.rounded = rounded;
        this.claim = claim;
        this.indices = assessment.indices();
        this.verdict = claim != null && claim.isProved() ? claim.verdict() : rounded;
    }

    public String reason() {
        return switch (assessment.grounds()) {
            case NON_NEGATIVE_GROWTH ->
                verdict.attracts()
                        ? "enough turns increase every depth, " + fromIndices()
                        : "no transverse direction grows, but some depths shrink from turn to turn";
            case DEAD_END -> "every nearby orbit leaves the cycle within a bounded number of turns";
            case SLOW_TAIL -> "another eigenvalue is too close in modulus to the dominant one to bound the later turns";
            case PROOF -> Objects.requireNonNull(claim).reason();
            case CONDITIONS -> fromConditions(assessment.diagnosis());
        };
    }

    private String fromConditions(Diagnosis diagnosis) {
        if (Double.isNaN(diagnosis.logGrowth())) {
            return "the eigenvalues of the return matrix could not be computed";
        }
        double modulus = diagnosis.eigenvalue().modulus();
        String value = "the dominant eigenvalue "
                + (Double.isInfinite(modulus) || (modulus == 0 && Double.isFinite(diagnosis.logGrowth()))
                        ? "of modulus 10^" + Numerals.of(diagnosis.logGrowth() / Math.log(10))
                        : Numerals.of(diagnosis.eigenvalue()));
        if (diagnosis.outcome() == Outcome.HOLDS) {
            return "conditions (i)-(iii) hold, with " + value + ", " + fromIndices();
        }
        boolean fails = diagnosis.outcome() == Outcome.FAILS;
        if (fails && diagnosis.condition() == Condition.ONE_SIGNED && diagnosis.coordinate() < 0) {
            return "condition (iii) fails: a strategy that the cycle never plays grows from turn to turn, and invades";
        }
        if (!fails && diagnosis.condition() == Condition.ABOVE_ONE && Math.abs(diagnosis.logGrowth()) > NEAR_ONE) {
            return "condition (ii) is undecided: rounding errors in the return matrix are too large to locate " + value;
        }
        if (!fails
                && diagnosis.condition() == Condition.ABOVE_ONE
                && subject instanceof Circuit cycle
                && Prover.hasEigenvalueOne(cycle)) {
            return "condition (ii) is undecided: the dominant eigenvalue is exactly 1"
                    + (ConstantSum.is(cycle.game())
                            ? " (the game is " + DestinationText.constantSum(cycle.game()) + ")"
                            : "")
                    + ", and there the linear theory says nothing";
        }
        return switch (diagnosis.condition()) {
            case REAL ->
                fails
                        ? "condition (i) fails: " + value + " is not real"
                        : "condition (i) is undecided: within rounding, " + value
                                + " is repeated or shares its modulus with another";
            case ABOVE_ONE ->
                fails
                        ? "condition (ii) fails: " + value + " is not above 1"
                        : "condition (ii) is undecided: " + value
                                + " cannot be told from 1 within rounding, and at 1 the linear theory says nothing";
            case ONE_SIGNED ->
                fails
                        ? "condition (iii) fails: the eigenvector of " + value + " changes sign" + place(diagnosis)
                        : "condition (iii) is undecided: the eigenvector of " + value
                                + " has an entry that is zero within rounding" + place(diagnosis);
        };
    }

    private String place(Diagnosis diagnosis) {
        if (diagnosis.coordinate() < 0) {
            return "";
        }
        return " on " + subject.sectionName(diagnosis.section()) + ", at "
                + subject.coordinateNames().apply(diagnosis.section()).get(diagnosis.coordinate());
    }

    private String fromIndices() {
        return switch (verdict) {
            case ASYMPTOTICALLY_STABLE -> "and no transverse direction grows";
            case ESSENTIALLY_ASYMPTOTICALLY_STABLE ->
                Definition.verdict(indices) == verdict
                        ? "and every index is positive"
                        : "and every index is +inf, but "
                                + subject.tie().map(this::tie).orElseThrow();
            case FRAGMENTARILY_ASYMPTOTICALLY_STABLE ->
                "but the index on " + first(Index::isNotPositive) + " is not positive";
            case COMPLETELY_UNSTABLE, DEGENERATE ->
                indices.stream().anyMatch(index -> Double.isNaN(index.value()))
                        ? "but the basin on " + first(index -> Double.isNaN(index.value()))
                                + " is too thin to measure in double precision"
                        : "but the sign of the index on " + first(index -> !index.isPositive())
                                + " is within its error";
        };
    }

    private String first(Predicate<Index> test) {
        return subject.sectionName(IntStream.range(0, indices.size())
                .filter(j -> test.test(indices.get(j)))
                .findFirst()
                .orElseThrow());
    }

    public List<String> notes() {
        List<String> notes = new ArrayList<>(claim == null ? List.of() : notes(claim));
        subject.tie()
                .ifPresent(tie -> notes.add("A transverse rate is zero: " + tie(tie)
                        + ". That node is not hyperbolic, and a small change of the payoffs may change the verdict."));
        if (!verdict.attracts()) {
            return List.copyOf(notes);
        }
        boolean differs = false;
        for (int j = 0; j < indices.size(); j++) {
            Index index = indices.get(j);
            double scale = Math.min(Math.max(1, Math.abs(index.value())), Double.MAX_VALUE);
            if (index.value() == 0 && (claim == null || !claim.isProved())) {
                notes.add("The index on " + subject.sectionName(j) + " is zero within rounding and is taken as a tie.");
            } else if (index.error() > SHOWN * scale) {
                notes.add("The index on " + subject.sectionName(j) + " is only known to within "
                        + Numerals.rough(index.error()) + ".");
            }
            Index once = assessment.firstReturn().get(j);
            differs |= once.value() - index.value() > index.error() + once.error() + 1e-12 * scale;
        }
        if (differs) {
            Verdict once = Definition.verdict(assessment.firstReturn(), subject);
            notes.add("The first-return indices differ: they take the rows of one turn, one at a time, and are upper"
                    + " bounds." + (once == verdict ? "" : " They would say " + once.description() + "."));
        }
        return List.copyOf(notes);
    }

    private String tie(Tie tie) {
        return tie.strategy() + " ties at " + tie.node() + (tie.exact() ? "" : " within rounding")
                + switch (tie.kind()) {
                    case LEADS_IN -> " and dies out there all the same, as 1/t";
                    case UNDECIDED -> " and is not shown to die out there";
                    case REST_POINTS, REST_POINTS_AND_MORE -> ", where a line of rest points touches the cycle";
                    case LEADS_AWAY -> ", and its edge leads away from the cycle";
                };
    }

    /** Returns the sentences that a report gains: whether it is proved, and with what reservations. */
    private List<String> notes(Claim proof) {
        if (!proof.isProved()) {
            return List.of("Not proved, because " + proof.reason() + ".");
        }
        List<String> notes = new ArrayList<>(
                List.of("Proved in exact fractions" + (proof.asWritten() ? ", for the rounded payoffs as written" : "")
                        + (proof.assumed().isEmpty()
                                ? "."
                                : ", assuming the connections that were found only in the flow: "
                                        + String.join("; ", proof.assumed()) + ".")));
        if (verdict == Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE
                && proof.indices().stream().allMatch(Bounds.ALL_FOLLOW::equals)) {
            notes.add(
                    "Beside a tie only essential stability is proved; the rules do not tell whether every nearby orbit follows.");
        }
        if (proof.evidence().isEmpty()) {
            notes.add(
                    "Not every index was enclosed within 1e-8, which a certificate requires, so none holds this cycle.");
        }
        if (rounded != verdict) {
            notes.add("Without the proof, the verdict is " + rounded.description() + ".");
        }
        return notes;
    }
}
