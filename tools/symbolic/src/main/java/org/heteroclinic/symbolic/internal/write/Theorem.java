package org.heteroclinic.symbolic.internal.write;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.formats.internal.output.Page;
import org.heteroclinic.formats.internal.output.Page.LabelledMatrix;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.prose.Excerpt;
import org.heteroclinic.symbolic.CycleFormulas.Boundary;
import org.heteroclinic.symbolic.CycleFormulas.Piece;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.VertexFormulas;

/** Every sentence of a report. It keeps what has been derived apart from what has been sampled. */
public final class Theorem {
    /** The most pieces of an index that are printed. JSON has the others. */
    private static final int PIECES = 5;

    /** The most vertices that are printed, and the most rows of a matrix. */
    private static final int VERTICES = 128;

    private static final int MATRIX = 10;

    /** Up to this period the return matrix of every section is printed, and beyond it the first. */
    private static final int RETURNS = 3;

    /** A formula with more characters is left out of LaTeX. TeX fails to break paragraphs that are far longer. */
    private static final int LONGEST = 20_000;

    private final Report report;
    private final Page page;

    /** The formulas that were too wide for their places, by the numbers that stand for them. */
    private final Map<Formula, Integer> abbreviations = new LinkedHashMap<>();

    private int defined;

    Theorem(Report report, Page page) {
        this.report = report;
        this.page = page;
    }

    public static String words(Optional<Verdict> verdict) {
        return verdict.map(Verdict::description).orElse("no cycle");
    }

    public static String words(Map<String, Double> point) {
        return point.entrySet().stream()
                .map(value -> value.getKey() + " = " + number(value.getValue()))
                .collect(Collectors.joining(", "));
    }

    private static String number(double value) {
        return Numerals.of(value, 15, -6, 15, "%se%d");
    }

    /** Returns the share of the region that some pieces leave over. */
    static double remainder(List<Piece> pieces) {
        return Math.max(
                0,
                Math.rint(1e12 * (1 - pieces.stream().mapToDouble(Piece::share).sum())) / 1e12);
    }

    private static String percent(double share) {
        return share > 0 && share < 0.0005
                ? "under 0.1%"
                : String.format(Locale.ROOT, "%.1f%%", 100 * share).replace(".0%", "%");
    }

    String write() {
        String ranges = report.parameters().stream().map(this::range).collect(Collectors.joining(", "));
        page.paragraph(
                (ranges.isEmpty() ? "The game has no free parameter." : "Let " + ranges + ".")
                        + (report.fixed().isEmpty()
                                ? ""
                                : page.words(" The values " + words(report.fixed()) + " are put in."))
                        + " Every formula below is derived exactly from the payoffs. Which boundaries and pieces there are, and where they hold, is sampled: one that no sample met is missing.");
        vertices();
        report.all().forEach(this::cycle);
        page.heading("Remarks");
        report.notes().forEach(note -> page.item(page.words(note)));
        return page.finish();
    }

    /** Returns source for a formula, with a relation such as {@code " > 0"} after it. */
    private String maths(Formula formula, String relation) {
        String latex = formula.latex().length() > LONGEST
                ? "\\mbox{(a formula of many pages, which the JSON has)}"
                : formula.latex();
        return page.maths(formula + relation, latex + relation);
    }

    private String letter(String letter, int number) {
        return page.maths(letter + "[" + number + "]", "\\mathbf{" + letter + "}_{" + number + "}");
    }

    private double width(Formula formula) {
        return page.width(maths(formula, ""));
    }

    private Formula symbol(String name) {
        return Objects.requireNonNull(report.symbols().get(name));
    }

    private String range(Parameter parameter) {
        String name = maths(symbol(parameter.name()), "");
        boolean below = Double.isFinite(parameter.lower());
        boolean above = Double.isFinite(parameter.upper());
        return name
                + page.words(
                        below && above
                                ? " lie in (" + number(parameter.lower()) + ", " + number(parameter.upper()) + ")"
                                : below
                                        ? " be above " + number(parameter.lower())
                                        : above ? " be below " + number(parameter.upper()) : " be real");
    }

