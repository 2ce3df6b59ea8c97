package org.heteroclinic.stability.internal.proof;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heteroclinic.stability.internal.proof.ExactTurn.Place;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Proves the index on one section of an attracting cycle, by cutting planes. The rows found so far bound it from above.
 * The points that would attain that bound are followed: if they are safe the bound is the index, and if not they give a
 * further row. Where that never ends, because the limit row decides, points a little further in give a lower bound.
 */
final class IndexProof {
    private static final int MAX_CUTS_PER_COORDINATE = 100;

    /** Once a row that is too long to give an exact index improves the bound by less than this, an enclosure is tried. */
    private static final BigFraction NEGLIGIBLE = new BigFraction(1, 10_000_000_000_000L);

    /** How far in the points of an enclosure lie, and the grid to which its bounds are rounded outwards. */
    private static final BigFraction MARGIN = new BigFraction(4, 1_000_000_000);

    private static final BigInteger GRID = BigInteger.TEN.pow(10);

    private static final BigInteger FINE_GRID = BigInteger.TEN.pow(40);

    /** A row too long for a certificate is loosened to this many bits, and then gives only an enclosure. */
    private static final int LOOSE = 256;

    /** What following a point shows, besides the number of the step at which a depth is negative. */
    private static final int SAFE = 0;

