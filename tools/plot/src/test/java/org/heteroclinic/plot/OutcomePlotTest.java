package org.heteroclinic.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.formats.equations.Equations;
import org.heteroclinic.stability.outcomes.OutcomeReport;
import org.heteroclinic.stability.outcomes.Outcomes;
import org.junit.jupiter.api.Test;

class OutcomePlotTest {
    private static final String STREAMLINE = "#707070";
    private static final String INK = "#1a1a1a";
    private static final String FIRST = "#0072b2";

    /** A page with two axes that both have ticks at 0 and 1. */
    private record Plane(Page page, Point2D origin, Point2D unit) {
        static Plane of(Game game) throws Exception {
            Page page = draw(game);
            return new Plane(
                    page,
                    new Point2D.Double(
                            page.tick("0.0", "middle").getX(),
                            page.tick("0.0", "end").getY()),
                    new Point2D.Double(
                            page.tick("1.0", "middle").getX(),
                            page.tick("1.0", "end").getY()));
        }

        Point2D read(Point2D at) {
            return new Point2D.Double(
                    (at.getX() - origin.getX()) / (unit.getX() - origin.getX()),
                    (at.getY() - origin.getY()) / (unit.getY() - origin.getY()));
        }

        int colour(double x, double y) {
            return page.colour(
                    origin.getX() + x * (unit.getX() - origin.getX()),
                    origin.getY() + y * (unit.getY() - origin.getY()));
        }

        /** Returns the paths of some colour that lie within the axes, and so not in the legend. */
        List<List<Point2D>> paths(String attribute, String colour) {
            return page.paths(attribute, colour).stream()
                    .map(path -> Page.points(path).stream().map(this::read).toList())
                    .filter(points -> points.get(0).getY() > -0.05)
                    .toList();
        }

        /** Checks that points of a fine lattice have one colour where a function is positive, and another where it is negative. */
        void assertBasinsMeetAtTheZerosOf(DoubleBinaryOperator side, double margin) {
            Map<Boolean, Set<Integer>> colours = Map.of(true, new HashSet<>(), false, new HashSet<>());
            for (double x = 0.01; x < 0.99; x += 0.007) {
                for (double y = 0.01; y < 0.99; y += 0.007) {
                    if (Math.abs(side.applyAsDouble(x, y)) > margin) {
                        colours.get(side.applyAsDouble(x, y) > 0).add(colour(x, y));
                    }
                }
            }
            assertThat(colours.get(true)).hasSize(1).doesNotContainAnyElementsOf(colours.get(false));
            assertThat(colours.get(false)).hasSize(1);
        }
    }

    private static Page draw(Game game) throws Exception {
        return new Page(
                OutcomePlot.of(Outcomes.of(game).withSamples(16).withThreads(1).run()));
    }

    private static Game equations(String text) {
        return Equations.parse(text).family().at(Map.of());
    }

    private static Game bimatrix(double[] first, double[] second) {
        return Game.normalForm(
                new int[] {2, 2}, (p, profile) -> (p == 0 ? first : second)[2 * profile[0] + profile[1]]);
    }

    private static Point2D centre(List<Point2D> points) {
        DoubleSummaryStatistics x = points.stream().mapToDouble(Point2D::getX).summaryStatistics();
        DoubleSummaryStatistics y = points.stream().mapToDouble(Point2D::getY).summaryStatistics();
        return new Point2D.Double((x.getMin() + x.getMax()) / 2, (y.getMin() + y.getMax()) / 2);
    }

    /** With equal growth rates, the ray through the saddle (1/4, 1/2) is invariant. */
    private static Game rivals() {
        return Game.lotkaVolterra(new double[] {1, 1}, new double[][] {{1, 1.5}, {2, 1}});
    }

    @Test
    void everyArrowPointsAlongTheField() throws Exception {
        Plane plane = Plane.of(rivals());
        List<List<Point2D>> heads = Stream.of(STREAMLINE, INK)
                .flatMap(colour -> plane.paths("fill", colour).stream())
                .filter(points -> points.size() == 4)
                .toList();
        assertThat(heads).hasSizeGreaterThan(25).allSatisfy(head -> {
            Point2D tip = head.get(0);
            Point2D notch = head.get(2);
            double x = (tip.getX() + notch.getX()) / 2;
            double y = (tip.getY() + notch.getY()) / 2;
            double drawn = Math.atan2(tip.getY() - notch.getY(), tip.getX() - notch.getX());
            assertThat(Math.cos(drawn - Math.atan2(y * (1 - 2 * x - y), x * (1 - x - 1.5 * y))))
                    .isGreaterThan(0.98);
        });
    }

