package org.heteroclinic.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.hipparchus.complex.Complex;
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
            points.forEach(p -> assertThat(Field.largest(Examples.flat(flow.velocity(p.state()))))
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

    private static State chaosStart(int k) {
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
                    .isCloseTo(Arrays.stream(start.logs).sum(), within(1e-8));
        }
    }

    @Test
    void theFirstFourZeroSumOrbitsAreChaoticAndTheFifthIsNot() {
        for (int k = 1; k <= 5; k++) {
            double[] exponents =
                    LyapunovSpectrum.of(Flow.of(ZERO_SUM), chaosStart(k), 1e4).exponents();
            assertThat(exponents[0]).as("k = %d", k).isBetween(k < 5 ? 0.004 : 0, k < 5 ? 0.1 : 0.002);
            assertThat(Arrays.stream(exponents).sum()).isCloseTo(0, within(1e-8));
        }
    }

    @Test
    void theExponentAtASinkIsItsEigenvalue() {
        Game game = Examples.matrix(Examples.row(0, 2), Examples.row(1, 0));
        State sink = State.ofShares(game, Examples.row(2 / 3.0, 1 / 3.0));
        assertThat(LyapunovSpectrum.of(Flow.of(game), sink, 100).exponents())
                .containsExactly(Examples.row(-2 / 3.0), within(1e-7));
    }
}
