package org.heteroclinic.symbolic.internal.write;

import static org.heteroclinic.symbolic.internal.write.FormulasJson.each;

import java.util.ArrayList;
import java.util.Collections;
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
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.formats.internal.output.Page;
import org.heteroclinic.formats.internal.output.Page.LabelledMatrix;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.prose.Excerpt;
import org.heteroclinic.symbolic.CycleFormulas.Boundary;
import org.heteroclinic.symbolic.CycleFormulas.Piece;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.RestPointFormulas;
import org.heteroclinic.symbolic.VertexFormulas;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.heteroclinic.symbolic.internal.algebra.SignCondition;

/** Every sentence of a report. It keeps what has been derived apart from what has been sampled. */
public final class Theorem {
    /** The most pieces of an index that are printed. JSON has the others. */
    private static final int PIECES = 5;

    /** The most rest points in the theorem. */
    private static final int SINKS = 12;

    /** The most vertices that are printed, and the most rows of a matrix. */
    private static final int VERTICES = 128;

    private static final int MATRIX = 10;

    /** Up to this period the return matrix of every section is printed, and beyond it the first. */
    private static final int RETURNS = 3;

    /** A formula with more characters is left out of LaTeX. TeX fails to break paragraphs that are far longer. */
    private static final int LONGEST = 20_000;

    /** In the statement of a theorem, a polynomial that is wider than this fraction of the line is named and written below. */
    private static final double STATED = 0.5;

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

    String write(boolean brief) {
        String ranges = report.parameters().stream().map(this::range).collect(Collectors.joining(", "));
        page.paragraph((ranges.isEmpty() ? "The game has no free parameter." : "Let " + ranges + ".")
                + (report.fixed().isEmpty()
                        ? ""
                        : page.words(" The values " + words(report.fixed()) + " are put in.")));
        report.all().forEach(this::statement);
        sinks();
        page.paragraph((report.all().stream().anyMatch(cycle -> cycle.region().isPresent())
                        ? "The proofs are in exact arithmetic, and assume that the linearised return maps describe the flow. They say nothing"
                                + " of the points on the critical curves, which the full report lists. "
                        : "")
                + (report.all().isEmpty()
                        ? "No cycle is treated; " + (brief ? "the full report says" : "the remarks say")
                                + " what was looked for."
                        : "Nothing is said of other cycles."));
        if (!brief) {
            vertices();
            restPoints();
            report.all().forEach(this::cycle);
            page.heading("Remarks");
            page.item(
                    "Every formula is derived from the payoffs without rounding. Where a cycle is essentially stable, and which pieces an index has, is sampled: a piece that no sample met is missing.");
            report.notes().forEach(note -> page.item(page.words(note)));
        }
        return page.finish();
    }

    private String title(Circuit circuit) {
        return page.words(
                "the cycle " + circuit.declaredName().map(name -> name + ": ").orElse("") + circuit);
    }

    private boolean isFollowed(Circuit circuit) {
        return circuit.isMixed() || !Dynamics.of(report.game()).isMultilinear();
    }

    /** Says in a few lines where a cycle attracts, and whether that is proved. */
    private void statement(Report.OfCycle cycle) {
        page.heading("Theorem for " + title(cycle.circuit()));
        ProvedRegion region = cycle.region().optional().orElse(null);
        if (region == null) {
            int attracting = cycle.samples().entrySet().stream()
                    .mapToInt(count -> count.getKey().attracts() ? count.getValue() : 0)
                    .sum();
            int total = total(cycle);
            page.paragraph((isFollowed(cycle.circuit()) ? "Its nodes and their rates allow it " : "It exists ")
                    + (cycle.conditions().isEmpty()
                            ? "throughout"
                            : "where " + inequalities(cycle.conditions(), STATED))
                    + ", by the algebra. There, at the sampled points, it attracts "
                    + cycle.attracts()
                            .map(set -> where(set, ""))
                            .orElse(
                                    attracting == 0
                                            ? "nowhere"
                                            : attracting == total ? "throughout" : "at " + attracting + " of " + total)
                    + page.words(
                            ". That is not proved, because " + cycle.region().reason() + "."));
        } else {
            boolean whole = region.exists().holdsEverywhere();
            boolean complete = cycle.isComplete();
            String exactly = complete ? "exactly " : "just ";
            int curves = region.curves().size();
            page.paragraph("It exists " + where(region.exists(), exactly) + ". "
                    + (complete
                            ? (whole ? "It" : "There it") + " attracts "
                            : "The linear theory does not decide whether it attracts "
                                    + (region.undecided().holdsEverywhere()
                                            ? "there"
                                            : where(region.undecided(), "") + ". Elsewhere it attracts "))
                    + (region.undecided().holdsEverywhere()
                            ? ""
                            : region.attracts().map(set -> where(set, exactly)).orElseGet(() -> cells(cycle)))
                    + ". This is proved"
                    + (curves == 0
                            ? "."
                            : ", off " + (curves == 1 ? "one critical curve." : curves + " critical curves.")));
        }
        define();
    }

