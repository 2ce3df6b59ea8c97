package org.heteroclinic.stability.internal.attractors;

import static org.assertj.core.api.Assertions.assertThat;

import org.heteroclinic.core.internal.passing.Supports;
import org.junit.jupiter.api.Test;

class LapTest {
    @Test
    void aBendBringsNoAbsentStrategyBackInAJump() {
        Span span = new Span(2, new double[] {-1, -400}, 1);
        span.extend(new double[] {0, -400}, 1);
        Lap lap = new Lap(span, Supports.of(1L), new double[] {0, 1}, new double[] {0, 0.5}, false, 1, 50);

        assertThat(lap.skippable()).isGreaterThan(300);
        assertThat(lap.after(lap.skippable())[1]).isBetween(-30.0, OrbitHistory.GONE);
    }
}
