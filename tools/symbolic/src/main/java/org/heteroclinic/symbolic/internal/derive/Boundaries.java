package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.sweep.Boundary.Cause;
import org.heteroclinic.symbolic.CycleFormulas.Boundary;
import org.heteroclinic.symbolic.CycleFormulas.Crossing;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.internal.algebra.Algebra;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.heteroclinic.symbolic.internal.algebra.Polynomial;
import org.heteroclinic.symbolic.internal.algebra.TooLarge;
import org.heteroclinic.symbolic.internal.derive.Causes.Event;
import org.heteroclinic.symbolic.internal.write.Theorem;
import org.jspecify.annotations.Nullable;

/**
 * Finds the boundaries of a cycle. Segments between samples are bisected down to each change of verdict. Of the factors
 * of the events that could cause it, one that changes sign there is kept if the engine gives different verdicts
 * just to either side of its zero.
 */
final class Boundaries {
    /** From this many samples of each verdict, segments lead to the nearest of every other and to the ends of a range. */
    private static final int STARTS = 60;

    /** Near a point, and for a cycle that never attracts, boundaries are not the main result. */
    private static final int FEW_STARTS = 12;

    /** The most points at which the engine is asked, for each start. */
    private static final int PROBES = 400;

    /** The most boundaries on which an index passes through 0. Later turns can give infinitely many. */
    static final int MAX_INDEX_BOUNDARIES = 8;

    /** Bisection ends at this length, or at the next one if a known boundary explains the change. */
    private static final double NARROW = 2e-5;

    private static final double WIDE = 4e-3;

    /** The distances from a zero at which the verdicts are compared. Very close, the engine may not decide. */
    private static final double[] OFFSETS = {1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3};

    private record Sides(
            Optional<Verdict> negative,
            Optional<Verdict> positive,
            Map<String, Double> negativeAt,
            Map<String, Double> positiveAt)
            implements Crossing {
        Sides turned() {
            return new Sides(
                    /* negative= */ positive,
                    /* positive= */ negative,
                    /* negativeAt= */ positiveAt,
                    /* positiveAt= */ negativeAt);
        }
    }

    record Found(Polynomial factor, Expression polynomial, Cause cause, String reason, List<Crossing> crossings)
            implements Boundary {}

    /** What is known of one polynomial: a crossing for each pair of verdicts, and the pairs that it lies between. */
    private record Evidence(
            Event event, Map<List<Optional<Verdict>>, Sides> crossings, Set<Set<Optional<Verdict>>> explained) {}

    private final Samples samples;
    private final Causes causes;
    private final Algebra algebra;
    private final Map<Polynomial, Evidence> found = new TreeMap<>();
    private final Map<List<?>, String> unexplained = new LinkedHashMap<>();
    private final boolean openlyDegenerate;
    private int probesLeft;

    private Boundaries(Samples samples, Causes causes, Algebra algebra) {
        this.samples = samples;
        this.causes = causes;
        this.algebra = algebra;
        openlyDegenerate = 100 * samples.counts().getOrDefault(Verdict.DEGENERATE, 0) > samples.existing.size();
    }

