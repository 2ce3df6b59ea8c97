package org.heteroclinic.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.rsp.RspGame;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class OrbitTest {
    private static final Run REFERENCE = Examples.run(Examples.RSP, Examples.START);

    @Test
    void matchesTheReferenceOrbit() throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        JsonNode orbit;
        try (var in = getClass().getResourceAsStream("orbits.json")) {
            orbit = mapper.readTree(in).get("orbits").get(0);
        }
        Game game = RspGame.of(orbit.get("ex").asDouble(), orbit.get("ey").asDouble());
        for (Game form : List.of(game, Examples.opaque(game))) {
            Run run = Examples.run(form, mapper.convertValue(orbit.get("start"), double[][].class));
            for (var entry : orbit.get("logState").properties()) {
                State end =
                        run.until(Double.parseDouble(entry.getKey())).orbit().end();
                assertThat(Examples.flat(end.logShares()))
                        .containsExactly(
                                Examples.flat(mapper.convertValue(entry.getValue(), double[][].class)), within(1e-6));
            }
        }
    }

    @Test
    void switchTimesGrowByTheDominantEigenvalueUpTo1e100() {
        Orbit orbit = REFERENCE.until(1e100).withMaxSteps(10_000).orbit();
        assertThat(orbit.ending()).isEqualTo(Ending.TIME);
        List<Visit> visits = orbit.itinerary();
        for (int j = 400; j < visits.size(); j++) {
            assertThat(visits.get(j).time() / visits.get(j - 6).time()).isCloseTo(1.818514, within(1e-6));
        }
        assertThat(visits).hasSizeGreaterThan(2000);
        assertThat(orbit.settledCycle().flatMap(Cycle::name)).contains("C0");
        assertThat(orbit.notes()).isEmpty();
        assertThat(REFERENCE.orbit().ending()).isEqualTo(Ending.RANGE_LIMIT);
    }

    @Test
    void closedFormsAgreeWithNumericalStepsFarOut() {
        Orbit plain = Examples.run(Examples.opaque(Examples.RSP), Examples.START)
                .until(1e30)
                .orbit();
        Orbit fast = REFERENCE.until(1e30).orbit();
        Examples.assertClose(fast.end().logShares(), plain.end().logShares(), 1e-8);
        Examples.assertClose(fast.end().timeAverage(), plain.end().timeAverage(), 1e-8);
        assertThat(fast.switches()).isEqualTo(plain.switches());
    }

    @Property(seed = "4", tries = 30)
    void everyKindOfGameAgreesWithAPlainIntegration(@ForAll long seed) {
        Random random = new Random(seed);
        for (int kind = 0; kind < 6; kind++) {
            Game game = Examples.random(kind, random);
            State start = Examples.randomState(game, random);
            Flow flow = Flow.of(game);
            OrdinaryDifferentialEquation plain = new OrdinaryDifferentialEquation() {
                @Override
                public int getDimension() {
                    return start.snapshot.logs.length;
                }

                @Override
                public double[] computeDerivatives(double t, double[] logs) {
                    return flow.field.growth(flow.field.shares(logs));
                }
            };
            double[] expected = new DormandPrince853Integrator(0, 0.5, 1e-13, 1e-14)
                    .integrate(plain, new ODEState(0, start.snapshot.logs), 150)
                    .getPrimaryState();
            Examples.assertClose(
                    flow.from(start).until(150).orbit().end().logShares(), new double[][] {expected}, 1e-7);
        }
    }

    @Test
    void addedConstantsAndScalesLeaveTheOrbit() {
        double[][] expected = scaled(1, 0);
        Examples.assertClose(scaled(1, 1e9), expected, 1e-12);
        Examples.assertClose(scaled(1e9, 0), expected, 1e-9);
        Examples.assertClose(scaled(1e-9, 0), expected, 1e-9);
    }

    private static double[][] scaled(double factor, double shift) {
        Game game = Game.bimatrixOwnRows(Examples.ties(-0.25, factor, shift), Examples.ties(-0.5, factor, shift));
        return Examples.run(game, Examples.START)
                .until(1e6 / factor)
                .orbit()
                .end()
                .logShares();
    }

    @Test
    void absentStrategiesNeverAppear() {
        Game game = Examples.matrix(Examples.row(1, 1), Examples.row(0, 0));
        Orbit orbit = Examples.run(game, Examples.row(0, 1)).until(1e100).orbit();
        assertThat(orbit.end().shares()[0]).containsExactly(0, 1);
        assertThat(orbit.notes().get(0)).contains("absent strategies never appear");
    }

    @Test
    void aRareStrategyTakesOverOnTime() {
        Game game = Examples.matrix(Examples.row(1, 1), Examples.row(0, 0));
        Orbit orbit = Examples.run(game, Examples.row(1e-6, 1 - 1e-6)).orbit();
        assertThat(orbit.itinerary().get(1).time()).isCloseTo(Math.log(999999), within(1e-10));
        assertThat(orbit.ending()).isEqualTo(Ending.CONVERGED);
    }

    @Test
    void badStartsAreRefusedAndRoundedOnesAccepted() {
        Game two = Examples.matrix(Examples.row(0, 2), Examples.row(1, 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> State.ofShares(two, Examples.row(0, 0)))
                .withMessageContaining("sum to 0.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> State.ofShares(two, Examples.row(1.2, -0.2)))
                .withMessageContaining("negative");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> State.ofShares(two, Examples.row(0.7, 0.7)))
                .withMessageContaining("sum to 1.4");
        double[][] thirds = {{1 / 3.0, 1 / 3.0, 1 / 3.0}, {1 / 3.0, 1 / 3.0, 1 / 3.0}};
        Orbit orbit = Examples.run(Examples.RSP, Examples.row(0.333, 0.333, 0.333), thirds[1])
                .until(1e100)
                .orbit();
        Examples.assertClose(orbit.end().shares(), thirds, 1e-15);
    }

    @Test
    void aSlowPassageNearASaddleIsNotConvergence() {
        // The first two strategies settle at (2/3, 1/3), where the third grows at the rate 1/3.
        Game game = Examples.matrix(Examples.row(0, 2, 0), Examples.row(1, 0, 0), Examples.row(1, 1, 1));
        Run run = Flow.of(game).from(State.ofLogShares(game, Examples.row(Math.log(0.9), Math.log(0.1), -1e50)));
        Orbit waiting = run.until(1e49).orbit();
        assertThat(waiting.hasConverged()).isFalse();
        assertThat(waiting.end().shares()[0][0]).isCloseTo(2 / 3.0, within(1e-10));
        Orbit whole = run.orbit();
        assertThat(whole.itinerary().get(1).time()).isCloseTo(3e50, withinPercentage(1e-7));
        assertThat(whole.end().shares()[0][2]).isCloseTo(1, within(1e-12));
        assertThat(whole.hasConverged()).isTrue();
    }

    @Test
    void aNeutralStrategyDeclinesAlgebraically() {
        // x' = -x^2 (1 - x), so x tends to 1 / t.
        Game game = Examples.matrix(Examples.row(-1, 0), Examples.row(0, 0));
        Orbit orbit = Examples.run(game, Examples.row(0.4, 0.6)).until(1e100).orbit();
        assertThat(orbit.end().logShares()[0][0]).isCloseTo(-Math.log(1e100), within(1e-8));
    }

    @Test
    void aTieThatRoundingCanHideIsNoted() {
        Game game = Game.custom(new int[] {2}, x -> new double[][] {{1 - x[0][0], 1}});
        Orbit orbit = Flow.of(game)
                .from(State.ofLogShares(game, Examples.row(-40, 0)))
                .until(1e100)
                .orbit();
        assertThat(orbit.notes().get(0)).contains("1 ties at 2");
        assertThat(orbit.hasConverged()).isFalse();
    }

    @Test
    @Tag("campaign")
    void aFullItineraryEndsTheOrbitUnlessOldVisitsAreForgotten() {
        Run run = Examples.run(Game.onePopulation(Examples.ties(0, 1, 0)), Examples.START[0])
                .untilSwitches(230_000)
                .withMaxSteps(5_000_000);
        assertThat(run.orbit().ending()).isEqualTo(Ending.ITINERARY_LIMIT);
        assertThat(run.forgettingOldVisits().orbit().switches()).isEqualTo(230_000);
    }

    @Test
    void strategiesThatArriveTogetherStayLevelAndAreNoted() {
        Game game = Examples.matrix(Examples.row(0, 0, 0), Examples.row(1, 1, 2), Examples.row(1, 2, 1));
        Orbit orbit = Flow.of(game)
                .from(State.ofLogShares(game, Examples.row(0, -1e100, -1e100)))
                .until(2e100)
                .orbit();
        Examples.assertClose(orbit.end().shares(), new double[][] {{0, 0.5, 0.5}}, 1e-10);
        assertThat(orbit.end().logShares()[0][0]).isCloseTo(-1.5e100, withinPercentage(1e-7));
        assertThat(orbit.notes().get(0)).contains("symmetry");
        Game uneven = Examples.matrix(Examples.row(0, 0, 0), Examples.row(1, 1, 2), Examples.row(3, 2, 1));
        Orbit doubtful = Flow.of(uneven)
                .from(State.ofLogShares(uneven, Examples.row(0, -1e100, -3e100)))
                .until(2e100)
                .orbit();
        assertThat(doubtful.notes().get(0)).contains("arrive together");
    }

    @Test
    void aBlowUpIsReportedWhenItHappens() {
        Game game = Game.lotkaVolterra(Examples.row(1), new double[][] {{-1}});
        Orbit orbit = Examples.run(game, Examples.row(1)).until(10).orbit();
        assertThat(orbit.ending()).isEqualTo(Ending.BLOW_UP);
        assertThat(orbit.end().time()).isCloseTo(Math.log(2), within(1e-10));
    }

    @Test
    void timeAveragesApproachTheShapleyPolygon() {
        for (Run run : List.of(REFERENCE, Examples.run(Examples.MAY_LEONARD, Examples.row(0.3, 0.2, 0.1)))) {
            Orbit orbit = run.until(1e100).orbit();
            Cycle cycle = orbit.settledCycle().orElseThrow();
            ShapleyPolygon polygon = ShapleyPolygon.of(cycle);
            List<Visit> visits = orbit.itinerary();
            for (int j = visits.size() - 6; j < visits.size(); j++) {
                int left = cycle.nodes().indexOf(visits.get(j - 1).node());
                Examples.assertClose(visits.get(j).state().timeAverage(), polygon.corner(left), 1e-9);
            }
        }
        assertThatIllegalArgumentException().isThrownBy(() -> ShapleyPolygon.of(Cycle.of(Examples.RSP, "C3")));
    }

    @Test
    void samplesAreTheStatesAtTheirTimes() {
        List<State> samples = new ArrayList<>();
        REFERENCE.until(5000).sampling(501, i -> 10.0 * i, samples::add).orbit();
        assertThat(samples).hasSize(501);
        Run plain = Examples.run(Examples.opaque(Examples.RSP), Examples.START);
        plain.until(5000)
                .sampling(501, i -> 10.0 * i, s -> {
                    State sample = samples.get((int) s.time() / 10);
                    Examples.assertClose(sample.logShares(), s.logShares(), 1e-7);
                    Examples.assertClose(sample.timeAverage(), s.timeAverage(), 1e-9);
                })
                .orbit();
    }

    @Test
    void aTraceDrawsEverySwitch() {
        List<State> trace = new ArrayList<>();
        Orbit orbit = REFERENCE.until(1e20).tracing(trace::add).orbit();
        for (int i = 1; i < trace.size(); i++) {
            Examples.assertClose(trace.get(i).shares(), trace.get(i - 1).shares(), 0.02);
        }
        assertThat((long) trace.size()).isBetween(50 * orbit.switches(), 200 * orbit.switches());
    }

    @Test
    void eachStopEndsTheOrbitAndSaysSo() {
        assertThat(REFERENCE.untilSwitches(7).orbit().itinerary()).hasSize(8);
        assertThat(REFERENCE.untilItinerary(v -> v.size() == 5).orbit().switches())
                .isEqualTo(4);
        Orbit crossed = REFERENCE.untilCrossing(s -> -500 - s.logShares()[0][0]).orbit();
        assertThat(crossed.ending()).isEqualTo(Ending.CONDITION);
        assertThat(crossed.end().logShares()[0][0]).isCloseTo(-500, within(1e-9));
        Orbit cut = REFERENCE.until(1e9).withMaxSteps(50).orbit();
        assertThat(cut.ending()).isEqualTo(Ending.WORK_LIMIT);
        assertThat(cut.notes().get(0)).contains("work limit");
        Examples.assertClose(
                Flow.of(Examples.RSP).from(cut.end()).until(1e9).orbit().end().logShares(),
                REFERENCE.until(1e9).orbit().end().logShares(),
                1e-9);
        Orbit interrupted =
                REFERENCE.withProgress(t -> Thread.currentThread().interrupt()).orbit();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(interrupted.ending()).isEqualTo(Ending.INTERRUPTED);
    }

    @Test
    void anOrbitGoesOnFromAStopWithoutMeetingItAgain() {
        Flow flow = Flow.of(Game.onePopulation(Examples.ties(0, 1, 0)));
        State start = State.ofShares(flow.game(), Examples.START[0]);
        ToDoubleFunction<State> surface = s -> s.shares()[0][0] - 0.4;
        List<State> section = new ArrayList<>();
        List<Visit> visits = flow.from(start)
                .until(1300)
                .crossing(surface, section::add)
                .orbit()
                .itinerary();
        State crossed = start;
        State switched = start;
        for (int i = 0; i < 100; i++) {
            crossed = flow.from(crossed).untilCrossing(surface).orbit().end();
            switched = flow.from(switched).untilSwitches(1).orbit().end();
            assertThat(crossed.time()).isCloseTo(section.get(i).time(), within(1e-8));
            assertThat(switched.time()).isCloseTo(visits.get(i + 1).time(), within(1e-8));
        }
    }

    @Test
    void aConvergedOrbitEndsWithItsLastSample() {
        List<State> samples = new ArrayList<>();
        Orbit orbit = Examples.run(Examples.matrix(Examples.row(0, 2), Examples.row(1, 0)), Examples.row(0.5, 0.5))
                .sampling(11, i -> 100.0 * i, samples::add)
                .orbit();
        assertThat(samples).hasSize(11);
        assertThat(orbit.ending()).isEqualTo(Ending.CONVERGED);
        assertThat(orbit.end().time()).isCloseTo(1000, within(1e-9));
    }

    @Test
    void anOrbitOfNoLengthOrWithNoChoiceIsItsStart() {
        List<State> samples = new ArrayList<>();
        Orbit none = REFERENCE.until(0).sampling(1, i -> 0, samples::add).orbit();
        assertThat(none.ending()).isEqualTo(Ending.TIME);
        Examples.assertClose(none.end().timeAverage(), Examples.START, 1e-15);
        Examples.assertClose(samples.get(0).shares(), Examples.START, 1e-15);
        Orbit single = Examples.run(Examples.matrix(Examples.row(3)), Examples.row(1))
                .until(1e100)
                .orbit();
        assertThat(single.end().timeAverage()[0]).containsExactly(1);
    }

    @Test
    void aSurfaceThatIsNaNAndAbundancesForSharesAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        REFERENCE.untilCrossing(s -> Math.log(-1 - s.time())).orbit())
                .withMessageContaining("NaN");
        State abundances = State.ofShares(Examples.MAY_LEONARD, Examples.row(1, 2, 3));
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Flow.of(Game.onePopulation(Examples.ties(0, 1, 0))).velocity(abundances))
                .withMessageContaining("abundances");
    }

    @Test
    void aFailureOfThePayoffFunctionIsNoBlowUp() {
        RuntimeException failure = new MathIllegalStateException(LocalizedCoreFormats.CONVERGENCE_FAILED);
        AtomicInteger calls = new AtomicInteger(Integer.MIN_VALUE);
        Game game = Game.custom(new int[] {2}, x -> {
            if (calls.incrementAndGet() == 50) {
                throw failure;
            }
            return new double[][] {{0, 1}};
        });
        Run run = Examples.run(game, Examples.row(0.9, 0.1)).until(10);
        calls.set(0);
        assertThatThrownBy(run::orbit).isSameAs(failure);
        Flow flow = Flow.of(game);
        calls.set(0);
        assertThatThrownBy(() -> LyapunovSpectrum.of(flow, State.ofShares(game, Examples.row(0.9, 0.1)), 10))
                .isSameAs(failure);
    }

    @Test
    void oneFlowGivesTheSameOrbitsOnManyThreads() throws InterruptedException, ExecutionException {
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            for (int kind = 0; kind < 6; kind++) {
                Game game = Examples.random(kind, new Random(kind));
                Flow shared = Flow.of(game);
                List<Callable<double[][]>> tasks = IntStream.range(0, 16)
                        .<Callable<double[][]>>mapToObj(seed -> () -> randomEnd(shared, seed))
                        .toList();
                List<Future<double[][]>> ends = threads.invokeAll(tasks);
                for (int seed = 0; seed < ends.size(); seed++) {
                    assertThat(ends.get(seed).get()).isDeepEqualTo(randomEnd(Flow.of(game), seed));
                }
            }
        } finally {
            threads.shutdown();
        }
    }

    private static double[][] randomEnd(Flow flow, int seed) {
        return flow.from(Examples.randomState(flow.game(), new Random(seed)))
                .until(50)
                .orbit()
                .end()
                .logShares();
    }

    @Test
    void aPeriodicOrbitHasOneSectionPointAndSettlesOnNoCycle() {
        List<State> section = new ArrayList<>();
        Orbit orbit = Examples.run(Game.onePopulation(Examples.ties(0, 1, 0)), Examples.START[0])
                .until(200)
                .crossing(s -> s.shares()[0][0] - 0.4, section::add)
                .orbit();
        assertThat(section).hasSizeBetween(16, 19);
        section.forEach(s -> Examples.assertClose(s.shares(), section.get(0).shares(), 1e-10));
        assertThat(orbit.settledCycle()).isEmpty();
    }

    @Test
    void aCycleThatIsApproachedSlowlyIsGivenOnce() {
        Game roles = Examples.matrix(
                Examples.row(0, 0, 0, 0),
                Examples.row(1, 1, -2, -2),
                Examples.row(-1.5, 2.5, -0.5, -4.5),
                Examples.row(-2.5, 1.5, 1.5, -2.5));
        Orbit orbit =
                Examples.run(roles, Examples.row(0.4, 0.1, 0.3, 0.2)).until(1e8).orbit();
        assertThat(orbit.settledCycle().orElseThrow().nodes()).isEqualTo(roles.walk("1 2 3 4"));
    }

    @Test
    void aCrossingIsFoundAtAnyScaleOfItsFunction() {
        Game game = Examples.matrix(Examples.row(0, -2, 1), Examples.row(1, 0, -2), Examples.row(-2, 1, 0));
        Run run = Examples.run(game, Examples.START[0]);
        List<ToDoubleFunction<State>> surfaces = new ArrayList<>();
        surfaces.add(s -> 1e-180 - s.shares()[0][0]);
        for (double factor : Examples.row(1e-310, 1e-200, 1, 1e300, Double.MAX_VALUE)) {
            surfaces.add(s -> factor * (Math.log(1e-180) - s.logShares()[0][0]));
        }
        for (ToDoubleFunction<State> surface : surfaces) {
            State end = run.untilCrossing(surface).orbit().end();
            assertThat(end.time()).isCloseTo(1715.004, within(5e-4));
            assertThat(end.logShares()[0][0]).isCloseTo(Math.log(1e-180), within(1e-10));
        }
    }
}
