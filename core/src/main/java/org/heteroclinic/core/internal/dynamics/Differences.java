package org.heteroclinic.core.internal.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.exact.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * Some growth rates of a family of formulas, for reading at member after member. Which entries each is made of, and which
 * of those cancel, is the same in all, and so is worked out once. One object serves one thread.
 */
public final class Differences {
    private final Entries first;

    /** The results of the program, followed by the constants. */
    private final Estimate[] numbers;

    /** For each rate, the places among the numbers of what is added and what is subtracted, in turn. */
    private final int[][] terms;

    private Differences(Entries first, Estimate[] numbers, int[][] terms) {
        this.first = first;
        this.numbers = numbers;
        this.terms = terms;
    }

    /** Returns null unless the payoffs are formulas, and their rates are sums of differences of them. */
    public static @Nullable Differences of(Dynamics member, List<int[]> vertices, List<Strategy> strategies) {
        if (!(member instanceof TabulatedDynamics table) || table.entries().results().length == 0) {
            return null;
        }
        Entries entries = table.entries();
        List<Estimate> numbers = new ArrayList<>(List.of(entries.results()));
        int[][] terms = new int[vertices.size()][];
        for (int r = 0; r < terms.length; r++) {
            int[] played = vertices.get(r);
            int[] pairs = table.terms(
                    played,
                    strategies.get(r).ordinal(),
                    played[strategies.get(r).population()]);
            if (pairs.length == 0) {
                return null;
            }
            IntStream.Builder places = IntStream.builder();
            for (int i = 0; i < pairs.length; i += 2) {
                if (!entries.areSame(pairs[i], pairs[i + 1])) {
                    places.add(place(entries, pairs[i], numbers)).add(place(entries, pairs[i + 1], numbers));
                }
            }
            terms[r] = places.build().toArray();
        }
        return new Differences(entries, numbers.toArray(Estimate[]::new), terms);
    }

    /** Returns the place of an entry among the numbers, to which a constant is added. */
    private static int place(Entries entries, int entry, List<Estimate> numbers) {
        if (entries.slot(entry) >= 0) {
            return entries.slot(entry);
        }
        numbers.add(entries.get(entry, false));
        return numbers.size() - 1;
    }

    /** Fills in the rates and their errors, as {@link Entries#difference} gives them, if this is a member of the family. */
    public boolean read(Dynamics member, double[] rates, double[] errors) {
        if (!(member instanceof TabulatedDynamics table) || !table.entries().hasFormulasOf(first)) {
            return false;
        }
        Estimate[] results = table.entries().results();
        System.arraycopy(results, 0, numbers, 0, results.length);
        for (int r = 0; r < terms.length; r++) {
            int[] places = terms[r];
            double sum = 0;
            double error = 0;
            for (int i = 0; i < places.length; i += 2) {
                Estimate one = numbers[places[i]];
                Estimate two = numbers[places[i + 1]];
                sum += one.value() - two.value();
                error += Entries.addedError(one, two, sum);
            }
            rates[r] = sum;
            errors[r] = error;
        }
        return true;
    }
}
