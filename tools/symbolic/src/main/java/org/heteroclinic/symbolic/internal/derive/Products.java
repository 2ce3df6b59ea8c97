package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.internal.passing.Turn;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.symbolic.internal.algebra.Algebra;
import org.heteroclinic.symbolic.internal.algebra.Minors;
import org.heteroclinic.symbolic.internal.algebra.Monic;
import org.heteroclinic.symbolic.internal.algebra.Polynomial;
import org.heteroclinic.symbolic.internal.algebra.Ratio;
import org.heteroclinic.symbolic.internal.algebra.TooLarge;
import org.jspecify.annotations.Nullable;

/** The products of a cycle's basic matrices over the rational functions, a row at a time. Sections wrap round. */
final class Products {
    /** The most basic matrices in a product. */
    static final int MAX_STEPS = 120;

    private static final int GENERAL_ENTRIES = 40;

    final Cycle cycle;
    final int period;
    final Algebra algebra;

    private final Rates rates;
    private final List<Step> steps;
    private final Set<Integer> played;
    private final Map<Integer, Ratio> gains = new HashMap<>();

    /** For a section and one of its coordinates, that row of the products of 0, 1, 2, … matrices that end there. */
    private final Map<List<Integer>, List<List<Ratio>>> rows = new HashMap<>();

    private final Attempts<String, Monic> polynomial = new Attempts<>();
    private final Attempts<Integer, List<Ratio>> cofactors = new Attempts<>();

    /** If each entry of the first columns is a symbol of its own here, the products that these stand for. */
    private final @Nullable Products particular;

    /** Takes the cycle in some member of the family. The coordinates are in the order that they have there. */
    Products(Rates rates, Cycle cycle) {
        this(rates, cycle, rates.algebra, null);
    }

    private Products(Rates rates, Cycle cycle, Algebra algebra, @Nullable Products particular) {
        this.rates = rates;
        this.cycle = cycle;
        this.algebra = algebra;
        this.particular = particular;
        period = cycle.period();
        steps = Turn.of(Circuit.of(cycle)).steps();
        played = cycle.nodes().stream()
                .flatMap(node -> node.strategies().stream())
                .map(Strategy::ordinal)
                .collect(Collectors.toSet());
    }

    int size() {
        return steps.get(0).before().length;
    }

    List<Strategy> coordinates(int section) {
        return Arrays.stream(steps.get(section % period).before())
                .mapToObj(rates.game.strategies()::get)
                .toList();
    }

    /** Returns the coordinate that a strategy has on a section. */
    int coordinate(int section, int strategy) {
        return coordinates(section).indexOf(rates.game.strategies().get(strategy));
    }

    /** Returns the coordinates of the strategies that are no spectators. */
    List<Integer> players(int section) {
        int[] strategies = steps.get(section % period).before();
        return IntStream.range(0, size())
                .filter(i -> played.contains(strategies[i]))
                .boxed()
                .toList();
    }

    /** Returns a row of the product of some matrices from a section on. */
    List<Ratio> row(int section, int count, int coordinate) {
        if (count > MAX_STEPS) {
            throw new TooLarge("it needs a product of more than " + MAX_STEPS + " matrices");
        }
        int end = (section + count) % period;
        List<List<Ratio>> longer = rows.computeIfAbsent(
                List.of(end, coordinate),
                unused -> new ArrayList<>(List.of(IntStream.range(0, size())
                        .mapToObj(i -> algebra.constant(i == coordinate ? 1 : 0))
                        .toList())));
        while (longer.size() <= count) {
            longer.add(timesMatrix(longer.get(longer.size() - 1), Math.floorMod(end - longer.size(), period)));
        }
        return longer.get(count);
    }

    /** Returns an entry of the first columns of the basic matrices, which are numbered through. */
    private Ratio gain(int number) {
        if (particular != null) {
            return particular.gain(number).isZero() ? algebra.constant(0) : algebra.variable(number);
        }
        int j = number / size();
        return gains.computeIfAbsent(
                number,
                unused -> steps.get(j)
                        .gain(
                                number % size(),
                                k -> rates.at(
                                        cycle.node(j), rates.game.strategies().get(k))));
    }