    private static final int UNKNOWN = -1;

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
        turn.products(position, columns, turn.length, (product, steps) -> {
            for (int k : turn.section(position + steps)) {
                BigInteger fall = Wholes.least(product.rows[k]).negate();
                double index = fall.signum() > 0
                        ? Math.min(Wholes.ratio(Wholes.sum(product.rows[k]), fall), Double.MAX_VALUE)
                        : least[0];
                if (index < least[0]) {
                    least[0] = index;
                    steepest[0] = new Place(steps, k, 0);
                }
            }
        });
        if (steepest[0] == null) {
            return new Result(Bounds.ALL_FOLLOW, Evidence.of("rows", List.of(), "point", List.of()));
        }
        Place place = steepest[0];
        for (int cuts = 0; cuts < MAX_CUTS_PER_COORDINATE * section.length; cuts++) {
            BigFraction before = upper;
            BigInteger[] row = turn.row(position, place);
            row = Wholes.norm(row).bitLength() > 2 * Evidence.MAX_BITS ? row : Wholes.reduced(row);
            boolean tooLong = Wholes.norm(row).bitLength() > Evidence.MAX_BITS;
            BigFraction bound = cut(place, tooLong ? Wholes.loosened(row, LOOSE) : row);
            boolean stalled =
                    tooLong && before != null && before.subtract(bound).compareTo(NEGLIGIBLE) < 0;
            Exit exit = stalled ? null : exit(bound, programme.shiftedPoint());
            Result result = exit != null && exit.steps == SAFE
                    ? result(bound, bound, programme.shiftedPoint(), programme.denominator())
                    : null;
            if (result == null
                    && (exit == null || exit.steps <= SAFE || worst(exit).equals(place))) {
                BigInteger[] point = furtherIn();
                BigFraction lower = onGrid(
                        bound.compareTo(MARGIN) > 0 ? bound.subtract(MARGIN) : value(point, FINE_GRID),
                        RoundingMode.FLOOR);
                exit = exit(lower, point);
                if (exit.steps == UNKNOWN) {
                    break;
                }
                result = exit.steps == SAFE
                        ? result(lower, onGrid(bound, RoundingMode.CEILING), point, FINE_GRID)
                        : null;
            }
            if (result != null) {
                return result;
            }
            if (exit == null || exit.steps == SAFE) {
                break;
            }
            place = worst(exit);
        }
        throw new Unproved("an index was not enclosed within " + cone.patience()
                + " steps along the cycle: another eigenvalue is too close in modulus to the dominant one");
    }

    /** Adds a row, and returns the new bound: the least F-index while that is not negative, and then the programme's. */
    private BigFraction cut(Place place, BigInteger[] row) {
        programme.addOnShifted(place, row);
        if (!programme.solve()) {
            throw new IllegalStateException("a basin that holds a cone cannot be empty");
        }
        BigFraction distance = value(programme.shiftedPoint(), programme.denominator());
        BigInteger fall = Wholes.least(row).negate();
        if (distance.signum() < 0) {
            upper = distance;
            weights = programme.multipliers();
        } else if (fall.signum() > 0
                && (upper == null || new BigFraction(Wholes.sum(row), fall).compareTo(upper) < 0)) {
            upper = new BigFraction(Wholes.sum(row), fall);
            weights = Map.of(place, BigFraction.ONE);
        }
        if (upper == null) {
            throw new Unproved("the entries of a row are more than " + LOOSE + " bits apart");
        }
        return upper;
    }

    /** Returns N − Σu. */
    private BigFraction value(BigInteger[] point, BigInteger denominator) {
        return new BigFraction(Wholes.sum(point), denominator).negate().add(section.length);
    }

    /** Returns the programme's point, moved towards the inside of the basin by the margin, over the fine grid. */
    private BigInteger[] furtherIn() {
        BigInteger[] point = programme.shiftedPoint();
        BigInteger push = MARGIN.multiply(FINE_GRID).getNumerator();
        return Wholes.of(
                section.length,
                i -> point[i].multiply(FINE_GRID)
                        .divide(programme.denominator())
                        .add(inside[section[i]].multiply(push).divide(Wholes.sum(inside))));
    }

    private static BigFraction onGrid(BigFraction number, RoundingMode mode) {
        BigDecimal scaled = new BigDecimal(number.getNumerator().multiply(GRID));
        return new BigFraction(
                scaled.divide(new BigDecimal(number.getDenominator()), 0, mode).toBigInteger(), GRID);
    }

    /** Returns the proof of two bounds, or null if its numbers are too long for a certificate. */
    private @Nullable Result result(BigFraction lower, BigFraction bound, BigInteger[] point, BigInteger denominator) {
        List<Map<String, Object>> rows = Evidence.weighted(weights, place -> turn.row(position, place), sum -> {
            BigInteger scale = Wholes.sum(sum).signum() > 0 ? Wholes.least(sum).negate() : Wholes.greatest(sum);
            return scale.signum() > 0
                    && Wholes.sum(sum)
                                    .multiply(bound.getDenominator())
                                    .compareTo(bound.getNumerator().multiply(scale))
                            <= 0;
        });
        boolean fits = Evidence.fits(bound)
                && Arrays.stream(point).allMatch(u -> Evidence.fits(new BigFraction(u, denominator)));
        return rows == null || !fits
                ? null
                : new Result(
                        Bounds.of(lower, bound),
                        Evidence.of(
                                "rows",
                                rows,
                                "point",
                                lower.signum() < 0 ? Evidence.texts(point, denominator) : List.of()));
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Exit(BigInteger[] start, int steps) {}

    /** Follows the points that a lower bound s rests on: the given one if s is negative, and else each 1 + s·eₖ. */
    private Exit exit(BigFraction lower, BigInteger[] point) {
        Exit exit = new Exit(point, SAFE);
        for (int i = 0; i < (lower.signum() < 0 ? 1 : section.length) && exit.steps <= SAFE; i++) {
            int raised = i;
            BigInteger[] start = Wholes.spread(
                    lower.signum() < 0
                            ? point
                            : Wholes.of(
                                    section.length,
                                    k -> lower.getDenominator()
                                            .add(k == raised ? lower.getNumerator() : BigInteger.ZERO)),
                    section,
                    turn.size);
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
                last = steps + turn.length;
            }
            depths = turn.pass(at, depths);
            if (Wholes.least(depths).signum() < 0) {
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
        double most = -1;
        for (int steps = 1; steps <= Math.min(2 * exit.steps + turn.length, cone.patience()); steps++) {
            depths = turn.pass(position + steps - 1, depths);
            measure = turn.pass(position + steps - 1, measure);
            for (int k : turn.section(position + steps)) {
                if (depths[k].signum() < 0 && -Wholes.ratio(depths[k], measure[k]) > most) {
                    most = -Wholes.ratio(depths[k], measure[k]);
                    worst = new Place(steps, k, 0);
                }
            }
        }
        return worst;
    }
}
