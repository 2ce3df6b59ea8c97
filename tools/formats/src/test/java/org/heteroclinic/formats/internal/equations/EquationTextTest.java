package org.heteroclinic.formats.internal.equations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.ode.internal.equations.EquationSystem;
import org.heteroclinic.ode.internal.equations.Model;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every form in which people write equations is read as its language means it, or is refused. */
class EquationTextTest {
    /** A text of a resource, with the three parts of its heading. */
    record Sample(String name, String first, String second, String text) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<Sample> readable() throws IOException {
        return samples("read.txt");
    }

    static List<Sample> unreadable() throws IOException {
        return samples("refused.txt");
    }

    private static List<Sample> samples(String resource) throws IOException {
        try (InputStream in = EquationTextTest.class.getResourceAsStream(resource)) {
            return Stream.of(new String(in.readAllBytes(), UTF_8).split("(?m)^=== "))
                    .skip(1)
                    .map(sample -> sample.split(" \\| |\n", 4))
                    .map(parts -> new Sample(parts[0], parts[1], parts[2], parts[3]))
                    .toList();
        }
    }

    private static EquationSystem read(String name, String text) {
        return new EquationText(new Source(name), text)
                .parse(List.of(), List.of())
                .system();
    }

    private static String described(String name, OptionalDouble value) {
        return name + (value.isPresent() ? ("=" + value.getAsDouble()).replaceFirst("\\.0$", "") : "");
    }

    @ParameterizedTest
    @MethodSource("readable")
    void eachFormGivesTheSameRatesHoweverItIsSaved(Sample sample) {
        String text = sample.text;
        for (String saved : List.of(
                text,
                text.stripTrailing(),
                "\uFEFF\n" + text.replace("\n", " \t\r\n") + "\u001a",
                text.replace('\n', '\r').replace(' ', '\u00a0'),
                text.replace(" = ", "=").replace(" - ", "  -  "))) {
            assertThat(new EquationText(new Source(sample.name), saved).resemblesEquations())
                    .isTrue();
            EquationSystem system = read(sample.name, saved);
            assertThat(system.variables().stream().map(one -> described(one.name(), one.start())))
                    .containsExactly(sample.first.split(" "));
            assertThat(system.parameters().stream().map(one -> described(one.name(), one.defaultValue())))
                    .containsExactlyInAnyOrder(sample.second.split(" "));
            assertThat(rates(system, sample.second, 0.3, 0.7))
                    .containsExactly(new double[] {0.3 * 0.7 - 2 * 0.3 * 0.7, 0.7 * (0.3 - 0.5)}, within(1e-15));
        }
    }

    /** Runs the program in doubles, with 2 for the first of some parameters and 0.5 for another that has no default. */
    private static double[] rates(EquationSystem system, String parameters, double... state) {
        Program program = system.program();
        double[] memory = IntStream.range(0, program.slots())
                .mapToDouble(slot -> program.term(slot).constant())
                .toArray();
        system.parameters()
                .forEach(one -> memory[program.parameter(one.name()).slot()] =
                        one.defaultValue().orElse(parameters.startsWith(one.name()) ? 2 : 0.5));
        for (int k = 0; k < state.length; k++) {
            memory[program.parameter(system.variables().get(k).name()).slot()] = state[k];
        }
        program.listing()
                .steps()
                .forEach(
                        step -> memory[step.result()] = step.operation().at(memory[step.left()], memory[step.right()]));
        return system.variables().stream()
                .mapToDouble(one -> memory[one.derivative().slot()])
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("unreadable")
    void whatCouldBeMisreadIsRefusedAtItsLine(Sample sample) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(sample.name, sample.text))
                .withMessageStartingWith(sample.name + ", line " + sample.first + ": ")
                .withMessageContaining(sample.second);
    }

    @Test
    void aDerivativeThatIsANumberIsNoParameter() {
        EquationSystem system = read("f", "def f(t, u):\n x, y = u\n dy = 0\n return [x*y, dy]");
        assertThat(system.parameters()).isEmpty();
        assertThat(system.variables().get(1).derivative().isConstant()).isTrue();
    }

    @Test
    void eachLimitIsStated() {
        assertRefused(lines(501, i -> "x" + i + "' = x" + i), "line 501: there are more than 500 variables");
        assertRefused("x' = x" + " ".repeat(EquationText.MAX_LENGTH), "the limit is 1000000");
        assertRefused("x' = " + "(".repeat(100_000) + "x", "nested more than 64 deep");
        assertRefused("f(u) = f(u)\nx' = f(x)", "nested more than 64 deep");
        assertRefused("x' = f0\n" + lines(999, i -> "f" + i + " = x*f" + (i + 1)), "nested more than 64 deep");
        assertRefused(
                "f0(u) = u\n" + lines(50, i -> "f%d(u) = f%d(u) + f%2$d(u)".formatted(i + 1, i)) + "x' = f50(x)",
                "with all calls written out");
        assertRefused(
                "x' = x+\n" + lines(10_001, i -> "a" + i + "+") + "1",
                "line 1: the formula takes the formulas past the limit");
        assertRefused("def f(x, a):\n return [a*x[0]]", "with the time as t");
        assertRefused("<?xml version=\"1.0\"?>\n<sbml level=\"3\">", "export it for XPPAUT");
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(i -> line.apply(i) + "\n").collect(Collectors.joining());
    }

    private static void assertRefused(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("model.ode", text))
                .withMessageContaining(cause);
    }

    @ParameterizedTest
    @MethodSource("readable")
    @Tag("campaign")
    void seededDamageGivesAModelOrARefusalOfOneLine(Sample sample) {
        Random random = new Random(1);
        String telling = "()[]{},;:='\"\n\\.%#@$*^-<0d t\u0307′²";
        for (int trial = 0; trial < 60; trial++) {
            StringBuilder text = new StringBuilder(sample.text);
            for (int blow = random.nextInt(3); blow >= 0; blow--) {
                int at = random.nextInt(text.length());
                int from = random.nextInt(text.length());
                text.replace(
                        at,
                        at + random.nextInt(3),
                        random.nextInt(4) > 0
                                ? String.valueOf(telling.charAt(random.nextInt(telling.length())))
                                        .repeat(random.nextInt(2))
                                : text.substring(from, Math.min(text.length(), from + random.nextInt(30))));
            }
            Throwable refusal = catchThrowable(() -> Model.of(read(sample.name, text.toString())));
            if (refusal != null) {
                assertThat(refusal).as("%s", text).isExactlyInstanceOf(IllegalArgumentException.class);
                assertThat(refusal.getMessage())
                        .as("%s", text)
                        .matches("(?:.*, line \\d+: |no variable can|.*: no function).*");
            }
        }
    }
}
