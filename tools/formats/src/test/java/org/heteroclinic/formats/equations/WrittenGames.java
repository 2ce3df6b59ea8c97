package org.heteroclinic.formats.equations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Population;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.Entries;
import org.heteroclinic.core.internal.dynamics.TabulatedDynamics;

/** Random games of the known kinds, each with its equations written out in a random style. */
record WrittenGames(Game game, String text, String disguised) {
    static final List<Game.Kind> KINDS =
            List.of(Game.Kind.LOTKA_VOLTERRA, Game.Kind.ONE_POPULATION, Game.Kind.NORMAL_FORM, Game.Kind.POLYMATRIX);

    /** Half have small whole numbers, and so ties. The others have three decimals or, one in four, all their digits. */
    static WrittenGames of(Game.Kind kind, long seed) {
        Random random = new Random(seed);
        int style = random.nextInt(8);
        DoubleSupplier number = () -> style < 4
                ? random.nextInt(-3, 4)
                : style < 7 ? random.nextInt(-2000, 2000) / 1000.0 : random.nextDouble(-2, 2);
        int[] counts = switch (kind) {
            case NORMAL_FORM -> random.nextBoolean() ? new int[] {random.nextInt(2, 4), 3} : new int[] {2, 2, 2};
            case POLYMATRIX -> new int[] {2, random.nextInt(2, 4)};
            default -> new int[] {random.nextInt(3, 6)};
        };
        DoubleSupplier positive = () -> 0.5 + Math.abs(number.getAsDouble());
        boolean cyclic = random.nextBoolean();
        Game game = switch (kind) {
            case LOTKA_VOLTERRA ->
                Game.lotkaVolterra(
                        matrix(1, counts[0], cyclic ? () -> 2 : positive)[0],
                        ring(
                                matrix(counts[0], counts[0], positive),
                                cyclic,
                                2,
                                size -> 2 - size / 2,
                                size -> 2 + size));
            case ONE_POPULATION ->
                Game.onePopulation(
                        ring(matrix(counts[0], counts[0], number), cyclic, 0, size -> 0.5 + size, size -> -0.5 - size));
            case NORMAL_FORM -> Game.normalForm(counts, (player, profile) -> number.getAsDouble());
            default ->
                Game.polymatrix(IntStream.range(0, 2)
                        .mapToObj(p -> IntStream.range(0, 2)
                                .mapToObj(q -> matrix(
                                        counts[p],
                                        counts[q],
                                        cyclic && p == q ? () -> number.getAsDouble() / 8 : number))
                                .toArray(double[][][]::new))
                        .toArray(double[][][][]::new));
        };
        long styles = random.nextLong();
        return new WrittenGames(
                game,
                text(game, new Random(styles), ""),
                text(game, new Random(styles), " + (sin(x0)^2 + cos(x0)^2 - 1)"));
    }

    private static double[][] matrix(int rows, int columns, DoubleSupplier number) {
        return IntStream.range(0, rows)
                .mapToObj(i -> DoubleStream.generate(number).limit(columns).toArray())
                .toArray(double[][]::new);
    }

    /** Makes each strategy beat the one before it, if asked, since few random games have a cycle. */
    private static double[][] ring(
            double[][] matrix, boolean cyclic, double own, DoubleUnaryOperator winner, DoubleUnaryOperator loser) {
        for (int k = 0; cyclic && k < matrix.length; k++) {
            int next = (k + 1) % matrix.length;
            matrix[k][k] = own;
            matrix[next][k] = winner.applyAsDouble(Math.abs(matrix[next][k]));
            matrix[k][next] = loser.applyAsDouble(Math.abs(matrix[k][next]));
        }
        return matrix;
    }

    /** Returns the terms of a strategy's payoff, or of a species' growth rate. */
    private static List<String> terms(Game game, Strategy k) {
        Entries entries = ((TabulatedDynamics) Dynamics.of(game)).entries();
        int size = game.strategies().size();
        if (game.kind() == Game.Kind.NORMAL_FORM) {
            return game.vertices().stream()
                    .filter(vertex -> vertex.plays(k))
                    .map(vertex -> "(" + game.payoff(vertex, k) + ")"
                            + vertex.strategies().stream()
                                    .filter(l -> !l.equals(k))
                                    .map(l -> "*x" + l.ordinal())
                                    .collect(Collectors.joining()))
                    .toList();
        }
        boolean species = game.hasSpecies();
        return IntStream.range(0, species ? size + 1 : size)
                .mapToObj(l -> l == size
                        ? "(" + entries.value(size * size + k.ordinal()) + ")"
                        : "(" + (species ? -1 : 1) * entries.value(k.ordinal() * size + l) + ")*x" + l)
                .toList();
    }

    private static String text(Game game, Random random, String nothing) {
        StringBuilder text = new StringBuilder();
        for (Population population : game.populations()) {
            List<Strategy> own = population.strategies();
            List<String> names = own.stream().map(k -> "x" + k.ordinal()).toList();
            String mean = "m" + population.name();
            boolean rest = !game.hasSpecies() && random.nextBoolean();
            text.insert(
                    0,
                    game.hasSpecies()
                            ? ""
                            : rest
                                    ? names.get(own.size() - 1) + " = 1 - "
                                            + String.join(" - ", names.subList(0, own.size() - 1)) + "\n"
                                    : String.join(" + ", names) + " = 1\n");
            text.append(mean)
                    .append(" = ")
                    .append(
                            game.hasSpecies()
                                    ? "0"
                                    : own.stream()
                                            .map(k ->
                                                    "x" + k.ordinal() + "*(" + String.join(" + ", terms(game, k)) + ")")
                                            .collect(Collectors.joining(" + ")))
                    .append('\n');
            for (Strategy k : own.subList(0, own.size() - (rest ? 1 : 0))) {
                String x = "x" + k.ordinal();
                List<String> terms = new ArrayList<>(terms(game, k));
                Collections.shuffle(terms, random);
                text.append(random.nextBoolean() ? x + "' = " : "d" + x + "/dt = ")
                        .append(
                                switch (random.nextInt(3)) {
                                    case 0 ->
                                        terms.stream()
                                                        .map(term -> term + "*" + x)
                                                        .collect(Collectors.joining(" + ")) + " - " + mean + "*" + x;
                                    case 1 ->
                                        "(" + x + " + 1)*(" + String.join(" + ", terms) + " - " + mean + ") - ("
                                                + String.join(" + ", terms) + ") + " + mean;
                                    default ->
                                        "-(" + mean + "*" + x + " - (" + String.join(" + ", terms) + ")*2*" + x + "/2)";
                                })
                        .append(nothing.isEmpty() ? "" : " + " + x + "*(0" + nothing + ")")
                        .append('\n');
            }
        }
        return text.toString();
    }
}
