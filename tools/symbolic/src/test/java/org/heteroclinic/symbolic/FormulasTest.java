package org.heteroclinic.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.formats.table.PayoffTable;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.sweep.Boundary.Cause;
import org.heteroclinic.symbolic.CycleFormulas.Boundary;
import org.heteroclinic.symbolic.CycleFormulas.Piece;
import org.junit.jupiter.api.Test;

class FormulasTest {
    static GameFamily table(String rows) {
        return PayoffTable.parse(rows.replace(';', '\n'))
                .withLabels(PayoffTable.Labels.NONE)
                .onePopulation();
    }

    private static List<String> texts(List<Formula> formulas) {
        return formulas.stream().map(Formula::toString).toList();
    }

    private static List<String> polynomials(CycleFormulas cycle) {
        return texts(cycle.boundaries().stream().map(Boundary::polynomial).toList());
    }

    /** The cycle 1, 2, 3, beside which a spectator grows at the rate a at node 2 and another at the rate b. */
    private static GameFamily spectators(String a, String b) {
        return table("0,-2,1,-1,-1;1,0,-2,-1,-1;-2,1,0,-1,-1;-3," + a + ",-3,0,-1;-3," + b + ",-3,-1,0");
    }

    @Test
    void mayLeonardAttractsWhereChiHsuAndWuSay() {
        Formulas formulas = Formulas.of(
                PayoffTable.parse("1,a1,b1\nb2,1,a2\na3,b3,1").withGrowth("1").lotkaVolterra());
        for (int i = 1; i <= 3; i++) {
            formulas = formulas.withRange("a" + i, 0, 1).withRange("b" + i, 1, 3);
        }
        FormulaReport report = formulas.run();
        CycleFormulas cycle = report.cycles().get(0);
        assertThat(cycle.boundaries())
                .singleElement()
                .extracting(Boundary::cause)
                .isEqualTo(Cause.EIGENVALUE_ONE);
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 20; trial++) {
            Map<String, Double> point = new HashMap<>();
            double contracting = 1;
            double expanding = 1;
            for (int i = 1; i <= 3; i++) {
                point.put("a" + i, (double) random.nextInt(-50, 50));
                point.put("b" + i, (double) random.nextInt(-50, 50));
                contracting *= point.get("b" + i) - 1;
                expanding *= 1 - point.get("a" + i);
            }
            assertThat(cycle.attractsWhere().orElseThrow().get(0).value(point))
                    .isCloseTo(contracting - expanding, within(0.0));
        }
        assertThat(report.vertices().get(0).radialRate().orElseThrow()).hasToString("-1");
    }

    @Test
    void kirkSilberHasTheIndexOfCastroAndLohse() {
        FormulaReport report =
                Formulas.of(Catalogue.KIRK_SILBER.family()).near(Map.of()).run();
        assertThat(report.cycles())
                .extracting(cycle -> texts(cycle.indices().stream()
                        .flatMap(List::stream)
                        .map(Piece::formula)
                        .toList()))
                .containsExactly(List.of("oo", "(e23 - e24)/e24", "oo"), List.of("-oo", "-oo", "-oo"));
        assertThat(report.near().orElseThrow()).hasSize(12).containsEntry("e24", 0.5);
    }

    @Test
    void everyFamilyOfTheCatalogueHasItsFormulas() {
        for (Catalogue entry : Catalogue.values()) {
            GameFamily family = entry.family();
            Map<String, Double> point = family.parameters().stream()
                    .collect(Collectors.toMap(
                            Parameter::name, p -> p.defaultValue().orElse(-0.25)));
            FormulaReport report = Formulas.of(family)
                    .near(point)
                    .withCycles(
                            family.at(point).namedCycles().keySet().iterator().next())
                    .run();
            Audit audit = new Audit();
            audit.check(family, report);
            assertThat(audit.counts).as(entry.id()).containsKey("comparisons");
        }
    }

    @Test
    void verticesNeedNoValuesAndNoCycle() {
        FormulaReport report = Formulas.of(table("0,a,1;b-c,0,0;0,a*b/2,0"))
                .withRange("c", 0, 1)
                .run();
        assertThat(report.vertices())
                .extracting(vertex -> texts(List.copyOf(vertex.rates().values())))
                .containsExactly(List.of("b - c", "0"), List.of("a", "a*b/2"), List.of("1", "0"));
        assertThat(report.vertices()).extracting(VertexFormulas::isTied).containsExactly(true, false, true);
        assertThat(report.vertices()).extracting(VertexFormulas::neverAttracts).containsExactly(false, false, true);
        assertThat(texts(report.vertices().get(0).conditions())).containsExactly("c - b");
        assertThat(report.toString()).contains("undecided if c - b > 0", "none was found");
    }

    @Test
    void aSpeciesThatCannotSettleHasNoVertex() {
        FormulaReport report = Formulas.of(PayoffTable.parse("a,1\n1,0")
                        .withLabels(PayoffTable.Labels.NONE)
                        .withGrowth("1")
                        .lotkaVolterra())
                .run();
        assertThat(report.vertices())
                .singleElement()
                .satisfies(vertex -> assertThat(texts(vertex.conditions())).containsExactly("a", "(1 - a)/a"));
        assertThat(report.notes()).anyMatch(note -> note.startsWith("2 never settles"));
    }

    @Test
    void factorsAcrossWhichNothingChangesAreLeftOut() {
        // The return matrix is a^3, and a^3 - 1 also has a factor without real zeros.
        Formulas formulas = Formulas.of(table("0,-a,1;1,0,-a;-a,1,0")).withCycles("1 2 3");
        assertThat(polynomials(formulas.withRange("a", -1, 2).run().cycles().get(0)))
                .containsExactly("a", "a - 1");
        assertThat(polynomials(formulas.withRange("a", 2, 1.5).run().cycles().get(0)))
                .isEmpty();
    }

    @Test
    void aTieMovesTheVerdictWhereItsEdgeTurnsRound() {
        CycleFormulas cycle = Formulas.of(table("0,-2,1,a;1,0,-2,-1;-2,1,0,-1;0,-1,-1,0"))
                .withRange("a", -1, 1)
                .withCycles("1 2 3")
                .run()
                .cycles()
                .get(0);
        assertThat(polynomials(cycle)).containsExactly("a");
        assertThat(cycle.boundaries().get(0).crossings().get(0).positive()).contains(Verdict.ASYMPTOTICALLY_STABLE);
        assertThat(cycle.attractsWhere()).contains(List.of());
    }

    @Test
    void spectatorsThatASymmetryMovesHaveTheirBoundary() {
        GameFamily family = table(
                        "0,-2,1,-1,-1,-1;1,0,-2,-1,-1,-1;-2,1,0,-1,-1,-1;a,-1,-2,0,-1,-1;-2,a,-1,-1,0,-1;-1,-2,a,-1,-1,0")
                .declaring(game -> game.withSymmetry("2 3 1 5 6 4"));
        FormulaReport report =
                Formulas.of(family).withRange("a", -1, 5).withCycles("1 2 3").run();
        new Audit().check(family, report);
        assertThat(report.cycles().get(0).isEveryChangeExplained()).isTrue();
        assertThat(report.cycles().get(0).boundaries())
                .extracting(Boundary::cause)
                .contains(Cause.EIGENVECTOR_SIGN);
    }

    @Test
    void wherePiecesMeetAtThePointTheFormulaIsTheirLeast() {
        CycleFormulas cycle = Formulas.of(spectators("a", "b"))
                .withCycles("1 2 3")
                .near(Map.of("a", 0.5, "b", 0.5))
                .run()
                .cycles()
                .get(0);
        Formula formula = cycle.indices().get(1).get(0).formula();
        assertThat(formula.toString()).startsWith("Min(").contains("(1 - a)/a", "(1 - b)/b");
        assertThat(formula.value(Map.of("a", 0.25, "b", 0.5))).isEqualTo(1);
        assertThat(cycle.notes()).isNotEmpty().allMatch(note -> note.startsWith("Several pieces"));
    }

    @Test
    void aPointOnAnEdgeOrADegenerateOneIsSaidToBe() {
        assertThat(Formulas.of(spectators("a", "-1"))
                        .withCycles("1 2 3")
                        .near(Map.of("a", 0.0))
                        .run()
                        .cycles()
                        .get(0)
                        .notes())
                .anyMatch(note -> note.contains("on an edge"));
        CycleFormulas degenerate = Formulas.of(Catalogue.RPS.family())
                .near(Map.of("loss", 1.0))
                .run()
                .cycles()
                .get(0);
        assertThat(degenerate.indices()).containsOnly(List.of());
        assertThat(degenerate.notes()).singleElement().asString().contains("degenerate");
    }

    @Test
    void valuesArePutInExactly() {
        FormulaReport report = Formulas.of(table("0,-a^n,1;1,0,-b;-0.12345678901234567,1,0"))
                .withValues(Map.of("n", 2.0, "b", 1.0 / 3))
                .withRange("a", 1, 9)
                .run();
        assertThat(report.fixed()).containsOnlyKeys("n", "b");
        assertThat(report.vertices().get(1).rates().values().iterator().next()).hasToString("-a^2");
        assertThat(texts(List.copyOf(report.vertices().get(2).rates().values())))
                .contains("-1/3");
        assertThat(report.notes())
                .anyMatch(note -> note.contains("0.1234567890123456") && note.contains("taken as written"));
        assertThat(Formulas.of(Catalogue.MAY_LEONARD.family())
                        .withRange("beta", 1, 2)
                        .run()
                        .fixed())
                .isEqualTo(Map.of("alpha", 0.8));
    }

    @Test
    void aPayoffThatIsNotRationalIsRefusedByItsCell() {
        for (String cell : List.of("sqrt(a)", "a*exp(2)", "2^a", "a^0.5", "abs(a)", "sqrt(2)")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(Formulas.of(table("0,1,1;1,0," + cell + ";1,1,0"))::run)
                    .withMessageContainingAll("line 2, column 3", cell, "not rational");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(Formulas.of(table("0,a/(b-1);1,0")).withValues(Map.of("b", 1.0))::run)
                .withMessageContainingAll("column 2", "divides by zero");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Formulas.of(
                        GameFamily.of(List.of(Parameter.named("a")), v -> Game.onePopulation(new double[][] {v}))))
                .withMessageContaining("PayoffTable.parse");
    }

    @Test
    void aBadRequestNamesItsFault() {
        Formulas formulas = Formulas.of(Catalogue.MAY_LEONARD.family());
        Formulas free = Formulas.of(table("0,-a,1;1,0,-b;-a,1,0"));
        Map<String, Supplier<Formulas>> faults = Map.of(
                "no parameter gamma", () -> formulas.withRange("gamma", 0, 1),
                "is empty", () -> formulas.withRange("alpha", 0.5, Double.NaN),
                "not within", () -> formulas.withRange("alpha", 0, 2),
                "alpha = 0.8 is outside",
                        () -> formulas.withRange("alpha", 0, 0.5).near(Map.of()),
                "alpha is set", () -> formulas.withValues(Map.of("alpha", 0.5)).withRange("alpha", 0, 1),
                "no value for b", () -> free.near(Map.of("a", 1.0)),
                "at none of the", () -> free.withRange("a", -2, -1).withCycles("1 2 3"),
                "exactly one strategy must invade from 1 to {2,3}", () -> free.withCycles("1 {2,3}"),
                "no symmetry",
                        () -> Formulas.of(table("0,-a,1;1,0,-b;-a,1,0").declaring(game -> game.withSymmetry("2 3 1")))
                                .near(Map.of("a", 2.0, "b", 2.0)),
                "the limit for formulas is 200",
                        () -> Formulas.of(table("0,"
                                + IntStream.rangeClosed(0, 200)
                                        .mapToObj(i -> "p" + i)
                                        .collect(Collectors.joining("+")) + ";0,0")));
        faults.forEach((fault, plan) -> assertThatIllegalArgumentException()
                .isThrownBy(() -> plan.get().run())
                .withMessageContaining(fault));
    }

    @Test
    void pastALimitTheRestIsStillGiven() {
        CycleFormulas cycle = Formulas.of(table("0,-a^25,1;1,0,-a^25;-a^25,1,0"))
                .withRange("a", 0.9, 1.1)
                .run()
                .cycles()
                .get(0);
        assertThat(cycle.basicMatrices()).hasSize(3);
        assertThat(cycle.returnMatrices()).isEmpty();
        assertThat(cycle.indices().get(0)).hasSize(1);
        assertThat(cycle.isEveryChangeExplained()).isFalse();
        assertThat(cycle.notes())
                .contains("Gave up on the return matrices, because it needs a degree above 60.")
                .anyMatch(note -> note.startsWith("Gave up on a boundary"));
        FormulaReport report =
                Formulas.of(table("0,a^1000000000;a,0")).withRange("a", 0, 1).run();
        assertThat(report.vertices()).hasSize(1);
        assertThat(report.notes()).anyMatch(note -> note.startsWith("Gave up on the eigenvalues at 2"));
    }

    @Test
    void largeGamesAreCutAtTheStatedLimits() {
        String zeros =
                IntStream.range(0, 150).mapToObj(i -> "0,".repeat(149) + "1").collect(Collectors.joining(";"));
        FormulaReport large = Formulas.of(table(zeros)).run();
        assertThat(large.vertices()).hasSize(20_000 / 149);
        assertThat(large.toString()).contains("Only the first 134 of the 150 vertices", "Another 6 are not printed");
        String tournament = IntStream.range(0, 7)
                .mapToObj(i -> IntStream.range(0, 7)
                        .mapToObj(j -> i == j ? "0" : (i - j + 7) % 7 <= 3 ? "1" : "-2")
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining(";"));
        FormulaReport many = Formulas.of(table(tournament)).run();
        assertThat(many.cycles()).hasSize(12);
        assertThat(many.notes()).anyMatch(note -> note.contains("Only the 12"));
        CycleFormulas lengthy = Formulas.of(table("0,-2,1,-1;1,0,-2,-1;-2,1,0,1;1,1,-2,0"))
                .withCycles("1 2 3 ".repeat(40) + "1 4 3")
                .run()
                .cycles()
                .get(0);
        assertThat(lengthy.notes())
                .contains("Gave up on the return matrices, because it needs a product of more than 120 matrices.");
    }

    @Test
    void curvesLieOnTheZerosAndOnlyWhereTheVerdictChanges() {
        FormulaReport report = Formulas.of(spectators("a^2+b^2-1", "-1"))
                .withRange("a", -1.2, 1.2)
                .withRange("b", -1.2, 1.2)
                .withCycles("1 2 3")
                .run();
        Map<Formula, Map<String, double[]>> curves = report.curves();
        assertThat(texts(List.copyOf(curves.keySet()))).containsExactly("1 - a^2 - b^2", "2 - a^2 - b^2");
        curves.forEach((polynomial, line) -> assertThat(IntStream.range(0, line.get("a").length)
                        .filter(i -> !Double.isNaN(line.get("a")[i]))
                        .mapToObj(i -> polynomial.value(Map.of("a", line.get("a")[i], "b", line.get("b")[i]))))
                .hasSizeGreaterThan(100)
                .allMatch(value -> Math.abs(value) < 1e-9));
        assertThat(Arrays.stream(curves.values().iterator().next().get("a")).filter(Double::isNaN))
                .as("the circle is one line")
                .hasSize(1);

        // The rate a matters only where the cycle attracts, which is for b above 1.
        report = Formulas.of(table("0,-b,1,-1;1,0,-b,-1;-b,1,0,-1;-9,a,-9,0"))
                .withRange("a", -1, 0.5)
                .withRange("b", 0.5, 2)
                .withCycles("1 2 3")
                .run();
        double[] heights = report.curves().entrySet().stream()
                .filter(curve -> curve.getKey().toString().equals("a"))
                .findFirst()
                .orElseThrow()
                .getValue()
                .get("b");
        assertThat(Arrays.stream(heights).filter(b -> !Double.isNaN(b)).min().orElseThrow())
                .isBetween(1.0, 1.02);
        assertThatThrownBy(Formulas.of(table("0,a;1,0")).run()::curves).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void progressRisesToOneAndAnInterruptEndsTheWork() {
        Formulas formulas = Formulas.of(Catalogue.RPS.family());
        List<Double> done = new ArrayList<>();
        String first = formulas.withProgress(done::add).run().toString();
        assertThat(done).isSorted().hasSizeGreaterThan(2).endsWith(1.0);
        assertThat(formulas.run()).hasToString(first);
        try {
            assertThatThrownBy(formulas.withProgress(
                            fraction -> Thread.currentThread().interrupt())::run)
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void aFormulaAsksForTheValuesThatItNeeds() {
        Formula rate = Formulas.of(table("0,b;a/2,0"))
                .run()
                .vertices()
                .get(0)
                .rates()
                .values()
                .iterator()
                .next();
        assertThat(rate.value(Map.of("a", 3.0))).isEqualTo(1.5);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> rate.value(Map.of("b", 1.0)))
                .withMessage("no value is given for a");
    }
}
