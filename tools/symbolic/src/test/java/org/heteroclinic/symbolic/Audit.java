package org.heteroclinic.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.RestPoint;
import org.heteroclinic.ode.RestPoints;
import org.heteroclinic.stability.MixedCycle;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityIndex;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.sweep.Boundary.Cause;
import org.heteroclinic.symbolic.CycleFormulas.Boundary;
import org.heteroclinic.symbolic.CycleFormulas.Crossing;
import org.heteroclinic.symbolic.CycleFormulas.Piece;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Holds a report to the numerical engine, through the public API alone, and counts what it has seen. */
final class Audit {
    final Map<String, Integer> counts = new TreeMap<>();
    private final SplittableRandom random = new SplittableRandom(99);

    void count(String what) {
        counts.merge(what, 1, Integer::sum);
    }

    static Optional<StabilityReport> engine(
            GameFamily family, FormulaReport report, CycleFormulas cycle, Map<String, Double> point) {
        Map<String, Double> all = new HashMap<>(report.fixed());
        all.putAll(point);
        try {
            return Optional.of(
                    report.mixedCycles().contains(cycle)
                            ? StabilityAnalyzer.forMixedCycle(MixedCycle.of(family.at(all), cycle.name()))
                            : StabilityAnalyzer.forCycle(Cycle.of(family.at(all), cycle.nodes())));
        } catch (IllegalArgumentException noCycle) {
            return Optional.empty();
        }
    }

    /** Compares at points that the derivation has not seen. A cycle that its conditions allow may lack a connection. */
    void checkAtRandom(GameFamily family, FormulaReport report, CycleFormulas cycle, int points) {
        for (int i = 0; i < points; i++) {
            Map<String, Double> point = new LinkedHashMap<>();
            report.parameters()
                    .forEach(range -> point.put(range.name(), random.nextDouble(range.lower(), range.upper())));
            boolean allowed = cycle.conditions().stream().allMatch(condition -> condition.value(point) > 0);
            StabilityReport numerical = engine(family, report, cycle, point).orElse(null);
            if (numerical == null) {
                count(allowed ? "points without a connection" : "points without the cycle");
                continue;
            }
            matrices(report, cycle, point, numerical);
            for (int j = 0;
                    numerical.verdict().attracts() && j < cycle.indices().size();
                    j++) {
                double index = numerical.indices().get(j).value();
                count(
                        cycle.indices().get(j).stream()
                                        .map(piece -> piece.formula().value(point))
                                        .anyMatch(value -> value == index || Math.abs(value / index - 1) < 1e-8)
                                ? "indices of a piece"
                                : "indices of no piece");
            }
        }
    }

    /** Draws from the ranges at every scale, since what matters may lie near 0 in a wide one. */
    private Map<String, Double> draw(FormulaReport report) {
        Map<String, Double> point = new LinkedHashMap<>();
        double reach = 2 * Math.pow(30, random.nextInt(3));
        report.parameters()
                .forEach(range -> point.put(
                        range.name(),
                        random.nextDouble(Math.max(range.lower(), -reach), Math.min(range.upper(), reach))));
        return point;
    }

    private static boolean hold(List<Formula> positive, Map<String, Double> point) {
        return positive.stream().allMatch(formula -> formula.value(point) > 0);
    }

    void checkRegions(GameFamily family, FormulaReport report, int points) {
        for (CycleFormulas cycle : report.cycles()) {
            for (int i = 0; i < points && cycle.criticalPolynomials().isPresent(); i++) {
                Map<String, Double> point = draw(report);
                Verdict verdict = engine(family, report, cycle, point)
                        .map(StabilityReport::verdict)
                        .orElse(null);
                if (verdict != null
                        && cycle.attractsWhere().isPresent()
                        && cycle.undecidedWhere()
                                .filter(part -> hold(part, point))
                                .isEmpty()) {
                    assertThat(verdict != Verdict.DEGENERATE
                                    || cycle.characteristicPolynomial()
                                            .orElseThrow()
                                            .toString()
                                            .equals("rho - 1"))
                            .as(
                                    "only the rule for closed orbits decides where the engine cannot: %s at %s",
                                    cycle.name(), point)
                            .isTrue();
                    assertThat(hold(cycle.attractsWhere().get(), point))
                            .as("%s at %s", cycle.name(), point)
                            .isEqualTo(verdict.attracts());
                    count(verdict.attracts() ? "points proved to attract" : "points proved not to attract");
                }
            }
        }
    }

