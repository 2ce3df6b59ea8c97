package org.heteroclinic.stability.rsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heteroclinic.core.rsp.RspCycle.C0;
import static org.heteroclinic.core.rsp.RspCycle.C1;
import static org.heteroclinic.core.rsp.RspCycle.C2;
import static org.heteroclinic.core.rsp.RspGame.XI0;
import static org.heteroclinic.core.rsp.RspGame.XI1;
import static org.heteroclinic.core.rsp.RspGame.XI2;
import static org.heteroclinic.stability.References.assertClose;
import static org.heteroclinic.stability.References.values;
import static org.heteroclinic.stability.StabilityAnalyzer.forCycle;
import static org.heteroclinic.stability.Verdict.COMPLETELY_UNSTABLE;
import static org.heteroclinic.stability.Verdict.DEGENERATE;
import static org.heteroclinic.stability.Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE;
import static org.heteroclinic.stability.Verdict.FRAGMENTARILY_ASYMPTOTICALLY_STABLE;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tag;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.core.rsp.RspCycle;
import org.heteroclinic.stability.StabilityIndex;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.rsp.RspTheorems.Curve;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;

@PropertyDefaults(tries = 500)
class RspTheoremsTest {

    /** Even over the whole open interval, with its ends and 0 as edge cases. */
    @Provide
    Arbitrary<Double> tie() {
        return Arbitraries.integers()
                .between(-9999, 9999)
                .withDistribution(RandomDistribution.uniform())
                .map(i -> i / 1e4);
    }

    @Property(seed = "1", tries = 400)
    void theRegionsAndFirstReturnIndicesAreThoseOfTheTheorems(@ForAll("tie") double ex, @ForAll("tie") double ey) {
        for (RspCycle cycle : RspCycle.values()) {
            StabilityReport report = forCycle(cycle, ex, ey);
            assertThat(report.firstReturn().verdict()).isEqualTo(RspTheorems.verdict(cycle, ex, ey));
            assertThat(report.verdict().attracts())
                    .isEqualTo(RspTheorems.verdict(cycle, ex, ey).attracts());
            assertClose(values(report.firstReturn().indices()), published(report, cycle, ex, ey), 1e-9);
        }
    }

    @Tag("campaign")
    @Property(seed = "1", tries = 2000)
    void theRegionsAndFirstReturnIndicesAreThoseOfTheTheoremsInManyTries(
            @ForAll("tie") double ex, @ForAll("tie") double ey) {
        theRegionsAndFirstReturnIndicesAreThoseOfTheTheorems(ex, ey);
    }

    private static double[] published(StabilityReport report, RspCycle cycle, double ex, double ey) {
        return report.cycle().nodes().stream()
                .mapToDouble(node -> RspTheorems.indexInto(cycle, node, ex, ey))
                .toArray();
    }

    @Property(seed = "2")
    void firstReturnIndicesHaveThePublishedSignsAndBoundTheIndices(@ForAll("tie") double ex, @ForAll("tie") double ey) {
        for (RspCycle cycle : RspCycle.values()) {
            StabilityReport report = forCycle(cycle, ex, ey);
            for (Vertex node : report.verdict().attracts() ? report.cycle().nodes() : List.<Vertex>of()) {
                StabilityIndex once = report.firstReturn().indexInto(node);
                boolean tie = node.names().get(0).equals(node.names().get(1));
                assertThat(Math.signum(once.value())).isEqualTo(cycle == C0 || tie ? 1 : -1);
                StabilityIndex index = report.indexInto(node);
                assertThat(index.value()).isLessThanOrEqualTo(once.value() + once.error() + index.error());
            }
        }
    }

    @Property(seed = "3")
    void theThreeRegionsAreDisjoint(@ForAll("tie") double ex, @ForAll("tie") double ey) {
        assertThat(Arrays.stream(RspCycle.values())
                        .filter(cycle -> forCycle(cycle, ex, ey).verdict().attracts()))
                .hasSizeLessThanOrEqualTo(1);
    }

    @Property(seed = "4")
    void swappingThePlayersExchangesC1AndC2(@ForAll("tie") double ex, @ForAll("tie") double ey) {
        StabilityReport one = forCycle(C1, ex, ey);
        StabilityReport two = forCycle(C2, ey, ex);
        assertThat(two.verdict()).isEqualTo(one.verdict());
        assertClose(
                values(List.of(two.indexInto(XI0), two.indexInto(XI2))),
                values(List.of(one.indexInto(XI1), one.indexInto(XI2))),
                1e-10);
    }

    private static Game withoutSymmetry(double ex, double ey, double scale, double shift) {
        return Game.bimatrixOwnRows(payoffs(ex, scale, shift), payoffs(ey, scale, shift))
                .withStrategyNames(0, "stone", "shears", "sheet")
                .withStrategyNames(1, "c", "b", "a");
    }

    private static double[][] payoffs(double tie, double scale, double shift) {
        double t = scale * (tie + shift);
        double w = scale * (1 + shift);
        double l = scale * (-1 + shift);
        return new double[][] {{t, w, l}, {l, t, w}, {w, l, t}};
    }

