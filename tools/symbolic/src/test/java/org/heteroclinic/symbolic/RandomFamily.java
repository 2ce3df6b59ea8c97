package org.heteroclinic.symbolic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.formats.table.PayoffTable;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityReport;

/**
 * A random family, written as a table. With every parameter at 0 it has a cycle that attracts with a finite index.
 *
 * @param symbols the names of the parameters, each of which ranges over (−1, 1)
 */
record RandomFamily(String table, GameFamily family, List<String> symbols, String cycle) {
    private enum Kind {
        ONE_POPULATION,
        BIMATRIX,
        THREE_PLAYERS,
        SPECIES,
        CIRCULANT
    }

    private static final int ATTEMPTS = 100_000;

    static RandomFamily of(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Kind kind = Kind.values()[seed % Kind.values().length];
        int n = switch (kind) {
            case BIMATRIX -> 3;
            case THREE_PLAYERS -> 2;
            case CIRCULANT -> random.nextInt(5, 7);
            default -> random.nextInt(4, 7);
        };
        int cells = switch (kind) {
            case BIMATRIX -> 2 * n * n;
            case THREE_PLAYERS -> 24;
            case CIRCULANT -> n;
            default -> n * n;
        };
        // Small whole numbers tie often.
        boolean whole = random.nextInt(3) == 0;
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            double[] numbers = random.ints(cells, whole ? -3 : -30, whole ? 4 : 31)
                    .mapToDouble(k -> whole ? k : k / 10.0)
                    .toArray();
            if (kind == Kind.SPECIES) {
                Arrays.setAll(numbers, i -> i % (n + 1) == 0 ? 1 : Math.abs(numbers[i]));
            }
            Game game = game(kind, n, numbers);
            Optional<StabilityReport> found = Network.of(game)
                    .elementaryCycles(8)
                    .limit(50)
                    .map(StabilityAnalyzer::forCycle)
                    .filter(report -> report.verdict().attracts()
                            && report.indices().stream().anyMatch(index -> Double.isFinite(index.value())))
                    .max(Comparator.comparingInt(report -> report.cycle().length()));
            if (found.isPresent() && (found.get().cycle().length() > 3 || random.nextInt(10) == 0)) {
                int count =
                        random.nextInt(4) == 0 && kind != Kind.CIRCULANT ? random.nextInt(5, 13) : random.nextInt(1, 4);
                return withSymbols(kind, n, numbers, count, found.get().cycle().toString(), random);
            }
        }
        throw new AssertionError("no family for the seed " + seed);
    }

    private static double[][] square(double[] numbers, int from, int n) {
        return IntStream.range(0, n)
                .mapToObj(i -> Arrays.copyOfRange(numbers, from + i * n, from + i * n + n))
                .toArray(double[][]::new);
    }

    private static Game game(Kind kind, int n, double[] numbers) {
        return switch (kind) {
            case ONE_POPULATION -> Game.onePopulation(square(numbers, 0, n));
            case BIMATRIX -> Game.bimatrixOwnRows(square(numbers, 0, n), square(numbers, n * n, n));
            case THREE_PLAYERS ->
                Game.normalForm(new int[] {2, 2, 2}, (p, s) -> numbers[3 * (4 * s[0] + 2 * s[1] + s[2]) + p]);
            case SPECIES -> Game.lotkaVolterra(Vectors.ones(n), square(numbers, 0, n));
            case CIRCULANT ->
                rotating(Game.onePopulation(square(
                        IntStream.range(0, n * n)
                                .mapToDouble(c -> numbers[(c % n - c / n + n) % n])
                                .toArray(),
                        0,
                        n)));
        };
    }

    private static Game rotating(Game game) {
        int n = game.strategies().size();
        return game.withSymmetry(IntStream.range(0, n).map(k -> (k + 1) % n).toArray());
    }

    private static RandomFamily withSymbols(
            Kind kind, int n, double[] numbers, int count, String cycle, SplittableRandom random) {
        String[] cells = Arrays.stream(numbers).mapToObj(Double::toString).toArray(String[]::new);
        List<String> symbols = IntStream.range(0, count).mapToObj(i -> "p" + i).toList();
        for (int use = 0; use < (count > 4 ? count : 3 * count); use++) {
            String symbol = symbols.get(use % count);
            String other = symbols.get(random.nextInt(count));
            cells[random.nextInt(cells.length)] += List.of("+", "-").get(random.nextInt(2))
                    + List.of(
                                    symbol,
                                    symbol,
                                    symbol,
                                    symbol + "/2",
                                    symbol + "*" + other,
                                    symbol + "/(2+" + other + ")")
                            .get(random.nextInt(6));
        }
        String first = rows(n, n, (i, j) -> cells[kind == Kind.CIRCULANT ? (j - i + n) % n : i * n + j]);
        String second = switch (kind) {
            case BIMATRIX -> rows(n, n, (i, j) -> cells[n * n + i * n + j]);
            case THREE_PLAYERS ->
                "X,Y,Z,uX,uY,uZ\n" + rows(8, 6, (i, j) -> j < 3 ? "" + ((i >> (2 - j) & 1) + 1) : cells[3 * i + j - 3]);
            default -> "";
        };
        PayoffTable table = PayoffTable.parse(first).withLabels(PayoffTable.Labels.NONE);
        GameFamily family = switch (kind) {
            case ONE_POPULATION -> table.onePopulation();
            case BIMATRIX -> table.bimatrixOwnRows(PayoffTable.parse(second).withLabels(PayoffTable.Labels.NONE));
            case THREE_PLAYERS -> PayoffTable.parse(second).longTable();
            case SPECIES -> table.withGrowth("1").lotkaVolterra();
            case CIRCULANT -> table.onePopulation().declaring(RandomFamily::rotating);
        };
        return new RandomFamily(
                kind + "\n" + (kind == Kind.THREE_PLAYERS ? "" : first + "\n") + second, family, symbols, cycle);
    }

    private static String rows(int height, int width, BiFunction<Integer, Integer, String> cell) {
        return IntStream.range(0, height)
                .mapToObj(i -> IntStream.range(0, width)
                        .mapToObj(j -> cell.apply(i, j))
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n"));
    }

    Formulas formulas() {
        Formulas formulas = Formulas.of(family).withCycles(cycle);
        for (String symbol : symbols) {
            formulas = formulas.withRange(symbol, -1, 1);
        }
        return formulas;
    }

    @Override
    public String toString() {
        return table + "\n" + cycle;
    }
}