    @Test
    void restPointsAreMarkedByTheirTypes() throws Exception {
        Plane plane = Plane.of(rivals());
        // A disc is four cubic arcs, and the dark half of a saddle is two.
        Function<String, List<Point2D>> discs = colour -> plane.paths("fill", colour).stream()
                .filter(points -> points.size() == 13)
                .map(OutcomePlotTest::centre)
                .map(at -> (Point2D) new Point2D.Double(Math.round(100 * at.getX()), Math.round(100 * at.getY())))
                .toList();
        assertThat(discs.apply(INK)).containsExactly(new Point2D.Double(100, 0), new Point2D.Double(0, 100));
        assertThat(discs.apply("#ffffff")).containsExactly(new Point2D.Double(0, 0), new Point2D.Double(25, 50));
        assertThat(plane.paths("fill", INK).stream().filter(points -> points.size() == 7))
                .singleElement()
                .satisfies(half -> assertThat(centre(half).distance(0.25, 0.5)).isLessThan(0.015));
    }

    @Test
    void basinsMeetOnTheStableManifoldOfTheSaddle() throws Exception {
        Plane plane = Plane.of(rivals());
        plane.assertBasinsMeetAtTheZerosOf((x, y) -> y - 2 * x, 0.008);
        assertThat(plane.paths("stroke", INK))
                .filteredOn(line -> line.get(0).distance(0, 0) < 0.01
                        && line.get(line.size() - 1).distance(0.25, 0.5) < 0.001)
                .singleElement()
                .satisfies(line -> line.forEach(at -> assertThat(at.getY()).isCloseTo(2 * at.getX(), within(0.001))));
        assertThat(plane.page.texts()).contains("the rest point 1", "the rest point 2", "separatrix");
    }

    /** In the entry game dy/dx = −y(1−y) / (x(2y−1)), so x / (y(1−y)) is constant, and 4 on the orbit that ends at y = 1/2. */
    @Test
    void anEdgeOfBasinsIsFoundWithoutASaddle() throws Exception {
        Plane plane = Plane.of(bimatrix(new double[] {1, 1, 0, 2}, new double[] {2, 2, 0, 1}));
        plane.assertBasinsMeetAtTheZerosOf((x, y) -> y - (1 + Math.sqrt(1 - x)) / 2, 0.005);
        assertThat(plane.page.texts()).contains("line of rest points", "separatrix");
        assertThat(Stream.of(FIRST, "#e69f00").flatMap(hue -> plane.paths("stroke", hue).stream()))
                .filteredOn(line -> line.get(0).getX() > 0.99)
                .singleElement()
                .satisfies(line -> {
                    assertThat(centre(line).getY()).isCloseTo(0.75, within(0.006));
                    assertThat(line).allMatch(at -> at.getY() > 0.49);
                });
    }

    @Test
    void neutralOrbitsCloseAndKeepTheirInvariant() throws Exception {
        Plane plane = Plane.of(bimatrix(new double[] {1, -1, -1, 1}, new double[] {-1, 1, 1, -1}));
        ToDoubleFunction<Point2D> level = at -> at.getX() * (1 - at.getX()) * at.getY() * (1 - at.getY());
        assertThat(plane.paths("stroke", STREAMLINE)).hasSizeGreaterThan(5).allSatisfy(line -> {
            assertThat(line.get(line.size() - 1).distance(line.get(0))).isLessThan(1e-4);
            line.forEach(at ->
                    assertThat(level.applyAsDouble(at)).isCloseTo(level.applyAsDouble(line.get(0)), within(5e-5)));
        });
    }

