package org.heteroclinic.stability.internal.proof;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.heteroclinic.stability.internal.proof.ExactTurn.Place;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Proves the index on one section of an attracting cycle, by cutting planes. The rows found so far bound it from above.
 * The points that would attain that bound are followed: if they are safe the bound is the index, and if not they give a
 * further row. Where that never ends, because the limit row decides, points a little further in give a lower bound.
 * If even those are not seen to be safe, the bounds are left wide.
 */
final class IndexProof {
    /** After half of these cuts, an enclosure is taken as soon as it can be had. */
    private static final int MAX_CUTS_PER_COORDINATE = 100;

    /** Once an exact index is out of reach, an enclosure is tried after each row that improves the bound by less than this. */
    private static final BigFraction NEGLIGIBLE = new BigFraction(1, 10_000_000_000_000L);

    /** How far in the points of an enclosure lie, and the grid to which its bounds are rounded outwards. */
    private static final BigFraction MARGIN = new BigFraction(4, 1_000_000_000);

    /** The margins of wide bounds, as parts of the bound from above. */
    private static final int[] WIDE_MARGINS = {1_000_000, 1000, 10, 2};

    private static final BigInteger GRID = BigInteger.TEN.pow(10);

    private static final BigInteger FINE_GRID = BigInteger.TEN.pow(40);

    /** A row too long for a certificate is loosened to this many bits, and then gives only an enclosure. */
    private static final int LOOSE = 256;

    /** What following a point shows, besides the number of the step at which a depth is negative. */
    private static final int SAFE = 0;

    private static final int UNKNOWN = -1;

    /** The evidence of wide bounds is empty. */
    record Result(Bounds bounds, Map<String, Object> evidence) {}

    private final ExactTurn turn;
    private final TrappingCone cone;
    private final int position;
    private final int[] section;
    private final BigInteger[] inside;
    private final Simplex<Place> programme;

    /** The bound from above, and the rows that give it. */
    private @Nullable BigFraction upper;

    private Map<Place, BigFraction> weights = Map.of();

    /** Takes a point inside the basin on the section. */
    IndexProof(ExactTurn turn, TrappingCone cone, int position, BigInteger[] inside) {
        this.turn = turn;
        this.cone = cone;
        this.position = position;
        this.section = turn.section(position);
        this.inside = inside;
        programme = new Simplex<>(section.length);
    }

    Result prove() {
        // A spectator's column has no negative entry, so the others tell which rows matter.
        int[] columns = IntStream.of(section).filter(k -> !turn.isSpectator(k)).toArray();
        Place[] steepest = {null};
        double[] least = {Double.POSITIVE_INFINITY};
        FractionMatrix units = turn.points(FractionMatrix.identity(columns.length), columns);
        turn.products(position, units, turn.length, (product, steps) -> {
            for (int k : turn.section(position + steps)) {
                BigInteger fall = IntegerVectors.least(product.rows[k]).negate();
                double index =
                        Math.min(IntegerVectors.ratio(IntegerVectors.sum(product.rows[k]), fall), Double.MAX_VALUE);
                if (fall.signum() > 0 && index < least[0]) {
                    least[0] = index;
                    steepest[0] = new Place(steps, k, 0);
                }
            }
        });
        if (steepest[0] == null) {
            return new Result(Bounds.ALL_FOLLOW, Evidence.of("rows", List.of(), "point", List.of()));
        }
        Result tight = tight(steepest[0]);
        return tight != null ? tight : wide();
    }

