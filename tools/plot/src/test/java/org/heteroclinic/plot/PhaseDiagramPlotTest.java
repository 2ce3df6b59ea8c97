package org.heteroclinic.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Point2D;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.formats.equations.Equations;
import org.heteroclinic.formats.table.PayoffTable;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.State;
import org.heteroclinic.stability.internal.diagram.Branches.Extent;
import org.heteroclinic.stability.internal.diagram.PointOutcomes;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Sweep;
import org.heteroclinic.stability.sweep.SweepColumn;
import org.junit.jupiter.api.Test;

class PhaseDiagramPlotTest {
    private static final GameFamily MAY_LEONARD = GameFamily.of(
            List.of(Parameter.named("a"), Parameter.named("b")),
            v -> Game.lotkaVolterra(new double[] {1, 1, 1}, new double[][] {
                {1, v[0], v[1]}, {v[1], 1, v[0]}, {v[0], v[1], 1}
            }));

    private static Page page(Sweep sweep) throws Exception {
        return new Page(
                SweepPlot.outcomes(sweep.withColumn(SweepColumn.OUTCOME)).figure());
    }

    private static int swatch(Page page, String attractor) throws IOException {
        return page.swatch(page.texts().stream()
                .filter(text -> text.endsWith(": " + attractor))
                .findFirst()
                .orElseThrow());
    }

    @Test
    void eachRegionHasTheColoursOfItsAttractors() throws Exception {
        Page page = page(Sweep.of(MAY_LEONARD, Axis.of("a", 0.2, 1.7, 4), Axis.of("b", 0.2, 1.7, 4)));
        DoubleUnaryOperator x = page.across("0.5", 0.5, "1.5", 1.5);
        DoubleUnaryOperator y = page.up("0.5", 0.5, "1.5", 1.5);
        assertThat(page.colour(x.applyAsDouble(0.2), y.applyAsDouble(1.7)))
                .isEqualTo(swatch(page, "rest point {1, 2, 3}"));
        assertThat(page.colour(x.applyAsDouble(0.7), y.applyAsDouble(1.7)))
                .isEqualTo(swatch(page, "heteroclinic cycle {1, 2, 3}"));
        assertThat(IntStream.range(0, 30).mapToObj(i -> page.colour(x.applyAsDouble(1.5) + i, y.applyAsDouble(1.5))))
                .containsOnly(
                        swatch(page, "rest point {1}"), swatch(page, "rest point {2}"), swatch(page, "rest point {3}"));
    }

    @Test
    void theSolidBranchIsTheAttractingRestPointAndEndsWhereTheBandBegins() throws Exception {
        Page page = page(Sweep.of(MAY_LEONARD, Map.of("a", 0.5), Axis.of("b", 1.05, 1.95, 10)));
        DoubleUnaryOperator x = page.across("1.2", 1.2, "1.8", 1.8);
        DoubleUnaryOperator y = page.up("0.0", 0, "1.0", 1);
        List<Point2D> solid = Page.points(page.paths("stroke-width", "1.5").get(0));
        assertThat(solid.get(0).getY()).isCloseTo(y.applyAsDouble(1 / 2.55), within(0.1));
        assertThat(solid.get(solid.size() - 1).getX()).isCloseTo(x.applyAsDouble(1.5), within(0.1));
        assertThat(page.colour(x.applyAsDouble(1.52), y.applyAsDouble(0.7)))
                .isEqualTo(page.swatch("heteroclinic cycle"))
                .isNotEqualTo(page.colour(x.applyAsDouble(1.48), y.applyAsDouble(0.7)));
    }