    @Test
    void streamlinesLeaveNoLargeGapAndDoNotTouch() throws Exception {
        Plane plane = Plane.of(rivals());
        List<List<Point2D>> lines = plane.paths("stroke", STREAMLINE);
        ToDoubleBiFunction<List<Point2D>, Point2D> distance = (line, at) -> IntStream.range(1, line.size())
                .mapToDouble(i -> new Line2D.Double(line.get(i - 1), line.get(i)).ptSegDist(at))
                .min()
                .orElseThrow();
        for (int i = 0; i < 100; i++) {
            Point2D at = new Point2D.Double(0.12 + 0.1 * (i % 10), 0.12 + 0.1 * Math.floorDiv(i, 10));
            assertThat(lines).anyMatch(line -> distance.applyAsDouble(line, at) < 0.12);
        }
        for (int i = 0; i < lines.size(); i++) {
            for (List<Point2D> other : lines.subList(0, i)) {
                assertThat(lines.get(i)).allMatch(at -> distance.applyAsDouble(other, at) > 0.015);
            }
        }
    }

    /** The logarithm of h changes at a multiple of 0.04 − h, so that level is a limit cycle. */
    @Test
    void aLimitCycleIsDrawnClosedWhereItLies() throws Exception {
        Game game = equations(
                "h = x*(1 - x)*y*(1 - y)\nx' = x*(1 - x)*(0.5 - y + 20*(h - 0.04)*(x - 0.5))\ny' = y*(1 - y)*(x - 0.5)");
        assertThat(Plane.of(game).paths("stroke", FIRST)).singleElement().satisfies(lap -> {
            assertThat(lap.get(lap.size() - 1).distance(lap.get(0))).isLessThan(1e-4);
            lap.forEach(at -> assertThat(at.getX() * (1 - at.getX()) * at.getY() * (1 - at.getY()))
                    .isCloseTo(0.04, within(1e-4)));
        });
    }

    @Test
    void aCurvedContinuumIsFollowedToItsEnds() throws Exception {
        Plane plane = Plane.of(equations("x' = x*(1 - x*x - y*y)\ny' = 2*y*(1 - x*x - y*y)*(1 + y)"));
        assertThat(plane.paths("stroke", FIRST)).singleElement().satisfies(arc -> {
            arc.forEach(at -> assertThat(at.distance(0, 0)).isCloseTo(1, within(0.001)));
            assertThat(centre(arc).distance(0.5, 0.5)).isLessThan(0.01);
        });
    }

    @Test
    void theBasinsOfCoordinationAreWhereEachStrategyEarnsMost() throws Exception {
        Page page = draw(Game.onePopulation(new double[][] {{1, 0, 0}, {0, 2, 0}, {0, 0, 3}}));
        List<Point2D> rim = Page.points(page.paths("stroke", "#8c8c8c").get(0)).subList(1, 4);
        List<Set<Integer>> colours = List.of(new HashSet<>(), new HashSet<>(), new HashSet<>());
        for (double x = 0.01; x < 1; x += 0.01) {
            for (double y = 0.01; x + y < 0.995; y += 0.01) {
                double[] shares = {x, y, 1 - x - y};
                double[] sorted = {x, 2 * y, 3 * shares[2]};
                Arrays.sort(sorted);
                if (sorted[2] - sorted[1] > 0.012) {
                    colours.get(sorted[2] == x ? 0 : sorted[2] == 2 * y ? 1 : 2)
                            .add(page.colour(
                                    IntStream.range(0, 3)
                                            .mapToDouble(
                                                    k -> shares[k] * rim.get(k).getX())
                                            .sum(),
                                    IntStream.range(0, 3)
                                            .mapToDouble(
                                                    k -> shares[k] * rim.get(k).getY())
                                            .sum()));
                }
            }
        }
        for (int k = 0; k < 3; k++) {
            String name = String.valueOf(k + 1);
            assertThat(page.nearest(rim.get(k), List.of("1", "2", "3"))).isEqualTo(name);
            Point2D entry = Page.place(page.texts("the rest point " + name).get(0));
            assertThat(colours.get(k))
                    .singleElement()
                    .satisfies(colour -> assertThat(
                                    page.paths("fill", String.format(Locale.ROOT, "#%06x", colour & 0xFFFFFF)))
                            .anyMatch(swatch ->
                                    Math.abs(centre(Page.points(swatch)).getY() - entry.getY()) < 1));
        }
    }

