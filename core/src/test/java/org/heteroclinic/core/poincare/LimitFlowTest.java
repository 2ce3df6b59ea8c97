package org.heteroclinic.core.poincare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.rsp.RspGame;
import org.junit.jupiter.api.Test;

class LimitFlowTest {

    private static LimitFlow.Point start(Game game, String cycle, double... depths) {
        return LimitFlow.of(Network.of(game))
                .start(CycleMaps.of(Cycle.of(game, cycle)).section(0), depths);
    }

    @Test
    void equalDepthsLeaveC0AtTheSixthStepAtTheCounterExample() {
        LimitFlow.Point state = start(RspGame.of(-0.7, 0.6), "C0", 1, 1, 1);
        StringBuilder itinerary = new StringBuilder();
        for (int i = 0; i < 7; i++, state = state.next().orElseThrow()) {
            itinerary.append(state.connection().to());
        }
        assertThat(itinerary).hasToString("(R,P)(S,P)(S,R)(P,R)(P,S)(R,S)(R,R)");
    }

    @Test
    void overAMillionStepsDepthGrowsByTheDominantEigenvalue() {
        LimitFlow.Point state = start(RspGame.of(-0.3, -0.2), "C0", 1, 1, 1);
        for (int i = 0; i < 1_200_000; i++) {
            state = state.next().orElseThrow();
        }
        assertThat(Math.exp(state.logScale() / 200_000)).isCloseTo(1.818514, within(1e-5));
        assertThat(Arrays.stream(state.depths()).max().orElseThrow()).isCloseTo(1, within(1e-15));
    }

    @Test
    void twoStrategiesSurfacingAtOnceEndTheOrbit() {
        Game game = Catalogue.KIRK_SILBER.family().at(Map.of());
        Section intoTwo = CycleMaps.of(Cycle.of(game, "123")).section(1);
        LimitFlow flow = LimitFlow.of(Network.of(game));
        assertThat(flow.start(intoTwo, 2, 1).next()).isEmpty();
        assertThat(flow.start(intoTwo, 2, 1.1).next().orElseThrow().connection())
                .hasToString("2 -> 3");
        assertThat(flow.start(intoTwo, 2, 0.9).next().orElseThrow().connection())
                .hasToString("2 -> 4");
    }

    @Test
    void aPointOfASectionIsAStateOfTheGame() {
        Section section = CycleMaps.of(Cycle.of(RspGame.of(0, 0), "C0")).section(0);
        double[][] logs = section.logShares(2, 3, 4);
        assertThat(section).hasToString("(R,S) -> (R,P) [X:S, Y:R, X:P]");
        assertThat(new double[] {logs[0][1], logs[1][0], logs[0][2]}).containsExactly(-2, -3, -4);
        assertThat(logs[1][1]).isEqualTo(logs[1][2]);
        for (double[] population : logs) {
            assertThat(Arrays.stream(population).map(Math::exp).sum()).isCloseTo(1, within(1e-15));
        }
    }
}