    private String point(Map<String, Double> point) {
        return point.entrySet().stream()
                .map(value -> maths(symbol(value.getKey()), " = " + number(value.getValue())))
                .collect(Collectors.joining(", "));
    }

    /** Returns a formula, or a symbol for it if it is wider than a fraction of the line. */
    private String fitted(Formula formula, double room) {
        return width(formula) <= room || formula.toString().length() <= 2
                ? maths(formula, "")
                : letter("F", abbreviations.computeIfAbsent(formula, unused -> abbreviations.size() + 1));
    }

    /** Says what the symbols that are new stand for. */
    private void define() {
        abbreviations.forEach((formula, number) -> {
            if (number > defined) {
                page.item(letter("F", number) + " = " + maths(formula, ""));
            }
        });
        defined = abbreviations.size();
    }

    private String inequalities(List<Formula> positive, double room) {
        return positive.stream()
                .map(formula ->
                        width(formula) <= room ? maths(formula, " > 0") : fitted(formula, room) + page.words(" > 0"))
                .collect(Collectors.joining(" and "));
    }

    private void vertices() {
        page.heading("Vertices");
        page.paragraph(
                "The eigenvalues at a vertex are the growth rates of the absent strategies. It attracts where all are negative.");
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Vertex", "Direction", "Eigenvalue", "Attracts")));
        for (VertexFormulas vertex : report.vertices().stream().limit(VERTICES).toList()) {
            Map<String, Formula> rates = new LinkedHashMap<>();
            vertex.rates().forEach((k, rate) -> rates.put(report.game().label(k), rate));
            vertex.radialRate().ifPresent(rate -> rates.put(vertex.node() + " (radial)", rate));
            List<String> attraction = attraction(vertex);
            List<String> directions = List.copyOf(rates.keySet());
            for (int i = 0; i < Math.max(directions.size(), attraction.size()); i++) {
                Formula rate = i < directions.size() ? rates.get(directions.get(i)) : null;
                rows.add(List.of(
                        i == 0 ? page.words(vertex.node().toString()) : "",
                        rate == null ? "" : page.words(directions.get(i)),
                        rate == null ? "" : fitted(rate, 0.27),
                        i < attraction.size() ? attraction.get(i) : ""));
            }
        }
        page.table(rows);
        define();
        if (report.vertices().size() > VERTICES) {
            page.item(page.words(Excerpt.UNLESS_JSON.rest(report.vertices().size() - VERTICES)));
        }
    }

    /** Returns the lines that say where a vertex attracts. */
    private List<String> attraction(VertexFormulas vertex) {
        if (vertex.neverAttracts() || vertex.conditions().isEmpty()) {
            return List.of(vertex.neverAttracts() ? "never" : vertex.isTied() ? "undecided, by the tie" : "always");
        }
        List<String> lines = new ArrayList<>();
        for (Formula condition : vertex.conditions()) {
            lines.add((!lines.isEmpty() ? "and " : vertex.isTied() ? "undecided if " : "if ")
                    + inequalities(List.of(condition), 0.22));
        }
        if (vertex.isTied()) {
            lines.add("but not if one is negative");
        }
        return lines;
    }

