package org.heteroclinic.stability.internal.prose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.MatrixCycle;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.text.Columns;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.core.network.Passage;
import org.heteroclinic.core.poincare.Condition;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.SectionMap;
import org.heteroclinic.core.poincare.Spectrum;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.index.Assessment;
import org.heteroclinic.stability.internal.index.Index;
import org.heteroclinic.stability.internal.index.Row;
import org.heteroclinic.stability.internal.proof.Bounds;

/** Lays a report out as plain text, in ASCII apart from the user's own names. */
public final class ReportText {
    private static final String INDENT = "  ";

    private final Explanation explanation;
    private final Assessment assessment;
    private final MatrixCycle subject;
    private final List<Index> indices;
    private final IntFunction<List<String>> coordinateNames;
    private final StringBuilder text = new StringBuilder();

    public ReportText(Explanation explanation) {
        this.explanation = explanation;
        this.subject = explanation.subject;
        this.assessment = explanation.assessment;
        this.indices = assessment.indices();
        this.coordinateNames = subject.coordinateNames();
    }

    public String summary() {
        Verdict verdict = explanation.verdict;
        List<Bounds> exact = explanation.claim == null ? List.of() : explanation.claim.indices();
        text.append(title(subject));
        line(verdict.description());
        line("because " + explanation.reason());
        if (verdict.attracts()) {
            List<List<String>> rows = new ArrayList<>();
            rows.add(List.of(
                    "connection", "index", exact.isEmpty() ? "error" : "exactly", "first return", "decided by"));
            for (int j = 0; j < indices.size(); j++) {
                rows.add(List.of(
                        subject.sectionName(j),
                        Numerals.of(indices.get(j).value()),
                        exact.isEmpty()
                                ? Numerals.rough(indices.get(j).error())
                                : exact.get(j).summary(),
                        Numerals.of(assessment.firstReturn().get(j).value()),
                        decidedBy(j)));
            }
            table(rows);
            if (subject.length() > indices.size()) {
                line("The indices repeat every "
                        + (indices.size() == 1 ? "connection." : indices.size() + " connections."));
            }
        }
        explanation.notes().forEach(this::line);
        return text.toString();
    }

    /** Returns the nodes of a cycle after its name, if it has one. */
    public static String title(MatrixCycle subject) {
        return subject instanceof Circuit cycle
                ? cycle.declaredName().map(name -> name + ": ").orElse("") + cycle
                : subject.length() + " basic transition matrices given directly";
    }

    /** Returns the shares or abundances of those that are present at a node. */
    static String amounts(Node node) {
        return Numerals.of(
                node.support().stream().mapToDouble(k -> node.state()[k]).toArray());
    }

    private static String rates(Circuit cycle, int position) {
        Game game = cycle.game();
        Node node = cycle.node(position);
        Function<Strategy, String> rate =
                k -> game.label(k) + " " + Numerals.of(node.rate(k.ordinal()).value());
        if (cycle.isMixed()) {
            return "at " + node + " = " + amounts(node)
                    + game.strategies().stream()
                            .filter(k -> !node.has(k.ordinal()))
                            .map(rate)
                            .collect(Collectors.joining(", ", ": ", ""));
        }
        Passage passage = cycle.view().passage(position);
        return "at " + node + ": contracting " + Numerals.of(passage.contracting()) + ", expanding "
                + Numerals.of(passage.expanding())
                + passage.transverse().keySet().stream()
                        .map(k -> ", " + rate.apply(k))
                        .collect(Collectors.joining());
    }

    private String decidedBy(int section) {
        return indices.get(section).rows().stream()
                .map(row -> row.steps() == Row.LIMIT
                        ? "the limit row"
                        : coordinateNames.apply(section + row.steps()).get(row.coordinate()) + " at step " + row.steps()
                                + " (turn " + ((row.steps() - 1) / indices.size() + 1) + ")")
                .collect(Collectors.joining(", "));
    }

    /** Returns the summary, a paragraph for each connection, and one for the return matrix. */
    public List<String> details(Conditions conditions) {
        List<String> paragraphs = new ArrayList<>(List.of(summary()));
        List<TransitionMatrix> steps = subject.basicMatrices();
        for (int j = 0; j < steps.size(); j++) {
            text.setLength(0);
            line("On " + subject.sectionName(j) + ", with the coordinates "
                    + String.join(", ", coordinateNames.apply(j)));
            if (subject instanceof Circuit cycle) {
                line(rates(cycle, j));
            }
            String signs = "; (iii) " + word(conditions.oneSignedOn(j));
            conditions.eigenvector(j).ifPresent(w -> line("dominant eigenvector " + Numerals.of(w) + signs));
            Optional.ofNullable(indices.get(j).witness()).ifPresent(u -> line("witness " + Numerals.of(u)));
            line("basic transition matrix");
            matrix(steps.get(j), coordinateNames.apply(j + 1));
            paragraphs.add(text.substring(1));
        }
        TransitionMatrix product = SectionMap.of(steps).matrix();
        String factor = product.exponent() == 0 ? "" : ", over 2^" + product.exponent();
        text.setLength(0);
        line("Return matrix on " + subject.sectionName(0) + factor);
        matrix(product, coordinateNames.apply(0));
        if (!Double.isNaN(conditions.logGrowth())) {
            line("eigenvalues" + factor + ": "
                    + Spectrum.of(product).eigenvalues().stream()
                            .map(Numerals::of)
                            .collect(Collectors.joining(", ")));
        }
        line("conditions: (i) " + word(conditions.outcome(Condition.REAL)) + ", (ii) "
                + word(conditions.outcome(Condition.ABOVE_ONE)) + ", (iii) "
                + word(conditions.outcome(Condition.ONE_SIGNED)));
        paragraphs.add(text.substring(1));
        return paragraphs;
    }

    private void matrix(TransitionMatrix matrix, List<String> rowNames) {
        List<List<String>> rows = new ArrayList<>();
        for (double[] entries : matrix.toArray()) {
            List<String> row = new ArrayList<>(List.of(INDENT + rowNames.get(rows.size())));
            Arrays.stream(entries).mapToObj(Numerals::of).forEach(row::add);
            rows.add(row);
        }
        table(rows);
    }

    private static String word(Enum<?> outcome) {
        return outcome.name().toLowerCase(Locale.ROOT);
    }

    private void table(List<List<String>> rows) {
        Columns.of(rows).forEach(this::line);
    }

    private void line(String line) {
        text.append('\n').append(INDENT).append(line);
    }
}
