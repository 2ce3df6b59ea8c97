package org.heteroclinic.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heteroclinic.formats.table.SavedTables.assertRefused;
import static org.heteroclinic.formats.table.SavedTables.each;
import static org.heteroclinic.formats.table.SavedTables.member;
import static org.heteroclinic.formats.table.SavedTables.names;
import static org.heteroclinic.formats.table.SavedTables.payoffs;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.formats.table.PayoffTable.Labels;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PayoffTableTest {
    private static final List<Double> CLEAN = List.of(0., -1.5, 2., 1., 0., -3., -2.5, 4., 0.);
    private static final double[][] FIRST = {{7, 2, 3}, {4, 5, 6}};
    private static final double[][] SECOND = {{-1, -2, -3}, {-4, -5, -6}};

    private static List<Double> read(PayoffTable table) {
        return payoffs(member(table.onePopulation()));
    }

    @TestFactory
    Stream<DynamicTest> everyFormGivesTheCleanMatrixAndItsNames() {
        return each("one-population", sample -> {
            for (String lineEnd : List.of("\n", "\r\n")) {
                Game game = member(
                        PayoffTable.parse(sample.text().replace("\n", lineEnd)).onePopulation());
                assertThat(payoffs(member(PayoffTable.parse(sample.text()).family())))
                        .as(sample.name())
                        .isEqualTo(CLEAN);
                assertThat(payoffs(game)).as(sample.name()).isEqualTo(CLEAN);
                assertThat(names(game)).as(sample.name()).isEqualTo(sample.expected());
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> everyFormGivesTheCleanLotkaVolterraSystem() {
        Game clean = Game.lotkaVolterra(
                new double[] {1, 2, 0.5}, new double[][] {{1, 0.5, 2}, {1.5, 1, 0.75}, {0.25, 2, 1}});
        return each("lotka-volterra", sample -> {
            Game game = PayoffTable.parse(sample.text()).lotkaVolterra().at();
            assertThat(payoffs(game)).as(sample.name()).isEqualTo(payoffs(clean));
            assertThat(names(game)).as(sample.name()).isEqualTo(sample.expected());
        });
    }

    @TestFactory
    Stream<DynamicTest> aFaultyOrAmbiguousTableIsRefusedWithItsCause() {
        return Stream.concat(
                each(
                        "one-population-refused",
                        s -> assertRefused(PayoffTable.parse(s.text())::onePopulation, s.expected())),
                each(
                        "lotka-volterra-refused",
                        s -> assertRefused(PayoffTable.parse(s.text())::lotkaVolterra, s.expected())));
    }

    @Test
    void aFileGivesTheSameGameInEveryEncoding(@TempDir Path folder) throws IOException {
        String text =
                "Gains à trois\r\n\r\n;Évite;Müller;Ørn\r\nÉvite;0;-1,5;2\r\n;;;\r\nMüller;1;0;-3\r\nØrn;-5/2;4;0\r\n";
        for (String encoding : List.of("UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252")) {
            Game game = PayoffTable.read(Files.write(folder.resolve("t.csv"), text.getBytes(encoding)))
                    .onePopulation()
                    .at();
            assertThat(payoffs(game)).as(encoding).isEqualTo(CLEAN);
            assertThat(names(game)).as(encoding).isEqualTo("Évite, Müller, Ørn");
        }
        Charset cyrillic = Charset.forName("windows-1251");
        Path file = Files.writeString(folder.resolve("t.csv"), "Ястреб;0;3\nГолубь;1;2", cyrillic);
        assertThat(names(PayoffTable.read(file, cyrillic).onePopulation().at())).isEqualTo("Ястреб, Голубь");
    }

    @Test
    void aPrintedFactorMultipliesEveryCell() {
        for (String factor : List.of("   1.0e+03 *", "1.0e+03*", "Common scale factor is 1000")) {
            assertThat(read(PayoffTable.parse("A =\n" + factor + "\n\n 0 -0.5\n 0.25 2")))
                    .containsExactly(0., -500., 250., 2000.);
        }
    }

    @Test
    void statedLabelsDecideAnAmbiguity() {
        PayoffTable bordered = PayoffTable.parse("x,a,b\na,0,1\nb,2,0");
        assertRefused(bordered::onePopulation, "state the labels");
        assertThat(read(bordered.withLabels(Labels.BOTH))).containsExactly(0., 1., 2., 0.);
        assertThat(bordered.withLabels(Labels.NONE).onePopulation().parameters())
                .hasSize(3);
        assertThat(read(PayoffTable.parse("1,0,5\n2,6,0").withLabels(Labels.ROWS)))
                .containsExactly(0., 5., 6., 0.);
        assertThat(names(PayoffTable.parse("10,20\n0,5\n6,0")
                        .withLabels(Labels.COLUMNS)
                        .onePopulation()
                        .at()))
                .isEqualTo("10, 20");
        assertThat(names(PayoffTable.parse("Partial,0,5\nTotal,6,0")
                        .withLabels(Labels.ROWS)
                        .onePopulation()
                        .at()))
                .isEqualTo("Partial, Total");
    }

    @Test
    void aStatedDecimalMarkDecidesAnAmbiguity() {
        PayoffTable table = PayoffTable.parse("0;1,234\n1;0");
        assertRefused(table::onePopulation, "state the decimal mark");
        assertThat(read(table.withDecimalMark(','))).containsExactly(0., 1.234, 1., 0.);
        assertThat(read(table.withDecimalMark('.'))).containsExactly(0., 1234., 1., 0.);
        assertThat(read(PayoffTable.parse("3,3\t0,5\n5,0\t1,1").withDecimalMark(',')))
                .containsExactly(3.3, 0.5, 5., 1.1);
        assertRefused(PayoffTable.parse("0;1.5\n1;0").withDecimalMark(',')::onePopulation, "stated decimal mark");
        assertRefused(() -> table.withDecimalMark(';'), "not ';'");
    }

    @Test
    void wordsAmongPayoffsStayParameters() {
        PayoffTable table = PayoffTable.parse("Hawk cost 0 1\nDove gain 1 0\nMixed loss 2 3");
        assertThat(payoffs(table.onePopulation().at(7, 8, 9))).containsExactly(7., 0., 1., 8., 1., 0., 9., 2., 3.);
        assertThat(payoffs(
                        PayoffTable.parse(",C,D\nC,R,S\nD,T,P").onePopulation().at(3, 0, 5, 1)))
                .containsExactly(3., 0., 5., 1.);
    }

    @Test
    void bothConventionsMatchTheSecondTableByItsLabels() {
        List<Double> clean = payoffs(Game.bimatrixFirstOnRows(FIRST, SECOND));
        PayoffTable first = PayoffTable.parse(",L,M,R\nU,7,2,3\nD,4,5,6");
        for (String second :
                List.of("-1,-2,-3\n-4,-5,-6", ",R,L,M\nD,-6,-4,-5\nU,-3,-1,-2", "Player 2\n-1 -2 -3\n-4 -5 -6")) {
            Game game = first.bimatrixFirstOnRows(PayoffTable.parse(second)).at();
            assertThat(payoffs(game)).as(second).isEqualTo(clean);
            assertThat(names(game)).isEqualTo("U, D, L, M, R");
        }
        for (String second :
                List.of("-1,-4\n-2,-5\n-3,-6", ",D,U\nR,-6,-3\nL,-4,-1\nM,-5,-2", "Player 2\n-1 -4\n-2 -5\n-3 -6")) {
            assertThat(payoffs(first.bimatrixOwnRows(PayoffTable.parse(second)).at()))
                    .as(second)
                    .isEqualTo(clean);
        }
        PayoffTable aligned = PayoffTable.parse("  Go left  Stay  Go right\nMove up  7 2 3\nMove down  4 5 6");
        PayoffTable reversed = PayoffTable.parse("  Go right  Stay  Go left\nMove up  -3 -2 -1\nMove down  -6 -5 -4");
        assertThat(payoffs(aligned.bimatrixFirstOnRows(reversed).at())).isEqualTo(clean);
    }

    @Test
    void tablesThatDoNotFitTogetherAreRefused() {
        PayoffTable wide = PayoffTable.parse("7,2,3\n4,5,6");
        assertRefused(() -> wide.bimatrixOwnRows(wide), "the shapes fit the other convention");
        PayoffTable square = PayoffTable.parse(",L,R\nU,1,2\nD,3,4");
        assertRefused(() -> square.bimatrixOwnRows(square), "check the convention");
        PayoffTable broken = PayoffTable.parse(",L,R\nU,1,2\nM,3,4\nD,?");
        assertRefused(() -> broken.bimatrixFirstOnRows(broken), "line 4");
    }

    @Test
    void aStatedDiagonalFillsOnlyAnEmptyOne() {
        for (String text : List.of(
                ",R,P,S\nR,,-1.5,2\nP,1,,-3\nS,-2.5,4,",
                ",P,S,R\nR,-1.5,2,NA\nP,NA,-3,1\nS,4,NA,-2.5",
                "R\t-\t-1.5\t2\nP\t1\t-\t-3\nS\t-2.5\t4\t-",
                ",-1.5,2\n1,,-3\n-2.5,4,")) {
            assertRefused(PayoffTable.parse(text)::family, "state the diagonal");
            assertThat(read(PayoffTable.parse(text).withDiagonal("0"))).as(text).isEqualTo(CLEAN);
        }
        assertRefused(PayoffTable.parse("5,1\n2,7").withDiagonal("0")::family, "only if it is empty");
        assertRefused(PayoffTable.parse("(1,2) (3,4)\n(5,6) (7,8)").withDiagonal("0")::family, "only a square matrix");
    }

    @Test
    void aRangeOfCellsCountsTheLinesOfAText() {
        PayoffTable table = PayoffTable.parse("# run 7\n\nid,,A,B,All\n7,A,0,1,1\n8,B,2,x+,2\n9,All,2,1,3");
        assertThat(read(table.withCells("C4:C4"))).containsExactly(0.);
        assertRefused(table.withCells("B3:D5")::family, "line 5, column 4: \"x+\"");
        assertRefused(table.withCells("H1:K2")::family, "are empty");
        assertRefused(PayoffTable.parse("[0 1; 2 3]").withCells("A1:B2")::family, "the line holds several rows");
        assertRefused(table.withPart("A")::family, "this is text");
    }

    @Test
    void statedLabelsKeepAStrategyThatIsTheMeanOfTheOthers() {
        PayoffTable table = PayoffTable.parse(",C,D,Coin\nC,3,1,2\nD,5,1,3\nCoin,4,1,2.5");
        assertRefused(table::family, "hold the means of the others");
        assertThat(read(table.withLabels(Labels.BOTH))).containsExactly(3., 1., 2., 5., 1., 3., 4., 1., 2.5);
    }

    @Test
    void theLessLikelyOfTwoReadingsIsNamedInAWarning() {
        List<String> warnings = new ArrayList<>();
        assertThat(read(PayoffTable.parse("0,0;1,5\n2,5;0,0").withNotes(taken -> {}, warnings::add)))
                .containsExactly(0., 1.5, 2.5, 0.);
        assertThat(read(PayoffTable.parse("0 1 0 1\n1 1 0 0\n0 0 0 1\n1 0 1 0").withNotes(taken -> {}, warnings::add)))
                .hasSize(16);
        assertThat(read(PayoffTable.parse("0,75 1,25\n1,50 0,25").withNotes(taken -> {}, warnings::add)))
                .containsExactly(0.75, 1.25, 1.5, 0.25);
        assertThat(read(PayoffTable.parse("w x y z\n3 3 0 1\n3 7 2 0\n7 3 0 4\n7 7 1 0")
                        .withNotes(taken -> {}, warnings::add)))
                .hasSize(16);
        assertThat(warnings)
                .zipSatisfy(
                        List.of("pairs of payoffs", "a long table", "pairs of payoffs", "a long table"),
                        (warning, reading) -> assertThat(warning).contains("may be " + reading));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,2,-1,1/1,1,1,-1/2,1,-1,1/2,2,1,-1 | 2   | state that it is long
            3,6\t1,2/0,4\t2,5                   | 1.2 | state the decimal mark
            "3,6","1,2"/"0,4","2,5"             | 1.2 | state the decimal mark
            0,5 1,2/1,8 0,7                     | 1.2 | state the decimal mark
            -3,6 1,2/0,4 2,5                    | 1.2 | state the decimal mark
            1,0 2,0/3,0 0,0                     | 2   | state the decimal mark
            2,5;2,5/2,5;2,5                     | 2.5 | state the decimal mark
            ,A,B,All/A,0,1,1/B,1,0,0/All,1,0,1  | 1   | state the labels
            """)
    void aMatrixStaysOneIfItsOtherReadingIsUnlikely(String lines, double secondPayoff, String statement) {
        List<String> warnings = new ArrayList<>();
        Game game = PayoffTable.parse(lines.replace('/', '\n'))
                .withNotes(taken -> {}, warnings::add)
                .family()
                .at();
        assertThat(game.populations()).hasSize(1);
        assertThat(payoffs(game).get(1)).isEqualTo(secondPayoff);
        assertThat(warnings).singleElement().asString().contains(statement);
    }

    @Test
    void aTableThatIsStatedToHoldSinglePayoffsHasDecimalCommas() {
        List<String> warnings = new ArrayList<>();
        PayoffTable pennies = PayoffTable.parse("1,0;0,1\n0,1;1,0").withNotes(taken -> {}, warnings::add);
        double[][] numbers = {{1, 0.1}, {0.1, 1}};
        assertThat(payoffs(pennies.withGrowth("1").lotkaVolterra().at()))
                .isEqualTo(payoffs(Game.lotkaVolterra(new double[] {1, 1}, numbers)));
        assertThat(warnings).isEmpty();
        assertThat(payoffs(pennies.bimatrixOwnRows(pennies).at()))
                .isEqualTo(payoffs(Game.bimatrixOwnRows(numbers, numbers)));
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("may be pairs of payoffs"));
    }

    private static String filled(int size, String cell) {
        return ((cell + ",").repeat(size) + "\n").repeat(size);
    }

    @Test
    void theLargestTableIsReadAndLargerOnesAreRefused() {
        assertThat(PayoffTable.parse(filled(1000, "2")).onePopulation().at().strategies())
                .hasSize(1000);
        assertRefused(PayoffTable.parse(filled(1100, "2"))::onePopulation, "limit of 1000 strategies");
        assertRefused(PayoffTable.parse("2,".repeat(20_001))::onePopulation, "20000 cells");
        assertRefused(PayoffTable.parse("2,3\n".repeat(2001))::onePopulation, "2000 rows");
        assertRefused(PayoffTable.parse("2,3\n".repeat(100_001))::onePopulation, "100000 rows");
        assertRefused(PayoffTable.parse(filled(317, "-a"))::onePopulation, "100000 cells with parameters");
        String names = IntStream.range(0, 101 * 101)
                .mapToObj(i -> "-a" + i + (i % 101 == 100 ? "\n" : ","))
                .collect(Collectors.joining());
        assertRefused(PayoffTable.parse(names)::onePopulation, "10000 parameters");
    }
}
