package org.heteroclinic.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.heteroclinic.ode.Examples.assertClose;
import static org.heteroclinic.ode.Examples.matrix;
import static org.heteroclinic.ode.Examples.row;
import static org.heteroclinic.ode.Examples.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.linear.Vectors;
import org.junit.jupiter.api.Test;

/** Strategies that earn alike everywhere, and so keep their ratios. */
class DuplicatesTest {
    private static final Game PLAIN = matrix(row(0, -2, 1), row(1, 0, -2), row(-2, 1, 0));

    /** Rock, Paper, Scissors, and a twin of Scissors that earns d less. */
    private static Game twin(double d) {
        return matrix(row(0, -2, 1, 1), row(1, 0, -2, -2), row(-2, 1, 0, 0), row(-2 - d, 1 - d, -d, -d));
    }

    @Test
    void aTwinKeepsItsRatioAndThePairFollowsTheGameWithoutIt() {
        for (Game game : List.of(twin(0), Examples.opaque(twin(0)))) {
            for (double time : row(10, 1e20, 1e100)) {
                Orbit orbit = run(game, row(0.4, 0.3, 0.2, 0.1)).until(time).orbit();
                State plain = run(PLAIN, row(0.4, 0.3, 0.3)).until(time).orbit().end();
                assertClose(orbit.end().shares(), twoToOne(plain.shares()[0]), 1e-9);
                assertClose(orbit.end().timeAverage(), twoToOne(plain.timeAverage()[0]), 1e-9);
                assertThat(orbit.notes()).isEmpty();
                assertThat(orbit.hasConverged()).isFalse();
            }
        }
        assertClose(
                run(twin(0), row(0.4, 0.3, 0.2, 0.1)).until(1e20).orbit().end().shares(),
                twoToOne(row(0, 0, 1)),
                1e-15);
    }

    private static double[][] twoToOne(double[] x) {
        return new double[][] {{x[0], x[1], x[2] * 2 / 3, x[2] / 3}};
    }

    @Test
    void theCommonerTwinLeadsFromWhereItsOwnShareIsTheGreatest() {
        List<State> trace = new ArrayList<>();
        List<Visit> visits = run(twin(0), row(0.4, 0.3, 0.1, 0.2))
                .until(1e100)
                .tracing(trace::add)
                .orbit()
                .itinerary();
        assertThat(visits).hasSizeGreaterThan(300);
        for (int j = 1; j < visits.size(); j++) {
            double[] shares = visits.get(j).state().shares()[0];
            int leader = new int[] {0, 1, 3}[j % 3];
            assertThat(visits.get(j).node().number()).isEqualTo(leader);
            assertThat(shares[leader]).isCloseTo(shares[visits.get(j - 1).node().number()], within(1e-10));
        }
        trace.forEach(s -> assertThat(s.shares()[0][3]).isCloseTo(2 * s.shares()[0][2], within(1e-15)));
    }

    @Test
    void anyRatioIsKept() {
        for (double log : row(0, -50, -1e6)) {
            double half = Math.log(0.3) - Math.log1p(Math.exp(log));
            State start = State.ofLogShares(twin(0), row(Math.log(0.4), Math.log(0.3), half, half + log));
            Orbit orbit =
                    Flow.of(twin(0)).from(start).until(1e20).withMaxSteps(2000).orbit();
            double[] logs = orbit.end().logShares()[0];
            assertThat(logs[3] - logs[2]).isCloseTo(log, within(1e-9));
            assertThat(orbit.notes()).isEmpty();
        }
    }

    @Test
    void aTwinThatEarnsEverSoLittleLessDiesOut() {
        for (double d : row(1e-9, 1e-14, 1e-20)) {
            State start = State.ofLogShares(twin(d), row(Double.NEGATIVE_INFINITY, -100, 0, -50));
            State end = Flow.of(twin(d)).from(start).until(1 / d).orbit().end();
            assertThat(end.logShares()[0][3]).isCloseTo(-51, within(1e-9));
        }
    }