    /** Returns the index or a narrow enclosure, starting from one row, or null if a limit is reached first. */
    private @Nullable Result tight(Place first) {
        Place place = first;
        int most = MAX_CUTS_PER_COORDINATE * section.length;
        for (int cuts = 0; cuts < most; cuts++) {
            BigFraction before = upper;
            BigInteger[] row = turn.row(position, place);
            row = IntegerVectors.norm(row).bitLength() > 2 * Evidence.MAX_BITS ? row : IntegerVectors.reduced(row);
            boolean tooLong = IntegerVectors.norm(row).bitLength() > Evidence.MAX_BITS;
            BigFraction bound = cut(place, tooLong ? loosened(row) : row);

            boolean stalled = (tooLong || cuts > most / 2)
                    && before != null
                    && before.subtract(bound).compareTo(NEGLIGIBLE) < 0;
            Exit exit = stalled ? null : exit(bound, programme.shiftedPoint());
            Result result = exit != null && exit.steps == SAFE
                    ? result(bound, bound, programme.shiftedPoint(), programme.denominator())
                    : null;
            if (result != null) {
                return result;
            }
            Place next = exit == null || exit.steps <= SAFE ? place : worst(exit);
            if (next.equals(place)) {
                BigInteger[] point = furtherIn(MARGIN);
                BigFraction lower = lower(bound, MARGIN, point);
                exit = exit(lower, point);
                if (exit.steps <= SAFE) {
                    return exit.steps == UNKNOWN
                            ? null
                            : result(lower, onGrid(bound, RoundingMode.CEILING), point, FINE_GRID);
                }
                next = worst(exit);
            }
            place = next;
        }
        return null;
    }

    /** Returns bounds that no certificate can hold, with the margin widened until its points are safe. */
    private Result wide() {
        // The inside point is safe at any scale, such as that at which its least depth is 1.
        BigInteger[] known = IntegerVectors.picked(inside, section);
        BigFraction lower = value(known, IntegerVectors.least(known));
        BigFraction bound = Objects.requireNonNull(upper);
        BigFraction scale = bound.signum() > 0 ? bound : BigFraction.ONE.subtract(bound);
        for (int parts : WIDE_MARGINS) {
            BigInteger[] point = furtherIn(scale.divide(parts));
            BigFraction tried = lower(bound, scale.divide(parts), point);
            if (exit(tried, point).steps == SAFE) {
                lower = tried;
                break;
            }
        }
        return new Result(Bounds.of(onGrid(lower, RoundingMode.FLOOR), onGrid(bound, RoundingMode.CEILING)), Map.of());
    }

    /** Returns the lower bound that is a margin below an upper one, if a point that much further in bears it out. */
    private BigFraction lower(BigFraction bound, BigFraction margin, BigInteger[] point) {
        return onGrid(
                bound.compareTo(margin) > 0 ? bound.subtract(margin) : value(point, FINE_GRID), RoundingMode.FLOOR);
    }

    /** Adds a row, and returns the new bound: the least F-index while that is not negative, and then the programme's. */
    private BigFraction cut(Place place, BigInteger[] row) {
        programme.addOnShifted(place, row);
        if (!programme.solve()) {
            throw new IllegalStateException("a basin that holds a cone cannot be empty");
        }
        BigFraction distance = value(programme.shiftedPoint(), programme.denominator());
        BigInteger fall = IntegerVectors.least(row).negate();
        if (distance.signum() < 0) {
            upper = distance;
            weights = programme.multipliers();
        } else if (fall.signum() > 0
                && (upper == null || new BigFraction(IntegerVectors.sum(row), fall).compareTo(upper) < 0)) {
            upper = new BigFraction(IntegerVectors.sum(row), fall);
            weights = Map.of(place, BigFraction.ONE);
        }
        return Objects.requireNonNull(upper);
    }

    /** Shortens a row, but keeps the leading bits of its least entry, which may be far smaller than its greatest. */
    private static BigInteger[] loosened(BigInteger[] row) {
        int gap =
                IntegerVectors.norm(row).bitLength() - IntegerVectors.least(row).bitLength();
        return IntegerVectors.loosened(row, LOOSE + 2 * gap);
    }

    /** Returns N − Σu. */
    private BigFraction value(BigInteger[] point, BigInteger denominator) {
        return new BigFraction(IntegerVectors.sum(point), denominator).negate().add(section.length);
    }

    /** Returns the programme's point, moved towards the inside of the basin by a margin, over the fine grid. */
    private BigInteger[] furtherIn(BigFraction margin) {
        BigInteger[] point = programme.shiftedPoint();
        BigInteger push = FINE_GRID.multiply(margin.getNumerator()).divide(margin.getDenominator());
        return IntegerVectors.of(
                section.length,
                i -> point[i].multiply(FINE_GRID)
                        .divide(programme.denominator())
                        .add(inside[section[i]].multiply(push).divide(IntegerVectors.sum(inside))));
    }

