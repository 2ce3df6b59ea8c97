package org.heteroclinic.symbolic.internal.derive;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.sweep.Boundary.Cause;
import org.heteroclinic.symbolic.CycleFormulas.Boundary;
import org.heteroclinic.symbolic.CycleFormulas.Crossing;
import org.heteroclinic.symbolic.internal.algebra.Box.Gap;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.heteroclinic.symbolic.internal.algebra.Polynomial;
import org.heteroclinic.symbolic.internal.algebra.SignCondition;
import org.heteroclinic.symbolic.internal.algebra.TooLarge;
import org.heteroclinic.symbolic.internal.derive.Causes.Event;
import org.heteroclinic.symbolic.internal.derive.RegionProver.Change;
import org.heteroclinic.symbolic.internal.write.Theorem;
import org.jspecify.annotations.Nullable;

/**
 * Finds the boundaries of a cycle. On lines through some samples, the verdict is asked between each two zeros of the candidates.
 * Each change is bisected. Of the factors of the events that could cause it, one that changes sign there is kept if the engine
 * gives different verdicts just to either side of its zero.
 */
final class Boundaries {
    /** Lines lead through this many samples of each verdict with which the cycle attracts. */
    private static final int STARTS = 60;

    /** Fewer do for the other verdicts, and near a point, where boundaries are not the main result. */
    private static final int FEW_STARTS = 12;

    /** How far into a gap the verdict is asked. A half would lead the bisection right onto zeros that are simple fractions. */
    private static final double INSIDE = Math.sqrt(0.2);

    /** The fraction of its values by which the start of a line is moved. */
    private static final double NUDGE = 1e-6;

    /** The most points at which the engine is asked, for each start. */
    private static final int PROBES = 400;

    /** The most boundaries on which an index passes through 0. Later turns can give infinitely many. */
    static final int MAX_INDEX_BOUNDARIES = 8;

    /** Bisection ends at this fraction of the first segment, or at the next one if a known boundary explains the change. */
    private static final double NARROW = 1e-4;

    private static final double WIDE = 2e-2;

    /** The fractions of it, from a zero, at which the verdicts are compared. Very close, the engine may not decide. */
    private static final double[] OFFSETS = {1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2};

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
    private final SymbolicRates rates;
    private final Set<Polynomial> candidates;
    private final Map<Polynomial, Evidence> found = new TreeMap<>();
    private final Map<List<?>, String> unexplained = new LinkedHashMap<>();
    private final boolean openlyDegenerate;
    private int probesLeft;

    /** The length of the segment that the bisection began with. */
    private double unit;

    Boundaries(Samples samples, Causes causes, SymbolicRates rates, Set<Polynomial> candidates) {
        this.samples = samples;
        this.causes = causes;
        this.rates = rates;
        this.candidates = candidates;
        openlyDegenerate = 100 * samples.counts().getOrDefault(Verdict.DEGENERATE, 0) > samples.existing.size();
    }