    @Test
    void strategiesThatDifferOnlyAgainstAnAbsentOneAreDuplicates() {
        Game table = matrix(
                row(0, -2, 1, 1, 0), row(1, 0, -2, -2, 0), row(-2, 1, 0, 0, 5), row(-2, 1, 0, 0, 0), new double[5]);
        for (Game game : List.of(table, Examples.opaque(table))) {
            State end =
                    run(game, row(0.4, 0.3, 0.2, 0.1, 0)).until(1e20).orbit().end();
            assertClose(end.shares(), new double[][] {{0, 0, 2 / 3.0, 1 / 3.0, 0}}, 1e-15);
        }
    }

    @Test
    void aFunctionThatTellsThemApartOnlyWhereItWasNotProbedIsFollowed() {
        // The third strategy's odds u fall like e^-t at first, and the first gains only while they are near 1e-6.
        Game game = Game.custom(new int[] {3}, x -> {
            double y = Math.log(1e6 * x[0][2] / (x[0][0] + x[0][1]));
            double gain = Math.abs(y) < 8 ? Math.exp(-y * y) : 0;
            return new double[][] {{gain, 0, gain * x[0][0] / Math.max(1e-300, x[0][0] + x[0][1]) - 1}};
        });
        Orbit orbit = run(game, row(0.1, 0.4, 0.5)).until(1e100).orbit();
        double[] logs = orbit.end().logShares()[0];
        assertThat(logs[0] - logs[1]).isCloseTo(Math.log(0.25) + Math.sqrt(Math.PI), within(1e-9));
        assertThat(orbit.itinerary()).extracting(visit -> visit.node().number()).containsExactly(2, 1, 0);
    }

    @Property(seed = "8", tries = 20)
    void duplicatesThatActDifferentlyOnOthersAgreeWithAPlainIntegrationAndKeepTheirRatio(@ForAll long seed) {
        Random random = new Random(seed);
        for (int kind = 0; kind < 6; kind++) {
            Game game = withDuplicates(kind, random);
            State start = Examples.randomState(game, random);
            Run run = Flow.of(game).from(start);
            Examples.assertFollowsAPlainIntegration(game, start, 60);
            Orbit orbit = run.until(1e100).withMaxSteps(2000).orbit();
            double[] average = orbit.end().timeAverage()[0];
            assertThat(average[0] / average[1])
                    .isCloseTo(start.shares()[0][0] / start.shares()[0][1], withinPercentage(1e-10));
            assertThat(orbit.notes()).noneMatch(note -> note.contains("together") || note.contains("ties"));
            if (orbit.hasConverged()) {
                assertThat(Vectors.norm(Examples.flat(Flow.of(game).velocity(orbit.end()))))
                        .isLessThan(1e-9);
            }
        }
    }

    /** Returns a random game of one of six kinds, in which the first two strategies earn alike. */
    private static Game withDuplicates(int kind, Random random) {
        return switch (kind) {
            case 0 -> Game.onePopulation(repeating(random, 4, 4, -1));
            case 1 -> Game.bimatrixOwnRows(repeating(random, 3, 4, -1), repeating(random, 4, 3, -1));
            case 2 -> {
                double[][][] tables = {
                    repeating(random, 3, 9, -1), repeating(random, 3, 9, -1), repeating(random, 3, 9, -1)
                };
                yield Game.normalForm(
                        new int[] {3, 3, 3}, (p, s) -> tables[p][s[p]][3 * s[(p + 1) % 3] + s[(p + 2) % 3]]);
            }
            case 3 ->
                Game.polymatrix(new double[][][][] {
                    {repeating(random, 3, 3, -1), repeating(random, 3, 3, -1)},
                    {repeating(random, 3, 3, -1), repeating(random, 3, 3, -1)}
                });
            case 4 -> Game.lotkaVolterra(Examples.flat(repeating(random, 4, 1, 0.2)), repeating(random, 4, 4, 0.1));
            default -> {
                double[][] c = repeating(random, 4, 4, -1);
                yield Game.custom(new int[] {4}, x -> new double[][] {
                    Arrays.stream(c)
                            .mapToDouble(r -> Math.sin(2 * Vectors.dot(r, x[0])))
                            .toArray()
                });
            }
        };
    }

    private static double[][] repeating(Random random, int rows, int columns, double least) {
        double[][] table = new double[rows][];
        Arrays.setAll(
                table,
                i -> i == 1 ? table[0] : random.doubles(columns, least, 1).toArray());
        return table;
    }
}