    private static BigFraction onGrid(BigFraction number, RoundingMode mode) {
        BigDecimal scaled = new BigDecimal(number.getNumerator().multiply(GRID));
        return new BigFraction(
                scaled.divide(new BigDecimal(number.getDenominator()), 0, mode).toBigInteger(), GRID);
    }

    /** Returns the proof of two bounds, or null if its numbers are too long for a certificate. */
    private @Nullable Result result(BigFraction lower, BigFraction bound, BigInteger[] point, BigInteger denominator) {
        List<Map<String, Object>> rows = Evidence.weighted(weights, place -> turn.row(position, place), sum -> {
            BigInteger scale = IntegerVectors.sum(sum).signum() > 0
                    ? IntegerVectors.least(sum).negate()
                    : IntegerVectors.greatest(sum);
            BigInteger total = IntegerVectors.sum(sum).multiply(bound.getDenominator());
            return scale.signum() > 0 && total.compareTo(bound.getNumerator().multiply(scale)) <= 0;
        });
        boolean fits = Evidence.fits(bound)
                && Arrays.stream(point).allMatch(u -> Evidence.fits(new BigFraction(u, denominator)));
        if (rows == null || !fits) {
            return null;
        }
        List<String> texts = lower.signum() < 0 ? Evidence.texts(point, denominator) : List.of();
        return new Result(Bounds.of(lower, bound), Evidence.of("rows", rows, "point", texts));
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Exit(BigInteger[] start, int steps) {}

    /** Follows the points that a lower bound s rests on: the given one if s is negative, and else each 1 + s·eₖ. */
    private Exit exit(BigFraction lower, BigInteger[] point) {
        Exit exit = new Exit(point, SAFE);
        for (int i = 0; i < (lower.signum() < 0 ? 1 : section.length) && exit.steps <= SAFE; i++) {
            BigInteger[] depths = point;
            if (lower.signum() >= 0) {
                depths = IntegerVectors.of(section.length, k -> lower.getDenominator());
                depths[i] = depths[i].add(lower.getNumerator());
            }
            BigInteger[] start = IntegerVectors.spread(depths, section, turn.size);
            int steps = follow(start);
            exit = steps == SAFE ? exit : new Exit(start, steps);
        }
        return exit;
    }

    /** The cone is looked at after 0, 1, 2, 4, … whole turns, since that costs more than a turn. The checker does the same. */
    private int follow(BigInteger[] start) {
        BigInteger[] depths = start;
        int last = -1;
        for (int steps = 0; steps != last; steps++) {
            int at = position + steps;
            if (steps >= cone.patience()) {
                return UNKNOWN;
            }
            if (last < 0
                    && at % turn.length == 0
                    && Integer.bitCount(steps / turn.length) <= 1
                    && cone.contains(depths)) {
                // Only a spectator can still surface, though the checker must have time for its last turn.
                if (!turn.hasSpectators() && steps + turn.length < cone.patience()) {
                    return SAFE;
                }
                last = steps + turn.length;
            }
            depths = turn.pass(at, depths);
            if (IntegerVectors.least(depths).signum() < 0) {
                return steps + 1;
            }
        }
        return SAFE;
    }

    /** Returns the row that a point violates most, against the inside point. Looking twice as far keeps the cuts few. */
    private Place worst(Exit exit) {
        BigInteger[] depths = exit.start;
        BigInteger[] measure = inside;
        Place worst = new Place(0, 0, 0);
        double most = Double.NEGATIVE_INFINITY;
        for (int steps = 1; steps <= Math.min(2 * exit.steps + turn.length, cone.patience()); steps++) {
            depths = turn.pass(position + steps - 1, depths);
            measure = turn.pass(position + steps - 1, measure);
            for (int k : turn.section(position + steps)) {
                if (depths[k].signum() < 0 && IntegerVectors.logRatio(depths[k], measure[k]) > most) {
                    most = IntegerVectors.logRatio(depths[k], measure[k]);
                    worst = new Place(steps, k, 0);
                }
            }
        }
        return worst;
    }
}