    @Test
    void aTetrahedronShowsTheCycleAndAnOrbitToIt() throws Exception {
        Page page =
                draw(Game.onePopulation(new double[][] {{0, -2, 1, 1}, {1, 0, -2, 1}, {-2, 1, 0, 1}, {-1, -1, -1, 0}}));
        List<String> names = List.of("1", "2", "3", "4");
        Function<String, Stream<List<Point2D>>> lines = width -> page.paths("stroke", FIRST).stream()
                .filter(path -> path.getAttribute("stroke-width").equals(width))
                .map(Page::points)
                .filter(line -> line.size() > 2 || line.get(0).distance(line.get(1)) > 30);
        assertThat(lines.apply("2.4")
                        .map(line -> page.nearest(line.get(0), names) + page.nearest(line.get(line.size() - 1), names)))
                .containsExactlyInAnyOrder("12", "23", "31");
        assertThat(lines.apply("0.9")).hasSize(1);
        assertThat(page.paths("stroke", STREAMLINE)).isEmpty();
    }

    @Test
    void auxiliaryVariablesAreAxesAndOnlyATruePlaneHasStreamlines() throws Exception {
        Page plane = draw(equations("s' = 1 - s - u*s\nu' = u*(s - 0.5)"));
        assertThat(plane.texts()).contains("s", "abundance of u");
        assertThat(plane.paths("stroke", STREAMLINE)).isNotEmpty();
        Page projected = draw(equations("s' = 1 - s - u*s\nr' = 1 - r - v*r\nu' = u*(s - 0.5)\nv' = v*(r - 0.5)"));
        assertThat(projected.texts()).contains("A projection, without s, r", "abundance of v");
        assertThat(projected.paths("stroke", STREAMLINE)).isEmpty();
    }

    @Test
    void basinsAreLeftOutWhereOrbitsEndAtNothingListed() throws Exception {
        // Without starts only the two sinks are listed, and not the growth without bound beyond y = 1.5.
        Game game = equations("x' = x*(1 - x)*(x - 0.5)\ny' = y*tanh(y - 1.5)");
        Page page = new Page(OutcomePlot.of(Outcomes.of(game).withSamples(0).run()));
        assertThat(String.join(" ", page.texts())).contains("No basins are drawn");
        assertThat(page.all("image")).isEmpty();
    }

    @Test
    void aLargerGameHasBarsAndNoPortrait() throws Exception {
        double[][] payoffs = new double[5][5];
        IntStream.range(0, 5).forEach(k -> payoffs[k][k] = 1);
        OutcomeReport report =
                Outcomes.of(Game.onePopulation(payoffs)).withSamples(16).run();
        assertThat(new Page(OutcomePlot.of(report)).texts()).contains("Share of 16 starts, with 95% intervals");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> OutcomePlot.portrait(report))
                .withMessageContaining("[5] strategies");
    }

    /** Without births the epidemic would peak at 1 - (1 + ln R) / R, which is 0.29 for R = 1.5 / 0.52. */
    @Test
    void theWindowHoldsTheWholeOutbreakOfAnInvasion() throws Exception {
        Page page = draw(Equations.parse("S' = 0.02 - 1.5*S*I - 0.02*S\nI' = 1.5*S*I - 0.52*I")
                .family()
                .at());
        assertThat(page.texts()).contains("0.3").doesNotContain("0.01", "0.5");
    }

    /** The intraguild predation of Holt and Polis, whose cycle has under 1 of a resource with the capacity 18. */
    @Test
    void aSmallLimitCycleGetsACloseUp() throws Exception {
        Page page = draw(Game.lotkaVolterra(new double[] {1, -0.5, -0.5}, new double[][] {
            {1 / 18.0, 1, 1}, {-1, 0, 0.5}, {-0.1, -0.5, 0}
        }));
        assertThat(String.join(" ", page.texts())).contains("A close-up, without");
        assertThat(page.texts()).doesNotContain("5", "10");
    }

    @Test
    void attractorsOfOneNameAreToldApartByTheirStates() throws Exception {
        Page page = draw(Equations.parse("x' = x*(2 - x)*(3 - x)*(4 - x)\ny' = y*(5 - y)")
                .family()
                .at());
        assertThat(page.texts()).contains("the rest point {x,y} at (2, 5)", "the rest point {x,y} at (4, 5)");
    }
}
