package org.heteroclinic.core.game;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.exact.Fractions;
import org.heteroclinic.core.internal.exact.Operation;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class ExactPayoffsTest {
    /** Returns the game in which the second strategy earns the sum of some payoffs against a single one. */
    private static double advantage(double single, double first, double second) {
        Game game = Game.polymatrix(new double[][][][] {{{{single, 0}, {first, 0}}, {{0}, {second}}}, {null, null}});
        return game.growthRate(game.vertex("1", "1"), game.strategy(0, "2"));
    }

    @Property(seed = "1", tries = 3000)
    void aShortDecimalOfAnySizeIsRecognised(@ForAll long seed) {
        Random random = new Random(seed);
        long digits = random.nextLong(-999_999_999_999L, 1_000_000_000_000L) / (long) Math.pow(10, random.nextInt(12));
        BigDecimal decimal =
                BigDecimal.valueOf(digits, random.nextBoolean() ? random.nextInt(-3, 26) : random.nextInt(-280, 280));
        BigFraction fraction = Fractions.meantBy(Double.parseDouble(decimal.toString()));
        assertThat(new BigDecimal(fraction.getNumerator()).divide(new BigDecimal(fraction.getDenominator())))
                .isEqualByComparingTo(decimal);
    }

    @Property(seed = "2", tries = 3000)
    void aSimpleFractionIsRecognisedAndItsNeighboursAreNot(@ForAll long seed) {
        Random random = new Random(seed);
        long p = random.nextLong(1, 1_000_000);
        long q = random.nextLong(1, 200);
        double x = (double) -p / q;
        assertThat(Fractions.meantBy(x)).isEqualTo(new BigFraction(-p, q));
        assertThat(Fractions.meantBy(Math.nextUp(x))).isNull();
        assertThat(Fractions.meantBy(Math.nextDown(x))).isNull();
    }

    @Property(seed = "3", tries = 500)
    void theNearestDoubleOfALongFractionIsThatOfItsDecimalExpansion(@ForAll long seed) {
        Random random = new Random(seed);
        int bits = random.nextInt(1, 2000);
        BigInteger p = new BigInteger(bits, random).add(BigInteger.ONE).negate();
        BigInteger q = new BigInteger(Math.max(1, bits + random.nextInt(-900, 900)), random).add(BigInteger.ONE);
        BigDecimal expansion = new BigDecimal(p).divide(new BigDecimal(q), new MathContext(60));
        assertThat(Fractions.nearest(new BigFraction(p, q))).isEqualTo(Double.parseDouble(expansion.toString()));
    }

    @Test
    void exactPayoffsTieOrDifferExactly() {
        assertThat(advantage(0.3, 0.1, 0.2)).isZero();
        assertThat(advantage(1, 1.0 / 3, 2.0 / 3)).isZero();
        assertThat(advantage(1e6, 1e6, 1e-30)).isEqualTo(1e-30);
        assertThat(advantage(1.0 / 3, 0.333333333333, 3.33333333333e-13)).isEqualTo(-1e-24 / 3, within(1e-39));
        Game species = Game.lotkaVolterra(new double[] {0.1, 0.3}, new double[][] {{0.7, 1}, {2.1, 1}});
        assertThat(species.growthRate(species.vertex("1"), species.strategy(0, "2")))
                .isZero();
        assertThat(species.growthRateError(species.vertex("1"), species.strategy(0, "2")))
                .isZero();
    }

    @Test
    void roundingAndCancellationOutsideTheLibraryLeaveATie() {
        assertThat(advantage(0.3, 0.1 + 0.2, 0)).isZero();
        assertThat(advantage(0.1, 5.1 - 5, 0)).isZero();
        assertThat(advantage(0.1, 2000.1 - 2000, 0)).isZero();
        assertThat(advantage(1, 0.1 + 0.2 - 0.3, 1)).isZero();
        assertThat(advantage(4.0 / 3, 1.33333333333333, 0))
                .as("as a spreadsheet saves it")
                .isZero();
        assertThat(advantage(0.1, 0.1000000000001, 0)).isPositive();
        assertThat(advantage(0x1p-600, 0x1p-599, 0)).isEqualTo(0x1p-600);
        Game function = Game.custom(new int[] {2}, x -> new double[][] {{0.1, 2000.1 - 2000 * x[0][0]}});
        assertThat(function.growthRate(function.vertex("1"), function.strategy(0, "2")))
                .isZero();
    }

    @Property(seed = "4", tries = 2000)
    void theBoundOfAFormulaInDoublesHoldsItsValueInFractions(@ForAll long seed) {
        Random random = new Random(seed);
        List<Estimate> rough = new ArrayList<>();
        List<Estimate> exact = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            double x = (1000 + random.nextInt(30)) / (random.nextBoolean() ? 1e3 : 1001);
            rough.add(Estimate.given(x, x, false));
            exact.add(Estimate.given(x, x, true));
        }
        for (int step = 0; step < 8; step++) {
            Operation operation = List.of(
                            Operation.ADD, Operation.SUBTRACT, Operation.MULTIPLY, Operation.DIVIDE, Operation.POWER)
                    .get(random.nextInt(5));
            int i = random.nextInt(rough.size());
            int j = random.nextInt(rough.size());
            Estimate three = Estimate.given(3, 3, true);
            if (operation != Operation.DIVIDE || rough.get(j).sign() != 0) {
                Estimate quick = operation.apply(rough.get(i), operation == Operation.POWER ? three : rough.get(j));
                Estimate slow = operation.apply(exact.get(i), operation == Operation.POWER ? three : exact.get(j));
                if (slow.exact() != null && Double.isFinite(quick.error())) {
                    BigDecimal truth = new BigDecimal(slow.exact().getNumerator())
                            .divide(new BigDecimal(slow.exact().getDenominator()), new MathContext(50));
                    assertThat(truth.subtract(new BigDecimal(quick.value()))
                                    .abs()
                                    .doubleValue())
                            .isLessThanOrEqualTo(quick.error() * (1 + 1e-9));
                    rough.add(quick);
                    exact.add(slow);
                }
            }
        }
        assertThat(rough).hasSizeGreaterThan(3);
    }

    /** Returns the game in which the second strategy earns a formula in a and b against nothing. */
    private static Game formula(double a, double b, Operation first, Operation then, double operand) {
        Program program = new Program();
        Program.Term inner = program.apply(first, program.parameter("a"), program.parameter("b"));
        int slot = program.apply(then, inner, Program.Term.of(operand)).slot();
        return program.family(
                        List.of(Parameter.named("a"), Parameter.named("b")),
                        slots -> Game.onePopulation(new double[][] {{0, 0}, {slots[slot], 0}}))
                .at(a, b);
    }

    private static double rate(Game game) {
        return game.growthRate(game.vertex("1"), game.strategy(0, "2"));
    }

    @Test
    void aRationalFormulaOfExactParametersIsExactAndAnyOtherKeepsItsCancellation() {
        assertThat(rate(formula(1e9 + 0.1, 1e9, Operation.SUBTRACT, Operation.MULTIPLY, 3)))
                .isEqualTo(0.3);
        assertThat(rate(formula(1.1, 40, Operation.POWER, Operation.SUBTRACT, 45.2592555682)))
                .isEqualTo(new BigDecimal("1.1")
                        .pow(40)
                        .subtract(new BigDecimal("45.2592555682"))
                        .doubleValue());
        assertThat(rate(formula(1.21, 0, Operation.SQRT, Operation.SUBTRACT, 1.1)))
                .isZero();
        assertThat(rate(formula(Math.exp(40.1 - 40), 0, Operation.LOG, Operation.SUBTRACT, 0.1000001)))
                .isNegative();
        assertThat(rate(formula(Math.PI, 0, Operation.SIN, Operation.MULTIPLY, 1)))
                .isZero();
        assertThat(rate(formula(1e-200, 1e-200, Operation.MULTIPLY, Operation.ADD, 0)))
                .isPositive();
        assertThat(rate(formula(1.000001, 1e8, Operation.POWER, Operation.ADD, 0)))
                .isBetween(2.68e43, 2.69e43);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> formula(1, 0, Operation.DIVIDE, Operation.ADD, 0))
                .withMessageContaining("Infinity");
    }
}
