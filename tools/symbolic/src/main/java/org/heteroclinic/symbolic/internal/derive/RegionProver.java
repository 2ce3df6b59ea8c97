package org.heteroclinic.symbolic.internal.derive;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.stability.internal.proof.AttractionProof;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.heteroclinic.symbolic.internal.algebra.Polynomial;
import org.heteroclinic.symbolic.internal.algebra.RationalFunction;
import org.heteroclinic.symbolic.internal.algebra.TooLarge;
import org.heteroclinic.symbolic.internal.write.ProvedRegion;
import org.heteroclinic.symbolic.internal.write.ProvedRegion.Cell;
import org.hipparchus.fraction.BigFraction;

/**
 * Proves where a cycle of vertices attracts. Off the zeros of its events' polynomials no rate changes sign, no real eigenvalue meets 1
 * or the modulus of another, and no entry of an eigenvector changes sign. So one proof settles each cell between those curves.
 */
final class RegionProver {
    /** How often the derivatives of the boundaries are added, where the signs so far do not describe the region. */
    private static final int REFINEMENTS = 2;

    /** A line that crosses a boundary between two neighbouring cells, with a point of one of them. */
    @SuppressWarnings("ArrayRecordComponent")
    record Change(double[] point, int axis, double length, boolean ends) {}

    private record Signed(Cell cell, BitSet signs, boolean exists) {}

    /**
     * A region with its critical polynomials.
     *
     * @param changes for each across which attraction is lost, the widest place where that happens
     * @param neutral whether the cycle bounds a face of closed orbits
     */
    record Result(ProvedRegion region, Set<Polynomial> curves, Map<Polynomial, Change> changes, boolean neutral) {}

    private final Set<Polynomial> curves = new TreeSet<>();
    private final Map<Polynomial, Change> changes = new TreeMap<>();

    private final TableRates rates;
    private final Products products;
    private final List<RationalFunction> conditions;

    /** Whether the cycle attracted in the last cell that had some signs. */
    private final Map<BitSet, Boolean> hints = new HashMap<>();

    private boolean repeatedRoots;
    private boolean neutral;

    RegionProver(TableRates rates, Products products, List<RationalFunction> conditions) {
        this.rates = rates;
        this.products = products;
        this.conditions = conditions;
    }

    /** Throws {@link TooLarge} past a limit. */
    Result prove(Causes causes) {
        requireSymmetry();
        repeatedRoots =
                products.characteristicPolynomial().factors().values().stream().anyMatch(count -> count > 1);
        neutral = boundsClosedOrbits();
        causes.all().forEach(event -> curves.addAll(causes.polynomials(event)));
        rates.entries().forEach(entry -> curves.addAll(entry.poles()));
        curves.removeIf(curve -> rates.box.sign(rates.algebra.function(curve)) != 0);
        ProvedRegion region = decompose();
        Set<Polynomial> latest = new TreeSet<>(changes.keySet());
        for (int round = 0; round < REFINEMENTS && region.attracts().isEmpty(); round++) {
            rates.algebra.begin();
            latest = RationalFunction.zerosAndPoles(latest.stream()
                    .map(rates.algebra::function)
                    .flatMap(curve -> IntStream.range(0, rates.space.size()).mapToObj(curve::derivative))
                    .toList());
            region = curves.addAll(latest) ? decompose() : region;
        }
        return new Result(region, curves, changes, neutral);
    }

    /** The family has only compared the payoffs of some members, and up to rounding. */
    private void requireSymmetry() {
        Circuit cycle = products.cycle;
        for (int j = 0; j < cycle.length(); j++) {
            for (Strategy k : rates.game.strategies()) {
                if (!rates.at(cycle.node(j).support(), k.ordinal())
                        .equals(rates.at(
                                cycle.node(j + cycle.period()).support(),
                                cycle.shift().apply(k).ordinal()))) {
                    throw new TooLarge("its symmetry holds only up to rounding");
                }
            }
        }
    }