    /** Says where the rest points attract that ever do. Without a table of them, only the vertices are known. */
    private void sinks() {
        Map<String, List<Formula>> sinks = new LinkedHashMap<>();
        report.restPoints()
                .forEach(point -> point.attractsWhere()
                        .filter(where -> !where.equals(report.nowhere()))
                        .ifPresent(where -> sinks.put(
                                point.state().size() == 1
                                        ? report.game()
                                                .label(point.state()
                                                        .keySet()
                                                        .iterator()
                                                        .next())
                                        : Supports.nodeName(
                                                report.game(),
                                                Supports.of(point.state().keySet())),
                                where)));
        report.vertices().stream()
                .filter(vertex -> report.restPoints().isEmpty() && !vertex.neverAttracts() && !vertex.isTied())
                .forEach(vertex -> sinks.put(vertex.node().toString(), vertex.conditions()));
        if (sinks.isEmpty()) {
            return;
        }
        page.heading("Theorem for the rest points");
        page.paragraph(
                "Each of these exists and attracts " + (report.restPoints().isEmpty() ? "" : "just ")
                        + "where it says, by the signs of its eigenvalues. This holds off the curves on which an amount or a real part vanishes.");
        sinks.entrySet().stream()
                .limit(SINKS)
                .forEach(sink -> page.item(page.words(sink.getKey() + ": ")
                        + (sink.getValue().isEmpty() ? "throughout" : "where " + inequalities(sink.getValue(), STATED))
                        + "."));
        define();
        page.paragraph((sinks.size() > SINKS ? "The tables have another " + (sinks.size() - SINKS) + ". " : "")
                + "Nothing is said here of "
                + (report.restPoints().isEmpty()
                        ? "other rest points."
                        : "rest points with an eigenvalue that is always 0."));
    }

    private String where(SignCondition condition, String exactly) {
        boolean several = condition.sets().size() > 1;
        return condition.holdsNowhere()
                ? "nowhere"
                : condition.holdsEverywhere()
                        ? "throughout"
                        : exactly + "where "
                                + condition.sets().stream()
                                        .map(set -> inequalities(List.copyOf(set), several ? STATED / 2 : STATED))
                                        .collect(Collectors.joining(", or where "));
    }

    private String cells(Report.OfCycle cycle) {
        List<Map<String, Double>> cells = cycle.attractingCells();
        return "in just those parts between its critical curves that hold one of the points "
                + cells.stream()
                        .limit(PIECES)
                        .map(point -> "(" + point(point) + ")")
                        .collect(Collectors.joining(", "))
                + (cells.size() > PIECES ? " and " + (cells.size() - PIECES) + " more, which the JSON lists" : "");
    }

    private static int total(Report.OfCycle cycle) {
        return cycle.samples().values().stream().mapToInt(Integer::intValue).sum();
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
                : abbreviation(formula, "");
    }

