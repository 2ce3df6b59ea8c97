package org.heteroclinic.formats.nfg;

import static org.assertj.core.api.Assertions.*;

import java.nio.file.*;
import java.util.*;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.game.Game;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NfgFileTest {
    private static final String HEAD = "NFG 1 R \"\" { \"X\" \"Y\" } ";
    private static final String OUTCOMES = HEAD + "{ { \"a\" \"b\" } { \"c\" \"c\" } } { { \"\" 5, 7 } } 1 0 0 1";

    private static List<Double> payoffs(Game g) {
        return g.vertices().stream()
                .flatMap(v -> v.strategies().stream().map(s -> g.payoff(v, s)))
                .toList();
    }

    @Test
    void bothBodiesAreReadWithTheFirstPlayerFastest() {
        Game g = NfgFile.parse(HEAD + "{ 3 2 } 1 10 2 20 3 30 4 40 5 50 6 60");
        assertThat(g.payoff(g.vertex("1", "2"), g.strategy(1, "2"))).isEqualTo(40);
        assertThat(payoffs(NfgFile.parse(OUTCOMES))).containsExactly(5., 7., 0., 0., 0., 0., 5., 7.);
        assertThat(payoffs(NfgFile.parse(HEAD + "{ 2 1 } 1e+3 2.5E-1 -3/4 .5"))).containsExactly(1000., .25, -.75, .5);
    }

    @Test
    void refusalsNameTheCause() {
        Map.of(
                        "{2 2} 1 2 3 4 5 6 7",
                        "expected 8",
                        "{2 2} 1 2 3 4 5 6 7 8 9",
                        "expected 8",
                        "{1 1}\n1/0 1",
                        "line 2",
                        "{100000 10000} 1",
                        "limit")
                .forEach((body, cause) ->
                        assertThatThrownBy(() -> NfgFile.parse(HEAD + body)).hasMessageContaining(cause));
    }

    @Test
    void writtenGamesComeBackTheSame(@TempDir Path dir) throws Exception {
        Game g = Game.bimatrixFirstOnRows(new double[][] {{1. / 3, 0.1 + 0.2}}, new double[][] {{1e-200, -1e300}})
                .withStrategyNames(1, "a\"{", "b\\");
        NfgFile.write(g, "t", dir.resolve("g"));
        Game back = NfgFile.read(dir.resolve("g"));
        assertThat(payoffs(back)).isEqualTo(payoffs(g));
        assertThat(back.populations()).isEqualTo(g.populations());
    }

    @Property(seed = "1")
    void mutatedTextGivesAGameOrAClearError(@ForAll long seed) {
        Random r = new Random(seed);
        StringBuilder s = new StringBuilder(OUTCOMES);
        for (int i = r.nextInt(3); i >= 0; i--) {
            s.setCharAt(r.nextInt(s.length()), "{}\"\\ 09/-e\n".charAt(r.nextInt(11)));
        }
        Throwable t = catchThrowable(() -> NfgFile.parse(s.toString()));
        if (t != null) {
            assertThat(t).isExactlyInstanceOf(IllegalArgumentException.class).hasMessageStartingWith("line ");
        }
    }
}
