package org.heteroclinic.symbolic.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cc.redberry.rings.Rings;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import cc.redberry.rings.poly.univar.UnivariateResultants;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.game.Parameter;
import org.junit.jupiter.api.Test;

class BoxTest {
    private final Algebra algebra = new Algebra(List.of("x", "y"));
    private final RationalFunction x = algebra.variable(0);
    private final RationalFunction y = algebra.variable(1);
    private final Box plane = new Box(algebra, List.of(Parameter.named("x"), Parameter.named("y")));

    private RationalFunction number(long value) {
        return algebra.constant(value);
    }

    private Polynomial random(SplittableRandom random, int degree) {
        RationalFunction sum = y.power(degree);
        for (int term = 0; term < 5; term++) {
            int power = random.nextInt(degree + 1);
            sum = sum.plus(x.power(random.nextInt(3)).times(y.power(power)).times(number(random.nextInt(-3, 4))));
        }
        return sum.plus(y.power(degree).times(x.power(3))).numerator();
    }

    @Test
    void rootsAreToldApartHoweverCloseAndCountedOnceHoweverOftenTheyOccur() {
        RationalFunction two = x.power(2).minus(number(2));
        RationalFunction close = two.times(number(10).power(40)).minus(number(1));
        List<Polynomial> polynomials = Stream.of(
                        two.power(2),
                        two.times(x),
                        close,
                        x.times(number(3)).minus(number(1)),
                        x.times(x.minus(number(1))))
                .map(RationalFunction::numerator)
                .toList();
        BigDecimal[] origin = {BigDecimal.ZERO, BigDecimal.ZERO};
        assertThat(plane.gaps(polynomials, origin, 0)).hasSize(8);
        Box third = new Box(algebra, List.of(Parameter.named("x").within(1.0 / 3, 2), Parameter.named("y")));
        assertThat(third.gaps(polynomials, origin, 0)).hasSize(4);
    }

    @Test
    void aTinyDiscFarAwayHasItsCell() {
        RationalFunction disc = x.minus(number(12345))
                .power(2)
                .plus(y.minus(x).power(2))
                .times(number(10).power(30))
                .minus(number(1));
        assertThat(plane.cells(disc.zeros()).stream()
                        .flatMap(List::stream)
                        .map(point -> disc.at(point).signum()))
                .containsExactly(1, 1, -1, 1, 1);
    }

    @Property(tries = 20, seed = "25")
    void theInterpolatedResultantIsThatOfRings(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Polynomial a = random(random, random.nextInt(1, 5));
        Polynomial b = random(random, random.nextInt(1, 5));
        assertThat((Object) Box.resultant(a, b, 1))
                .isEqualTo(UnivariateResultants.Resultant(
                        a.rings
                                .asUnivariate(1)
                                .mapCoefficients(Rings.UnivariateRingZ, MultivariatePolynomial::asUnivariate),
                        b.rings
                                .asUnivariate(1)
                                .mapCoefficients(Rings.UnivariateRingZ, MultivariatePolynomial::asUnivariate)));
    }

    @Test
    void everyLimitEndsTheWork() {
        Set<Polynomial> grid = RationalFunction.zerosAndPoles(IntStream.range(0, 145)
                .boxed()
                .flatMap(k -> Stream.of(x.minus(number(k)), y.minus(number(k))))
                .toList());
        assertThatThrownBy(() -> plane.cells(grid)).isInstanceOf(TooLarge.class).hasMessageContaining("20000 cells");
        assertThatThrownBy(() -> plane.cells(
                        List.of(x.power(25).plus(y.power(25)).plus(number(1)).numerator())))
                .hasMessageContaining("too high a degree");
    }
}
