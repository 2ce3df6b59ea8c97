package org.heteroclinic.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Point2D;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.rsp.RspCycle;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.stability.rsp.RspTheorems;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Sweep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class SweepPlotTest {
    private static Sweep rsp(int points) {
        return Sweep.of(RspGame.family(), Axis.of("ex", -0.9, 0.9, points), Axis.of("ey", -0.9, 0.9, points));
    }

    /** Rock-Paper-Scissors with a win of 1. Its cycle attracts if the loss is above 1, and exists if it is above 0. */
    private static double[][] rps(double loss) {
        return new double[][] {{0, -loss, 1}, {1, 0, -loss}, {-loss, 1, 0}};
    }

    /** Two such games that cannot invade each other. */
    private static GameFamily twoCycles() {
        return GameFamily.of(List.of(Parameter.named("a"), Parameter.named("b").within(-1, 3)), losses -> {
                    double[][] payoffs = new double[6][6];
                    for (int i = 0; i < 6; i++) {
                        for (int j = 0; j < 6; j++) {
                            payoffs[i][j] = i / 3 == j / 3 ? rps(losses[i / 3])[i % 3][j % 3] : -5;
                        }
                    }
                    return Game.onePopulation(payoffs);
                })
                .declaring(game -> game.withCycle("A", "1 2 3").withCycle("B", "4 5 6"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void theDiagramShowsTheRegionsOfTheTheoremsWhicheverWayAnAxisRuns(int way) throws Exception {
        Axis ex = Axis.of("ex", -0.97 * way, 0.96 * way, 37);
        Axis ey = Axis.of("ey", 0.93 * way, -0.98 * way, 23);
        Page page =
                new Page(SweepPlot.verdicts(Sweep.of(RspGame.family(), ex, ey)).figure());
        DoubleUnaryOperator x = page.across("−0.5", -0.5, "0.5", 0.5);
        DoubleUnaryOperator y = page.up("−0.5", -0.5, "0.5", 0.5);
        Map<RspCycle, Set<Integer>> colours = Map.of(
                RspCycle.C0, Set.of(page.swatch("C0 EAS"), page.swatch("C0 FAS")),
                RspCycle.C1, Set.of(page.swatch("C1 FAS")),
                RspCycle.C2, Set.of(page.swatch("C2 FAS")));
        Set<Integer> none = Set.of(page.swatch("none of the 5 cycles attracts"));
        for (int i = 0; i < ex.points(); i++) {
            for (int j = 0; j < ey.points(); j++) {
                Set<Integer> expected = none;
                for (RspCycle cycle : colours.keySet()) {
                    expected =
                            RspTheorems.verdict(cycle, ex.value(i), ey.value(j)).attracts()
                                    ? colours.get(cycle)
                                    : expected;
                }
                assertThat(page.colour(x.applyAsDouble(ex.value(i)), y.applyAsDouble(ey.value(j))))
                        .isIn(expected);
            }
        }
        assertThat(page.colour(x.applyAsDouble(-0.85), y.applyAsDouble(0.7))).isEqualTo(page.swatch("C0 FAS"));
        assertThat(page.colour(x.applyAsDouble(-0.3), y.applyAsDouble(-0.2))).isEqualTo(page.swatch("C0 EAS"));
        Point2D name = Page.place(page.texts("C1 FAS").get(0));
        assertThat(page.colour(name.getX(), name.getY())).isEqualTo(page.swatch("C1 FAS"));
    }

    @Test
    void stripesShowBothCyclesWhereBothAttract() throws Exception {
        Page page = new Page(SweepPlot.verdicts(Sweep.of(twoCycles(), Axis.of("a", 0.5, 2, 4), Axis.of("b", 0.5, 3, 6)))
                .figure());
        DoubleUnaryOperator x = page.across("1.0", 1, "2.0", 2);
        DoubleUnaryOperator y = page.up("1.0", 1, "2.0", 2);
        Set<Integer> met = new HashSet<>();
        for (int step = 0; step < 20; step++) {
            met.add(page.colour(x.applyAsDouble(1.5) + step, y.applyAsDouble(2)));
        }
        assertThat(met).containsExactlyInAnyOrder(page.swatch("A AS"), page.swatch("B AS"));
        assertThat(page.colour(x.applyAsDouble(2), y.applyAsDouble(0.5))).isEqualTo(page.swatch("A AS"));
        assertThat(page.colour(x.applyAsDouble(1), y.applyAsDouble(0.5))).isEqualTo(page.swatch("degenerate"));
        assertThat(page.texts()).contains("stripes: several attract", "not computed");
    }

    @Test
    void theBoundariesLieOnThePapersCurvesAndInsideTheFrame() throws Exception {
        Page page = new Page(SweepPlot.verdicts(rsp(10)).withRspBoundaries().figure());
        DoubleUnaryOperator x = page.across("−0.5", -0.5, "0.5", 0.5);
        DoubleUnaryOperator y = page.up("−0.5", -0.5, "0.5", 0.5);
        double unit = x.applyAsDouble(1) - x.applyAsDouble(0);
        List<Point2D> curve = Page.points(page.paths("stroke-width", "0.9").get(3));
        assertThat(curve).hasSizeGreaterThan(10).allSatisfy(point -> {
            double ex = (point.getX() - x.applyAsDouble(0)) / unit;
            double ey = (y.applyAsDouble(0) - point.getY()) / unit;
            assertThat(RspTheorems.b1(ex, ey)).isCloseTo(0, within(0.005));
            assertThat(point.getY()).isBetween(0.0, 250.0);
        });
        assertThat(page.texts()).contains("εx", "εy", "b1 = 0");
    }

    @Test
    void aCurveBreaksAtAPoleAndWhereItIsNotANumber() throws Exception {
        Page page = new Page(SweepPlot.verdicts(rsp(10))
                .withCurve("pole", x -> 0.01 / (x - 0.1234))
                .withCurve("gap", x -> Math.sqrt(x * x - 0.25))
                .figure());
        assertThat(page.paths("stroke-width", "0.9").subList(0, 2))
                .allSatisfy(path -> assertThat(path.getAttribute("d").chars().filter(c -> c == 'M'))
                        .hasSize(2));
    }

    @Test
    void aCurveThroughPointsMayTurnBackAndBreak() throws Exception {
        SweepPlot plot = SweepPlot.verdicts(rsp(10));
        Page page = new Page(plot.withCurve(
                        "hook", new double[] {0, 0.5, 0, Double.NaN, -0.5, -0.5}, new double[] {0, 0, 0.5, 0, 0, 0.5})
                .figure());
        DoubleUnaryOperator x = page.across("−0.5", -0.5, "0.5", 0.5);
        assertThat(Page.points(page.paths("stroke-width", "0.9").get(0)).stream()
                        .mapToDouble(Point2D::getX)
                        .toArray())
                .containsExactly(DoubleStream.of(0, 0.5, 0, -0.5, -0.5).map(x).toArray(), within(0.05));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plot.withCurve("c", new double[1], new double[2]))
                .withMessageContaining("2 and 1");
    }

    @Test
    void aFineDiagramIsASmallFile() throws Exception {
        Figure figure = SweepPlot.verdicts(rsp(500).withCycles("C0")).figure();
        assertThat(Page.bytes(figure, Figure.Format.SVG).length).isLessThan(50_000);
    }

    @Test
    void theIndexIsNegativeWhereTheFirstReturnIndexIsStillPositive() throws Exception {
        Sweep sweep = rsp(19).withCycles("C0").withIndices();
        for (boolean firstReturn : List.of(false, true)) {
            SweepPlot plot =
                    firstReturn ? SweepPlot.firstReturnIndex(sweep, "C0") : SweepPlot.index(sweep, "C0", RspGame.XI0);
            Page page = new Page(plot.figure());
            int colour = page.colour(
                    page.across("−0.5", -0.5, "0.5", 0.5).applyAsDouble(-0.7),
                    page.up("−0.5", -0.5, "0.5", 0.5).applyAsDouble(0.6));
            assertThat((colour & 255) > (colour >> 16 & 255)).as("blue").isEqualTo(firstReturn);
        }
    }

    @Test
    void aColourOfTheHeatMapIsThatOfItsValueOnTheBar() throws Exception {
        Sweep sweep = rsp(19).withCycles("C0").withIndices();
        Page page = new Page(
                SweepPlot.index(sweep, "C0", RspGame.XI0).withIndexRange(-1, 2).figure());
        Element bar = page.all("image").get(1);
        double zero = page.tick("0", "").getY();
        double height = zero + 0.9 / 2 * (page.tick("2.0", "").getY() - zero);
        int onBar = Page.decode(bar).getRGB(0, (int) (6 * (height - Page.number(bar, "y"))));
        int onMap = page.colour(
                page.across("−0.5", -0.5, "0.5", 0.5).applyAsDouble(-0.3),
                page.up("−0.5", -0.5, "0.5", 0.5).applyAsDouble(-0.2));
        assertThat(onMap >> 16 & 255).isCloseTo(onBar >> 16 & 255, within(2));
    }

    @Test
    void everyKindOfPointWithoutAFiniteIndexHasItsOwnFill() throws Exception {
        Sweep sweep = Sweep.of(twoCycles(), Axis.of("a", -0.5, 2, 6), Axis.of("b", 1, 3, 3))
                .withIndices();
        Page page = new Page(SweepPlot.index(sweep, "A").figure());
        DoubleUnaryOperator x = page.across("1.0", 1, "2.0", 2);
        double y = page.tick("2.0", "end").getY();
        assertThat(page.colour(x.applyAsDouble(2), y)).isEqualTo(page.swatch("+∞"));
        assertThat(page.colour(x.applyAsDouble(1), y)).isEqualTo(page.swatch("degenerate"));
        assertThat(page.colour(x.applyAsDouble(0.5), y)).isEqualTo(page.swatch("−∞: completely unstable"));
        assertThat(page.texts()).contains("the cycle does not exist", "not computed");
        assertThat(page.all("image").stream().map(image -> image.getAttribute("xlink:href")))
                .hasSize(6)
                .doesNotHaveDuplicates();
    }

    @Test
    void theGraphOverOneAxisFollowsTheClosedForm() throws Exception {
        Sweep sweep = Sweep.of(Catalogue.KIRK_SILBER.family(), Axis.of("c13", 1, 1, 1), Axis.of("e24", 0.3, 0.9, 200))
                .withIndices();
        Page page = new Page(SweepPlot.index(sweep, "123").figure());
        DoubleUnaryOperator x = page.across("0.4", 0.4, "0.8", 0.8);
        DoubleUnaryOperator y = page.up("1.0", 1, "2.0", 2);
        assertThat(Page.points(page.paths("stroke", "#0072b2").get(0)))
                .hasSizeGreaterThan(10)
                .allSatisfy(point -> {
                    double e24 = (point.getX() - x.applyAsDouble(0)) / (x.applyAsDouble(1) - x.applyAsDouble(0));
                    assertThat(point.getY()).isCloseTo(y.applyAsDouble(1 / e24 - 1), within(0.1));
                });
    }

    @Test
    void overOneAxisEachCycleHasARow() throws Exception {
        Page page = new Page(
                SweepPlot.verdicts(Sweep.of(RspGame.family(), Map.of("ey", 0.7), Axis.of("ex", -0.95, 0.95, 20)))
                        .figure());
        double x = page.across("−0.5", -0.5, "0.5", 0.5).applyAsDouble(0.45);
        assertThat(page.colour(x, page.tick("C1", "end").getY()))
                .isEqualTo(page.swatch("fragmentarily asymptotically stable"));
        assertThat(page.colour(x, page.tick("C2", "end").getY())).isEqualTo(page.swatch("completely unstable"));
    }

    @Test
    void theMapOfItinerariesHasEachCycleInItsRegion() throws Exception {
        Sweep sweep = Sweep.of(RspGame.family(), Axis.of("ex", -0.5, 0.5, 2), Axis.of("ey", -0.6, 0.9, 2))
                .withDiscovery();
        Page page = new Page(SweepPlot.itineraries(sweep).figure());
        assertThat(page.colour(60, 190)).isEqualTo(page.swatch("01"));
        assertThat(page.colour(190, 60)).isEqualTo(page.swatch("12")).isNotEqualTo(page.swatch("01"));
        Sweep line = Sweep.of(RspGame.family(), Map.of("ex", 0.5), Axis.of("ey", -0.6, 0.9, 2))
                .withDiscovery();
        Page rows = new Page(SweepPlot.itineraries(line).figure());
        assertThat(rows.colour(60, rows.tick("12", "end").getY())).isEqualTo(0xFFFFFFFF);
        assertThat(rows.colour(190, rows.tick("12", "end").getY())).isNotEqualTo(0xFFFFFFFF);
    }

    @Test
    void aCollectorGivesTheSameFigureOnAnyNumberOfThreadsAndTakesOneWholeRun() throws Exception {
        Sweep sweep = rsp(30);
        SweepPlot.Collector collector = SweepPlot.verdicts(sweep).collector();
        assertThatIllegalStateException().isThrownBy(collector::figure).withMessageContaining("0 of the sweep's 900");
        sweep.withThreads(3).run(collector);
        assertThat(Page.bytes(collector.figure(), Figure.Format.SVG))
                .isEqualTo(Page.bytes(SweepPlot.verdicts(sweep.withThreads(1)).figure(), Figure.Format.SVG));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sweep.run(collector))
                .withMessageContaining("one run");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> rsp(31).run(SweepPlot.verdicts(sweep).collector()));
    }

    @Test
    void whatCannotBeDrawnIsRefusedWithItsCause() {
        Sweep three = Sweep.of(
                Catalogue.RPSLS.family(), Axis.of("cA", 1, 2, 2), Axis.of("cB", 1, 2, 2), Axis.of("eA", 1, 2, 2));
        Sweep line = Sweep.of(Catalogue.RPSLS.family(), Axis.of("cA", 1, 2, 2));
        Sweep indexed = rsp(3).withIndices();
        Map<String, Runnable> refusals = Map.of(
                "one or two axes", () -> SweepPlot.verdicts(three),
                "10000000000 points", () -> SweepPlot.verdicts(rsp(100_000)),
                "shard", () -> SweepPlot.verdicts(rsp(10).withShard(1, 2)),
                "with indices", () -> SweepPlot.index(rsp(3), "C0"),
                "with discovery", () -> SweepPlot.itineraries(rsp(3)),
                "no cycle named C9", () -> SweepPlot.index(indexed, "C9"),
                "never visits (R,R)", () -> SweepPlot.index(indexed, "C0", RspGame.XI2),
                "include 0", () -> SweepPlot.index(indexed, "C0").withIndexRange(1, 2),
                "[ex, ey]", () -> SweepPlot.verdicts(line).withRspBoundaries(),
                "vertical axis", () -> SweepPlot.verdicts(line).withCurve("c", x -> x));
        refusals.forEach((cause, call) ->
                assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(cause));
    }
}
