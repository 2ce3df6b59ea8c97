package org.heteroclinic.formats.nfg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Population;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NfgFileTest {
    private static final String HEAD = "NFG 1 R \"\" { \"X\" \"Y\" } ";
    private static final String PAYOFFS = HEAD + "{ 3 2 } 1 10 2 20 3 30 4 40 5 50 6 60";
    private static final String OUTCOMES = HEAD + "{ { \"a\" \"b\" } { \"c\" \"d\" } } { { \"\" 5, 7 } } 1 0 0 1";

    /** The payoffs of a three-player example by van der Laan and others, which has no pure equilibrium. */
    private static final String THREE_PLAYERS = """
            NFG 1 R "Three switches" { "Ann" "Ben" "Cy" }
            { { "off" "on" } { "off" "on" } { "off" "on" } }
            "Each outcome is named for who is on."
            {
            { "all" -2, -3, -1 } { "nobody" -1, -4, -4 }
            { "Ann" -8, -2, -4 } { "Ben" -8, -2, -1 } { "Cy" -2, -2, -8 }
            { "Ann, Ben" -2, -1, -2 } { "Ann, Cy" -8, -1, -2 } { "Ben, Cy" -5, -6, -8 }
            }
            2 3 4 6 5 7 8 1
            """;

    /** Returns the players' payoffs, profile by profile. */
    private static List<Double> payoffs(Game game) {
        return game.vertices().stream()
                .flatMap(vertex -> vertex.strategies().stream().map(played -> game.payoff(vertex, played)))
                .toList();
    }

    private static void assertMatrices(String text, double[][] first, double[][] second) {
        assertThat(payoffs(NfgFile.parse(text))).isEqualTo(payoffs(Game.bimatrixFirstOnRows(first, second)));
    }

    private static void assertRefused(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NfgFile.parse(text))
                .withMessageContaining(cause);
    }

    private static StabilityReport onlyCycle(String text) {
        List<StabilityReport> reports =
                StabilityAnalyzer.forGame(NfgFile.parse(text)).reports();
        assertThat(reports).hasSize(1);
        return reports.get(0);
    }

    @Test
    void theFirstPlayersStrategyChangesFastest() {
        assertMatrices(PAYOFFS, new double[][] {{1, 4}, {2, 5}, {3, 6}}, new double[][] {{10, 40}, {20, 50}, {30, 60}});
    }

    @Test
    void eitherBodyGoesWithEitherFormOfStrategies() {
        String named = "{ { \"a\" \"b\" } { \"c\" \"d\" } }";
        for (String text : List.of(
                OUTCOMES,
                HEAD + "{2 2}{{\"\" 5 7}}1 0 0 1",
                HEAD.replace(" R ", " D ") + named + " \"note\" 5 7 0 0 0 0 5 7")) {
            assertMatrices(text, new double[][] {{5, 0}, {0, 5}}, new double[][] {{7, 0}, {0, 7}});
        }
    }

    @Test
    void numbersMayBeFractionsOrHaveExponents() {
        assertThat(payoffs(NfgFile.parse(HEAD + "{ 2 1 } 1e+3 2.5E-1 -3/4 .5"))).containsExactly(1000., .25, -.75, .5);
    }

    @Test
    void stringsMayBeEmptyRepeatSpanLinesAndHoldBracesOrQuotes() {
        Game game = NfgFile.parse(
                "NFG 1 R \"a\n{b}\" { \"\" } { { \"x\" \"x\" \"\" \"two\nlines\" \"{\\\"}\" } } 1 2 3 4 5");
        assertThat(game.strategies()).extracting(Strategy::name).containsExactly("x", "x_2", "3", "two lines", "{\"}");
        assertThat(game.populations()).extracting(Population::name).containsExactly("1");
    }

    @Test
    void matchingPenniesHasOneDegenerateFourCycle() {
        StabilityReport report = onlyCycle(HEAD + "{ 2 2 } 1 0 0 1 0 1 1 0");
        assertThat(report.cycle().nodes()).hasSize(4);
        assertThat(report.verdict()).isEqualTo(Verdict.DEGENERATE);
        assertThat(report.verdict().attracts()).isFalse();
    }

    @Test
    void theThreePlayerGameHasOneAsymptoticallyStableSixCycle() {
        StabilityReport report = onlyCycle(THREE_PLAYERS);
        assertThat(report.cycle().nodes()).hasSize(6);
        assertThat(report.verdict()).isEqualTo(Verdict.ASYMPTOTICALLY_STABLE);
    }

    @Test
    void refusalsNameTheCause() {
        assertRefused(HEAD + "{2 2} 1 2 3 4 5 6 7", "expected 8 payoffs, 2 per profile, but found 7");
        assertRefused(HEAD + "{2 2} 1 2 3 4 5 6 7 8 9", "expected 8 payoffs, 2 per profile, but found 9");
        assertRefused(HEAD + "{2 2} 1,5 0,5 2,5 3,5", "may be a decimal mark");
        assertRefused(HEAD + "{1 1}\n1/0 1", "line 2: the payoff 1/0 divides by zero");
        assertRefused(HEAD + "{1 1} 1 2 end", "found 'end'");
        assertRefused(HEAD + "{1 1} 1e301 2", "limit");
        assertRefused(HEAD + "{1 1} {{\"\" 1 2}} 2", "no outcome 2");
        assertRefused("EFG 2 R", "extensive form");
        assertRefused("NFG 1 R \"", "never closed");
        assertRefused("", "expected NFG");
        assertRefused("NFG 1 R \"\" { \"" + "x".repeat(4001) + "\" } {1} 1", "limit is 4000");
    }

    @Test
    void aHeaderThatClaimsABillionProfilesIsRefused() {
        assertRefused(HEAD + "{ 100000 10000 } 1 2", "limit is 1000");
        assertRefused("NFG 1 R \"\" {" + " \"\"".repeat(9) + " } {" + " 10".repeat(9) + " } 1 2", "262144 profiles");
    }

    @Test
    void aFileMayHaveAMarkOrALegacyEncoding(@TempDir Path folder) throws IOException {
        String text = OUTCOMES.replace("\"a\"", "\"Käse\"");
        for (String encoding : List.of("UTF-16", "windows-1252")) {
            Path file = Files.write(folder.resolve("g.nfg"), text.getBytes(encoding));
            assertThat(NfgFile.read(file).strategies().get(0).name()).isEqualTo("Käse");
        }
        Charset dos = Charset.forName("IBM850");
        assertThat(NfgFile.read(Files.writeString(folder.resolve("g.nfg"), text, dos), dos)
                        .strategies()
                        .get(0)
                        .name())
                .isEqualTo("Käse");
    }

    @Test
    void aGameOfAnotherKindIsNotWritten(@TempDir Path folder) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NfgFile.write(Game.onePopulation(new double[2][2]), "", folder.resolve("g.nfg")))
                .withMessageContaining("normal form");
        assertThat(folder).isEmptyDirectory();
    }

    private static void assertComesBack(Game game, String title) throws IOException {
        Path file = Files.createTempFile("game", ".nfg");
        try {
            List<String> changes = new ArrayList<>();
            NfgFile.write(game, title, file, changes::add);
            assertThat(changes).allMatch(change -> change.startsWith("the title"));
            Game back = NfgFile.read(file);
            assertThat(payoffs(back)).isEqualTo(payoffs(game));
            assertThat(back.populations()).isEqualTo(game.populations());
        } finally {
            Files.delete(file);
        }
    }

    @Test
    void inexactSumsComeBackAsTheSameDoubles() throws IOException {
        assertComesBack(
                Game.bimatrixFirstOnRows(
                        new double[][] {{1. / 3, 0.1 + 0.2}}, new double[][] {{Double.MIN_VALUE, -1e300}}),
                "");
    }

    @Property(seed = "1", tries = 200, shrinking = ShrinkingMode.OFF)
    void aWrittenGameComesBackTheSame(@ForAll long seed, @ForAll String title) throws IOException {
        Random random = new Random(seed);
        int[] counts = random.ints(1 + random.nextInt(4), 1, 4).toArray();
        Game game = Game.normalForm(
                counts,
                (player, profile) -> random.nextBoolean()
                        ? random.nextInt(7) - 3
                        : random.nextGaussian()
                                * Math.pow(10, (random.nextInt(59) - 29) * (random.nextBoolean() ? 1 : 10)));
        List<String> endings = List.of("", "\"", "\\a", "\"\\ \"", " {}", ", e", "<b>&\"x\"");
        for (int p = 0; p < counts.length; p++) {
            game = game.withStrategyNames(
                    p,
                    IntStream.range(0, counts[p])
                            .mapToObj(i -> i + endings.get(random.nextInt(endings.size())))
                            .toArray(String[]::new));
        }
        assertComesBack(game, title);
    }

    @Property(seed = "2", tries = 20_000, shrinking = ShrinkingMode.OFF)
    @Tag("campaign")
    void mutatedTextGivesAGameOrAClearError(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text =
                new StringBuilder(List.of(PAYOFFS, OUTCOMES, THREE_PLAYERS).get(random.nextInt(3)));
        List<String> pieces = List.of(
                "",
                "{",
                "}",
                "\"",
                "\\",
                " ",
                "0",
                "9",
                "/",
                "-",
                "e",
                "\n",
                ",",
                ".",
                "99999999999",
                "\u2003",
                "\"\u001f\"");
        for (int i = random.nextInt(3); i >= 0; i--) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(4), pieces.get(random.nextInt(pieces.size())));
        }
        try {
            assertThat(payoffs(NfgFile.parse(text.toString()))).allMatch(Double::isFinite);
        } catch (RuntimeException refusal) {
            assertThat(refusal)
                    .as(text.toString())
                    .isExactlyInstanceOf(IllegalArgumentException.class)
                    .hasMessageStartingWith("line ");
        }
    }
}
