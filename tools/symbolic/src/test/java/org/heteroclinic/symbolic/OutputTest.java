package org.heteroclinic.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.formats.table.PayoffTable;
import org.heteroclinic.symbolic.CycleFormulas.Boundary;
import org.heteroclinic.symbolic.internal.algebra.Algebra;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Other programs read what is written. Each test is skipped where its program is missing. */
class OutputTest {
    @TempDir
    Path folder;

    /** Its parameters have names that mean something to SymPy, Python or LaTeX. */
    private static FormulaReport awkward() {
        GameFamily family = PayoffTable.parse("""
                ,a&b,50%,#1,x_y
                a&b,0,-E,-I*N,1
                50%,1,0,-S,ε′
                #1,-beta,1,0,-lambda
                x_y,-rho,-cost_of_x,a1+a_1,0
                """).onePopulation();
        Map<String, Double> point = new HashMap<>(Map.of(
                "E",
                1.3,
                "I",
                0.9,
                "N",
                1.1,
                "S",
                1.7,
                "ε′",
                0.3,
                "beta",
                0.6,
                "lambda",
                1.9,
                "rho",
                1.4,
                "cost_of_x",
                0.8,
                "a1",
                0.45));
        point.put("a_1", 0.65);
        return Formulas.of(family).near(point).run();
    }

    private static FormulaReport throughARoot() {
        return RandomFamily.of(25).formulas().run();
    }

