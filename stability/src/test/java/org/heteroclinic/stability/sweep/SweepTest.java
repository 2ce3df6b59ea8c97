package org.heteroclinic.stability.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heteroclinic.stability.References.assertClose;
import static org.heteroclinic.stability.References.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.DoubleRange;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.exact.Operation;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.rsp.RspTheorems;
import org.heteroclinic.stability.sweep.Boundary.Cause;
import org.junit.jupiter.api.Test;

class SweepTest {
    private static final Sweep RSP =
            Sweep.of(RspGame.family(), Axis.of("ex", -1, 0.9, 20), Axis.of("ey", -0.93, 0.97, 23));

    /** Rock-Paper-Scissors, whose cycle reverses as the parameter changes sign. */
    private static final GameFamily REVERSING = GameFamily.of(List.of(Parameter.named("a")), v -> {
        double a = v[0];
        return Game.onePopulation(new double[][] {{0, -2 * a, a}, {a, 0, -2 * a}, {-2 * a, a, 0}});
    });

    private static List<String> rows(Sweep sweep) {
        List<String> rows = new ArrayList<>();
        sweep.run(point -> rows.add(point.value(0) + " " + point.value(1) + " " + point.failure()
                + IntStream.range(0, 5)
                        .mapToObj(c -> point.verdict(c) + Arrays.toString(point.indices(c)))
                        .toList()));
        return rows;
    }

    @Test
    void anUnorderedRunHandsOverEachPointWithItsPlaceInTheShard() {
        Sweep shard = RSP.withShard(2, 3).withThreads(3);
        List<String> expected = new ArrayList<>();
        SweepCounts counts = shard.run(point -> expected.add(point.position(0) + " " + point.position(1) + point));
        SweepPoint[] points = new SweepPoint[expected.size()];
        assertThat(shard.runUnordered((point, place) -> points[(int) place] = point))
                .hasToString(counts.toString());
        assertThat(Arrays.stream(points).map(point -> point.position(0) + " " + point.position(1) + point))
                .isEqualTo(expected);
    }

    @Test
    void aGridPointIsExactEvenWhereItsDoubleDoesNotTellItsFraction() {
        // The two axes share their values, whose denominators are too large to be recognised.
        Program program = new Program();
        Program.Term gap = program.apply(Operation.SUBTRACT, program.parameter("a"), program.parameter("b"));
        int slot = program.apply(Operation.ADD, gap, Program.Term.of(1e-30)).slot();
        GameFamily family = program.family(
                List.of(Parameter.named("a"), Parameter.named("b")),
                v -> Game.onePopulation(new double[][] {{0, -2, 1}, {v[slot], 0, -2}, {-2, 1, 0}}));
        SweepCounts counts = Sweep.of(family, Axis.of("a", 0.123456789012, 1, 8), Axis.of("b", 1, 0.123456789012, 8))
                .withCycles("123")
                .run();
        assertThat(counts.absent("123")).isEqualTo(28);
        assertThat(Axis.of("t", -0.3e-20, 0.7e-20, 11).value(3)).isZero();
    }

    @Test
    void theDiagramHasTheCountsOfTheNumPyBaseline() {
        SweepCounts counts = Sweep.of(
                        RspGame.family(), Axis.of("ex", -0.995, 0.991, 1000), Axis.of("ey", -0.993, 0.997, 1000))
                .run();
        assertThat(counts.count("C0", Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE))
                .isEqualTo(444_092);
        assertThat(counts.count("C0", Verdict.FRAGMENTARILY_ASYMPTOTICALLY_STABLE))
                .isEqualTo(55_907);
        assertThat(counts.count("C1", Verdict.FRAGMENTARILY_ASYMPTOTICALLY_STABLE))
                .isEqualTo(87_680);
        // One point of the grid is on the line ex = ey, where NumPy's rounding happens to say that C2 attracts.
        assertThat(counts.count("C2", Verdict.FRAGMENTARILY_ASYMPTOTICALLY_STABLE)
                        + counts.count("C2", Verdict.DEGENERATE))
                .isEqualTo(85_810);
        assertThat(counts.count("C4", Verdict.COMPLETELY_UNSTABLE)).isEqualTo(1_000_000);
    }

