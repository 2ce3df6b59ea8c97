package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.internal.passing.Turn;
import org.heteroclinic.symbolic.internal.algebra.Algebra;
import org.heteroclinic.symbolic.internal.algebra.Minors;
import org.heteroclinic.symbolic.internal.algebra.Monic;
import org.heteroclinic.symbolic.internal.algebra.RationalFunction;
import org.heteroclinic.symbolic.internal.algebra.TooLarge;

/** The products of a cycle's basic matrices over the rational functions, a row at a time. Sections wrap round. */
final class Products {
    /** The most basic matrices in a product. */
    static final int MAX_STEPS = 120;

    private static final int GENERAL_ENTRIES = 40;

    final Circuit cycle;
    final int period;
    final Algebra algebra;

    private final List<Step> steps;

    /** The entries of the first columns of the basic matrices, by their steps and their rows. */
    private final Function<List<Integer>, RationalFunction> gain;

    private final Map<List<Integer>, RationalFunction> gains = new HashMap<>();

    /** For a section and one of its coordinates, that row of the products of 0, 1, 2, … matrices that end there. */
    private final Map<List<Integer>, List<List<RationalFunction>>> rows = new HashMap<>();

    private final Attempts<String, Monic> polynomial = new Attempts<>();
    private final Attempts<Integer, List<RationalFunction>> cofactors = new Attempts<>();

    /** Takes the cycle in some member of the family. The coordinates are in the order that they have there. */
    Products(Circuit cycle, Algebra algebra, Function<List<Integer>, RationalFunction> gain) {
        this.cycle = cycle;
        this.algebra = algebra;
        this.gain = entry -> gains.computeIfAbsent(entry, gain);
        period = cycle.period();
        steps = Turn.of(cycle).steps();
    }

    static Products of(SymbolicRates rates, Circuit cycle) {
        List<Step> steps = Turn.of(cycle).steps();
        return new Products(
                cycle,
                rates.algebra,
                entry -> steps.get(entry.get(0))
                        .gain(
                                entry.get(1),
                                k -> rates.at(cycle.node(entry.get(0)).support(), k)));
    }

    int size(int section) {
        return steps.get(section % period).before().length;
    }

    List<Strategy> coordinates(int section) {
        return Arrays.stream(steps.get(section % period).before())
                .mapToObj(cycle.game().strategies()::get)
                .toList();
    }

    /** Returns the coordinate that a strategy has on a section. */
    int coordinate(int section, int strategy) {
        return coordinates(section).indexOf(cycle.game().strategies().get(strategy));
    }

    /** Returns the coordinates of the strategies that are no spectators. */
    List<Integer> players(int section) {
        int[] strategies = steps.get(section % period).before();
        BitSet played = cycle.support();
        return IntStream.range(0, strategies.length)
                .filter(i -> played.get(strategies[i]))
                .boxed()
                .toList();
    }

    /** Returns a row of the product of some matrices from a section on. */
    List<RationalFunction> row(int section, int count, int coordinate) {
        if (count > MAX_STEPS) {
            throw new TooLarge("it needs a product of more than " + MAX_STEPS + " matrices");
        }
        int end = (section + count) % period;
        List<List<RationalFunction>> longer = rows.computeIfAbsent(
                List.of(end, coordinate),
                unused -> new ArrayList<>(List.of(IntStream.range(0, size(end))
                        .mapToObj(i -> algebra.constant(i == coordinate ? 1 : 0))
                        .toList())));
        while (longer.size() <= count) {
            longer.add(timesMatrix(longer.get(longer.size() - 1), Math.floorMod(end - longer.size(), period)));
        }
        return longer.get(count);
    }

    private List<RationalFunction> zeros(int section) {
        return new ArrayList<>(Collections.nCopies(size(section), algebra.constant(0)));
    }