    /** Takes the boundaries of attraction that are proved. One beside which the engine cannot tell the verdicts has no crossing. */
    List<Found> find(Map<Polynomial, Change> proved, List<String> notes) {
        int size = samples.space.size();
        probesLeft = PROBES * Math.max(samples.wanted == Samples.FEWEST ? 1 : STARTS, 2 * size);
        proved.values().forEach(change -> scan(change.point(), change.axis()));
        // A line can meet the first points at which the cycle attracts, and then more lines lead through those.
        Set<Optional<Verdict>> scanned = new HashSet<>();
        for (int pass = 0; pass < 2 && size > 0; pass++) {
            Stream.concat(samples.existing.stream(), samples.absent.stream())
                    .collect(Collectors.groupingBy(SampledPoint::verdict, LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .filter(group -> scanned.add(group.get(0).verdict()))
                    .forEach(this::scan);
        }
        proved.forEach((polynomial, change) -> found.computeIfAbsent(
                polynomial, unused -> new Evidence(causes.allowing(polynomial, change.ends()), Map.of(), Set.of())));
        notes.addAll(unexplained.values());
        return found.entrySet().stream()
                .map(entry -> boundary(entry.getKey(), entry.getValue()))
                .toList();
    }

    private void scan(List<SampledPoint> group) {
        int size = samples.space.size();
        int starts = samples.wanted == Samples.FEWEST
                ? 1
                : samples.space.near == null && group.get(0).attracts() ? STARTS : FEW_STARTS;
        for (int i = 0; i < Math.max(Math.min(starts, group.size() * size), size); i++) {
            scan(group.get(i % group.size()).point(), (i + i / Math.max(group.size(), size)) % size);
        }
    }

    /** Asks on both sides of each zero on a line, not much further from it than the zeros on its other side, and near the ends. */
    private void scan(double[] given, int axis) {
        Space space = samples.space;
        // A point of few digits, as that of a cell or one to be near, often lies right on a boundary, where no
        // polynomial changes sign.
        double[] start =
                Vectors.of(given.length, i -> given[i] + NUDGE * Math.sqrt(i + 2) * (Math.abs(given[i]) + 0.01));
        List<Gap> gaps = rates.box.gaps(
                candidates, Arrays.stream(start).mapToObj(BigDecimal::valueOf).toArray(BigDecimal[]::new), axis);
        double[] widths = gaps.stream()
                .mapToDouble(gap -> gap.to().subtract(gap.from()).doubleValue())
                .toArray();
        SortedSet<Double> stops = new TreeSet<>(
                List.of(start[axis], space.value(axis, INSIDE / 400), space.value(axis, 1 - INSIDE / 500)));
        for (int i = 1; i < gaps.size(); i++) {
            double from = gaps.get(i - 1).from().doubleValue();
            stops.add(from + Math.max(INSIDE * widths[i - 1], widths[i - 1] - widths[i] / INSIDE));
            stops.add(gaps.get(i).from().doubleValue() + Math.min(INSIDE * widths[i], widths[i - 1] / INSIDE));
        }
        SampledPoint last = null;
        for (double stop : stops) {
            double[] point = start.clone();
            point[axis] = stop;
            samples.offer(point);
            SampledPoint next = Space.contains(space.place(point)) ? samples.at(point) : null;
            // Between zeros that are very close the engine may not decide.
            if (next != null && (openlyDegenerate || !next.is(Verdict.DEGENERATE))) {
                if (last != null) {
                    unit = Vectors.distance(last.place(), next.place());
                    bisect(last, next, 1);
                }
                last = next;
            }
        }
    }

    /** Tries the boundaries at which attraction is lost, and then also the polynomials on which an eigenvalue is 1. */
    Optional<SignCondition> sampledRegion(List<Found> boundaries) {
        Set<Polynomial> factors = boundaries.stream()
                .filter(boundary -> boundary.cause != Cause.EXISTENCE
                        && boundary.crossings.stream()
                                .anyMatch(sides -> attracts(sides.negative()) != attracts(sides.positive())))
                .map(Found::factor)
                .collect(Collectors.toCollection(TreeSet::new));
        // The same signs may recur far away, where the dominant eigenvalue has fallen below 1.
        return factors.isEmpty()
                ? Optional.empty()
                : separating(factors).or(() -> {
                    factors.addAll(causes.polynomials(causes.ofOne()));
                    return separating(factors);
                });
    }

    static boolean attracts(Optional<Verdict> verdict) {
        return verdict.isPresent() && verdict.get().attracts();
    }

    private Optional<SignCondition> separating(Set<Polynomial> factors) {
        Inequalities inequalities = new Inequalities(rates.algebra, factors);
        return inequalities.separating(
                samples.asked()
                        .filter(probe -> probe.attracts() || probe.is(Verdict.COMPLETELY_UNSTABLE))
                        .toList(),
                probe -> inequalities.signs(polynomial -> polynomial.signAt(probe.point())),
                SampledPoint::attracts);
    }

    /** The length is a fraction of the first segment. It is not measured, since rounding may keep two places from coming closer. */
    private void bisect(SampledPoint a, SampledPoint b, double length) {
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
            bisect(a, before, length * (zero - step));
            bisect(before, after, WIDE / 2);
            bisect(after, b, length * (1 - zero - step));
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
            bisect(a, middle, length / 2);
            bisect(middle, b, length / 2);
        }
    }

    private static double[] between(SampledPoint a, SampledPoint b, double fraction) {
        return Vectors.between(a.place(), b.place(), fraction);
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
                for (Polynomial factor : causes.polynomials(event)) {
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
        return Theorem.words(samples.space.named(samples.space.shortened(probe.place(), NARROW * unit)));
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
            double step = offset * unit / Vectors.distance(a.place(), b.place());
            List<SampledPoint> wider = DoubleStream.of(zero - step, zero + step)
                    .mapToObj(fraction -> between(from, to, fraction))
                    .filter(Space::contains)
                    .map(place -> samples.at(samples.space.shortened(place, offset * unit / 100)))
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
                    "Where " + Expression.of(rates.algebra, factor, 1) + " vanishes, " + event.reason()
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
    private Found boundary(Polynomial polynomial, Evidence evidence) {
        List<Sides> all = evidence.crossings.values().stream()
                .sorted(Comparator.comparingInt(sides -> Math.min(rank(sides.negative), rank(sides.positive))))
                .toList();
        boolean turned =
                polynomial.isDifference() && !all.isEmpty() && rank(all.get(0).positive) > rank(all.get(0).negative);
        return new Found(
                polynomial,
                Expression.of(rates.algebra, polynomial, turned ? -1 : 1),
                evidence.event.cause(),
                evidence.event.reason(),
                all.stream()
                        .<Crossing>map(sides -> turned ? sides.turned() : sides)
                        .toList());
    }
}
