package org.heteroclinic.formats.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.ode.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EquationsTest {
    @Test
    void declarationsDecideWhatTheVariablesAreAndTheNotesSaySo() {
        List<String> said = new ArrayList<>();
        Equations equations = Equations.parse("x' = x*(y - 2*x*y); y' = y*(x - 2*x*y); n' = n*(1 - n)")
                .withNotes(said::add, said::add);
        assertThat(equations.family().at().hasSpecies()).isTrue();
        assertThat(equations
                        .withPopulation("x", "y")
                        .withSpecies("n")
                        .family()
                        .at()
                        .populations())
                .hasSize(2);
        assertThat(said)
                .containsExactly(
                        "the text is read as equations; species x, y; shares (n, 1-n).",
                        "the text: the flow keeps x + y at 1, but they are taken as species; if they are shares, declare them a population",
                        "the text is read as equations; species n; shares (x, y).");
    }

    @Test
    void whatTheStartLeavesOpenIsFilledEvenly() {
        Equations equations = Equations.parse("""
                z = 1 - x - y
                x' = x*(1 - x); y' = -x*y
                u' = u*(s - u); v' = -v; s' = 1 - s; r' = 1 - r
                init x=0.4, u=3, s=2
                """);
        State start = equations.start(equations.family().at());
        assertThat(start.shares()[0]).containsExactly(new double[] {3, 0.5}, within(1e-14));
        assertThat(start.shares()[1]).containsExactly(new double[] {0.4, 0.3, 0.3}, within(1e-14));
        assertThat(start.auxiliary().values().stream()
                        .mapToDouble(value -> value)
                        .toArray())
                .containsExactly(new double[] {2, 0}, within(1e-14));
    }

    @Test
    void aFileIsReadInItsEncodingAndByTheRulesOfItsName(@TempDir Path folder) throws IOException {
        Charset cyrillic = Charset.forName("windows-1251");
        Path file = Files.writeString(folder.resolve("model.ODE"), "# жертва\nx'=X*(K-x)\npar k=2\ndone\n", cyrillic);
        Game game = Equations.read(file, cyrillic).withSpecies("X").family().at(Map.of());
        assertThat(game.kind()).isEqualTo(Game.Kind.LOTKA_VOLTERRA);
    }
}
