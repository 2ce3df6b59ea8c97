package org.heteroclinic.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class LinearisationTest {
    private static final Game ZERO_SUM = Game.bimatrixOwnRows(Examples.ties(0.5, 1, 0), Examples.ties(-0.5, 1, 0));

    @Test
    void rowsEarnAgainstColumns() {
        Game game = Examples.matrix(Examples.row(0, 2), Examples.row(1, 0));
        assertThat(Flow.of(game).velocity(State.ofShares(game, Examples.row(0.5, 0.5)))[0])
                .containsExactly(Examples.row(0.125, -0.125), within(1e-15));
    }

    @Property(seed = "5", tries = 10)
    void theJacobianIsTheDerivativeOfTheVelocity(@ForAll long seed) {
        Random random = new Random(seed);
        for (int kind = 0; kind < 6; kind++) {
            Game game = Examples.random(kind, random);
            Flow flow = Flow.of(game);
            State state = Examples.randomState(game, random);
            double[][] jacobian = flow.jacobian(state);
            double[] up = shifted(flow, state, 1e-6);
            double[] down = shifted(flow, state, -1e-6);
            for (int k = 0; k < up.length; k++) {
                assertThat(jacobian[k][0] - jacobian[k][1]).isCloseTo((up[k] - down[k]) / 2e-6, within(1e-8));
            }
        }
    }

    private static double[] shifted(Flow flow, State state, double amount) {
        double[][] shares = state.shares();
        shares[0][0] += amount;
        shares[0][1] -= amount;
        return Examples.flat(flow.velocity(State.ofShares(flow.game(), shares)));
    }

    @Test
    void theInteriorEquilibriumHasTheKnownEigenvalues() {
        Complex root = new Complex(0.06 - 3, Math.sqrt(3) * -0.5).sqrt().divide(3);
        for (Game game : List.of(Examples.RSP, Examples.opaque(Examples.RSP))) {
            List<RestPoint> points = RestPoints.of(Flow.of(game)).isolated();
            List<RestPoint> nash = points.stream().filter(RestPoint::isNash).toList();
            assertThat(nash).hasSize(1);
            assertThat(nash.get(0).type()).isEqualTo(RestPoint.Type.SADDLE);
            assertThat(nash.get(0).eigenvalues()).hasSize(4);
            for (Eigenvalue value : nash.get(0).eigenvalues()) {
                assertThat(Math.abs(value.real())).isCloseTo(Math.abs(root.getReal()), within(1e-10));
                assertThat(Math.abs(value.imaginary())).isCloseTo(Math.abs(root.getImaginary()), within(1e-10));
            }
        }
    }

    @Property(seed = "6", tries = 15)
    void orbitsConvergeOnlyToListedSinks(@ForAll long seed) {
        Random random = new Random(seed);
        for (int kind = 0; kind < 6; kind++) {
            Flow flow = Flow.of(Examples.random(kind, random));
            List<RestPoint> points = RestPoints.of(flow).isolated();
            points.forEach(p -> assertThat(Vectors.norm(Examples.flat(flow.velocity(p.state()))))
                    .isLessThan(1e-10));
            Orbit orbit = flow.from(Examples.randomState(flow.game(), random))
                    .until(1e100)
                    .withMaxSteps(5000)
                    .orbit();
            if (orbit.hasConverged()) {
                assertThat(points).anySatisfy(p -> {
                    Examples.assertClose(orbit.end().shares(), p.state().shares(), 1e-9);
                    assertThat(p.type()).isEqualTo(RestPoint.Type.SINK);
                    assertThat(p.isNash()).isTrue();
                });
            }
        }
    }

    @Test
    void mayLeonardHasFiveRestPointsAndATieHasAContinuum() {
        RestPoints points = RestPoints.of(Flow.of(Examples.MAY_LEONARD));
        assertThat(points.isolated()).hasSize(5);
        assertThat(points.isComplete()).isTrue();
        RestPoints tie = RestPoints.of(Flow.of(Examples.matrix(Examples.row(1, 2), Examples.row(1, 2))));
        assertThat(tie.degenerateFaces()).hasSize(1);
        assertThat(tie.isComplete()).isFalse();
    }

    @Test
    void slowPlayersAndSpeciesKeepTheirRestPoints() {
        Game players = Game.bimatrixOwnRows(new double[][] {{1e6, 0}, {0, 2e6}}, new double[][] {{1e-6, 0}, {0, 3e-6}});
        Game species = Game.lotkaVolterra(Examples.row(1, 1e-10), new double[][] {{1, 0}, {0, 1e-10}});
        Game penalty = Examples.matrix(Examples.row(0, 2, 0), Examples.row(1, 0, 0), Examples.row(-1e10, -1e10, -1e10));
        assertLastNash(players, new double[][] {{0.75, 0.25}, {2 / 3.0, 1 / 3.0}});
        assertLastNash(species, new double[][] {{1, 1}});
        assertLastNash(penalty, new double[][] {{2 / 3.0, 1 / 3.0, 0}});
    }

    private static void assertLastNash(Game game, double[][] expected) {
        List<RestPoint> nash = RestPoints.of(Flow.of(game)).isolated().stream()
                .filter(RestPoint::isNash)
                .toList();
        assertThat(nash).isNotEmpty();
        Examples.assertClose(nash.get(nash.size() - 1).state().shares(), expected, 1e-12);
    }

    @Test
    void aDoubleRootIsNeitherASinkNorANewPointBesideAVertex() {
        RestPoints fold = RestPoints.of(Flow.of(Game.custom(new int[] {2}, x ->
                new double[][] {{1, 1 + Math.pow(x[0][0] - 0.3, 2)}})));
        assertThat(fold.isolated()).hasSize(2);
        assertThat(fold.degenerateFaces()).hasSize(1);
        RestPoints corner =
                RestPoints.of(Flow.of(Game.custom(new int[] {2}, x -> new double[][] {{1, 1 + x[0][0] * x[0][0]}})));
        assertThat(corner.isolated()).hasSize(2);
        assertThat(corner.degenerateFaces()).isEmpty();
    }

    @Test
    void exponentsFarAboveThePayoffsAreRight() {
        Game steep = Game.custom(new int[] {2}, x -> new double[][] {{0, Math.tanh(100 * (x[0][0] - 0.5))}});
        assertThat(LyapunovSpectrum.of(Flow.of(steep), State.ofShares(steep, Examples.row(0.5, 0.5)), 10)
                        .exponents())
                .containsExactly(Examples.row(-25), within(1e-4));
        Game mutualists = Game.lotkaVolterra(Examples.row(1, 1), new double[][] {{1, -0.95}, {-0.95, 1}});
        assertThat(LyapunovSpectrum.of(Flow.of(mutualists), State.ofShares(mutualists, Examples.row(20, 20)), 100)
                        .exponents())
                .containsExactly(Examples.row(-1, -39), within(0.004));
    }

    @Test
    void theExponentsOfAnUnstableRestPointAreItsRealParts() {
        // The eigenvalues at the centre are -1 and (0.15 ± 0.61 i) / 3.3.
        State start = State.ofShares(Examples.MAY_LEONARD, Examples.row(0.1, 0.1, 0.1));
        assertThat(LyapunovSpectrum.of(Flow.of(Examples.MAY_LEONARD), start, 2000)
                        .exponents())
                .containsExactly(Examples.row(0.15 / 3.3, 0.15 / 3.3, -1), within(0.002));
    }

    @Test
    void workBeyondTheLimitsIsRefused() {
        Flow large = Flow.of(Game.onePopulation(new double[102][102]));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RestPoints.of(large))
                .withMessageContaining("102 strategies, and the limit for searching all faces is 26");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LyapunovSpectrum.of(large, Examples.randomState(large.game(), new Random(1)), 1))
                .withMessageContaining("101 dimensions");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LyapunovSpectrum.of(Flow.of(ZERO_SUM), chaosStart(1), 1e7))
                .withMessageContaining("at most");
        Game explosive = Game.lotkaVolterra(Examples.row(1), new double[][] {{-1}});
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> LyapunovSpectrum.of(Flow.of(explosive), State.ofShares(explosive, Examples.row(1)), 10))
                .withMessageContaining("blows up")
                .withMessageContaining("t = 0.693147");
    }

    private static State chaosStart(double k) {
        return State.ofShares(ZERO_SUM, Examples.row(0.5, 0.01 * k, 0.5 - 0.01 * k), Examples.row(0.5, 0.25, 0.25));
    }

    @Test
    void theZeroSumGameConservesItsQuantity() {
        Flow flow = Flow.of(ZERO_SUM);
        State centre = RestPoints.of(flow).isolated().stream()
                .filter(RestPoint::isNash)
                .findFirst()
                .orElseThrow()
                .state();
        for (int k = 1; k <= 5; k++) {
            State start = chaosStart(k);
            State end = flow.from(start).until(1e4).orbit().end();
            assertThat(end.time()).isEqualTo(1e4);
            assertThat(3 * end.logSharesWeightedBy(centre))
                    .isCloseTo(Arrays.stream(start.snapshot.logs).sum(), within(1e-8));
        }
    }

    @Test
    @Tag("campaign")
    void theFirstFourZeroSumOrbitsAreChaoticAndTheFifthIsNot() {
        // Rounding decides how long a chaotic orbit clings to a regular one, so one of three close starts must show it.
        for (int k = 1; k <= 4; k++) {
            assertThat(DoubleStream.of(k, k + 1e-8, k + 2e-8).anyMatch(close -> largestExponent(close) > 0.004))
                    .as("k = %d", k)
                    .isTrue();
        }
        assertThat(largestExponent(5)).isBetween(0.0, 0.002);
    }

    private static double largestExponent(double k) {
        double[] exponents =
                LyapunovSpectrum.of(Flow.of(ZERO_SUM), chaosStart(k), 1e4).exponents();
        assertThat(exponents[0]).isLessThan(0.1);
        assertThat(Arrays.stream(exponents).sum()).isCloseTo(0, within(1e-8));
        return exponents[0];
    }

    @Test
    void theExponentAtASinkIsItsEigenvalue() {
        Game game = Examples.matrix(Examples.row(0, 2), Examples.row(1, 0));
        State sink = State.ofShares(game, Examples.row(2 / 3.0, 1 / 3.0));
        assertThat(LyapunovSpectrum.of(Flow.of(game), sink, 100).exponents())
                .containsExactly(Examples.row(-2 / 3.0), within(1e-7));
    }

    @Test
    void aCentreOnWhichTheQrIterationStallsIsASaddle() {
        Game game = Game.bimatrixOwnRows(
                new double[][] {{-2, 1, 1}, {1, -2, 1}, {1, 1, -2}},
                new double[][] {{-2, 2, 0}, {0, -2, 2}, {2, 0, -2}});
        List<RestPoint> points = RestPoints.of(Flow.of(game)).isolated();
        RestPoint centre = points.get(points.size() - 1);
        // Both matrices are circulant, with the eigenvalues -3 and -3 ± i √3 on the simplex.
        Complex root = new Complex(9, 3 * Math.sqrt(3)).sqrt().divide(3);
        assertThat(centre.type()).isEqualTo(RestPoint.Type.SADDLE);
        assertThat(centre.eigenvalues()).hasSize(4).allSatisfy(value -> {
            assertThat(Math.abs(value.real())).isCloseTo(root.getReal(), within(1e-12));
            assertThat(Math.abs(value.imaginary())).isCloseTo(root.getImaginary(), within(1e-12));
        });
    }

    @Test
    void restPointsAreFoundInAsManyStrategiesAsCommunitiesAre() {
        // Each strategy beats all before it, so only the vertices rest.
        double[][] ladder = new double[18][18];
        Arrays.setAll(
                ladder,
                i -> IntStream.range(0, 18)
                        .mapToDouble(j -> i + 0.01 * Math.sin(i * j))
                        .toArray());
        assertThat(RestPoints.of(Flow.of(Game.onePopulation(ladder))).isolated())
                .hasSize(18);
    }
}
