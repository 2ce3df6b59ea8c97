package org.heteroclinic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.heteroclinic.stability.References.assertClose;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class FIndexTest {

    @Provide
    Arbitrary<double[]> vectors() {
        return Arbitraries.integers()
                .between(-9, 9)
                .list()
                .ofMinSize(1)
                .ofMaxSize(8)
                .filter(entries -> Collections.frequency(entries, 0) < entries.size())
                .map(entries -> entries.stream().mapToDouble(i -> i).toArray());
    }

    @Test
    void eachCaseOfTheDefinitionHasItsValue() {
        assertThat(FIndex.of(1, 0, 2)).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(FIndex.of(-1, 0, -2)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(FIndex.of(1, -3, 2)).isZero();
        assertThat(FIndex.of(4, -2, -1, 2)).isEqualTo(1.5);
        assertThat(FIndex.of(4, -9, 2)).isEqualTo(-0.75);
        assertThat(FIndex.of(1.5e308, 1.5e308, -1.5e308)).isEqualTo(1);
    }

    @Property(seed = "1")
    void itIsOddAndIgnoresScaleOrderAndZeros(@ForAll("vectors") double[] alpha) {
        double f = FIndex.of(alpha);
        double[] negated = Arrays.stream(alpha).map(a -> -a).toArray();
        assertClose(
                new double[] {
                    -FIndex.of(negated),
                    FIndex.of(Arrays.stream(alpha).map(a -> a * 0x1p-700).toArray()),
                    FIndex.of(Arrays.stream(alpha).sorted().toArray()),
                    FIndex.of(Arrays.copyOf(alpha, alpha.length + 2))
                },
                new double[] {f, f, f, f},
                0);
        assertThat(FIndex.minus(alpha)).isEqualTo(FIndex.plus(negated));
        assertThat(Math.min(FIndex.plus(alpha), FIndex.minus(alpha))).isZero();
        assertThat(Math.signum(f)).isEqualTo(Math.signum(Arrays.stream(alpha).sum()));
    }

    @Property(seed = "2")
    void itIsHowFarEqualDepthsMustMoveToMeetThePlane(@ForAll("vectors") double[] alpha) {
        double f = FIndex.of(alpha);
        double sum = Arrays.stream(alpha).sum();
        double nearest = Arrays.stream(alpha)
                .filter(a -> a * sum < 0 || (sum == 0 && a != 0))
                .map(a -> Math.abs(sum / a))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        assertThat(Math.abs(f)).isEqualTo(nearest);
    }

    @Test
    void aVectorThatIsZeroOrNotFiniteIsRefusedByName() {
        for (double[] bad : List.of(new double[3], new double[0], new double[] {1, Double.NaN})) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> FIndex.of(bad))
                    .withMessageContaining(Arrays.toString(bad));
        }
    }
}
