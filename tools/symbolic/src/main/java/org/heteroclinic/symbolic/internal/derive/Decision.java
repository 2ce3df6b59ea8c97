package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.internal.passing.Turn;
import org.heteroclinic.stability.BasinRow;
import org.heteroclinic.stability.StabilityIndex;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.symbolic.internal.algebra.Algebra;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.heteroclinic.symbolic.internal.algebra.Minors;
import org.heteroclinic.symbolic.internal.algebra.Monic;
import org.heteroclinic.symbolic.internal.algebra.RationalFunction;

/**
 * What decides an index at a point: the rows β that meet at its witness u = 1 + x, and the coordinates in which x is not
 * 0. The equations β·u = 0 give x, and the index is ±Σx. The same equations in rational functions give the formula that
 * holds about the point. Coordinates are named by their strategies, because their order depends on the point.
 *
 * @param rows none if the index is +∞
 */
record Decision(int section, List<Row> rows, List<Integer> raised, boolean negative) {
    /** A late row that is this close to the limit row has been preferred to it only by rounding. */
    private static final double CONVERGED = 1e-11;

    /** A depth of the witness that is not raised is 1 up to this. */
    private static final double RAISED = 1e-9;

    /** A row of a product of some steps. */
    record Row(int steps, int strategy) {
        static final Row LIMIT = new Row(0, 0);
    }

    static Decision at(SampledPoint probe, int section, boolean firstReturn) {
        StabilityIndex index = probe.index(section, firstReturn);
        if (index.decidingRows().isEmpty()) {
            return new Decision(section, List.of(), List.of(), false);
        }
        List<Step> steps = Turn.of(Reports.cycle(probe.attracting())).steps();
        double[] limit =
                probe.attracting().conditions().leftEigenvector(section).orElseThrow();
        List<Row> rows = new ArrayList<>();
        for (BasinRow row : index.decidingRows()) {
            int count = row.steps().orElse(0);
            rows.add(
                    count == 0 || (count > steps.size() && isParallel(row.entries(), limit))
                            ? Row.LIMIT
                            : new Row(
                                    count,
                                    steps.get((section + count) % steps.size())
                                            .before()[row.coordinate().orElseThrow()]));
        }
        boolean negative = index.value() < 0;
        double[] entries = index.decidingRows().get(0).entries();
        double extreme = negative ? Vectors.greatest(entries) : Vectors.least(entries);
        IntStream all = IntStream.range(0, entries.length);
        IntStream raised = rows.size() == 1
                ? all.filter(i -> entries[i] == extreme).limit(1)
                : all.filter(i -> index.witness().orElseThrow()[i] > 1 + RAISED);
        return new Decision(
                section,
                rows.stream()
                        .distinct()
                        .sorted(Comparator.comparingInt(Row::steps).thenComparingInt(Row::strategy))
                        .toList(),
                raised.map(i -> steps.get(section).before()[i]).sorted().boxed().toList(),
                negative);
    }

    private static boolean isParallel(double[] a, double[] b) {
        return Vectors.distance(Vectors.divided(a, Vectors.norm(a)), Vectors.divided(b, Vectors.norm(b))) < CONVERGED;
    }

    private List<RationalFunction> entries(Row row, Products products) {
        return row.equals(Row.LIMIT)
                ? products.limitRow(section)
                : products.row(section, row.steps, products.coordinate(section + row.steps, row.strategy));
    }

    private static RationalFunction sum(List<RationalFunction> entries) {
        return entries.stream().reduce(RationalFunction::plus).orElseThrow();
    }

    /** Returns the formula. The point tells which factor of the characteristic polynomial has the dominant root. */
    Expression formula(Products products, double[] point) {
        Algebra algebra = products.algebra;
        algebra.begin();
        if (rows.isEmpty()) {
            return Expression.infinite(algebra, Double.POSITIVE_INFINITY);
        }
        List<List<RationalFunction>> bordered = new ArrayList<>();
        for (Row row : rows) {
            List<RationalFunction> entries = entries(row, products);
            bordered.add(Stream.concat(
                            raised.stream().map(k -> entries.get(products.coordinate(section, k))),
                            Stream.of(sum(entries)))
                    .toList());
        }
        bordered.add(Stream.concat(
                        raised.stream().map(k -> algebra.constant(negative ? -1 : 1)), Stream.of(algebra.constant(0)))
                .toList());
        Minors minors = new Minors(algebra, bordered);
        if (!rows.contains(Row.LIMIT)) {
            return Expression.of(minors.complement(UnaryOperator.identity()), point);
        }
        Monic dominant = products.characteristicPolynomial().dominantFactor(point);
        return Expression.atRoot(minors.complement(dominant::reduce), dominant, point);
    }

    /** Returns functions that vanish where the sum of one of the rows does, and the index with it. */
    List<RationalFunction> sums(Products products, double[] point) {
        return rows.stream()
                .map(row -> row.equals(Row.LIMIT)
                        ? products.characteristicPolynomial()
                                .dominantFactor(point)
                                .resultant(sum(entries(row, products)).coefficients())
                        : sum(entries(row, products)))
                .toList();
    }
}