    @Test
    void theRangeOfALimitCycleIsThatOfAPlainOrbit() {
        Game game = Game.lotkaVolterra(
                new double[] {1, 0.9, 1.1, 0.8},
                new double[][] {{1, 1.5, 0.6, 0.7}, {0.6, 1, 1.5, 0.4}, {1.5, 0.6, 1, 1.2}, {0.5, 0.9, 0.6, 1}});
        Extent range = Objects.requireNonNull(PointOutcomes.of(game, true).branches()).extents().stream()
                .filter(extent -> extent.form() == Form.LIMIT_CYCLE)
                .findAny()
                .orElseThrow();
        Flow flow = Flow.of(game);
        State state = flow.from(State.ofShares(game, new double[] {0.3, 0.2, 0.1, 0.2}))
                .until(20_000)
                .orbit()
                .end();
        double[] seen = IntStream.range(1, 400)
                .mapToDouble(
                        i -> flow.from(state).until(20_000 + i).orbit().end().shares()[0][0])
                .sorted()
                .toArray();
        assertThat(range.low()[0]).isCloseTo(seen[0], within(1e-3));
        assertThat(range.high()[0]).isCloseTo(seen[seen.length - 1], within(1e-3));
    }

    /** The predator invades at K = 2/3, and the rest point begins to oscillate at K = 7/3. */
    /** A tumour y with the immune cells x. Its large state meets a saddle at s = 0.193777, a quarter of a panel from where it began. */
    @Test
    void aFoldEndsWhereItsBranchesMeetWhateverTheSizeOfAnAuxiliaryVariable() throws Exception {
        Page page = page(Sweep.of(
                Equations.parse(
                                "dx/dτ = s + 1.131*x*y/(20.19 + y) - 0.00311*x*y - 0.3743*x\ndy/dτ = 1.636*y*(1 - 0.002*y) - x*y")
                        .family(),
                Axis.of("s", 0.01, 0.8, 30)));
        DoubleUnaryOperator x = page.across("0.2", 0.2, "0.6", 0.6);
        List<List<Point2D>> folded = page.paths("stroke-width", "1.5").stream()
                .map(Page::points)
                .filter(line -> Math.abs(line.get(line.size() - 1).getX() - x.applyAsDouble(0.193777)) < 0.1)
                .toList();

        assertThat(folded).hasSize(2).allSatisfy(line -> {
            assertThat(line.get(0).getX()).isCloseTo(x.applyAsDouble(0.01), within(0.1));
            assertThat(line.get(line.size() - 1).getY()).isCloseTo(line.get(0).getY(), within(25.0));
        });
    }

    /** The first two strategies tie, and keep out the third while the first has more than 1/b. */
    @Test
    void aSetOfRestPointsIsDrawnWithTheRangeThatAttracts() throws Exception {
        Page page = page(
                Sweep.of(PayoffTable.parse("0, 0, -1\n0, 0, -1\n1 - b, 1, 0").family(), Axis.of("b", 2, 4, 3)));
        List<Point2D> outline = Page.points(page.paths("stroke", "#009e73").get(0));

        assertThat((outline.get(0).getY() - outline.get(5).getY())
                        / (outline.get(2).getY() - outline.get(3).getY()))
                .isCloseTo(1.5, within(0.01));
    }

    @Test
    void onACoarseLineBranchesEndWhereTheChangesAre() throws Exception {
        GameFamily family = Equations.parse("x' = x*(1 - x/K) - x*y/(1 + x)\ny' = y*(x/(1 + x) - 0.4)")
                .family();
        Page page = page(Sweep.of(family, Axis.of("K", 0.3, 3.3, 7)));
        DoubleUnaryOperator x = page.across("1.0", 1, "3.0", 3);
        List<List<Point2D>> solid =
                page.paths("stroke-width", "1.5").stream().map(Page::points).toList();
        List<Point2D> coexistence = solid.get(1);
        assertThat(coexistence.get(0).getX()).isCloseTo(x.applyAsDouble(2 / 3.0), within(0.1));
        assertThat(coexistence.get(coexistence.size() - 1).getX()).isCloseTo(x.applyAsDouble(7 / 3.0), within(0.1));
        assertThat(Page.points(page.paths("stroke", "#0072b2").get(0)).stream()
                        .mapToDouble(Point2D::getX)
                        .min()
                        .orElseThrow())
                .isCloseTo(x.applyAsDouble(7 / 3.0), within(0.1));
    }
}