    static List<Boundary> of(Samples samples, SymbolicRates rates, Products products, List<String> notes) {
        Boundaries search = new Boundaries(samples, new Causes(rates, products, samples), products.algebra);
        if (samples.space.size() > 0) {
            search.run(
                    samples.wanted == Samples.FEWEST
                            ? 1
                            : samples.space.near != null || samples.attracting.isEmpty() ? FEW_STARTS : STARTS);
        }
        notes.addAll(search.unexplained.values());
        return search.found.entrySet().stream()
                .map(entry -> search.boundary(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** Tries the boundaries at which attraction is lost, each with the sign that it has at some point of attraction. */
    static Optional<List<Formula>> region(Samples samples, List<Boundary> boundaries, Products products) {
        if (samples.attracting.isEmpty() || samples.space.size() == 0) {
            return Optional.empty();
        }
        List<Polynomial> factors = new ArrayList<>();
        for (Boundary boundary : boundaries) {
            if (boundary instanceof Found known
                    && known.crossings.stream()
                            .anyMatch(sides -> List.of(sides.negative(), sides.positive())
                                            .contains(Optional.of(Verdict.COMPLETELY_UNSTABLE))
                                    && Stream.concat(sides.negative().stream(), sides.positive().stream())
                                            .anyMatch(Verdict::attracts))) {
                factors.add(known.factor);
            }
        }
        Optional<List<Formula>> region = region(samples, factors, products.algebra);
        if (region.isEmpty() && !factors.isEmpty()) {
            // The same signs may recur far away, where the dominant eigenvalue has fallen below 1.
            return products.whereEigenvalueIsOne().stream()
                    .flatMap(extra ->
                            region(
                                    samples,
                                    Stream.concat(factors.stream(), Stream.of(extra))
                                            .toList(),
                                    products.algebra)
                                    .stream())
                    .findFirst();
        }

        return region;
    }

    private static Optional<List<Formula>> region(Samples samples, List<Polynomial> factors, Algebra algebra) {
        List<Expression> signed = factors.stream()
                .map(factor -> Expression.of(
                        algebra, factor, factor.signAt(samples.attracting.get(0).point())))
                .toList();
        boolean exact = samples.existing.stream()
                .allMatch(probe -> probe.is(Verdict.DEGENERATE)
                        || probe.attracts() == signed.stream().allMatch(one -> one.at(probe.point()) > 0));
        return exact && !signed.isEmpty() ? Optional.of(List.copyOf(signed)) : Optional.empty();
    }

    private void run(int starts) {
        Collection<List<SampledPoint>> groups = Stream.concat(samples.existing.stream(), samples.absent.stream())
                // A point to be near often lies right on a boundary, where no polynomial changes sign.
                .map(probe -> Arrays.equals(probe.point(), samples.space.near)
                        ? samples.round(probe, 5 * NARROW, 1).findFirst().orElse(probe)
                        : probe)
                .collect(Collectors.groupingBy(SampledPoint::verdict, LinkedHashMap::new, Collectors.toList()))
                .values();
        int size = samples.space.size();
        probesLeft = PROBES * Math.max(starts, 2 * size);
        for (int i = 0; i < Math.max(starts, 2 * size); i++) {
            for (List<SampledPoint> group : groups) {
                SampledPoint start = group.get(i % group.size());
                for (List<SampledPoint> others :
                        i < Math.min(starts, group.size()) ? groups : List.<List<SampledPoint>>of()) {
                    bisect(
                            start,
                            Collections.min(
                                    others,
                                    Comparator.comparingDouble(other -> Space.distance(start.place(), other.place()))));
                }
                if (start.verdict().isPresent()) {
                    double[] end = start.place().clone();
                    end[i / 2 % size] = i % 2 == 0 ? 1e-3 : 1 - 1e-3;
                    bisect(start, samples.atPlace(end));
                }
            }
        }
    }

    private void bisect(SampledPoint a, SampledPoint b) {
        double length = Space.distance(a.place(), b.place());
        Polynomial known = a.verdict().equals(b.verdict()) ? null : explaining(a, b);
        if (a.verdict().equals(b.verdict()) || (length < WIDE && known != null)) {
            return;
        }
        if (probesLeft-- <= 0) {
            unexplained.put(List.of(), "The search for boundaries ended early, at its limit of work.");
            return;
        }
        if (known != null) {
            // Two points beside its zero save the halvings.
            double zero = zero(known, a, b);
            double step = WIDE / 4 / length;
            SampledPoint before = zero > step ? samples.atPlace(between(a, b, zero - step)) : a;
            SampledPoint after = zero + step < 1 ? samples.atPlace(between(a, b, zero + step)) : b;
            bisect(a, before);
            bisect(before, after);
            bisect(after, b);
            return;
        }
        SampledPoint middle = length < NARROW ? null : samples.atPlace(between(a, b, 0.5));
        // The engine cannot decide in a thin layer round some boundaries.
        if (middle == null
                || (length < WIDE
                        && middle.is(Verdict.DEGENERATE)
                        && !a.is(Verdict.DEGENERATE)
                        && !b.is(Verdict.DEGENERATE))) {
            explain(a, b);
        } else {
            bisect(a, middle);
            bisect(middle, b);
        }
    }

    private static double[] between(SampledPoint a, SampledPoint b, double fraction) {
        return Space.moved(a.place(), Space.moved(b.place(), a.place(), -1), fraction);
    }

    private static boolean separates(Polynomial polynomial, SampledPoint a, SampledPoint b) {
        return polynomial.signAt(a.point()) * polynomial.signAt(b.point()) < 0;
    }

    /** Returns a boundary between two points that is known to part their verdicts, if there is one. */
    private @Nullable Polynomial explaining(SampledPoint a, SampledPoint b) {
        return found.entrySet().stream()
                .filter(known -> known.getValue().explained.contains(Set.of(a.verdict(), b.verdict()))
                        && separates(known.getKey(), a, b))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }

    /** Returns the fraction of the way between two points at which a polynomial that separates them vanishes. */
    private double zero(Polynomial polynomial, SampledPoint a, SampledPoint b) {
        int sign = polynomial.signAt(a.point());
        return Space.lastFraction(fraction -> polynomial.signAt(samples.space.point(between(a, b, fraction))) == sign);
    }

    private void explain(SampledPoint a, SampledPoint b) {
        String failure = "no event that was tried explains it";
        for (Event event : causes.between(a, b)) {
            try {
                for (Polynomial factor : event.polynomials().get()) {
                    if (separates(factor, a, b) && confirm(factor, event, a, b)) {
                        return;
                    }
                }
            } catch (TooLarge e) {
                failure = String.valueOf(e.getMessage());
            }
        }
        if (openlyDegenerate || !(a.is(Verdict.DEGENERATE) || b.is(Verdict.DEGENERATE))) {
            unexplained.putIfAbsent(
                    List.of(Set.of(a.verdict(), b.verdict()), failure),
                    "Gave up on a boundary between \"" + Theorem.words(a.verdict()) + "\" and \""
                            + Theorem.words(b.verdict()) + "\", near "
                            + near(a)
                            + ", because " + failure + ".");
        }
    }

    private String near(SampledPoint probe) {
        return Theorem.words(samples.space.named(samples.space.shortened(probe.place(), NARROW)));
    }

    /** Keeps a polynomial if the verdict changes at its zero between two points. */
    private boolean confirm(Polynomial factor, Event event, SampledPoint a, SampledPoint b) {
        if (event.cause() == Cause.INDEX_SIGN
                && !found.containsKey(factor)
                && found.values().stream()
                                .filter(known -> known.event.cause() == Cause.INDEX_SIGN)
                                .count()
                        >= MAX_INDEX_BOUNDARIES) {
            throw new TooLarge("at most " + MAX_INDEX_BOUNDARIES + " are listed on which an index passes through 0");
        }
        SampledPoint from = factor.signAt(a.point()) < 0 ? a : b;
        SampledPoint to = factor.signAt(a.point()) < 0 ? b : a;
        double zero = zero(factor, from, to);
        List<SampledPoint> sides = List.of();
        for (double offset : OFFSETS) {
            double step = offset / Space.distance(a.place(), b.place());
            List<SampledPoint> wider = DoubleStream.of(zero - step, zero + step)
                    .mapToObj(fraction -> between(from, to, fraction))
                    .filter(Space::contains)
                    .map(place -> samples.at(samples.space.shortened(place, offset / 100)))
                    .toList();
            boolean decided = !sides.isEmpty() && sides.stream().noneMatch(side -> side.is(Verdict.DEGENERATE));
            if (wider.size() == 2
                    && factor.signAt(wider.get(0).point()) < 0
                    && factor.signAt(wider.get(1).point()) > 0) {
                if (decided && !verdicts(wider).equals(verdicts(sides))) {
                    break;
                }
                sides = wider;
            }
        }
        if (sides.isEmpty() || sides.get(0).verdict().equals(sides.get(1).verdict())) {
            return false;
        }
        if (!sides.stream().allMatch(samples::confirms)) {
            unexplained.putIfAbsent(
                    List.of(factor),
                    "Where " + Expression.of(algebra, factor, 1) + " vanishes, " + event.reason()
                            + ". But beside that zero, near " + near(a)
                            + ", the flow was not seen to follow the cycle.");
            return true;
        }
        Evidence evidence =
                found.computeIfAbsent(factor, unused -> new Evidence(event, new LinkedHashMap<>(), new HashSet<>()));
        evidence.crossings.putIfAbsent(
                verdicts(sides),
                new Sides(
                        sides.get(0).verdict(),
                        sides.get(1).verdict(),
                        samples.space.named(sides.get(0).point()),
                        samples.space.named(sides.get(1).point())));
        evidence.explained.add(Set.of(a.verdict(), b.verdict()));
        return true;
    }

    private static List<Optional<Verdict>> verdicts(List<SampledPoint> probes) {
        return probes.stream().map(SampledPoint::verdict).toList();
    }

    /** Orders verdicts from the most stable to no cycle at all. */
    private static int rank(Optional<Verdict> verdict) {
        return verdict.map(known -> List.of(Verdict.values()).indexOf(known)).orElse(Verdict.values().length);
    }

    /** Writes a polynomial with terms of both signs so that the cycle is more stable where it is positive. */
    private Boundary boundary(Polynomial polynomial, Evidence evidence) {
        List<Sides> all = evidence.crossings.values().stream()
                .sorted(Comparator.comparingInt(sides -> Math.min(rank(sides.negative), rank(sides.positive))))
                .toList();
        boolean turned = polynomial.isDifference() && rank(all.get(0).positive) > rank(all.get(0).negative);
        return new Found(
                polynomial,
                Expression.of(algebra, polynomial, turned ? -1 : 1),
                evidence.event.cause(),
                evidence.event.reason(),
                all.stream()
                        .<Crossing>map(sides -> turned ? sides.turned() : sides)
                        .toList());
    }
}
