package org.heteroclinic.stability;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.Condition;
import org.heteroclinic.core.poincare.Outcome;

/** Puts the grounds for a verdict into words. */
final class Explanation {
    /** Numbers are shown to this relative accuracy, and a note says when they are known less well. */
    private static final double SHOWN = 1e-7;

    /** An eigenvalue whose logarithm is beyond this is in doubt through rounding, and not for being 1. */
    private static final double NEAR_ONE = 0.01;

    private final StabilityReport report;
    private final Subject subject;
    private final List<StabilityIndex> indices;

    Explanation(StabilityReport report) {
        this.report = report;
        this.subject = report.subject;
        this.indices = report.assessment.indices();
    }

    String reason() {
        return switch (report.assessment.grounds()) {
            case NON_NEGATIVE_GROWTH ->
                report.verdict().attracts()
                        ? "no transverse direction grows, and enough turns increase every depth"
                        : "no transverse direction grows, but some depths shrink from turn to turn";
            case DEAD_END -> "every nearby orbit leaves the cycle within a bounded number of turns";
            case SLOW_TAIL -> "another eigenvalue is too close in modulus to the dominant one to bound the later turns";
            case CONDITIONS -> fromConditions(report.assessment.diagnosis());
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
        return switch (report.verdict()) {
            case ASYMPTOTICALLY_STABLE -> "and no transverse direction grows";
            case ESSENTIALLY_ASYMPTOTICALLY_STABLE -> "and every index is positive";
            case FRAGMENTARILY_ASYMPTOTICALLY_STABLE ->
                "but the index on " + first(StabilityIndex::isNotPositive) + " is not positive";
            case COMPLETELY_UNSTABLE, DEGENERATE ->
                indices.stream().anyMatch(index -> Double.isNaN(index.value()))
                        ? "but the basin on " + first(index -> Double.isNaN(index.value()))
                                + " is too thin to measure in double precision"
                        : "but the sign of the index on " + first(index -> !index.isPositive())
                                + " is within its error";
        };
    }

    private String first(Predicate<StabilityIndex> test) {
        return subject.sectionName(IntStream.range(0, indices.size())
                .filter(j -> test.test(indices.get(j)))
                .findFirst()
                .orElseThrow());
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (subject instanceof Subject.OfCycle) {
            zeroRate(subject.cycle()).ifPresent(notes::add);
        }
        if (!report.verdict().attracts()) {
            return List.copyOf(notes);
        }
        boolean differs = false;
        for (int j = 0; j < indices.size(); j++) {
            StabilityIndex index = indices.get(j);
            double scale = Math.min(Math.max(1, Math.abs(index.value())), Double.MAX_VALUE);
            if (index.value() == 0) {
                notes.add("The index on " + subject.sectionName(j) + " is zero within rounding and is taken as a tie.");
            } else if (index.error() > SHOWN * scale) {
                notes.add("The index on " + subject.sectionName(j) + " is only known to within "
                        + Numerals.rough(index.error()) + ".");
            }
            StabilityIndex once = report.assessment.firstReturn().get(j);
            differs |= once.value() - index.value() > index.error() + once.error() + 1e-12 * scale;
        }
        if (differs) {
            Verdict once = report.firstReturn().verdict();
            notes.add("The first-return indices differ: they take the rows of one turn, one at a time, and are upper"
                    + " bounds." + (once == report.verdict() ? "" : " They would say " + once.description() + "."));
        }
        return List.copyOf(notes);
    }

    private static Optional<String> zeroRate(Cycle cycle) {
        Game game = cycle.game();
        for (Vertex node : cycle.nodes().subList(0, cycle.period())) {
            for (Strategy strategy : game.strategies()) {
                if (!node.plays(strategy) && game.growthRate(node, strategy) == 0) {
                    return Optional.of(
                            "A transverse rate is zero, first that of " + game.label(strategy) + " at " + node
                                    + ". That node is not hyperbolic, and a small change of the payoffs may change the verdict.");
                }
            }
        }
        return Optional.empty();
    }
}
