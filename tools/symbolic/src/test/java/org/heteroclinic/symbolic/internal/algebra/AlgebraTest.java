package org.heteroclinic.symbolic.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.internal.exact.Fractions;
import org.heteroclinic.formats.internal.formula.CellFormula;
import org.heteroclinic.symbolic.internal.algebra.Monic.Meeting;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class AlgebraTest {
    private static final double[] POINT = {3, -7, 11};

    private final Algebra algebra = new Algebra(List.of("x", "y", "z"));
    private final RationalFunction x = algebra.variable(0);
    private final RationalFunction y = algebra.variable(1);
    private final RationalFunction z = algebra.variable(2);
    private final RationalFunction one = algebra.constant(1);

    /** The same operations on fractions give the value, the reader of tables reads the text, and undoing a step is exact. */
    @Property(tries = 60, seed = "15")
    void arithmeticIsThatOfFractionsAndEndsInLowestTerms(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        algebra.begin();
        List<RationalFunction> ratios = new ArrayList<>(List.of(x, y, z, algebra.constant(new BigFraction(-2, 3))));
        List<BigFraction> values = new ArrayList<>(
                List.of(new BigFraction(3), new BigFraction(-7), new BigFraction(11), new BigFraction(-2, 3)));
        for (int step = 0; step < 7; step++) {
            int i = ratios.size() - 1 - random.nextInt(2);
            int k = random.nextInt(ratios.size());
            int operation = random.nextInt(values.get(k).isZero() ? 2 : 4);
            RationalFunction a = ratios.get(i);
            RationalFunction b = ratios.get(k);
            RationalFunction result =
                    operation == 0 ? a.plus(b) : operation == 1 ? a.minus(b) : operation == 2 ? a.times(b) : a.over(b);
            BigFraction p = values.get(i);
            BigFraction q = values.get(k);
            values.add(
                    operation == 0
                            ? p.add(q)
                            : operation == 1 ? p.subtract(q) : operation == 2 ? p.multiply(q) : p.divide(q));
            ratios.add(result);
            assertThat(
                            operation == 0
                                    ? result.minus(b)
                                    : operation == 1
                                            ? result.plus(b)
                                            : operation == 2 ? result.over(b) : result.times(b))
                    .isEqualTo(a);
            double expected = Fractions.nearest(values.get(values.size() - 1));
            Expression expression = Expression.of(result, POINT);
            assertThat(expression.at(POINT)).isCloseTo(expected, within(1e-11 * Math.abs(expected)));
            assertThat(CellFormula.value("0+"
                            + expression
                                    .toString()
                                    .replace("x", "(1+2)")
                                    .replace("y", "(0-7)")
                                    .replace("z", "(5+6)")))
                    .isEqualTo(expected);
        }
    }

    @Test
    void factorsAreIrreducibleWhicheverWayTheyAreFound() {
        RationalFunction square = x.power(2).plus(y.power(2));
        RationalFunction product = x.times(y)
                .minus(z)
                .times(y.plus(one))
                .times(square.power(2))
                .times(y.power(2).minus(algebra.constant(4)))
                .times(x);
        assertThat(Expression.of(product.times(algebra.constant(-6)), new double[] {3, 7, 1}))
                .hasToString("-6*x*(y - 2)*(y + 1)*(y + 2)*(x^2 + y^2)^2*(x*y - z)");
    }

    @Test
    void aValueSurvivesCancellation() {
        assertThat(Expression.value(x.minus(one).power(30)).applyAsDouble(new double[] {1.1, 0, 0}))
                .isCloseTo(1e-30, within(1e-42));
    }

    @Test
    void rootsOfACubicMeetWhereTheTextbooksSay() {
        Monic cubic = new Monic(List.of(z.negated(), y, x.negated(), one));
        assertThat(RationalFunction.zerosAndPoles(cubic.where(Meeting.OPPOSITE)))
                .containsAll(x.times(y).minus(z).zeros());
        assertThat(RationalFunction.zerosAndPoles(cubic.where(Meeting.CIRCLE)))
                .containsAll(x.power(3).times(z).minus(y.power(3)).zeros());
        assertThat(RationalFunction.zerosAndPoles(
                        new Monic(List.of(y, x, algebra.constant(0), one)).where(Meeting.DOUBLE)))
                .containsExactlyElementsOf(x.power(3)
                        .times(algebra.constant(4))
                        .plus(y.power(2).times(algebra.constant(27)))
                        .zeros());
    }

    @Test
    void rootsThatAlwaysMeetHideNoOtherMeeting() {
        RationalFunction root = algebra.eigenvalue();
        // The roots 1 and ±x always meet 1 and each other's negatives.
        Monic polynomial =
                Monic.of(root.minus(one).times(root.power(2).minus(x.power(2))).times(root.minus(y)));
        assertThat(RationalFunction.zerosAndPoles(polynomial.where(Meeting.ONE)))
                .containsAll(y.minus(one).times(x.power(2).minus(one)).zeros());
        assertThat(RationalFunction.zerosAndPoles(polynomial.where(Meeting.OPPOSITE)))
                .containsAll(y.plus(one).times(y.plus(x)).zeros());
    }

    @Property(tries = 30, seed = "25")
    void aProductOfTwoPolynomialsThatAreLinearInOneVariableComesApart(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<RationalFunction> parts = Stream.generate(() -> Stream.of(
                                x.times(y), x.times(z.power(2)), y.power(2), y.times(z), z, one)
                        .map(term ->
                                term.times(algebra.constant(random.nextInt(1, 9) * (random.nextBoolean() ? 1L : -1L))))
                        .reduce(RationalFunction::plus)
                        .orElseThrow())
                .limit(2)
                .toList();
        Algebra fresh = new Algebra(List.of("x", "y", "z"));
        assertThat(fresh.substitute(parts.get(0).times(parts.get(1)), fresh::variable)
                        .zeros())
                .isEqualTo(RationalFunction.zerosAndPoles(parts));
        assertThat(fresh.substitute(parts.get(0).times(parts.get(1)).plus(one), fresh::variable)
                        .zeros())
                .hasSize(1);
    }

    @Test
    void theDominantFactorDependsOnThePoint() {
        RationalFunction root = algebra.variable(algebra.root());
        Monic polynomial = Monic.of(root.minus(x).times(root.power(2).minus(y)));
        assertThat(polynomial.dominantFactor(new double[] {3, 4, 0}).degree()).isEqualTo(1);
        assertThat(polynomial.dominantFactor(new double[] {3, 16, 0}).degree()).isEqualTo(2);
    }

    @Test
    void dependentEquationsAreLeftOut() {
        // x u + y = 0 twice over.
        List<List<RationalFunction>> bordered =
                List.of(List.of(x, y), List.of(x.times(z), y.times(z)), List.of(one, algebra.constant(0)));
        assertThat(new Minors(algebra, bordered).complement(UnaryOperator.identity()))
                .isEqualTo(y.over(x).negated());
    }

    private void assertGivesUp(Runnable work, String cause) {
        algebra.begin();
        assertThatThrownBy(work::run).isInstanceOf(TooLarge.class).hasMessageContaining(cause);
    }

    @Test
    void everyLimitEndsTheWork() {
        RationalFunction sum = x.plus(y).plus(z).plus(one);
        assertGivesUp(() -> x.power(61), "degree above 60");
        assertGivesUp(() -> sum.power(40), "10000 terms");
        assertGivesUp(() -> algebra.constant(3).power(5000), "4096 bits");
        assertGivesUp(() -> one.power(Long.MAX_VALUE), "2000000 products");
        assertGivesUp(() -> new Minors(algebra, Collections.nCopies(31, Collections.nCopies(31, one))), "30 rows");
        assertGivesUp(() -> sum.power(17).plus(x).zeros(), "1000 terms");
        Algebra many = new Algebra(List.of("a", "b", "c", "d", "e", "f", "g", "h"));
        RationalFunction cubic = IntStream.range(0, 8)
                .mapToObj(many::variable)
                .reduce(RationalFunction::plus)
                .orElseThrow()
                .power(3)
                .plus(many.constant(2));
        assertGivesUp(cubic::zeros, "high degree in many parameters");
        assertThat(Expression.of(sum.power(17).plus(x), POINT).at(new double[] {1, 0, 0}))
                .isEqualTo((1 << 17) + 1);
        for (int formula = 0; formula < 10; formula++) {
            algebra.begin();
            assertThatThrownBy(() -> algebra.spend(Algebra.MAX_WORK)).isInstanceOf(TooLarge.class);
        }
        assertGivesUp(() -> algebra.spend(Algebra.MAX_WORK / 10), "used up");
        algebra.beginCycle();
        algebra.spend(Algebra.MAX_WORK / 10);
    }
}