    /** The rest points that the formulas say exist are those that are found, and they attract if their eigenvalues do. */
    void checkRestPoints(GameFamily family, FormulaReport report, int points) {
        for (int i = 0; i < points; i++) {
            Map<String, Double> point = draw(report);
            point.putAll(report.fixed());
            Game game = family.at(point);
            Map<List<Integer>, RestPoint> found = new HashMap<>();
            for (RestPoint rest : RestPoints.of(Flow.of(game)).isolated()) {
                double[] shares = Arrays.stream(rest.state().shares())
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
                found.put(
                        IntStream.range(0, shares.length)
                                .filter(k -> shares[k] > 0)
                                .boxed()
                                .toList(),
                        rest);
            }
            for (RestPointFormulas formulas : report.restPoints()) {
                RestPoint rest = found.remove(formulas.state().keySet().stream()
                        .map(Strategy::ordinal)
                        .toList());
                assertThat(hold(formulas.exists(), point))
                        .as("%s at %s", formulas, point)
                        .isEqualTo(rest != null);
                boolean attracts = rest != null && rest.eigenvalues().stream().allMatch(z -> z.real() < -1e-11);
                assertThat(hold(formulas.attractsWhere().orElseThrow(), point))
                        .as("%s at %s", formulas, point)
                        .isEqualTo(attracts);
                if (rest != null) {
                    double[] shares = Arrays.stream(rest.state().shares())
                            .flatMapToDouble(Arrays::stream)
                            .toArray();
                    formulas.state().forEach((k, share) -> assertClose(share, point, shares[k.ordinal()]));
                    formulas.rates()
                            .values()
                            .forEach(rate -> assertThat(rest.eigenvalues())
                                    .anyMatch(z ->
                                            Math.abs(z.real() - rate.value(point)) < 1e-6 * (1 + Math.abs(z.real()))));
                    count((attracts ? "attracting" : "other") + " rest points of "
                            + formulas.state().size());
                }
            }
            assertThat(found).as("rest points without formulas at %s", point).isEmpty();
        }
    }

    void check(GameFamily family, FormulaReport report) {
        for (CycleFormulas cycle : Stream.concat(report.cycles().stream(), report.mixedCycles().stream())
                .toList()) {
            Function<Map<String, Double>, Optional<StabilityReport>> engine =
                    point -> engine(family, report, cycle, point);
            cycle.indices().stream()
                    .flatMap(List::stream)
                    .map(Piece::at)
                    .limit(3)
                    .forEach(point ->
                            engine.apply(point).ifPresent(numerical -> matrices(report, cycle, point, numerical)));
            boolean onEdge = cycle.notes().stream().anyMatch(note -> note.contains("on an edge"));
            for (int j = 0; j < cycle.coordinates().size(); j++) {
                int section = j;
                double radius = onEdge ? 0 : report.near().isPresent() ? 1e-7 : 1e-5;
                cycle.indices()
                        .get(j)
                        .forEach(piece -> piece(
                                piece,
                                radius,
                                point -> engine.apply(point)
                                        .orElseThrow()
                                        .indices()
                                        .get(section)));
                cycle.firstReturnIndices()
                        .get(j)
                        .forEach(piece -> piece(
                                piece,
                                radius,
                                point -> engine.apply(point)
                                        .orElseThrow()
                                        .firstReturn()
                                        .indices()
                                        .get(section)));
                assertThat(cycle.indices().get(j).stream()
                                .mapToDouble(Piece::share)
                                .sum())
                        .isLessThan(1 + 1e-9);
                assertThat(cycle.indices().get(j).stream().map(Piece::formula)).doesNotHaveDuplicates();
            }
            cycle.boundaries()
                    .forEach(boundary ->
                            boundary(boundary, engine.andThen(found -> found.map(StabilityReport::verdict))));
            cycle.notes()
                    .forEach(note -> count("note: "
                            + note.replaceAll("on [^ ]+ -> [^ ,]+| at \\d+ of.*attracts|, near .*(?=, because)", "")));
        }
    }

    private static void assertClose(Formula formula, Map<String, Double> point, double expected) {
        assertThat(formula.value(point))
                .as("%s at %s", formula, point)
                .isCloseTo(expected, within(Double.isFinite(expected) ? 1e-9 * Math.max(1, Math.abs(expected)) : 0));
    }

