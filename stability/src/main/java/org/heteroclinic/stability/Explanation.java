package org.heteroclinic.stability;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.Condition;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.Outcome;

/** Puts the grounds for a verdict into words. */
final class Explanation {
    /** Numbers are shown to this relative accuracy, and a note says when they are known less well. */
    private static final double SHOWN = 1e-7;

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
            case CONDITIONS -> fromConditions(report.conditions());
        };
    }

    private String fromConditions(Conditions conditions) {
        Outcome outcome = conditions.outcome();
        String value = eigenvalue(conditions);
        if (outcome == Outcome.HOLDS) {
            return "conditions (i)-(iii) hold, with the dominant eigenvalue " + value + ", " + fromIndices();
        }
        if (outcome == Outcome.FAILS) {
            if (conditions.outcome(Condition.REAL) == outcome) {
                return "condition (i) fails: the dominant eigenvalue " + value + " is not real";
            }
            return conditions.outcome(Condition.ABOVE_ONE) == outcome
                    ? "condition (ii) fails: the dominant eigenvalue " + value + " is not above 1"
                    : "condition (iii) fails: the eigenvector of the dominant eigenvalue " + value + " changes sign"
                            + place(conditions, outcome);
        }
        if (Double.isNaN(conditions.logGrowth())) {
            return "the eigenvalues of the return matrix could not be computed";
        }
        if (conditions.outcome(Condition.ABOVE_ONE) == outcome) {
            return "condition (ii) is undecided: the dominant eigenvalue " + value
                    + " cannot be told from 1 within rounding, and at 1 the linear theory says nothing";
        }
        return conditions.outcome(Condition.REAL) == outcome
                ? "condition (i) is undecided: within rounding, the dominant eigenvalue " + value
                        + " is repeated or shares its modulus with another"
                : "condition (iii) is undecided: the eigenvector of the dominant eigenvalue " + value
                        + " has an entry that is zero within rounding" + place(conditions, outcome);
    }

    static String eigenvalue(Conditions conditions) {
        double modulus = conditions.dominantEigenvalue().modulus();
        return Double.isInfinite(modulus) || (modulus == 0 && Double.isFinite(conditions.logGrowth()))
                ? "of modulus 10^" + Numerals.of(conditions.logGrowth() / Math.log(10))
                : Numerals.of(conditions.dominantEigenvalue());
    }

    private String place(Conditions conditions, Outcome outcome) {
        int section = IntStream.range(0, indices.size())
                .filter(j -> conditions.oneSignedOn(j) == outcome)
                .findFirst()
                .orElseThrow();
        Optional<double[]> vector = conditions.eigenvector(section);
        if (vector.isEmpty()) {
            return outcome == Outcome.FAILS ? ", since a strategy that the cycle never plays gains on every turn" : "";
        }
        double[] w = vector.get();
        int least = 0;
        for (int i = 1; i < w.length; i++) {
            least = w[i] < w[least] ? i : least;
        }
        return " on " + subject.sectionName(section) + ", at "
                + subject.coordinateNames().apply(section).get(least);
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
        for (int j = 0; j < cycle.period(); j++) {
            for (Map.Entry<Strategy, Double> rate :
                    cycle.passage(j).transverse().entrySet()) {
                if (rate.getValue() == 0) {
                    return Optional.of(
                            "A transverse rate is zero, first that of "
                                    + cycle.game().label(rate.getKey()) + " at " + cycle.node(j)
                                    + ". That node is not hyperbolic, and a small change of the payoffs may change the verdict.");
                }
            }
        }
        return Optional.empty();
    }
}
