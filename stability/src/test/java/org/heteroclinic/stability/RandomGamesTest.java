package org.heteroclinic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heteroclinic.stability.References.assertClose;
import static org.heteroclinic.stability.References.values;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.TransitionMatrix;

@PropertyDefaults(tries = 3000)
class RandomGamesTest {

    private static List<StabilityReport> reports(long seed) {
        return StabilityAnalyzer.forElementaryCycles(RandomGames.of(seed), 12, 40)
                .reports();
    }

    @Property(seed = "1", tries = 600)
    void nothingDependsOnTheStartTheOrderOfStrategiesOrTheUnits(@ForAll long seed, @ForAll byte start) {
        Game other = RandomGames.of(seed, true, new double[] {0.1, 1e9, 1e-9}[Math.floorMod(start, 3)], 0);
        Game shifted = RandomGames.of(seed, false, 1, 7.3);
        List<Vertex> mirrored = other.vertices();
        for (StabilityReport report : reports(seed)) {
            Statistics.collect(report.verdict());
            List<Vertex> nodes = report.cycle().nodes().stream()
                    .map(node -> mirrored.get(mirrored.size() - 1 - node.number()))
                    .toList();
            StabilityReport moved =
                    StabilityAnalyzer.forCycle(Cycle.of(other, nodes).startingAt(start));
            assertThat(moved.verdict()).as(report::details).isEqualTo(report.verdict());
            assertClose(values(nodes.stream().map(moved::indexInto).toList()), values(report.indices()), 1e-8);
            assertClose(
                    values(StabilityAnalyzer.forCycle(
                                    Cycle.of(shifted, report.cycle().nodes()))
                            .indices()),
                    values(report.indices()),
                    1e-8);
            assertThat(report.details()).contains(report.reason());
        }
    }

    @Tag("campaign")
    @Property(seed = "1", tries = 3000)
    void nothingDependsOnTheStartTheOrderOfStrategiesOrTheUnitsInManyTries(@ForAll long seed, @ForAll byte start) {
        nothingDependsOnTheStartTheOrderOfStrategiesOrTheUnits(seed, start);
        Statistics.coverage(coverage -> Arrays.stream(Verdict.values())
                .forEach(verdict -> coverage.check(verdict).count(count -> count >= 20)));
    }

    /** Returns how many steps the depths follow the cycle from a section, up to a limit. */
    private static int followed(List<TransitionMatrix> steps, int section, double[] start, int limit) {
        double[] u = start;
        for (int count = 0; count < limit; count++) {
            double[] image = new double[u.length];
            steps.get((section + count) % steps.size()).apply(u, image);
            double largest = Arrays.stream(image).max().orElseThrow();
            if (Arrays.stream(image).anyMatch(depth -> depth <= 0)) {
                return count;
            }
            u = Arrays.stream(image)
                    .map(depth -> Math.max(depth / largest, Double.MIN_NORMAL))
                    .toArray();
        }
        return limit;
    }

    @Property(seed = "2", tries = 600)
    void pointsJustInsideAWitnessFollowAndPointsJustOutsideLeave(@ForAll long seed) {
        for (StabilityReport report : reports(seed)) {
            List<TransitionMatrix> steps = report.basicMatrices();
            for (int j = 0; j < steps.size(); j++) {
                StabilityIndex index = report.indices().get(j);
                assertThat(index.witness().isPresent()).isEqualTo(Double.isFinite(index.value()));
                if (index.witness().isPresent()) {
                    double[] u = index.witness().orElseThrow();
                    double[] w = report.conditions().eigenvector(j).orElseThrow();
                    assertThat(Arrays.stream(u).min().orElseThrow()).isCloseTo(1, within(1e-9));
                    assertThat(Arrays.stream(u).sum() - u.length).isCloseTo(Math.abs(index.value()), within(1e-7));
                    assertThat(followed(steps, j, moved(u, w, 1e-6), 3000)).isEqualTo(3000);
                    assertThat(followed(steps, j, moved(u, w, -1e-6), 3000)).isLessThan(3000);
                }
            }
        }
    }

    @Tag("campaign")
    @Property(seed = "2", tries = 3000)
    void pointsJustInsideAWitnessFollowAndPointsJustOutsideLeaveInManyTries(@ForAll long seed) {
        pointsJustInsideAWitnessFollowAndPointsJustOutsideLeave(seed);
    }

    private static double[] moved(double[] u, double[] direction, double distance) {
        double[] moved = new double[u.length];
        Arrays.setAll(moved, i -> u[i] + distance * direction[i]);
        return moved;
    }

    @Property(seed = "3")
    void randomPointsLeaveAnUnstableCycleAndFollowAnAsymptoticallyStableOne(@ForAll long seed) {
        Random random = new Random(seed);
        for (StabilityReport report : reports(seed)) {
            List<TransitionMatrix> steps = report.basicMatrices();
            double[] u = random.doubles(steps.get(0).size(), 0.1, 10).toArray();
            if (report.verdict() == Verdict.ASYMPTOTICALLY_STABLE) {
                assertThat(leastDepthAfter(steps, u, 4000)).isGreaterThan(10);
            } else if (report.verdict() == Verdict.COMPLETELY_UNSTABLE) {
                assertThat(leastDepthAfter(steps, u, 4000)).as(report::details).isLessThan(0.01);
            }
        }
    }

    /** Follows whole turns, and stops early once the least depth has clearly sunk or surfaced. */
    private static double leastDepthAfter(List<TransitionMatrix> steps, double[] start, int turns) {
        double[] u = start;
        double least = 1;
        for (int count = 0; count < turns * steps.size() && least > 1e-9 && least < 1e200; count++) {
            double[] image = new double[u.length];
            steps.get(count % steps.size()).apply(u, image);
            u = Arrays.stream(image).map(depth -> Math.min(depth, 1e290)).toArray();
            least = Arrays.stream(u).min().orElseThrow();
        }
        return least;
    }
}
