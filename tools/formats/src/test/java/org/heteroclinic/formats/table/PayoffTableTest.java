package org.heteroclinic.formats.table;

import static org.assertj.core.api.Assertions.*;

import java.nio.file.*;
import java.util.*;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.game.Game;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PayoffTableTest {
    private static final List<String> FORMS = List.of(
            "0,-0.5\n3,2",
            "Title\r\n\r\n,H,D,\r\nH,0,−1/2,\r\nD,3,2,",
            ";D;H\nH;-0,5;0\nD;2;3",
            "0 -0,5\n3 2",
            "# c\n0\t-.5\n3\t2",
            ",0,1\n0,0,-0.5\n1,3,2",
            "\"V1\",\"V2\"\n0,-0.5\n3,2",
            "  [,1] [,2]\n[1,] 0 -0.5\n[2,] 3 2",
            "array([[0., -0.5],\n [3., 2.]])",
            "A = [0 -0.5; 3 2];",
            "A =\n 1.0e+01 *\n 0 -0.05\n 0.3 0.2",
            "0 & -\\frac{1}{2} \\\\\n3 & 2",
            "| |H|D|\n|-|-|-|\n|H|0|-0.5|\n|D|3|2|");

    private static List<Double> payoffs(Game g) {
        return g.vertices().stream()
                .flatMap(v -> g.strategies().stream().map(s -> g.payoff(v, s)))
                .toList();
    }

    @Test
    void everyFormAndEncodingGivesTheCleanResult(@TempDir Path dir) throws Exception {
        for (String form : FORMS) {
            for (String encoding : List.of("UTF-8", "UTF-16", "UTF-16LE")) {
                Path file = Files.write(dir.resolve("t"), form.getBytes(encoding));
                assertThat(payoffs(PayoffTable.read(file).onePopulation().at()))
                        .as(form)
                        .containsExactly(0., 3., -.5, 2.);
            }
        }
    }

    @Test
    void formulasAreReadAsInAPaper() {
        assertThat(payoffs(PayoffTable.parse("1 - ε₁, -(1+a)/2\n2a, -a^2")
                        .onePopulation()
                        .at(Map.of("a", 3., "ε₁", .5))))
                .containsExactly(.5, 6., -2., -9.);
        assertThatThrownBy(() -> PayoffTable.parse("0,1\n2,1/a").onePopulation().at(0))
                .hasMessageContaining("line 2, column 2");
    }

    @Test
    void otherKindsMatchTheirFactories() {
        double[][] a = {{1, 2}, {3, 4}};
        assertThat(payoffs(
                        PayoffTable.parse("r,A,B\n5,1,2\n6,3,4").lotkaVolterra().at()))
                .isEqualTo(payoffs(Game.lotkaVolterra(new double[] {5, 6}, a)));
        PayoffTable first = PayoffTable.parse(",L,R\nU,1,2\nD,3,4");
        assertThat(payoffs(first.bimatrixOwnRows(PayoffTable.parse(",D,U\nL,2,1\nR,4,3"))
                        .at()))
                .isEqualTo(payoffs(Game.bimatrixOwnRows(a, a)));
        assertThat(payoffs(
                        first.bimatrixFirstOnRows(PayoffTable.parse("1,2\n3,4")).at()))
                .isEqualTo(payoffs(Game.bimatrixFirstOnRows(a, a)));
    }

    @Test
    void refusalsNameTheCause() {
        Map.of(
                        "0;1,234\n1;0",
                        "decimal mark",
                        "x,a,b\na,0,1\nb,1,0",
                        "state the labels",
                        "0,1/2a\n1,0",
                        "ambiguous",
                        "0,1,2\n1,0\n2,1,0",
                        "line 2",
                        "0,1\n1,NaN",
                        "missing",
                        "0,1\n1," + "-".repeat(99) + "1",
                        "limit")
                .forEach((text, cause) -> assertThatThrownBy(
                                () -> PayoffTable.parse(text).onePopulation())
                        .hasMessageContaining(cause));
    }

    @Property(seed = "1", tries = 5000)
    void mutatedTextGivesAGameOrAClearError(@ForAll long seed) {
        Random r = new Random(seed);
        StringBuilder s = new StringBuilder(FORMS.get(r.nextInt(FORMS.size())));
        String marks = "[]()\",;\t \n#a1-/.";
        for (int i = r.nextInt(4); i >= 0; i--) {
            s.setCharAt(r.nextInt(s.length()), marks.charAt(r.nextInt(marks.length())));
        }
        PayoffTable table = PayoffTable.parse(s.toString());
        for (Runnable read :
                List.<Runnable>of(table::onePopulation, table::lotkaVolterra, () -> table.bimatrixOwnRows(table))) {
            Throwable t = catchThrowable(read::run);
            if (t != null) {
                assertThat(t)
                        .as(s.toString())
                        .isExactlyInstanceOf(IllegalArgumentException.class)
                        .hasMessageStartingWith("the table");
            }
        }
    }
}
