package org.heteroclinic.formats.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Population;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.ode.Ending;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.RestPoint;
import org.heteroclinic.ode.RestPoints;
import org.heteroclinic.ode.State;
import org.heteroclinic.stability.MixedCycle;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.check.MeasuredIndices;
import org.heteroclinic.stability.outcomes.Attractor;
import org.heteroclinic.stability.outcomes.OutcomeReport;
import org.heteroclinic.stability.outcomes.Outcomes;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Sweep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of equations that are no known kind of game, against closed forms. */
class ModelTest {
    private static Game game(String text) {
        return Equations.parse(text.replace(';', '\n')).family().at(Map.of());
    }

    private static State at(Game game, double... amounts) {
        return State.ofShares(game, StateSpace.of(game).rows(amounts));
    }

    private static State end(Game game, State start, double time) {
        return Flow.of(game).from(start).until(time).orbit().end();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "x' = x - x^2 - x*y; y' = y*(x - 0.5) | [[x, y]] []",
                "x' = x - x^2 | [[x, 1-x]] []",
                "x' = x*(1 - x)*(n - 2); n' = n*(x - n) | [[n], [x, 1-x]] []",
                "x' = x*(s - 1); s' = 2 - s - x*s | [[x]] [s]",
                "x' = x*(2 - x); y' = y*(1 - x) + 1e-30 | [[x]] [y]",
                "x' = x*(2 - x); y' = max(0, x - 100) - y | [[x]] [y]",
                "z = 1 - x - y; x' = x*(z - y); y' = y*(x - z) | [[x, y, z]] []",
                "z = 1 - x - y; x' = x*(z - 0.1); y' = y*(2*z - 0.3) | [[x, y]] []",
                "x' = x*(1 - exp(-x))/x - x^2 | [[x]] []"
            })
    void eachVariableIsTakenForWhatItIs(String text, String expected) {
        Game game = game(text);
        assertThat(game.populations().stream().map(Population::strategies).toList() + " " + game.auxiliaries())
                .isEqualTo(expected);
    }

    @Test
    void aDeclarationThatDoesNotHoldIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> game("x + y = 1; x' = x*y; y' = y*x"))
                .withMessageContaining("do not keep x + y at 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> game("x + y = 1; x' = y; y' = -y"))
                .withMessageContaining("no share");
    }

    /** Each is 0 at x = 0, with the slope given there where y = 2. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 - exp(-3*x) | 3",
                "log(1 + 2*x*y) | 4",
                "sqrt(4 + x) - 2 | 0.25",
                "(x + y)^2 - y^2 | 4",
                "y/(1 + x) - y | -2",
                "(1 + x)^2.5 - 1 | 2.5",
                "y^x - 1 | 0.6931471805599453",
                "sin(x + y) - sin(y) | -0.4161468365471424",
                "cos(x + y) - cos(y) | -0.9092974268256817",
                "tan(x) + tanh(2*x) | 3",
                "min(2*x, y) + max(x, -x) | 3",
                "abs(x - y) - y | -1",
                "x^1.5 + x | 1",
                "x*(1 - exp(-2*x))/x | 2"
            })
    void aRateIsAccurateAtADepthOfAMillionAndItsDerivativesAreExact(String formula, double slope) {
        Game game = game("x' = " + formula + " - 10*x; y' = 2*y - y^2");
        State deep = end(game, State.ofLogShares(game, new double[] {-1e6, Math.log(2)}), 100);
        assertThat(deep.logShares()[0][0]).isCloseTo(-1e6 + 100 * (slope - 10), within(1e-7));

        Flow flow = Flow.of(game);
        for (double x : new double[] {1e-4, 0.3, 1.2}) {
            double[][] jacobian = flow.jacobian(at(game, x, 2));
            double h = 1e-4 * x;
            assertThat(jacobian[0][0])
                    .isCloseTo(
                            (flow.velocity(at(game, x + h, 2))[0][0] - flow.velocity(at(game, x - h, 2))[0][0])
                                    / (2 * h),
                            withinPercentage(1e-4));
            assertThat(jacobian[0][1])
                    .isCloseTo(
                            (flow.velocity(at(game, x, 2.0001))[0][0] - flow.velocity(at(game, x, 1.9999))[0][0])
                                    / 2e-4,
                            within(1e-6));
        }
    }

    /** However the square is written, it is logistic. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x^2",
                "exp(2*log(x))",
                "sqrt(x^4)",
                "(x^0.8)^2.5",
                "max(x^2, -1)",
                "x^2*(sin(x)^2 + cos(x)^2)",
                "abs(-x^3)/x"
            })
    void anOrbitMatchesItsClosedForm(String square) {
        Game game = game("x' = x*(4 - " + square + ")");
        assertThat(end(game, at(game, 0.01), 1.5).shares()[0][0])
                .isCloseTo(2 / Math.sqrt(1 + (4e4 - 1) * Math.exp(-12)), within(1e-10));
    }

    @Test
    void anOrbitPassesAKink() {
        // It grows at the rate 1 until it reaches 1, and then by 1 in each unit of time.
        Game game = game("x' = min(x, 1)");
        assertThat(end(game, at(game, Math.exp(-2)), 5).shares()[0][0]).isCloseTo(4, within(1e-10));
    }

    @Test
    void anAuxiliaryVariableMayChangeItsSign() {
        Game game = game("x' = x*u; u' = v; v' = -u; init v=1");
        State end = end(game, at(game, 1), 10);
        assertThat(end.auxiliary().get("u")).isCloseTo(Math.sin(10), within(1e-9));
        assertThat(end.logShares()[0][0]).isCloseTo(1 - Math.cos(10), within(1e-9));
        assertThat(end(game, at(game, 1).withAuxiliary("v", -3), 1).auxiliary().get("u"))
                .isCloseTo(-3 * Math.sin(1), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1e9, 1e-6", "1e-6, 1e5"})
    void theRestPointsOfAChemostatDoNotDependOnTheUnits(double cells, double nutrient) {
        Game game = game("par a=" + cells + ", b=" + nutrient
                + "; m = s/(0.3*b + s); s' = 0.2*(5*b - s) - 2*m*u*b/a; u' = m*u - 0.2*u");
        RestPoint sink = RestPoints.of(Flow.of(game)).isolated().stream()
                .filter(point -> point.type() == RestPoint.Type.SINK)
                .findAny()
                .orElseThrow();
        assertThat(sink.state().auxiliary().get("s")).isCloseTo(0.075 * nutrient, withinPercentage(1e-7));
        assertThat(sink.state().shares()[0][0]).isCloseTo(4.925 / 2 * cells, withinPercentage(1e-7));
        assertThat(sink.eigenvalues().get(0).real()).isCloseTo(-0.2, within(1e-8));
    }

    /** Fussmann's chemostat. The fertile rotifers R eat nothing themselves, and the period is that of SciPy's integration. */
    @Test
    void aSpeciesThatActsOnlyTogetherWithAnotherStartsAtItsOwnSize() {
        Game game = game(
                "f = 3.3*N/(4.3 + N); g = 2.25*C/(15 + C); N' = 0.6*(80 - N) - f*C; C' = f*C - 4*g*B - 0.6*C; R' = g*R - 1.055*R; B' = g*R - 0.655*B");
        assertThat(Outcomes.of(game).withSamples(4).run().attractors())
                .singleElement()
                .satisfies(cycle -> assertThat(cycle.period().orElseThrow()).isCloseTo(9.84707, within(1e-4)));
    }

    /** The model of Holling and Tanner, in which the predator's rate has its ratio to the prey. The period is SciPy's. */
    @Test
    void aSpeciesWhoseRatioToAnotherCountsStartsAtItsOwnSize() {
        Game game = game("x' = x*(1 - x/7) - 6*x*y/(7*(1 + x)); y' = 0.2*y*(1 - 0.5*y/x)");
        assertThat(Outcomes.of(game).withSamples(4).run().attractors())
                .singleElement()
                .satisfies(cycle -> assertThat(cycle.period().orElseThrow()).isCloseTo(19.13598, within(1e-4)));
    }

    /** The variable s goes to 1 from above 0.05 and else to −1, and only at 1 does x survive. */
    @Test
    void theStartsOfOutcomesTakeAValueOfAnAuxiliaryVariable() {
        Outcomes outcomes =
                Outcomes.of(game("x' = x*(s - x); s' = (s - 0.05)*(1 - s^2)")).withSamples(4);
        OutcomeReport above = outcomes.withAuxiliary("s", 0.1).run();
        assertThat(above.attractors().get(0))
                .matches(end -> end.share() == 1 && end.support().size() == 1);
        assertThat(above.notes()).anyMatch(note -> note.contains("all have s = 0.1,"));
        assertThat(outcomes.run().attractors().get(0))
                .matches(end -> end.share() == 1 && end.support().isEmpty());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> outcomes.withAuxiliary("x", 1))
                .withMessageContaining("are [s]");
    }

    /** Each has rest points at s = 1 and s = −2, but only in the second can s fall through 0. */
    @ParameterizedTest
    @CsvSource({"s' = (1 - s)*(2 + s), 1", "s' = (1 - s)*(2 + s) - x, 2", "s' = (1 - s)*(2 + s); init s=-3, 2"})
    void restPointsAreLeftOutWhereAnAuxiliaryVariableCannotGet(String equation, int count) {
        assertThat(RestPoints.of(Flow.of(game("x' = -x*(1 + s^2); " + equation)))
                        .isolated())
                .hasSize(count);
    }

    /** The tumour y has three rest points, the roots of a cubic, at any small supply s of immune cells. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 0.02, 0.1})
    void restPointsAreFoundWhereAnAuxiliaryVariableIsFarAboveItsLevelAlone(double s) {
        Game game = game("x' = " + s
                + " + 1e-6 + 1.131*x*y/(20.19 + y) - 0.00311*x*y - 0.3743*x; y' = 1.636*y*(1 - 0.002*y) - x*y");
        assertThat(RestPoints.of(Flow.of(game)).isolated())
                .filteredOn(point -> point.state().shares()[0][0] > 0
                        && point.state().auxiliary().get("x") > 0)
                .hasSize(3);
    }

    /** The sink at 5 + w is always there, but the rate is flat round it, and a narrow one draws no start. */
    @Test
    void aBoundaryThatOnlyTheSearchMakesSaysSo() {
        Sweep sweep =
                Sweep.of(Equations.parse("x' = x*max(w - abs(x - 5), -0.2)").family(), Axis.of("w", 0.01, 3, 3));
        assertThat(sweep.outcomeBoundaries())
                .isNotEmpty()
                .allSatisfy(boundary -> assertThat(boundary.evidence())
                        .singleElement()
                        .asString()
                        .contains("the search misses it"));
    }

    @Test
    void theSeveralNodesOfAFaceHaveNamesThatAreReadBack() {
        // Alone, x rests at 1 or at 3. Only at 1 does y invade, and z leads back there.
        Game game = game(
                "x' = x*((1 - x)*(2 - x)*(3 - x)/6 - 2*y - 0.5*z); y' = y*(1 - y - 0.5*x - 2*z); z' = z*(1 - z - 2*x - 0.5*y)");
        StabilityReport report = StabilityAnalyzer.forGame(game).mixedCycles().get(0);
        assertThat(report.mixedCycle().orElseThrow()).hasToString("{x}#2 -> y -> z");
        assertThat(report.conditions().dominantEigenvalue().real()).isCloseTo(8, within(1e-8));
        assertThat(StabilityAnalyzer.forCycles(game, List.of("{x}#2 y z"))
                        .mixedCycles()
                        .get(0))
                .hasToString(report.toString());
        assertThat(game.state(game.vertex("x"))[0]).isCloseTo(3, within(1e-10));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MixedCycle.of(game, "{x}#3 y z"))
                .withMessageContaining("[x, {x}#2]");
    }

    @ParameterizedTest
    @CsvSource({"1.5, 2, 3", "1.1, 1.11, 9", "0.2, 7, 7.1", "5, 5.1, 5.2"})
    void aSinkBetweenTwoThresholdsIsFoundAndBeyondThemTheSpeciesBlowsUp(double low, double sink, double high) {
        Game game = game("x' = x*(x - " + low + ")*(x - " + sink + ")*(x - " + high + "); y' = -y");
        assertThat(game.state(game.vertex("x"))[0]).isCloseTo(sink, within(1e-9));
        assertThat(Flow.of(game)
                        .from(at(game, high + 1, 1))
                        .until(1e3)
                        .withMaxSteps(10_000)
                        .orbit()
                        .ending())
                .isEqualTo(Ending.BLOW_UP);
        assertThat(Outcomes.of(game).withSamples(0).run().attractors()).hasSize(2);
    }

    @Test
    void speciesAndSharesMakeOneCycle() {
        // The species a and b displace each other according to the strategy in play, which answers them.
        Game game = game(
                "a' = a*(1 - a - (0.5 + 1.5*(1 - x))*b); b' = b*(1 - b - (0.5 + 1.5*x)*a); x' = x*(1 - x)*(b - 2*a)");
        StabilityReport report = StabilityAnalyzer.forGame(game).reports().get(0);
        assertThat(report.cycle()).hasToString("(a,x) -> (a,1-x) -> (b,1-x) -> (b,x)");
        // The ratios of contraction to expansion are 1/2, 2/0.5, 1/1 and 1/0.5.
        assertThat(report.conditions().dominantEigenvalue().real()).isCloseTo(4, within(1e-8));
        assertThat(MeasuredIndices.of(report).agrees()).isTrue();
    }

    @Test
    void aQuotientThatIsZeroOverZeroAtAVertexKeepsItsDigitsBesideIt() {
        // The quotient is 1 + z + z^2.
        Game game = game("par n=3; z = 1 - x; x' = x*z*((1 - z^n)/(1 - z) - 4)");
        State start = State.ofLogShares(game, new double[] {-30, 0});
        assertThat(end(game, start, 1000).logShares()[0][0]).isCloseTo(-1030, within(1e-8));
    }

    @Test
    void aLimitThatDependsOnTheWayInDecidesNothing() {
        Game game = game("z = 1 - x - y; p = x/(x + y) - 0.5; m = x*p + y*p; x' = x*(p - m); y' = y*(p - m)");
        assertThat(game.growthRate(game.vertex("z"), game.strategy(0, "x"))).isZero();
    }

    @Test
    void aRateThatIsNotFiniteNamesItsEquationAndTheState() {
        Game game = game("y' = -y; x' = x*sqrt(2 - x) + x");
        for (double x : new double[] {3, 1}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> end(game, at(game, 1, x), 10))
                    .withMessageContainingAll("line 2", "NaN", "x = " + (x == 3 ? 3 : 2));
        }
    }

    @Test
    void aReportSaysWhereANodeIsNoRestPoint() {
        assertThat(StabilityAnalyzer.forGame(game("x' = x*(1 - x/8) - x*y/(1 + x); y' = y*(x/(1 + x) - 0.4)"))
                        .notes())
                .anyMatch(note -> note.contains("y invades x"))
                .anyMatch(note -> note.contains("can miss a rest point"));
    }

    private static List<Attractor> outcomes(String text) {
        return Outcomes.of(game(text)).withSamples(30).run().attractors();
    }

    /** The ecological public goods of Hauert, Holmes and Doebeli, in which all die at the rate 0.5 where no group forms. */
    @Test
    void aQuotientThatIsZeroOverZeroAtExtinctionKeepsItsDigitsBesideIt() {
        List<Attractor> found = outcomes(
                "z = 1 - x - y; fD = 3*x/(1-z)*(1 - (1-z^8)/(8*(1-z))); fC = fD - (1 + 2*z^7 - 3/8*(1-z^8)/(1-z));"
                        + "x' = x*(z*fC - 0.5); y' = y*(z*fD - 0.5)");

        assertThat(found)
                .extracting(Attractor::name)
                .containsExactly("the rest point {x,y}", "the extinction of all species");
        assertThat(found.get(1).eigenvalues())
                .allSatisfy(z -> assertThat(z.real()).isCloseTo(-0.5, within(1e-12)));
    }

    @Test
    void anExtinctionAtWhichTheRatesDependOnARatioHasNoEigenvalues() {
        Attractor extinction = outcomes("x' = x*(1 - x) - 1.7*x*y/(x + y); y' = y*(0.8*x/(x + y) - 0.4)")
                .get(0);

        assertThat(extinction.support()).isEmpty();
        assertThat(extinction.eigenvalues()).isEmpty();
        assertThat(extinction.toString()).contains("depend on the way in");
    }

    /** The rest points are 2 and 2 ± √m. */
    @ParameterizedTest
    @CsvSource({"-1e-5, 1, false", "0, 1, true", "1e-5, 2, true", "1e-2, 2, false"})
    void restPointsAreCountedRightlyAtAPitchforkAndSaidToMerge(double m, int count, boolean merging) {
        List<Attractor> found = outcomes("x' = x*(x - 2)*(" + m + " - (x - 2)^2)");

        assertThat(found).hasSize(count);
        assertThat(!merging || found.stream().allMatch(end -> end.toString().contains("rest points merge")))
                .isTrue();
    }

    /** In the logarithms it is the normal form of a Hopf point, whose cycle has the radius √m and the period 2π. */
    @ParameterizedTest
    @CsvSource({"1", "0.04", "0.0004"})
    void aLimitCycleHasThePeriodAndTheRangeOfItsClosedForm(double m) {
        List<Attractor> found =
                outcomes("u = log(x); v = log(y); g = " + m + " - u^2 - v^2; x' = x*(g*u - v); y' = y*(g*v + u)");

        assertThat(found).extracting(Attractor::form).containsExactly(Attractor.Form.LIMIT_CYCLE);
        assertThat(found.get(0).period().orElseThrow()).isCloseTo(2 * Math.PI, within(1e-6));
        assertThat(Math.log(found.get(0).range().get(0)[0][0])).isCloseTo(-Math.sqrt(m), within(1e-4));
        assertThat(Math.log(found.get(0).range().get(1)[0][1])).isCloseTo(Math.sqrt(m), within(1e-4));
    }

    /** Rössler's flow, whose simple cycle doubles at c = 2.832. Just below, orbits near it from either side in turn. */
    @ParameterizedTest
    @CsvSource({"2.8, 5.77", "2.87, 11.54"})
    void aLimitCycleHasItsLeastPeriodOnBothSidesOfADoubling(double c, double period) {
        List<Attractor> found = outcomes("x' = -y - z; y' = x + 0.2*y; z' = 0.2 + z*(x - " + c + "); w' = w*(1 - w)");

        assertThat(found.get(0).period().orElseThrow()).isCloseTo(period, within(0.03));
    }

    /** The sum of an integral in x and one in y is conserved, and the periods differ widely from one orbit to the next. */
    @Test
    void closedOrbitsWithWideSwingsAreNoLimitCycles() {
        assertThat(outcomes("x' = x*(30 - y^2); y' = y*(x/(1 + x) - 0.05)"))
                .extracting(Attractor::form)
                .contains(Attractor.Form.NEUTRAL)
                .doesNotContain(Attractor.Form.LIMIT_CYCLE);
    }
}