    private void cycle(Report.OfCycle cycle) {
        Circuit circuit = cycle.circuit();
        int period = circuit.period();
        page.heading(page.words("Theorem for the cycle "
                + circuit.declaredName().map(name -> name + ": ").orElse("") + circuit));
        List<Formula> conditions = cycle.conditions();
        boolean followed = circuit.isMixed() || !Dynamics.of(report.game()).isMultilinear();
        page.paragraph((followed
                        ? "(a) Its nodes exist and attract within their faces, and their rates allow each connection, "
                        : "(a) The cycle exists ")
                + (conditions.isEmpty()
                        ? "throughout."
                        : "exactly where "
                                + (followed ? "all of these hold" : inequalities(conditions, Double.POSITIVE_INFINITY))
                                + ".")
                + (period < circuit.length()
                        ? " By its symmetry everything repeats after "
                                + (period == 1 ? "one connection, which makes" : period + " connections, which make")
                                + " a turn."
                        : ""));
        if (followed) {
            conditions.forEach(condition -> page.item(maths(condition, " > 0")));
        }
        matrices(cycle);
        boundaries(cycle);
        if (report.near().isEmpty() && cycle.samples().keySet().stream().noneMatch(Verdict::attracts)) {
            page.paragraph("(d) It was not seen to attract at any sampled point, so no index is derived.");
        } else {
            page.paragraph(
                    "(d) "
                            + report.near()
                                    .filter(point -> !point.isEmpty())
                                    .map(point -> "About " + point(point) + ", the")
                                    .orElse("Where it attracts, the")
                            + " stability indices, over all turns, are as follows."
                            + (report.near().isPresent()
                                    ? " The share tells how often the same formula holds at the sampled points where the cycle attracts, or for minus infinity where it exists."
                                    : " Each formula holds about the given point, and on the given share of the sampled points where the cycle attracts."));
            indices(cycle, cycle.indices());
            boolean same = cycle.indices().equals(cycle.firstReturnIndices());
            page.paragraph("(e) The first-return indices take the rows of one turn only, and are upper bounds."
                    + (same ? " Here they are the same." : ""));
            if (!same) {
                indices(cycle, cycle.firstReturnIndices());
            }
        }
        cycle.notes().forEach(note -> page.paragraph(page.words(note)));
    }

    private void matrices(Report.OfCycle cycle) {
        List<List<Strategy>> sections = cycle.coordinates();
        List<List<String>> labels = sections.stream()
                .map(section -> section.stream().map(report.game()::label).toList())
                .toList();
        page.paragraph("(b) The basic matrix " + letter("M", 0)
                + " takes the depths from section 0 to the next, and so on, and " + letter("R", 0)
                + " takes them from section 0 through a whole turn.");
        for (int j = 0; j < sections.size(); j++) {
            page.item(page.words(
                    "Section " + j + " lies across " + cycle.circuit().sectionName(j) + ", with the coordinates "
                            + String.join(", ", labels.get(j)) + "."));
            if (j < cycle.basicMatrices().size()) {
                matrix(
                        letter("M", j),
                        cycle.basicMatrices().get(j),
                        labels.get((j + 1) % labels.size()),
                        labels.get(j));
            }
        }
        for (int j = 0; j < Math.min(cycle.returnMatrices().size(), sections.size() <= RETURNS ? RETURNS : 1); j++) {
            matrix(letter("R", j), cycle.returnMatrices().get(j), labels.get(j), labels.get(j));
        }
        boolean spectators = sections.get(0).stream()
                .anyMatch(k -> !cycle.circuit().support().get(k.ordinal()));
        cycle.characteristicPolynomial()
                .ifPresent(polynomial ->
                        page.item((spectators ? "Without the strategies that the cycle never plays, the" : "The")
                                + " characteristic polynomial of a turn"
                                + (cycle.circuit().isMixed() ? " from a smallest section" : "") + " is "
                                + maths(polynomial, "") + "."));
    }

    private void matrix(String name, List<List<Formula>> rows, List<String> after, List<String> before) {
        if (Math.max(after.size(), before.size()) > MATRIX) {
            page.item(name + page.words(" is too large to print; the JSON has it."));
            return;
        }
        Function<Function<Formula, String>, LabelledMatrix> written = entry -> new LabelledMatrix(
                after,
                before,
                rows.stream().map(row -> row.stream().map(entry).toList()).toList());
        // The widest entries are named and written below, until the others fit.
        Map<Formula, Double> widths = new HashMap<>();
        rows.forEach(row -> row.forEach(entry -> widths.computeIfAbsent(entry, this::width)));
        double room = widths.values().stream()
                .sorted(Comparator.reverseOrder())
                .filter(most -> most < 1
                        && page.width(written.apply(entry ->
                                        widths.getOrDefault(entry, 1.0) > most ? letter("F", 10) : maths(entry, "")))
                                <= 0.85)
                .findFirst()
                .orElse(0.0);
        page.matrix(name, written.apply(entry -> fitted(entry, room)));
        define();
    }