    @Property(seed = "5")
    void theLiftAgreesFromAnyStartUnderOtherNamesShiftsAndScales(
            @ForAll("tie") double ex, @ForAll("tie") double ey, @ForAll byte start, @ForAll("tie") double change) {
        Game game = withoutSymmetry(ex, ey, Math.pow(1e9, change), 10 * change);
        for (RspCycle cycle : RspCycle.values()) {
            StabilityReport quotient = forCycle(cycle, ex, ey);
            List<Vertex> nodes = quotient.cycle().nodes().stream()
                    .map(node -> game.vertices().get(node.number()))
                    .toList();
            StabilityReport lift = forCycle(Cycle.of(game, nodes).startingAt(start));
            assertThat(lift.cycle().period()).isEqualTo(3 * quotient.cycle().period());
            assertThat(lift.verdict()).isEqualTo(quotient.verdict());
            assertClose(values(nodes.stream().map(lift::indexInto).toList()), values(quotient.indices()), 1e-8);
        }
    }

    @Test
    void atTheCounterExampleTheSixthImageOfEqualDepthsIsNegativeInExactFractions() {
        StabilityReport report = forCycle(C0, -0.7, 0.6);
        BigFraction[] u = {BigFraction.ONE, BigFraction.ONE, BigFraction.ONE};
        for (int step = 0; step < 6; step++) {
            assertThat(u).allMatch(depth -> depth.signum() > 0);
            u = exactly(report.basicMatrices().get(step % 2), u);
        }
        assertThat(u).contains(new BigFraction(-20383, 125000));
        assertThat(report.verdict()).isEqualTo(FRAGMENTARILY_ASYMPTOTICALLY_STABLE);
        assertThat(report.firstReturn().verdict()).isEqualTo(ESSENTIALLY_ASYMPTOTICALLY_STABLE);
        assertThat(report.indexInto(XI0).decidingRows()).hasToString("[row 2 of step 6 (turn 3)]");
        assertThat(report.toString()).contains("-0.1261855", "0.05", "first-return indices differ");
    }

    /** At (−7/10, 3/5) every entry is a number of twentieths. */
    private static BigFraction[] exactly(TransitionMatrix matrix, BigFraction[] u) {
        BigFraction[] image = {BigFraction.ZERO, BigFraction.ZERO, BigFraction.ZERO};
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                double twentieths = 20 * matrix.toArray()[i][j];
                assertThat(twentieths).isCloseTo(Math.rint(twentieths), within(1e-14));
                image[i] = image[i].add(new BigFraction(Math.round(twentieths), 20L).multiply(u[j]));
            }
        }
        return image;
    }

    @Test
    void onABoundaryOnlyTheCycleConcernedIsDegenerateAndSaysWhy() {
        assertDegenerate(0.3, -0.3, "condition (ii) is undecided", C0);
        assertDegenerate(0.7, 0.7, "condition (iii) is undecided", C1, C2);
        assertDegenerate(0.1, Curve.B1.ey(0.1), "undecided", C1);
        assertDegenerate(0.9, Curve.B2.ey(0.9), "undecided", C2);
    }

    private static void assertDegenerate(double ex, double ey, String reason, RspCycle... concerned) {
        for (RspCycle cycle : RspCycle.values()) {
            StabilityReport report = forCycle(cycle, ex, ey);
            if (List.of(concerned).contains(cycle)) {
                assertThat(report.verdict()).isEqualTo(DEGENERATE);
                assertThat(report.reason()).contains(reason);
            } else {
                assertThat(report.verdict()).isEqualTo(COMPLETELY_UNSTABLE);
            }
        }
    }

    @Property(seed = "6", tries = 20)
    void nearEveryBoundaryAndEdgeTheAnswerIsRightOrDegenerate(@ForAll("tie") double ex) {
        for (double distance : new double[] {1e-3, -1e-3, 1e-6, -1e-6, 1e-9, -1e-9}) {
            for (Curve boundary : Curve.values()) {
                assertNeverWrong(ex, boundary.ey(ex) + distance);
            }
            double edge = Math.signum(distance) - distance;
            assertNeverWrong(ex, edge);
            assertNeverWrong(edge, ex);
            assertNeverWrong(edge, Math.copySign(edge, ex));
        }
    }

    @Tag("campaign")
    @Property(seed = "6", tries = 100)
    void nearEveryBoundaryAndEdgeTheAnswerIsRightOrDegenerateInManyTries(@ForAll("tie") double ex) {
        nearEveryBoundaryAndEdgeTheAnswerIsRightOrDegenerate(ex);
    }

    private static void assertNeverWrong(double ex, double ey) {
        for (RspCycle cycle : Math.abs(ey) < 1 ? RspCycle.values() : new RspCycle[0]) {
            StabilityReport report = forCycle(cycle, ex, ey);
            if (report.verdict() != DEGENERATE) {
                assertThat(report.firstReturn().verdict())
                        .as("%s at (%s, %s)", cycle, ex, ey)
                        .isEqualTo(RspTheorems.verdict(cycle, ex, ey));
                assertClose(values(report.firstReturn().indices()), published(report, cycle, ex, ey), 1e-6);
            }
        }
    }

    @Property(seed = "7", tries = 100)
    void theCurvesAreTheZerosOfB1AndB2AndMirrorEachOther(@ForAll("tie") double x, @ForAll("tie") double y) {
        assertThat(RspTheorems.b1(x, Curve.B1.ey(x))).isCloseTo(0, within(1e-13));
        assertThat(RspTheorems.b2(x, Curve.B2.ey(x))).isCloseTo(0, within(1e-13));
        assertThat(RspTheorems.b2(x, y)).isCloseTo(RspTheorems.b1(y, x), within(1e-13));
    }
}