    /** The engine may order the coordinates differently at this point, so entries are found by their strategies. */
    private void matrices(
            FormulaReport report, CycleFormulas cycle, Map<String, Double> point, StabilityReport numerical) {
        Optional<MixedCycle> mixed = numerical.mixedCycle();
        Game game =
                mixed.map(MixedCycle::game).orElseGet(() -> numerical.cycle().game());
        for (VertexFormulas vertex : report.vertices()) {
            if (game.hasVertex(vertex.node())) {
                vertex.rates().forEach((k, rate) -> assertClose(rate, point, game.growthRate(vertex.node(), k)));
                assertThat(!vertex.neverAttracts()
                                && !vertex.isTied()
                                && vertex.conditions().stream().allMatch(c -> c.value(point) > 0))
                        .isEqualTo(
                                vertex.rates().keySet().stream().allMatch(k -> game.growthRate(vertex.node(), k) < 0));
            }
        }
        assertThat(cycle.conditions()).allMatch(condition -> condition.value(point) > 0);
        int period = cycle.coordinates().size();
        List<List<Integer>> order = IntStream.range(0, period)
                .mapToObj(j -> cycle.coordinates().get(j).stream()
                        .map(
                                (mixed.isPresent()
                                                ? mixed.get().coordinates(j)
                                                : numerical.section(j).coordinates())::indexOf)
                        .toList())
                .toList();
        for (int j = 0; j < period; j++) {
            RealMatrix product = MatrixUtils.createRealMatrix(
                    numerical.basicMatrices().get(j).toArray());
            if (!cycle.basicMatrices().isEmpty()) {
                matrix(cycle.basicMatrices().get(j), point, product, order.get((j + 1) % period), order.get(j));
            }
            for (int step = 1; step < period; step++) {
                product = MatrixUtils.createRealMatrix(numerical
                                .basicMatrices()
                                .get((j + step) % period)
                                .toArray())
                        .multiply(product);
            }
            if (!cycle.returnMatrices().isEmpty()) {
                matrix(cycle.returnMatrices().get(j), point, product, order.get(j), order.get(j));
            }
            if (order.get(j).size() == order.stream().mapToInt(List::size).min().orElseThrow()
                    && cycle.characteristicPolynomial().isPresent()
                    && numerical.verdict().attracts()) {
                int section = j;
                int[] players = IntStream.range(0, order.get(j).size())
                        .filter(i -> !numerical.conditions().isSpectator(section, i))
                        .toArray();
                Map<String, Double> longer = new HashMap<>(point);
                longer.put(report.variable(), -0.7);
                assertClose(
                        cycle.characteristicPolynomial().get(),
                        longer,
                        new LUDecomposition(
                                        MatrixUtils.createRealIdentityMatrix(players.length)
                                                .scalarMultiply(-0.7)
                                                .subtract(product.getSubMatrix(players, players)),
                                        0)
                                .getDeterminant());
                count("characteristic polynomials");
            }
        }
    }

    private static void matrix(
            List<List<Formula>> formulas,
            Map<String, Double> point,
            RealMatrix expected,
            List<Integer> rows,
            List<Integer> columns) {
        for (int i = 0; i < rows.size(); i++) {
            for (int k = 0; k < columns.size(); k++) {
                assertClose(formulas.get(i).get(k), point, expected.getEntry(rows.get(i), columns.get(k)));
            }
        }
    }

    Map<String, Double> moved(Map<String, Double> point, double radius) {
        Map<String, Double> moved = new LinkedHashMap<>(point);
        moved.replaceAll((name, value) -> value + radius * random.nextDouble(-1, 1));
        return moved;
    }

    private void piece(Piece piece, double radius, Function<Map<String, Double>, StabilityIndex> engine) {
        for (int i = 0; i < 6; i++) {
            Map<String, Double> point = i == 0 ? piece.at() : moved(piece.at(), radius);
            assertClose(piece.formula(), point, engine.apply(point).value());
            count("comparisons");
        }
        StabilityIndex index = engine.apply(piece.at());
        count(
                Double.isInfinite(index.value())
                        ? "infinite pieces"
                        : index.value() > 0 ? "positive pieces" : "negative pieces");
        if (index.decidingRows().size() > 1) {
            count("pieces of several rows");
        }
        if (piece.formula().root().isPresent()) {
            count("pieces through a root");
        }
    }

    /** Bisects by the verdicts alone, and expects to arrive at a zero of the polynomial. */
    private void boundary(Boundary boundary, Function<Map<String, Double>, Optional<Verdict>> engine) {
        count("boundaries: " + boundary.cause());
        assertThat(boundary.crossings()).isNotEmpty();
        for (Crossing crossing : boundary.crossings()) {
            double negative = boundary.polynomial().value(crossing.negativeAt());
            double positive = boundary.polynomial().value(crossing.positiveAt());
            assertThat(negative).isNegative();
            assertThat(positive).isPositive();
            assertThat(engine.apply(crossing.negativeAt()))
                    .isEqualTo(crossing.negative())
                    .isNotEqualTo(crossing.positive());
            assertThat(engine.apply(crossing.positiveAt())).isEqualTo(crossing.positive());
            assertThat(boundary.cause() == Cause.EXISTENCE)
                    .isEqualTo(
                            crossing.negative().isEmpty() || crossing.positive().isEmpty());
            Map<String, Double> low = crossing.negativeAt();
            Map<String, Double> high = crossing.positiveAt();
            for (int halving = 0; halving < 8; halving++) {
                Map<String, Double> middle = new HashMap<>(low);
                high.forEach((name, value) -> middle.merge(name, value, (a, b) -> a + 0.47 * (b - a)));
                Optional<Verdict> verdict = engine.apply(middle);
                low = verdict.equals(crossing.negative()) ? middle : low;
                high = verdict.equals(crossing.positive()) ? middle : high;
            }
            assertThat(boundary.polynomial().value(low))
                    .as("%s at %s", boundary.polynomial(), low)
                    .isLessThan(0.01 * positive);
            assertThat(boundary.polynomial().value(high))
                    .as("%s at %s", boundary.polynomial(), high)
                    .isGreaterThan(0.01 * negative);
            count("crossings");
        }
    }
}