    private void boundaries(Report.OfCycle cycle) {
        int total =
                cycle.samples().values().stream().mapToInt(Integer::intValue).sum();
        String counts = cycle.samples().entrySet().stream()
                .map(count -> count.getKey().description()
                        + (total == 1 ? "" : " at " + (count.getValue() == total ? "all" : count.getValue())))
                .collect(Collectors.joining(", "));
        page.paragraph("(c) " + (total == 1 ? "At the one sampled point" : "Of " + total + " sampled points")
                + " where it exists, it is " + counts + ". "
                + (cycle.boundaries().isEmpty()
                        ? "No boundary was derived."
                        : "The verdict changes across these boundaries, each on at least a part of its zeros."));
        List<Formula> polynomials =
                cycle.boundaries().stream().map(Boundary::polynomial).toList();
        for (Boundary boundary : cycle.boundaries()) {
            String name = letter("B", polynomials.indexOf(boundary.polynomial()) + 1);
            page.item(name + " = " + maths(boundary.polynomial(), ""));
            page.item("  Where " + name
                    + page.words(" vanishes, " + boundary.reason()
                            + ". From its positive side to its negative one, the verdict goes "
                            + boundary.crossings().stream()
                                    .map(crossing ->
                                            "from " + words(crossing.positive()) + " to " + words(crossing.negative()))
                                    .collect(Collectors.joining(", or "))
                            + "."));
        }
        cycle.attractsWhere()
                .ifPresent(region -> page.paragraph("Among those points"
                        + (cycle.samples().containsKey(Verdict.DEGENERATE) ? ", but for the degenerate ones," : "")
                        + " it attracts where "
                        + region.stream()
                                .map(formula -> polynomials.contains(formula) && width(formula) > 0.2
                                        ? letter("B", polynomials.indexOf(formula) + 1) + page.words(" > 0")
                                        : maths(formula, " > 0"))
                                .collect(Collectors.joining(" and "))
                        + "."));
    }

    private void indices(Report.OfCycle cycle, List<List<Piece>> indices) {
        boolean near = report.near().isPresent();
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("Connection", "Index", "Share", near ? "" : "About")));
        Set<Formula> roots = new LinkedHashSet<>();
        for (int j = 0; j < cycle.coordinates().size(); j++) {
            List<Piece> all = indices.get(j);
            List<Piece> shown = all.subList(0, Math.min(PIECES, all.size()));
            String name = page.words(cycle.circuit().sectionName(j));
            for (Piece piece : shown) {
                rows.add(List.of(
                        name,
                        fitted(piece.formula(), near ? 0.55 : 0.4),
                        page.words(percent(piece.share())),
                        near ? "" : point(piece.at())));
                piece.formula().root().ifPresent(roots::add);
                name = "";
            }
            if (all.size() > PIECES) {
                rows.add(List.of(
                        "",
                        page.words(all.size() - PIECES + " more, which the JSON lists"),
                        page.words(percent(remainder(shown) - remainder(all))),
                        ""));
            }
            if (all.isEmpty() || (!near && remainder(all) > 0)) {
                rows.add(List.of(
                        name,
                        all.isEmpty() ? "not derived" : "others, not derived",
                        near ? "" : page.words(percent(remainder(all))),
                        ""));
            }
        }
        page.table(rows);
        define();
        if (!roots.isEmpty()) {
            page.item("Here " + maths(symbol(report.variable()), "")
                    + " is the dominant eigenvalue, the largest real root of "
                    + (roots.size() == 1 ? maths(roots.iterator().next(), "") : "the characteristic polynomial")
                    + ".");
        }
    }
}
