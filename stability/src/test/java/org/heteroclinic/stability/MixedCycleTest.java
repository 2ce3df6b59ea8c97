package org.heteroclinic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.heteroclinic.stability.References.assertClose;
import static org.heteroclinic.stability.References.values;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.Phase;
import org.heteroclinic.ode.State;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.stability.check.MeasuredIndices;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Boundary;
import org.heteroclinic.stability.sweep.Sweep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MixedCycleTest {
    private static final GameFamily HOSTS = GameFamily.of(
            List.of(Parameter.named("b")),
            v -> Game.lotkaVolterra(new double[] {2, -0.2, -0.2, -0.2}, new double[][] {
                {1, 0.1, 0.1, 0.1}, {-1, 1, 0.8, v[0]}, {-1, v[0], 1, 0.8}, {-1, 0.8, v[0], 1}
            }));

    private static StabilityReport reference(int number) {
        return StabilityAnalyzer.forGame(
                        References.game(References.cases("faces.json").get(number)))
                .mixedCycles()
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 8})
    void theFlowShowsTheIndices(int number) {
        MeasuredIndices measured = MeasuredIndices.of(reference(number));
        assertThat(measured.agrees()).as(measured::toString).isTrue();
    }

    @Test
    void aWitnessSeparatesTheOrbitsThatFollowFromThoseThatLeave() {
        StabilityReport report = reference(1);
        MixedCycle cycle = report.mixedCycle().orElseThrow();
        double[] witness = report.indices().get(0).witness().orElseThrow();
        for (double side : new double[] {0.05, -0.05}) {
            double[] depths = Vectors.times(witness, 1e4);
            Vectors.add(depths, side * 1e4, report.conditions().eigenvector(0).orElseThrow());
            List<List<Strategy>> phases = Flow.of(cycle.game())
                    .from(State.ofLogShares(cycle.game(), cycle.logShares(0, depths)))
                    .until(1e12)
                    .withMaxSteps(20_000)
                    .orbit()
                    .communities()
                    .stream()
                    .map(Phase::support)
                    .toList();
            assertThat(IntStream.range(0, 12)
                            .allMatch(i -> cycle.nodes().get((i + 3) % 4).equals(phases.get(i))))
                    .as("%s", phases)
                    .isEqualTo(side > 0);
        }
    }

    @Property(seed = "1", tries = 300)
    void aCycleIsReadBackFromItsNameAndAPopulationAgreesWithItsSpecies(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] payoffs = new double[6][];
        Arrays.setAll(payoffs, i -> random.ints(6, -9, 10).asDoubleStream().toArray());
        Game game = Game.onePopulation(payoffs);
        Game species = Game.lotkaVolterra(
                Vectors.ones(6),
                Arrays.stream(payoffs)
                        .map(row -> Arrays.stream(row).map(a -> 10 - a).toArray())
                        .toArray(double[][]::new));
        for (StabilityReport report : StabilityAnalyzer.forGame(game).mixedCycles()) {
            String name = report.mixedCycle().orElseThrow().toString();
            Statistics.collect(report.verdict().attracts());
            StabilityReport same = StabilityAnalyzer.forMixedCycle(MixedCycle.of(species, name));
            assertThat(same.mixedCycle().orElseThrow()).hasToString(name);
            assertThat(same.verdict()).as(report::details).isEqualTo(report.verdict());
            assertClose(values(same.indices()), values(report.indices()), 1e-8);
        }
        Statistics.coverage(coverage -> coverage.check(true).count(count -> count >= 5));
    }

    @Test
    void aSweepFindsTheThresholdOfACycleOnAHost() {
        // With the host eliminated this is May and Leonard's system, whose threshold is 0.8 + b = 2.
        Sweep sweep = Sweep.of(HOSTS, Axis.of("b", 0.95, 1.45, 6)).withCycles("{1,2} {1,4} {1,3}");
        assertThat(sweep.run().absent("{1,2} {1,4} {1,3}")).isOne();
        Boundary last = sweep.boundaries().get(1);
        assertThat(last.values().get("b")).isCloseTo(1.2, within(1e-9));
        assertThat(last.after()).contains(Verdict.ASYMPTOTICALLY_STABLE);
    }

    @Test
    void anInvasionThatRunsAwayIsNoConnection() {
        Game runaway = Game.lotkaVolterra(new double[] {1, 1}, new double[][] {{1, -2}, {-2, 1}});
        ConnectionFinder links = ConnectionFinder.of(runaway);
        assertThat(links.follow(links.nodes(Supports.of(1)).get(0), 1).end()).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {1,2} {1,3} {1,4}   | {1,2} -> {1,3} is no connection
        {1,2} {2,3}         | {2,3} is no node: its face holds no rest point
        {1,2} {1,2,3,4}     | does not attract within its face
        {1,2} {1,5}         | "5" in {1,5} is none of the strategies
        {1,2}               | from 2 to
        {1,2} -(3)-> {1,4} {1,3} | is no connection
        """)
    void aWalkThatIsNoCycleIsRefusedWithTheReason(String text, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MixedCycle.of(HOSTS.at(1.4), text))
                .withMessageContaining(reason);
    }

    @Test
    void aLargeGameSaysHowFarItWasSearched() {
        Random random = new Random(1);
        for (int size : new int[] {16, 100}) {
            double[][] payoffs = new double[size][];
            Arrays.setAll(payoffs, i -> random.doubles(size).toArray());
            GameReport report = StabilityAnalyzer.forElementaryCycles(Game.onePopulation(payoffs), 4, 5);
            assertThat(report.hasAllMixedCycles()).isFalse();
            assertThat(report.notes()).anyMatch(note -> note.contains(size == 16 ? "up to 4 strategies" : "too large"));
        }
    }
}