    private String abbreviation(Formula formula, String relation) {
        int number = abbreviations.computeIfAbsent(formula, unused -> abbreviations.size() + 1);
        return page.maths("F[" + number + "]" + relation, "\\mathbf{F}_{" + number + "}" + relation);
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
                .map(formula -> width(formula) <= room || formula.toString().length() <= 2
                        ? maths(Expression.inequality(formula), "")
                        : abbreviation(formula, " > 0"))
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
            rows.addAll(block(
                    vertex.node().toString(),
                    List.of(
                            rates.keySet().stream().map(page::words).toList(),
                            rates.values().stream()
                                    .map(rate -> fitted(rate, 0.27))
                                    .toList(),
                            attraction)));
        }
        page.table(rows);
        define();
        if (report.vertices().size() > VERTICES) {
            page.item(page.words(Excerpt.UNLESS_JSON.rest(report.vertices().size() - VERTICES)));
        }
    }

    /** The vertices have their own table. */
    private void restPoints() {
        Game game = report.game();
        List<List<String>> rows = new ArrayList<>();
        for (RestPointFormulas point : report.restPoints()) {
            List<String> lines = new ArrayList<>(lines("exists", point.exists()));
            lines.addAll(point.attractsWhere()
                    .map(attracts ->
                            attracts.equals(point.exists()) ? List.of("attracts there") : lines("attracts", attracts))
                    .orElse(List.of()));
            BiFunction<Map<Strategy, Formula>, Strategy, String> cell =
                    (formulas, k) -> Optional.ofNullable(formulas.get(k))
                            .map(formula -> fitted(formula, 0.18))
                            .orElse("");
            if (point.state().size() != game.populations().size()) {
                rows.addAll(block(
                        Supports.name(game, Supports.of(point.state().keySet())),
                        List.of(
                                each(game.strategies(), k -> page.words(game.label(k))),
                                each(game.strategies(), k -> cell.apply(point.state(), k)),
                                each(game.strategies(), k -> cell.apply(point.rates(), k)),
                                lines)));
            }
        }
        if (!rows.isEmpty()) {
            page.heading("Other rest points");
            page.paragraph(
                    "An absent strategy invades where its rate is positive. A rest point is said to attract where all its eigenvalues have negative real parts, by the"
                            + " Routh-Hurwitz conditions. This is algebra, and holds off the curves on which a share or an eigenvalue's real part vanishes. Faces that never have an isolated rest point are left out.");
            rows.add(0, List.of("Support", "Of", "State", "Rate", "It"));
            page.table(rows);
            define();
        }
    }

    /** Returns the rows that some columns of unequal lengths make, with a name before the first. */
    private List<List<String>> block(String name, List<List<String>> columns) {
        return IntStream.range(0, Collections.max(each(columns, List::size)))
                .mapToObj(i -> Stream.concat(
                                Stream.of(i == 0 ? page.words(name) : ""),
                                columns.stream().map(column -> i < column.size() ? column.get(i) : ""))
                        .toList())
                .toList();
    }

    private List<String> lines(String verb, List<Formula> conditions) {
        if (conditions.isEmpty() || conditions.equals(report.nowhere())) {
            return List.of(verb + (conditions.isEmpty() ? " throughout" : " nowhere"));
        }
        return IntStream.range(0, conditions.size())
                .mapToObj(i -> (i == 0 ? verb + " if " : "and ") + inequalities(conditions.subList(i, i + 1), 0.18))
                .toList();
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
            lines.add("and else never");
        }
        return lines;
    }

    private void cycle(Report.OfCycle cycle) {
        Circuit circuit = cycle.circuit();
        int period = circuit.period();
        page.heading("Formulas for " + title(circuit));
        List<Formula> conditions = cycle.conditions();
        boolean followed = isFollowed(circuit);
        page.paragraph((followed
                        ? "(a) Its nodes exist and attract within their faces, and their rates allow each connection, "
                        : "(a) The cycle exists ")
                + (conditions.isEmpty()
                        ? "throughout."
                        : "if and only if "
                                + (followed ? "all of these hold" : inequalities(conditions, Double.POSITIVE_INFINITY))
                                + ".")
                + (period < circuit.length()
                        ? " By its symmetry everything repeats after "
                                + (period == 1 ? "one connection, which makes" : period + " connections, which make")
                                + " a turn."
                        : ""));
        if (followed) {
            conditions.forEach(condition -> page.item(maths(Expression.inequality(condition), "")));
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
        int total = total(cycle);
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
                            + (boundary.crossings().isEmpty()
                                    ? ". The proof has the cycle attract on only one side of it"
                                    : ". From its positive side to its negative one, the verdict goes ")
                            + boundary.crossings().stream()
                                    .map(crossing ->
                                            "from " + words(crossing.positive()) + " to " + words(crossing.negative()))
                                    .collect(Collectors.joining(", or "))
                            + "."));
        }
        List<Formula> curves = cycle.criticalPolynomials().orElse(List.of());
        if (!curves.isEmpty()) {
            page.paragraph("The critical curves, off which the theorem is proved, are the zeros of these polynomials.");
            curves.forEach(curve -> page.item(maths(curve, "")));
        }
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