    @Test
    void indicesAreTheAnalysersAndAFailingPointSaysWhy() {
        SweepCounts counts = RSP.withIndices().run(point -> {
            if (point.position(0) == 0) {
                assertThat(point.failure()).contains("ex = -1.0 is outside (-1.0, 1.0)");
                assertThat(point.verdict(0)).isEmpty();
                return;
            }
            for (int c = 0; c < 5; c++) {
                StabilityReport report =
                        StabilityAnalyzer.forCycle(Cycle.of(RspGame.of(point.value(0), point.value(1)), "C" + c));
                int period = report.cycle().period();
                assertThat(point.verdict(c)).contains(report.verdict());
                assertClose(point.indices(c), values(report.indices().subList(0, period)), 0);
                assertClose(
                        point.firstReturnIndices(c),
                        values(report.firstReturn().indices().subList(0, period)),
                        0);
            }
        });
        assertThat(counts.failed()).isEqualTo(23);
        assertThat(counts.points()).isEqualTo(20 * 23);
    }

    @Test
    void shardsJoinIntoTheWholeOnAnyNumberOfThreads() {
        List<String> joined = new ArrayList<>();
        for (int part = 1; part <= 7; part++) {
            joined.addAll(rows(RSP.withIndices().withShard(part, 7).withThreads(part)));
        }
        assertThat(joined).isEqualTo(rows(RSP.withIndices().withThreads(1)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RSP.withShard(0, 7))
                .withMessageContaining("0/7");
    }

    @Test
    void theCyclesOfEveryNetworkOnTheWayAreTakenUp() {
        Sweep sweep = Sweep.of(REVERSING, Axis.of("a", -1, 1, 5));
        assertThat(sweep.cycles()).hasToString("[1 -> 3 -> 2, 1 -> 2 -> 3]");
        SweepCounts counts = sweep.run();
        assertThat(counts.count("1 -> 2 -> 3", Verdict.ASYMPTOTICALLY_STABLE)).isEqualTo(2);
        assertThat(counts.count("1 -> 3 -> 2", Verdict.COMPLETELY_UNSTABLE)).isEqualTo(2);
        assertThat(counts.absent("1 -> 2 -> 3")).isEqualTo(3);
        assertThat(sweep.boundaries()).extracting(Boundary::cause).containsExactly(Cause.EXISTENCE, Cause.EXISTENCE);
    }

    @Test
    void anAttractingCycleThatTheProbesMissedIsNamedInItsRow() {
        List<String> unlisted = new ArrayList<>();
        SweepCounts counts =
                Sweep.of(REVERSING, Axis.of("a", -1, 1e-6, 200_000)).run(point -> unlisted.addAll(point.unlisted()));
        assertThat(unlisted).containsExactly("1 -> 2 -> 3 is AS");
        assertThat(counts.unlisted()).isOne();
    }

    @Test
    void aSweepCanBeCancelled() {
        Sweep endless = Sweep.of(RspGame.family(), Axis.of("ex", -0.9, 0.9, 1 << 20), Axis.of("ey", -0.9, 0.9, 1 << 20))
                .withProgress(done -> Thread.currentThread().interrupt());
        assertThatThrownBy(endless::run).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void discoveryNamesTheItineraryAtEachPoint() {
        List<Optional<String>> words = new ArrayList<>();
        Sweep.of(RspGame.family(), Map.of("ey", -0.5), Axis.of("ex", 0, 0.9, 2))
                .withDiscovery()
                .run(point -> words.add(point.word()));
        assertThat(words).containsExactly(Optional.of("01"), Optional.of("0101010201020202"));
    }

    @Property(seed = "1", tries = 2)
    void theBoundariesOfAttractionLieOnThePublishedCurves(@ForAll @DoubleRange(min = -0.95, max = 0.95) double ex) {
        List<Boundary> boundaries = Sweep.of(RspGame.family(), Map.of("ex", ex), Axis.of("ey", -0.999, 0.999, 400))
                .boundaries();
        assertThat(boundaries).anyMatch(boundary -> boundary.cause() == Cause.EIGENVALUE_ONE);
        for (Boundary boundary : boundaries) {
            RspTheorems.Curve curve = switch (boundary.cause()) {
                case EIGENVALUE_ONE -> RspTheorems.Curve.ZERO_SUM;
                case EIGENVECTOR_SIGN -> RspTheorems.Curve.EQUAL_TIES;
                case COMPLEX_EIGENVALUE, NEGATIVE_EIGENVALUE ->
                    boundary.cycleName().equals("C1") ? RspTheorems.Curve.B1 : RspTheorems.Curve.B2;
                default -> null;
            };
            assertThat(curve == null).isEqualTo(boundary.cause() == Cause.INDEX_SIGN);
            if (curve != null) {
                assertThat(boundary.values().get("ey")).as(boundary::toString).isCloseTo(curve.ey(ex), within(1e-10));
            }
        }
    }

    @Tag("campaign")
    @Property(seed = "1", tries = 8)
    void theBoundariesOfAttractionLieOnThePublishedCurvesInManyTries(
            @ForAll @DoubleRange(min = -0.95, max = 0.95) double ex) {
        theBoundariesOfAttractionLieOnThePublishedCurves(ex);
    }

    @Test
    void anIndexChangesSignWhereTheTwoExitsAreEquallyFast() {
        assertThat(Sweep.of(Catalogue.KIRK_SILBER.family(), Map.of("c14", 9.0), Axis.of("e24", 0.5, 1.3, 8))
                        .withCycles("123")
                        .boundaries())
                .singleElement()
                .satisfies(boundary -> {
                    assertThat(boundary.cause()).isEqualTo(Cause.INDEX_SIGN);
                    assertThat(boundary.values().get("e24")).isCloseTo(1, within(boundary.error()));
                    assertThat(boundary.error()).isLessThan(1e-12);
                });
    }

    @Test
    void badSweepsAreRefusedAtOnce() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sweep.of(RspGame.family(), Axis.of("ex", 0, 0.5, 3)))
                .withMessageContaining("ey");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Axis.of("ex", 0, 0.5, 1))
                .withMessageContaining("ex=0.0:0.5:1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RSP.withCycles("RP RS").run())
                .withMessageContaining("no connection");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sweep.of(
                        RspGame.family(), Axis.of("ex", 0, 0.5, Integer.MAX_VALUE), Axis.of("ey", 0, 0.5, 1 << 30)))
                .withMessageContaining(Long.toString(Sweep.MAX_POINTS));
    }

    @Test
    void aFamilyWithTooManyCyclesToListIsSweptOnThoseThatAttract() {
        // Among fourteen strategies that all beat or lose to each other, the first three form a ring that the others
        // cannot invade.
        Random random = new Random(1);
        double[][] payoffs = new double[14][14];
        for (int i = 3; i < 14; i++) {
            for (int j = 0; j < i; j++) {
                payoffs[i][j] = (j < 3 || random.nextBoolean() ? -1 : 1) * random.nextDouble(0.5, 1);
                payoffs[j][i] = -Math.signum(payoffs[i][j]) * random.nextDouble(0.5, 1);
            }
        }
        GameFamily family = GameFamily.of(List.of(Parameter.named("loss")), v -> {
            double[][] all = Arrays.stream(payoffs).map(double[]::clone).toArray(double[][]::new);
            for (int i = 0; i < 3; i++) {
                all[(i + 1) % 3][i] = 1;
                all[i][(i + 1) % 3] = -v[0];
            }
            return Game.onePopulation(all);
        });
        assertThat(Network.of(family.at(2)).elementaryCycles(14).limit(2000).count())
                .isGreaterThan(Sweep.MAX_CYCLES);
        SweepCounts counts = Sweep.of(family, Axis.of("loss", 0.5, 2.5, 4)).run(point -> {});
        assertThat(counts.count("1 -> 2 -> 3", Verdict.ASYMPTOTICALLY_STABLE)).isEqualTo(3);
        assertThat(counts.notes().get(0)).contains("too many to list", "Others may attract");
    }

    @Test
    void aPayoffFunctionThatFailsIsNotTakenForTheEndOfACycle() {
        // It fails at the first vertex, which is asked for as the game is made, or only elsewhere.
        for (int failing : new int[] {0, 1}) {
            GameFamily family = GameFamily.of(
                    List.of(Parameter.named("loss")),
                    v -> Game.custom(new int[] {3}, x -> {
                        if (v[0] > 1.5 && x[0][failing] > 0.9) {
                            throw new IllegalArgumentException("no payoff here");
                        }
                        return new double[][] {
                            {x[0][2] - v[0] * x[0][1], x[0][0] - v[0] * x[0][2], x[0][1] - v[0] * x[0][0]}
                        };
                    }));
            Sweep sweep = Sweep.of(family, Axis.of("loss", 1.1, 2, 4)).withCycles("1 2 3");
            assertThatIllegalArgumentException().isThrownBy(sweep::boundaries).withMessage("no payoff here");
        }
    }

    @Test
    void aBoundaryPastWhichTheGameCannotBeMadeSaysWhy() {
        GameFamily rsp = Catalogue.RSP.family();
        assertThat(Sweep.of(rsp, Map.of("ey", -0.2), Axis.of("ex", 0.9, 1.1, 4))
                        .withCycles("C0")
                        .boundaries())
                .singleElement()
                .satisfies(
                        boundary -> assertThat(boundary.failure().orElseThrow()).contains("is outside"));
    }
}