    private List<Ratio> timesMatrix(List<Ratio> row, int j) {
        Step step = steps.get(j);
        List<Ratio> product = new ArrayList<>(Collections.nCopies(size(), algebra.constant(0)));
        for (int i = 0; i < size(); i++) {
            if (!row.get(i).isZero()) {
                product.set(0, product.get(0).plus(row.get(i).times(gain(j * size() + i))));
            }
            if (step.source(i) > 0) {
                product.set(step.source(i), row.get(i));
            }
        }
        return product;
    }

    List<List<Ratio>> matrix(int section, int count) {
        return IntStream.range(0, size()).mapToObj(i -> row(section, count, i)).toList();
    }

    /** Returns ρI − P, where P is the players' part of the return matrix. */
    private Minors shifted(int section) {
        Ratio root = algebra.variable(algebra.root());
        List<Integer> players = players(section);
        return new Minors(
                algebra,
                players.stream()
                        .map(i -> players.stream()
                                .map(k -> (i.equals(k) ? root : algebra.constant(0))
                                        .minus(row(section, period, i).get(k)))
                                .toList())
                        .toList());
    }

    /**
     * Returns some minors of ρI − P. Nearly everything cancels in them, so short cycles are done first with a symbol for
     * each entry of the basic matrices, and the entries, which may be long, are put in afterwards.
     */
    private List<Ratio> minors(int section, Function<Minors, List<Ratio>> wanted) {
        int entries = period * size();
        try {
            if (entries <= GENERAL_ENTRIES) {
                Algebra general = new Algebra(
                        IntStream.range(0, entries).mapToObj(i -> "m" + i).toList());
                return wanted.apply(new Products(rates, cycle, general, this).shifted(section)).stream()
                        .map(minor -> algebra.substitute(
                                minor, v -> v < entries ? gain(v) : algebra.variable(algebra.root())))
                        .toList();
            }
        } catch (TooLarge tryDirectly) {
            algebra.begin();
        }
        return wanted.apply(shifted(section));
    }

    Monic characteristicPolynomial() {
        return polynomial.get(
                "", () -> Monic.of(minors(0, all -> List.of(all.determinant())).get(0)));
    }

    Set<Polynomial> whereEigenvalueIsOne() {
        return characteristicPolynomial().at(algebra.constant(1)).zeros();
    }

    /** Returns a left eigenvector for the eigenvalue ρ, as polynomials in ρ. It is zero for the spectators. */
    List<Ratio> limitRow(int section) {
        List<Ratio> row = new ArrayList<>(Collections.nCopies(size(), algebra.constant(0)));
        Iterator<Ratio> entries =
                cofactors.get(section, () -> minors(section, Minors::cofactors)).iterator();
        players(section).forEach(i -> row.set(i, entries.next()));
        return row;
    }

    /**
     * Returns a function that vanishes where an entry of an eigenvector does. That entry is a multiple of β·w, where β is
     * the coordinate of a player, or what a spectator gains until it is back in its place. If β·w = 0, the rows β, βP,
     * βP², … are all orthogonal to w, and so their rank drops.
     *
     * @param turns after how many turns the spectators are back in their places
     */
    Ratio entryOfEigenvector(int section, int coordinate, int turns) {
        List<Integer> players = players(section);
        List<Ratio> row = row(section, players.contains(coordinate) ? 0 : turns * period, coordinate);
        List<List<Ratio>> powers =
                new ArrayList<>(List.of(players.stream().map(row::get).toList()));
        while (powers.size() < players.size()) {
            // A spectator's depth passes through unchanged, and would add its gains again.
            row = new ArrayList<>(row);
            for (int i = 0; i < size(); i++) {
                row.set(i, players.contains(i) ? row.get(i) : algebra.constant(0));
            }
            for (int j = section + period - 1; j >= section; j--) {
                row = timesMatrix(row, j % period);
            }
            powers.add(players.stream().map(row::get).toList());
        }
        return new Minors(algebra, powers).largest();
    }
}
