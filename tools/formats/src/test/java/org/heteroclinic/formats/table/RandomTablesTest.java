package org.heteroclinic.formats.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.formats.table.PayoffTable.Labels;
import org.heteroclinic.formats.table.SavedTables.Sample;

class RandomTablesTest {
    private static final List<Sample> SAMPLES = Stream.of(
                    "one-population",
                    "lotka-volterra",
                    "one-population-refused",
                    "lotka-volterra-refused",
                    "two-players",
                    "two-players-refused",
                    "growth-rates")
            .flatMap(resource -> SavedTables.in(resource).stream())
            .toList();
    private static final PayoffTable THREE_SPECIES =
            PayoffTable.parse("ash,-1,0,0\nbirch,0,-1,0\ncedar,0,0,-1").withNotes(taken -> {}, warning -> {});
    private static final String MARKS = "[]{}()\"',;|&\t \n\r#%\\$*^=:aeR01-−/.\u00a0\u2003\0";
    private static final List<List<String>> LABELS = List.of(
            List.of("A", "B", "C", "D", "E"),
            List.of("Rock", "Paper", "Scissors", "Lizard", "Spock"),
            List.of("s1", "s2", "s3", "s4", "s5"),
            List.of("Tit for tat", "Always defect", "Grim", "Win stay", "Always cooperate"));

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Property(seed = "1", tries = 1500, shrinking = ShrinkingMode.OFF)
    void aMatrixComesBackHoweverItIsLaidOut(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(4);
        double[][] matrix = new double[n][n];
        double unit = random.nextBoolean() ? 1 : 0.25;
        for (double[] row : matrix) {
            Arrays.setAll(row, j -> unit * (random.nextInt(9) - 3));
        }
        String separator = any(random, List.of(",", ", ", ";", "\t", " ", "   "));
        String mark = separator.equals(";") && random.nextBoolean() ? "," : ".";
        String minus = any(random, List.of("-", "−"));
        List<String> labels = any(random, LABELS).subList(0, n);
        Labels where = any(random, List.of(Labels.values()));
        boolean left = where == Labels.ROWS || where == Labels.BOTH;
        String quote = random.nextBoolean() || (separator.isBlank() && !left) ? "\"" : "";
        List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
        List<String> lines = new ArrayList<>(
                any(random, List.of(List.of(), List.of("Payoffs of my game", ""), List.of("# saved today"))));
        if (where == Labels.BOTH) {
            Collections.shuffle(order, random);
        }
        if (where == Labels.BOTH || where == Labels.COLUMNS) {
            String corner = left ? any(random, List.of("", "strategy")) + separator : "";
            lines.add(corner
                    + String.join(
                            separator,
                            order.stream()
                                    .map(j -> quote + labels.get(j) + quote)
                                    .toList()));
        }
        for (int i = 0; i < n; i++) {
            double[] row = matrix[i];
            List<String> cells = order.stream()
                    .map(j -> Double.toString(row[j])
                            .replaceAll("\\.0$", "")
                            .replace(".", mark)
                            .replace("-", minus))
                    .toList();
            lines.add((left ? quote + labels.get(i) + quote + separator : "") + String.join(separator, cells));
        }
        lines.addAll(any(random, List.of(List.of(), List.of("", "Source: own calculation"))));
        String text = String.join(any(random, List.of("\n", "\r\n", "\r")), lines);

        Game game;
        try {
            game = PayoffTable.parse(text).onePopulation().at();
        } catch (IllegalArgumentException refusal) {
            throw new AssertionError(text, refusal);
        }
        assertThat(SavedTables.payoffs(game)).as(text).isEqualTo(SavedTables.payoffs(Game.onePopulation(matrix)));
        if (where != Labels.NONE) {
            assertThat(SavedTables.names(game)).as(text).isEqualTo(String.join(", ", labels));
        }
    }

    @Property(seed = "2", tries = 4000, shrinking = ShrinkingMode.OFF)
    @Tag("campaign")
    void mutatedTextGivesAGameOrAClearError(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(any(random, SAMPLES).text());
        for (int i = random.nextInt(4); i >= 0 && !text.isEmpty(); i--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + random.nextInt(random.nextBoolean() ? 2 : 30));
            String mark = String.valueOf(MARKS.charAt(random.nextInt(MARKS.length())));
            text.replace(
                    at,
                    end,
                    any(random, List.of(mark, mark, "", text.substring(at, end).repeat(2))));
        }
        PayoffTable plain = PayoffTable.parse(text.toString()).withNotes(taken -> {}, warning -> {});
        PayoffTable table = any(
                random,
                List.of(
                        plain,
                        plain,
                        plain.withDecimalMark(any(random, List.of('.', ','))),
                        plain.withCells(any(random, List.of("A1:C3", "B2:D4", "A2:F9"))),
                        plain.withDiagonal("0"),
                        plain.withLabels(any(random, List.of(Labels.values())))));
        Supplier<GameFamily> other = any(
                random,
                List.<Supplier<GameFamily>>of(
                        table::longTable,
                        table.withGrowth("1")::glv,
                        table.withGrowth("last")::glv,
                        THREE_SPECIES.withGrowth(table)::glv));
        for (Supplier<GameFamily> read : List.<Supplier<GameFamily>>of(
                table::family, table::lotkaVolterra, () -> table.bimatrixOwnRows(plain), other)) {
            try {
                GameFamily family = read.get();
                assertThat(family.at(new double[family.parameters().size()]).strategies())
                        .isNotEmpty();
            } catch (RuntimeException refusal) {
                assertThat(refusal)
                        .as(text.toString())
                        .isExactlyInstanceOf(IllegalArgumentException.class)
                        .hasMessageStartingWith("the table");
            }
        }
    }
}
