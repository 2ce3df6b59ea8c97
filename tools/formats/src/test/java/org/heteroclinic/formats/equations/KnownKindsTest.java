package org.heteroclinic.formats.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.State;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityProver;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.outcomes.InvasionGraph;
import org.junit.jupiter.api.Test;

/** Equations that are a known kind of game give the reports of its table, and so does the general path where it is not seen that they are. */
class KnownKindsTest {
    @Property(seed = "1", tries = 12)
    void equationsGiveTheReportsOfTheirTable(@ForAll long seed) {
        WrittenGames.KINDS.forEach(kind -> assertAlike(WrittenGames.of(kind, seed)));
    }

    static void assertAlike(WrittenGames written) {
        Game table = written.game();
        Game known = Equations.parse(written.text()).family().at(Map.of());
        Game general = Equations.parse(written.disguised()).family().at(Map.of());
        assertThat(general.kind()).isEqualTo(Game.Kind.CUSTOM);
        // A game of whole numbers may happen to be of a simpler kind than it was drawn as.
        assertThat(Dynamics.of(known).isMultilinear()).as(written.text()).isTrue();
        assertThat(known.kind() == table.kind() || table.populations().size() > 1)
                .isTrue();
        Map<String, StabilityReport> expected = cycles(table);
        for (Game game : List.of(known, general)) {
            Map<String, StabilityReport> found = cycles(game);
            assertThat(found.keySet()).as(written.text()).isEqualTo(expected.keySet());
            expected.forEach((name, report) -> {
                StabilityReport other = found.get(name);
                // Only a table shows that tied strategies die out.
                boolean tied = game.equals(general)
                        && Reports.cycle(report).tie().isPresent()
                        && report.verdict() == Verdict.ASYMPTOTICALLY_STABLE;
                assertThat(other.verdict())
                        .as(written.text() + name)
                        .isIn(report.verdict(), tied ? Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE : report.verdict());
                for (int j = 0;
                        report.verdict().attracts() && j < report.indices().size();
                        j++) {
                    double index = report.indices().get(j).value();
                    assertThat(other.indices().get(j).value())
                            .as(written.text() + name)
                            .isCloseTo(index, within(1e-7 * Math.min(1e9, 1 + Math.abs(index))));
                }
            });
        }
        assertThat(InvasionGraph.of(known).edgeCount())
                .isEqualTo(InvasionGraph.of(table).edgeCount());
    }

    private static Map<String, StabilityReport> cycles(Game game) {
        return Reports.all(StabilityAnalyzer.forGame(game)).stream()
                .collect(Collectors.toMap(
                        report -> Reports.cycle(report).nodes().stream()
                                        .map(Node::support)
                                        .toList() + " " + Reports.cycle(report).invaders(),
                        report -> report));
    }

    private static Game.Kind kind(String text) {
        return Equations.parse(text + "\ny' = y*(1 - y - 2*x)")
                .family()
                .at(Map.of())
                .kind();
    }

    @Test
    void noTermIsTooSmallOrTooFarOffToMakeThemNonlinear() {
        assertThat(kind("x' = x*(2 - x - y)")).isEqualTo(Game.Kind.LOTKA_VOLTERRA);
        assertThat(kind("x' = x*(2 - x - y) - 1e-40*x^3")).isEqualTo(Game.Kind.CUSTOM);
        assertThat(kind("x' = x*(2 - x - min(y, 1e6))")).isEqualTo(Game.Kind.CUSTOM);
    }

    @Test
    void theyMustBeOfTheKindForAllParameters() {
        assertThat(kind("par h=0\nx' = x*(2 - x - y/(1 + h*x))")).isEqualTo(Game.Kind.CUSTOM);
        assertThat(kind("par a=1\nx' = x*(2 - x - y) + (abs(a) - a)*x^3")).isEqualTo(Game.Kind.CUSTOM);
        assertThat(kind("par a=1\nx' = x*(exp(a) - sqrt(a)*x - y)")).isEqualTo(Game.Kind.LOTKA_VOLTERRA);
    }

    @Test
    void aCoefficientThatIsZeroOverZeroIsNotTakenForZero() {
        Game game = Equations.parse("x' = x*(3*y/y - x)\ny' = y*(2 - y - x)")
                .family()
                .at(Map.of());
        assertThat(Flow.of(game).velocity(State.ofShares(game, new double[] {1, 0.5}))[0][0])
                .isCloseTo(2, within(1e-12));
    }

    @Test
    void theyGetProofsAndExactTies() {
        Game game = Equations.parse(
                        "x + y + z = 1\nm = x*(z - b*y) + y*(x - b*z) + z*(y - b*x)\nx' = x*z - b*x*y - m*x\ny' = y*x - b*y*z - m*y\nz' = z*y - b*z*x - m*z")
                .family()
                .at(1.1);
        assertThat(StabilityProver.forGame(game)
                        .reports()
                        .get(0)
                        .proof()
                        .orElseThrow()
                        .isProved())
                .isTrue();
    }
}
