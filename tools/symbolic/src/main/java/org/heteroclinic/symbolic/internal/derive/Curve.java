package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.cycles.Route;
import org.heteroclinic.stability.sweep.Boundary.Cause;
import org.heteroclinic.symbolic.CycleFormulas.Boundary;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.internal.algebra.Polynomial;
import org.heteroclinic.symbolic.internal.write.Report;

/** Traces the zeros of a polynomial in two parameters by marching squares, and keeps the parts where the verdict changes. */
final class Curve {
    private static final int CELLS = 160;

    /** The grid stops this far short of the ends of the ranges, which are excluded. */
    private static final double MARGIN = 1e-4;

    /** The verdicts are compared this far to either side of a zero, in cells. */
    private static final double OFFSET = 0.003;

    /** The side of a cell that leads from a corner along the first axis, or else along the second. */
    private record Side(int i, int j, boolean alongFirst) {}

    private final Space space;
    private final List<Route> walks;
    private final Polynomial polynomial;

    /** For each side that the curve crosses, those to which it leads on. */
    private final Map<Side, List<Side>> links = new LinkedHashMap<>();

    private Curve(Space space, List<Route> walks, Polynomial polynomial) {
        this.space = space;
        this.walks = walks;
        this.polynomial = polynomial;
    }

    /** See {@link org.heteroclinic.symbolic.FormulaReport#curves}. */
    static Map<Formula, Map<String, double[]>> of(Space space, List<Report.OfCycle> cycles) {
        if (space.size() != 2) {
            throw new IllegalStateException("curves need two parameters, but the formulas have " + space.symbols());
        }
        Map<Polynomial, Boundaries.Found> first = new TreeMap<>();
        Map<Polynomial, List<Route>> walks = new HashMap<>();
        for (Report.OfCycle cycle : cycles) {
            for (Boundary boundary : cycle.boundaries()) {
                if (boundary instanceof Boundaries.Found found
                        && found.crossings().stream().anyMatch(sides -> matters(sides.negative(), sides.positive()))) {
                    first.putIfAbsent(found.factor(), found);
                    walks.computeIfAbsent(found.factor(), unused -> new ArrayList<>())
                            .add(Route.of(cycle.circuit()));
                }
            }
        }
        Map<Formula, Map<String, double[]>> curves = new LinkedHashMap<>();
        first.values().stream()
                .sorted(Comparator.comparing(found -> found.cause() == Cause.INDEX_SIGN))
                .forEach(found -> curves.put(
                        found.polynomial(),
                        new Curve(space, walks.getOrDefault(found.factor(), List.of()), found.factor()).points()));
        return curves;
    }

    private static boolean matters(Optional<Verdict> one, Optional<Verdict> other) {
        return !one.equals(other) && (Boundaries.attracts(one) || Boundaries.attracts(other));
    }

    private double[] point(Side side, double fraction) {
        double cell = (1 - 2 * MARGIN) / CELLS;
        // Unequal shifts keep the corners off the diagonals, which are often boundaries.
        return space.point(new double[] {
            0.7 * MARGIN + cell * (side.i + (side.alongFirst ? fraction : 0)),
            1.1 * MARGIN + cell * (side.j + (side.alongFirst ? 0 : fraction))
        });
    }

    private boolean isPositive(Side side, double fraction) {
        return polynomial.signAt(point(side, fraction)) > 0;
    }

    private Map<String, double[]> points() {
        boolean[][] positive = new boolean[CELLS + 1][CELLS + 1];
        for (int i = 0; i <= CELLS; i++) {
            Interruption.check();
            for (int j = 0; j <= CELLS; j++) {
                positive[i][j] = isPositive(new Side(i, j, true), 0);
                if (i > 0 && j > 0) {
                    link(Stream.of(
                                    new Side(i - 1, j - 1, true),
                                    new Side(i, j - 1, false),
                                    new Side(i - 1, j, true),
                                    new Side(i - 1, j - 1, false))
                            .filter(s -> positive[s.i][s.j]
                                    != positive[s.i + (s.alongFirst ? 1 : 0)][s.j + (s.alongFirst ? 0 : 1)])
                            .toList());
                }
            }
        }
        List<double[]> line = new ArrayList<>();
        // Lines with ends are followed from one of them, and what is left is closed.
        for (Side start : links.keySet().stream()
                .sorted(Comparator.comparingInt(
                        side -> links.getOrDefault(side, List.of()).size()))
                .toList()) {
            follow(start, line);
        }
        Map<String, double[]> points = new LinkedHashMap<>();
        IntStream.range(0, 2)
                .forEach(a -> points.put(
                        space.symbols().get(a).name(),
                        line.stream().mapToDouble(point -> point[a]).toArray()));
        return points;
    }

    private void link(List<Side> crossed) {
        for (int k = 0; k < crossed.size(); k++) {
            links.computeIfAbsent(crossed.get(k), unused -> new ArrayList<>()).add(crossed.get(k ^ 1));
        }
    }

    /** Uses up the links from a side on. */
    private void follow(Side start, List<double[]> line) {
        Side at = start;
        List<Side> onward = Objects.requireNonNull(links.get(at));
        if (!onward.isEmpty()) {
            line.add(crossing(at));
            while (!onward.isEmpty()) {
                Side next = onward.remove(0);
                onward = Objects.requireNonNull(links.get(next));
                onward.remove(at);
                at = next;
                line.add(crossing(at));
            }
            line.add(new double[] {Double.NaN, Double.NaN});
        }
    }

    /** Returns the zero on a side, or NaN if the verdict is the same before and after it. */
    private double[] crossing(Side side) {
        boolean first = isPositive(side, 0);
        double zero = Space.lastFraction(fraction -> isPositive(side, fraction) == first);
        boolean changes = walks.stream().anyMatch(walk -> {
            SampledPoint before = SampledPoint.at(space, walk, point(side, zero - OFFSET));
            SampledPoint after = SampledPoint.at(space, walk, point(side, zero + OFFSET));
            return matters(before.verdict(), after.verdict())
                    && before.isBorneOut(space, walk)
                    && after.isBorneOut(space, walk);
        });
        return changes ? point(side, zero) : new double[] {Double.NaN, Double.NaN};
    }
}
