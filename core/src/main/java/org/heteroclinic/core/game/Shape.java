package org.heteroclinic.core.game;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.dynamics.StateSpace;

/** The populations and strategies of a game with their names. */
final class Shape extends StateSpace {
    final List<Population> players;
    final List<Strategy> strategies;

    /** Whether a strategy's label has its population's name in front. */
    private final boolean prefixed;

    private Shape(
            List<String> populationNames,
            List<List<String>> strategyNames,
            boolean abundances,
            List<String> auxiliaries,
            boolean prefixed) {
        super(strategyNames.stream().mapToInt(List::size).toArray(), abundances, auxiliaries);
        this.prefixed = prefixed;
        requireDistinct(populationNames, "population");
        List<Population> all = new ArrayList<>();
        for (int p = 0; p < counts.length; p++) {
            requireDistinct(strategyNames.get(p), "strategy");

            List<Strategy> own = new ArrayList<>();
            for (String name : strategyNames.get(p)) {
                own.add(new Strategy(p, own.size(), offsets[p] + own.size(), name));
            }
            all.add(new Population(populationNames.get(p), own));
        }
        players = List.copyOf(all);
        strategies = all.stream().flatMap(p -> p.strategies().stream()).toList();
    }

    static Shape numbered(int[] counts, boolean abundances) {
        requireWithinLimits(counts);
        return new Shape(
                IntStream.range(0, counts.length)
                        .mapToObj(p -> counts.length <= 3 ? "XYZ".substring(p, p + 1) : "P" + (p + 1))
                        .toList(),
                Arrays.stream(counts)
                        .mapToObj(n -> IntStream.rangeClosed(1, n)
                                .mapToObj(Integer::toString)
                                .toList())
                        .toList(),
                abundances,
                List.of(),
                counts.length > 1);
    }

    static Shape ofVariables(List<List<String>> names, boolean abundances, List<String> auxiliaries) {
        Shape numbered = numbered(names.stream().mapToInt(List::size).toArray(), abundances);
        return new Shape(
                numbered.players.stream().map(Population::name).toList(), names, abundances, auxiliaries, false);
    }

    private static void requireWithinLimits(int[] counts) {
        if (counts.length == 0 || Arrays.stream(counts).anyMatch(n -> n < 1)) {
            throw new IllegalArgumentException("a game needs a population, and each population a strategy, but the"
                    + " numbers of strategies are " + Arrays.toString(counts));
        }
        long strategies = Arrays.stream(counts).asLongStream().sum();
        if (strategies > Game.MAX_STRATEGIES) {
            throw new IllegalArgumentException(
                    "the game has " + strategies + " strategies in all; the limit is " + Game.MAX_STRATEGIES);
        }
        if (Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b) > Game.MAX_VERTICES) {
            throw new IllegalArgumentException("the numbers of strategies " + Arrays.toString(counts)
                    + " give more than " + Game.MAX_VERTICES + " vertices, which is the limit");
        }
    }

    private static void requireDistinct(List<String> names, String what) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (name.isBlank() || !seen.add(name)) {
                throw new IllegalArgumentException("the " + what + " name \"" + name + "\" is "
                        + (name.isBlank() ? "blank" : "used twice") + " in " + names);
            }
        }
    }

    Shape withPopulationNames(List<String> names) {
        if (names.size() != counts.length) {
            throw new IllegalArgumentException(
                    "the game has " + counts.length + " populations, but the names are " + names);
        }
        return new Shape(names, strategyNames(), abundances, auxiliaries, prefixed);
    }

    Shape withStrategyNames(int population, List<String> names) {
        Population renamed = population(population);
        if (names.size() != counts[population]) {
            throw new IllegalArgumentException(
                    renamed.name() + " has " + counts[population] + " strategies, but the names are " + names);
        }
        List<List<String>> all = new ArrayList<>(strategyNames());
        all.set(population, names);
        return new Shape(
                players.stream().map(Population::name).toList(), all, abundances, auxiliaries, counts.length > 1);
    }

    private List<List<String>> strategyNames() {
        return players.stream()
                .map(p -> p.strategies().stream().map(Strategy::name).toList())
                .toList();
    }

    Population population(int population) {
        if (population < 0 || population >= counts.length) {
            throw new IllegalArgumentException(
                    "there is no population " + population + ": they are numbered 0 to " + (counts.length - 1));
        }
        return players.get(population);
    }

    Strategy strategy(int population, String name) {
        Population owner = population(population);
        return owner.strategies().stream()
                .filter(strategy -> strategy.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        owner.name() + " has no strategy \"" + name + "\"; it has " + owner.strategies()));
    }

    String label(Strategy strategy) {
        return !prefixed ? strategy.name() : players.get(strategy.population()).name() + ":" + strategy.name();
    }

    Vertex vertex(int[] profile) {
        Strategy[] played = new Strategy[counts.length];
        int number = 0;
        for (int p = 0; p < counts.length; p++) {
            played[p] = strategies.get(offsets[p] + profile[p]);
            number += strides[p] * profile[p];
        }
        return new Vertex(this, List.of(played), number);
    }

    @SuppressWarnings("ReferenceEquality")
    boolean has(Vertex vertex) {
        return vertex.shape == this
                || (Arrays.equals(vertex.shape.counts, counts)
                        && vertex.strategies().stream().allMatch(this::has));
    }

    boolean has(Strategy strategy) {
        return strategy.ordinal() < strategies.size() && strategy.equals(strategies.get(strategy.ordinal()));
    }
}