    private boolean succeeds(String... command) throws InterruptedException {
        try {
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile())
                    .start();
            process.getOutputStream().close();
            return process.waitFor() == 0;
        } catch (IOException missing) {
            return false;
        }
    }

    private String log() throws IOException {
        return Files.readString(folder.resolve("log"), java.nio.charset.StandardCharsets.ISO_8859_1);
    }

    @Test
    void sympyReadsEveryFormulaAsTheSameFunction() throws Exception {
        assumeTrue(succeeds("/usr/bin/python3", "-c", "import sympy"), "SymPy is not installed");
        List<Map<String, Object>> cases = new ArrayList<>();
        for (FormulaReport report : List.of(awkward(), throughARoot())) {
            for (CycleFormulas cycle : report.cycles()) {
                Map<String, Double> point =
                        new HashMap<>(cycle.indices().get(0).get(0).at());
                point.put(report.variable(), 1.25);
                Stream.of(
                                report.vertices().stream().flatMap(vertex -> vertex.rates().values().stream()),
                                cycle.returnMatrices().get(0).stream().flatMap(List::stream),
                                cycle.characteristicPolynomial().stream(),
                                cycle.boundaries().stream().map(Boundary::polynomial))
                        .flatMap(formulas -> formulas)
                        .forEach(formula -> cases.add(
                                Map.of("formula", formula.sympy(), "at", point, "value", formula.value(point))));
                cycle.indices().stream()
                        .flatMap(List::stream)
                        .distinct()
                        .forEach(piece -> cases.add(Map.of(
                                "formula",
                                piece.formula().sympy(),
                                "at",
                                piece.at(),
                                "value",
                                piece.formula().value(piece.at()))));
            }
        }
        assertThat(cases.toString()).contains("Symbol('lambda')", "sqrt(", "oo");
        // Every name that could be left bare.
        List<String> names = new ArrayList<>(List.of(
                "alpha", "beta", "gamma", "zeta", "eta", "pi", "Lambda", "Gamma", "Pi", "Phi", "beta1", "Symbol"));
        List<String> letters = IntStream.rangeClosed('A', 'z')
                .filter(Character::isLetter)
                .mapToObj(Character::toString)
                .toList();
        letters.forEach(first -> Stream.concat(Stream.of("", "0", "1", "2"), letters.stream())
                .forEach(second -> names.add(first + second)));
        for (int from = 0; from < names.size(); from += 50) {
            List<String> some = names.subList(from, Math.min(names.size(), from + 50));
            Map<String, Formula> symbols = new Algebra(some).symbols();
            cases.add(Map.of(
                    "formula",
                    some.stream().map(name -> symbols.get(name).sympy()).collect(Collectors.joining(", ", "Add(", ")")),
                    "at",
                    some.stream().distinct().collect(Collectors.toMap(name -> name, name -> 0.5)),
                    "value",
                    some.size() / 2.0));
        }
        new ObjectMapper().writeValue(folder.resolve("cases.json").toFile(), cases);
        boolean agrees = succeeds("/usr/bin/python3", "-c", """
                import json, math, sympy
                for case in json.load(open("cases.json", encoding="utf-8")):
                    at = {sympy.Symbol(name): sympy.Rational(repr(value)) for name, value in case["at"].items()}
                    value = float(sympy.sympify(case["formula"]).xreplace(at))
                    assert math.isclose(value, float(case["value"]), rel_tol=1e-9, abs_tol=1e-12), case
                """);
        assertThat(agrees).as(log()).isTrue();
    }

    @Test
    void theLatexCompilesAloneAndInADocumentAndFitsThePage() throws Exception {
        assumeTrue(succeeds("pdflatex", "--version"), "pdflatex is not installed");
        for (FormulaReport report : List.of(throughARoot(), awkward())) {
            try (Writer out = Files.newBufferedWriter(folder.resolve("theorem.tex"))) {
                assertThat(report.writeLatex(out)).isEmpty();
            }
            Files.writeString(
                    folder.resolve("paper.tex"),
                    "\\documentclass{article}\\begin{document}\\input{theorem}\\typeout{afterwards}\\end{document}");
            for (String file : List.of("theorem", "paper")) {
                boolean compiled = succeeds("pdflatex", "-interaction=nonstopmode", "-halt-on-error", file);
                assertThat(log()).contains("Output written").doesNotContain("Overfull");
                assertThat(compiled).isTrue();
            }
            assertThat(log()).contains("afterwards");
        }
    }

    @Test
    void aFormulaOfManyPagesIsLeftOutOfTheLatex() throws IOException {
        StringWriter out = new StringWriter();
        Formulas.of(FormulasTest.table("0,(a+b+c+1)^18+a;1,0")).run().writeLatex(out);
        assertThat(out.toString()).contains("a formula of many pages").hasSizeLessThan(5000);
    }

    @Test
    void namesThatLatexCannotSetGetAWarning() throws IOException {
        assertThat(Formulas.of(FormulasTest.table("0,石;1,0")).run().writeLatex(new StringWriter()))
                .singleElement()
                .asString()
                .contains("石");
    }

    @Test
    void theJsonHasItsFieldsInAnyLocale() throws IOException {
        Locale before = Locale.getDefault();
        StringWriter out = new StringWriter();
        FormulaReport report = throughARoot();
        String text = report.toString();
        try {
            Locale.setDefault(Locale.forLanguageTag("ar-EG"));
            report.writeJson(out);
            assertThat(throughARoot()).hasToString(text);
        } finally {
            Locale.setDefault(before);
        }
        JsonNode json = new ObjectMapper().readTree(out.toString());
        assertThat(json.at("/vertices/0/rates/0").fieldNames()).toIterable().containsExactly("strategy", "formula");
        JsonNode cycle = json.at("/cycles/0");
        assertThat(cycle.at("/boundaries/0").fieldNames()).toIterable().contains("polynomial", "cause");
        assertThat(cycle.get("firstReturnIndices")).hasSameSizeAs(cycle.get("nodes"));
        assertThat(cycle.get("indices").findValues("root")).isNotEmpty();
        for (int j = 0; j < cycle.get("nodes").size(); j++) {
            double shares = cycle.at("/indices/" + j).findValues("share").stream()
                    .mapToDouble(JsonNode::asDouble)
                    .sum();
            assertThat(shares + cycle.at("/remainders/" + j).asDouble()).isCloseTo(1, within(1e-9));
        }
        assertThat(text).contains("rho is the dominant eigenvalue, the largest real root of");
    }
}