    /**
     * Tells whether, in every member, the cycle is the boundary of a face whose flow conserves a function. That is a triangle
     * whose eigenvalue is 1, or a square in which no population meets itself, so that each edge has one rate at both ends.
     */
    private boolean boundsClosedOrbits() {
        Circuit cycle = products.cycle;
        if (StateSpace.of(rates.game).abundances || products.players(0).size() != 1) {
            return false;
        }
        return Set.copyOf(cycle.invaders()).size() == 3
                ? products.characteristicPolynomial()
                        .at(rates.algebra.constant(1))
                        .isZero()
                : IntStream.range(0, cycle.length())
                        .allMatch(j -> rates.at(cycle.node(j).support(), cycle.invader(j))
                                .plus(rates.at(cycle.node(j + 1).support(), cycle.invader(j + 2)))
                                .isZero());
    }

    private ProvedRegion decompose() {
        Inequalities inequalities = new Inequalities(rates.algebra, curves);
        List<Signed> cells = new ArrayList<>();
        for (List<BigDecimal[]> stack : rates.box.cells(curves)) {
            List<Signed> own = stack.stream()
                    .map(point -> cell(point, inequalities.signs(point)))
                    .toList();
            IntStream.range(1, own.size()).forEach(i -> compare(own.get(i - 1), own.get(i), rates.space.size() - 1));
            cells.addAll(own);
        }
        for (List<BigDecimal[]> stack : rates.box.across(curves)) {
            List<BitSet> signs = stack.stream().map(inequalities::signs).toList();
            for (int i = 1; i < stack.size(); i++) {
                if (crossed(signs.get(i - 1), signs.get(i))
                        .anyMatch(curve -> !curve.has(1) && !changes.containsKey(curve))) {
                    compare(cell(stack.get(i - 1), signs.get(i - 1)), cell(stack.get(i), signs.get(i)), 0);
                }
            }
        }
        Set<BitSet> open = cells.stream()
                .filter(cell -> cell.exists && cell.cell.proof().isEmpty())
                .map(Signed::signs)
                .collect(Collectors.toSet());
        List<Signed> existing = cells.stream().filter(Signed::exists).toList();
        List<Signed> decided =
                existing.stream().filter(cell -> !open.contains(cell.signs)).toList();
        return new ProvedRegion(
                curves.stream()
                        .<Formula>map(curve -> Expression.of(rates.algebra, curve, 1))
                        .toList(),
                inequalities.separating(cells, Signed::signs, Signed::exists).orElseThrow(),
                inequalities
                        .separating(existing, Signed::signs, cell -> open.contains(cell.signs))
                        .orElseThrow(),
                inequalities.separating(decided, Signed::signs, cell -> cell.cell.attracts()),
                cells.stream()
                        .map(cell ->
                                open.contains(cell.signs) ? new Cell(cell.cell.point(), Optional.empty()) : cell.cell)
                        .toList());
    }

    private Signed cell(BigDecimal[] point, BitSet signs) {
        boolean exists =
                conditions.stream().allMatch(condition -> condition.at(point).signum() > 0);
        Optional<AttractionProof> proof = Optional.empty();
        if (exists) {
            BigFraction[][] values = products.cycle.nodes().stream()
                    .map(node -> IntStream.range(0, node.size())
                            .mapToObj(k -> rates.at(node.support(), k).at(point))
                            .toArray(BigFraction[]::new))
                    .toArray(BigFraction[][]::new);
            // The eigenvectors of a root that is always repeated can turn with no polynomial vanishing.
            proof = AttractionProof.of(products.cycle, values, hints.getOrDefault(signs, false), neutral)
                    .filter(found -> found.attracts() || !found.bySpectrum() || !repeatedRoots);
            proof.ifPresent(found -> hints.put(signs, found.attracts()));
        }
        return new Signed(new Cell(List.of(point), proof), signs, exists);
    }

    private Stream<Polynomial> crossed(BitSet one, BitSet other) {
        List<Polynomial> listed = List.copyOf(curves);
        return one.stream().filter(literal -> !other.get(literal)).mapToObj(literal -> listed.get(literal / 2));
    }

    private void compare(Signed one, Signed other, int axis) {
        if (one.cell.attracts() != other.cell.attracts()) {
            double[] point = one.cell.rounded();
            Change change =
                    new Change(point, axis, other.cell.rounded()[axis] - point[axis], one.exists != other.exists);
            crossed(one.signs, other.signs)
                    .forEach(curve -> changes.merge(curve, change, (a, b) -> a.length >= b.length ? a : b));
        }
    }
}
