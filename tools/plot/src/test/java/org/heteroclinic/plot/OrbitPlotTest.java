package org.heteroclinic.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.formats.equations.Equations;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.Run;
import org.heteroclinic.ode.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrbitPlotTest {
    private static final String FIRST = "#0072b2";
    private static final String SECOND = "#e69f00";

    /** The first share is logistic, with rate 1. */
    private static final Game DOMINANCE = Game.onePopulation(new double[][] {{1, 1}, {0, 0}});

    private static Run run(Game game, double until, double[]... shares) {
        return Flow.of(game).from(State.ofShares(game, shares)).until(until);
    }

    private static List<Point2D> line(Page page, String colour) {
        return Page.points(page.paths("stroke", colour).get(0));
    }

    private static double read(DoubleUnaryOperator axis, double onPage) {
        return (onPage - axis.applyAsDouble(0)) / (axis.applyAsDouble(1) - axis.applyAsDouble(0));
    }

    @Test
    void aStateIsNearestTheCornerOfItsCommonestStrategy() throws Exception {
        Game game = Catalogue.RPS.family().at(Map.of());
        Page page = new Page(OrbitPlot.simplices(game).figure(run(game, 5, new double[] {0.1, 0.6, 0.3})));
        Point2D start = line(page, FIRST).get(0);
        assertThat(page.nearest(start, List.of("R", "P", "S"))).isEqualTo("P");
        assertThat(page.nearest(start, List.of("R", "S"))).isEqualTo("S");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 7, 30})
    void anOrbitEndsAtTheCornerOfTheDominantStrategy(int strategies) throws Exception {
        double[][] payoffs = new double[strategies][strategies];
        for (int i = 0; i < strategies; i++) {
            Arrays.fill(payoffs[i], i == 1 ? 2 : 1.0 / (1 + i));
        }
        Game game = Game.onePopulation(payoffs);
        double[] start = new double[strategies];
        Arrays.fill(start, 1.0 / strategies);
        Page page = new Page(OrbitPlot.simplices(game).figure(run(game, 50, start)));
        List<Point2D> orbit = line(page, FIRST);
        assertThat(orbit.get(orbit.size() - 1)
                        .distance(Page.place(page.texts("2").get(0))))
                .isLessThan(12);
        assertThat(String.join(" ", page.texts())).contains(strategies < 30 ? "sink" : "No rest points are marked");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void populationsOfTwoShareASquareOrACube(int players) throws Exception {
        int[] counts = new int[players];
        Arrays.fill(counts, 2);
        Game game = Game.normalForm(counts, (player, profile) -> profile[player] == (player == 0 ? 0 : 1) ? 1 : 0);
        double[][] start = new double[players][];
        Arrays.fill(start, new double[] {0.5, 0.5});
        Page page = new Page(OrbitPlot.simplices(game).figure(run(game, 50, start)));
        List<Point2D> orbit = line(page, FIRST);
        List<String> corners = game.vertices().stream().map(Object::toString).toList();
        assertThat(page.nearest(orbit.get(orbit.size() - 1), corners)).isEqualTo(players == 2 ? "(1,2)" : "(1,2,2)");
    }

    @Test
    void twoSpeciesMeetAtTheirSinkInThePlane() throws Exception {
        Game game = Game.lotkaVolterra(new double[] {1, 1}, new double[][] {{1, 0.5}, {0.25, 1}});
        Page page = new Page(OrbitPlot.simplices(game).figure(run(game, 100, new double[] {0.1, 0.1})));
        Point2D sink = new Point2D.Double(
                page.across("0.0", 0, "1.0", 1).applyAsDouble(4.0 / 7),
                page.up("0.0", 0, "1.0", 1).applyAsDouble(6.0 / 7));
        List<Point2D> orbit = line(page, FIRST);
        assertThat(orbit.get(orbit.size() - 1).distance(sink)).isLessThan(0.1);
        assertThat(page.paths("fill", "#1a1a1a"))
                .anySatisfy(disc -> assertThat(Page.points(disc))
                        .allSatisfy(rim -> assertThat(rim.distance(sink)).isLessThan(3)));
    }

    @Test
    void sharesFollowTheLogisticCurve() throws Exception {
        Page page = new Page(OrbitPlot.shares(DOMINANCE).figure(run(DOMINANCE, 30, new double[] {1e-6, 1 - 1e-6})));
        DoubleUnaryOperator x = page.across("0", 0, "30", 30);
        DoubleUnaryOperator y = page.up("0.0", 0, "1.0", 1);
        assertThat(line(page, FIRST))
                .hasSizeGreaterThan(20)
                .allSatisfy(point -> assertThat(read(y, point.getY()))
                        .isCloseTo(1 / (1 + 999_999 * Math.exp(-read(x, point.getX()))), within(0.003)));
    }

    @Test
    void anAuxiliaryVariableHasAPanelOfItsOwn() throws Exception {
        Game game = Equations.parse("x' = -x*(1 + s*s)\ns' = -2 - s\ninit s=1")
                .family()
                .at(Map.of());
        Page page = new Page(OrbitPlot.logShares(game).figure(run(game, 5, new double[] {1})));
        assertThat(page.texts()).contains("s", "ln abundance");
        DoubleUnaryOperator x = page.across("0.0", 0, "5.0", 5);
        DoubleUnaryOperator y = page.up("−1", -1, "1", 1);
        assertThat(Page.points(page.paths("stroke", FIRST).get(1)))
                .hasSizeGreaterThan(10)
                .allSatisfy(point -> assertThat(read(y, point.getY()))
                        .isCloseTo(3 * Math.exp(-read(x, point.getX())) - 2, within(0.02)));
    }

    @Test
    void aLogShareFallsLikeTimeOverAHundredDecades() throws Exception {
        Page page = new Page(
                OrbitPlot.logShares(DOMINANCE).withLogTime().figure(run(DOMINANCE, 1e100, new double[] {0.5, 0.5})));
        DoubleUnaryOperator x = page.across("1020", 20, "10100", 100);
        DoubleUnaryOperator y = page.up("−1020", 20, "−10100", 100);
        List<Point2D> late = line(page, SECOND).stream()
                .filter(point -> read(x, point.getX()) > 3)
                .toList();
        assertThat(late)
                .hasSizeGreaterThan(10)
                .allSatisfy(point -> assertThat(read(y, point.getY())).isCloseTo(read(x, point.getX()), within(0.05)));
        assertThat(read(x, late.get(late.size() - 1).getX())).isCloseTo(100, within(0.05));
    }

    @Test
    void aThousandSwitchesAreASmallFileWithTheEndEnlarged() throws Exception {
        Game game = RspGame.of(-0.3, -0.2);
        Figure figure = OrbitPlot.shares(game)
                .withLogTime()
                .figure(run(game, 1e100, new double[] {0.5, 0.3, 0.2}, new double[] {0.2, 0.2, 0.6}));
        assertThat(new Page(figure).texts()).contains("time, the end enlarged", "10100", "share in Y");
        assertThat(Page.bytes(figure, Figure.Format.SVG).length).isLessThan(300_000);
    }

    @Test
    void anAbsentStrategyIsNamedAsSuch() throws Exception {
        Page page = new Page(OrbitPlot.logShares(DOMINANCE).figure(run(DOMINANCE, 10, new double[] {0, 1})));
        assertThat(page.texts()).contains("1 (absent)", "2");
    }

    @Test
    void anOrbitThatOutgrowsItsRoomSaysSo() throws Exception {
        Game game = Catalogue.RPS.family().at(Map.of("loss", 1.0));
        OrbitPlot.Collector collector = OrbitPlot.simplices(game).collector();
        run(game, 2000, new double[] {0.8, 0.1, 0.1})
                .tracing(collector.nextOrbit())
                .orbit();
        for (int i = 1; i < OrbitPlot.MAX_ORBITS; i++) {
            collector.nextOrbit().accept(State.ofShares(game, new double[] {1, 0, 0}));
        }
        assertThat(String.join(" ", new Page(collector.figure()).texts()))
                .containsPattern("Orbit 1 is drawn up to t = [\\d.]+ of 2000");
    }

    @Test
    void whatCannotBeDrawnIsRefusedWithItsCause() {
        Run run = run(DOMINANCE, 1, new double[] {0.5, 0.5});
        Consumer<State> used = OrbitPlot.shares(DOMINANCE).collector().nextOrbit();
        run.tracing(used).orbit();
        Map<String, Runnable> refusals = Map.of(
                "at most 1 orbit", () -> OrbitPlot.shares(DOMINANCE).figure(run, run),
                "at least one", () -> OrbitPlot.simplices(DOMINANCE).figure(),
                "ends at its start", () -> OrbitPlot.shares(DOMINANCE).figure(run.until(0)),
                "[3, 3]", () -> OrbitPlot.shares(RspGame.of(0, 0)).figure(run),
                "no time axis", () -> OrbitPlot.simplices(DOMINANCE).withLogTime(),
                "61 strategies", () -> OrbitPlot.shares(Game.onePopulation(new double[61][61])),
                "consumer of its own", () -> run.tracing(used).orbit());
        refusals.forEach((cause, call) ->
                assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(cause));
    }
}