    private List<RationalFunction> timesMatrix(List<RationalFunction> row, int j) {
        Step step = steps.get(j);
        List<RationalFunction> product = zeros(j);
        for (int i = 0; i < row.size(); i++) {
            if (!row.get(i).isZero()) {
                product.set(0, product.get(0).plus(row.get(i).times(gain.apply(List.of(j, i)))));
            }
            if (step.source(i) > 0) {
                product.set(step.source(i), row.get(i));
            }
        }
        return product;
    }

    List<List<RationalFunction>> matrix(int section, int count) {
        return IntStream.range(0, size(section + count))
                .mapToObj(i -> row(section, count, i))
                .toList();
    }

    /** Returns ρI − P, where P is the players' part of the return matrix. */
    private Minors shifted(int section) {
        List<Integer> players = players(section);
        return Minors.shifted(
                algebra,
                players.size(),
                (i, k) -> row(section, period, players.get(i)).get(players.get(k)));
    }

    /**
     * Returns some minors of ρI − P. Nearly everything cancels in them, so short cycles are done first with a symbol for
     * each entry of the basic matrices, and the entries, which may be long, are put in afterwards.
     */
    private List<RationalFunction> minors(int section, Function<Minors, List<RationalFunction>> wanted) {
        List<List<Integer>> entries = IntStream.range(0, period)
                .boxed()
                .flatMap(j -> IntStream.range(0, size(j + 1)).mapToObj(i -> List.of(j, i)))
                .toList();
        try {
            if (entries.size() <= GENERAL_ENTRIES) {
                Algebra general =
                        new Algebra(entries.stream().map(String::valueOf).toList());
                Products symbols = new Products(
                        cycle,
                        general,
                        entry -> gain.apply(entry).isZero()
                                ? general.constant(0)
                                : general.variable(entries.indexOf(entry)));
                return wanted.apply(symbols.shifted(section)).stream()
                        .map(minor -> algebra.substitute(
                                minor, v -> v < entries.size() ? gain.apply(entries.get(v)) : algebra.eigenvalue()))
                        .toList();
            }
        } catch (TooLarge tryDirectly) {
            algebra.begin();
        }
        return wanted.apply(shifted(section));
    }

    /** Takes a smallest section. The return matrices of the others have the same eigenvalues, and zeros besides. */
    Monic characteristicPolynomial() {
        int smallest = Collections.min(IntStream.range(0, period).boxed().toList(), Comparator.comparing(this::size));
        return polynomial.get(
                "",
                () -> Monic.of(
                        minors(smallest, all -> List.of(all.determinant())).get(0)));
    }

    /** Returns a left eigenvector for the eigenvalue ρ, as polynomials in ρ. It is zero for the spectators. */
    List<RationalFunction> limitRow(int section) {
        List<RationalFunction> row = zeros(section);
        Iterator<RationalFunction> known =
                cofactors.get(section, () -> minors(section, Minors::cofactors)).iterator();
        players(section).forEach(i -> row.set(i, known.next()));
        return row;
    }

    /**
     * Returns a function that vanishes where an entry of an eigenvector does. That entry is a multiple of β·w, where β is
     * the coordinate of a player, or what a spectator gains over the whole cycle. If β·w = 0, the rows β, βP,
     * βP², … are all orthogonal to w, and so their rank drops.
     */
    RationalFunction entryOfEigenvector(int section, int coordinate) {
        List<Integer> players = players(section);
        List<RationalFunction> row = row(section, players.contains(coordinate) ? 0 : cycle.length(), coordinate);
        List<List<RationalFunction>> powers =
                new ArrayList<>(List.of(players.stream().map(row::get).toList()));
        while (powers.size() < players.size()) {
            List<RationalFunction> last = powers.get(powers.size() - 1);
            powers.add(players.stream()
                    .map(k -> IntStream.range(0, last.size())
                            .mapToObj(i -> last.get(i)
                                    .times(row(section, period, players.get(i)).get(k)))
                            .reduce(algebra.constant(0), RationalFunction::plus))
                    .toList());
        }
        return new Minors(algebra, powers).largest();
    }
}
