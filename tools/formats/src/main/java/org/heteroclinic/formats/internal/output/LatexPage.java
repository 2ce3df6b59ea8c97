package org.heteroclinic.formats.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * LaTeX that needs no package and fits the text block of an article. Long formulas stand in paragraphs, where they can be
 * broken, and tables and matrices come in parts that fit a page. Widths are in ems of small type, and heights in lines.
 */
public final class LatexPage implements Page {
    /** The width of an article's text, which is least at 12 points. */
    private static final double LINE = 35.5;

    /** The space between two columns of a table. */
    private static final double GAP = 1.1;

    /** The most lines of a part that cannot be broken, which is over half a page. */
    private static final double LINES = 32;

    /** The widest name that is a symbol, and also the room for an indent and a sign of equality. */
    private static final double SHORT = 2.5;

    /** Source with the room that it takes unbroken, and the least width to which it can be broken. */
    public record Box(String source, double width, double narrowest, double lines) {
        public static Box of(String source) {
            double width = LatexText.width(source);
            double unbroken = Arrays.stream(source.split(" (?=\\$)"))
                    .filter(part -> part.startsWith("$"))
                    .mapToDouble(part -> LatexText.width(part.substring(0, part.lastIndexOf('$'))))
                    .reduce(LatexText.PIECE, Math::max);
            return new Box(source, width, Math.min(width, unbroken), source.contains("\\frac") ? 2 : 1);
        }

        public static Box of(LabelledMatrix matrix) {
            return LatexMatrix.of(matrix).box();
        }
    }

    private final String environment;
    private final StringBuilder source = new StringBuilder();

    /** Takes the environment that aligns the lines, such as {@code center}. */
    public LatexPage(String environment) {
        this.environment = environment;
    }

    /** Returns a finished page in a form that compiles by itself, and that another document can still input. */
    public static String standalone(String page) {
        // Outside a document the command that complains of being there is still defined.
        return """
                % This compiles by itself, and can also be input into a document.
                \\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\\def\\heteroclinicend{}\\else
                \\documentclass{article}\\begin{document}\\def\\heteroclinicend{\\end{document}}\\fi
                """ + page + "\\heteroclinicend\n";
    }

    @Override
    public String words(String text) {
        return Arrays.stream(text.split(" -> ", -1)).map(LatexText::escaped).collect(Collectors.joining(" $\\to$ "));
    }

    @Override
    public String maths(String text, String latex) {
        // Editors like short lines.
        return (latex.contains("\\frac") ? "$\\displaystyle " : "$") + latex.replaceAll("(.{100,}? [-+]) ", "$1\n")
                + "$";
    }

    @Override
    public double width(String text) {
        return LatexText.width(text) / LINE;
    }

    @Override
    public double width(LabelledMatrix matrix) {
        return Box.of(matrix).width / LINE;
    }

    @Override
    public void heading(String text) {
        source.append("\\bigskip{\\normalsize\\bfseries ").append(text).append("\\par}\\nopagebreak\n");
    }

    /** Adds a line that stays on the page of what follows it. */
    public void caption(String text) {
        source.append("{\\interlinepenalty10000 ").append(text).append("\\par}\\nopagebreak\n");
    }

    @Override
    public void paragraph(String text) {
        source.append("\\medskip ").append(text).append("\\par\\penalty500\n");
    }

    @Override
    public void item(String text) {
        source.append("\\smallskip{\\leftskip2em\\hspace*{-1em}").append(text).append("\\par}\n");
    }

    @Override
    public void table(List<List<String>> rows) {
        table(
                rows.stream().map(row -> row.stream().map(Box::of).toList()).toList(),
                "l".repeat(rows.get(0).size()));
    }

    /** Adds a table with a letter for the alignment of each column. If it is too wide, its widest texts are wrapped. */
    public void table(List<List<Box>> rows, String alignment) {
        double[] full = widest(rows, Box::width);
        double[] least = widest(rows, Box::narrowest);
        double[] widths = full.clone();
        for (double most = LINE; most > 0 && !fits(widths); most -= 0.25) {
            for (int c = 0; c < widths.length; c++) {
                widths[c] = Math.max(least[c], Math.min(full[c], most));
            }
        }
        List<String> columns = IntStream.range(0, full.length)
                .mapToObj(c -> widths[c] < full[c]
                        ? "p{" + Math.floor(10 * widths[c]) / 10 + "em}"
                        : alignment.substring(c, c + 1))
                .toList();
        ToDoubleFunction<List<Box>> lines = row -> 0.3
                + IntStream.range(0, full.length)
                        .mapToDouble(c -> row.get(c).lines - 1 + LatexText.lines(row.get(c).width, widths[c]))
                        .max()
                        .orElse(1);
        List<List<Box>> body = rows.subList(1, rows.size());
        // Parts of equal length leave no row by itself.
        double all = body.stream().mapToDouble(lines).sum();
        Box label = Box.of("");
        for (List<List<Box>> part : LatexText.parts(body, lines, all / Math.ceil(all / LINES) + 3)) {
            source.append("\\smallskip\\begin{tabular}{@{}")
                    .append(String.join("", columns))
                    .append("@{}}\n\\hline\n");
            row(rows.get(0), columns);
            source.append("\\hline\n");
            for (int i = 0; i < part.size(); i++) {
                List<Box> cells = new ArrayList<>(part.get(i));
                label = cells.get(0).source.isEmpty() ? label : cells.get(0);
                // A part that goes on from the one before says again what its first rows are about.
                cells.set(0, i == 0 ? label : cells.get(0));
                source.append("\\noalign{\\smallskip}\n");
                row(cells, columns);
            }
            source.append("\\noalign{\\smallskip}\n\\hline\n\\end{tabular}\\par\\smallskip\n");
        }
    }

    /** Tells whether a table needs no wrapping, and has no cell that is too tall for a page. */
    public static boolean fits(List<List<Box>> rows) {
        return fits(widest(rows, Box::width))
                && Arrays.stream(widest(rows, Box::lines)).allMatch(lines -> lines <= LINES);
    }

    private static boolean fits(double[] widths) {
        return Arrays.stream(widths).sum() + GAP * (widths.length - 1) <= LINE;
    }

    private static double[] widest(List<List<Box>> rows, ToDoubleFunction<Box> size) {
        return IntStream.range(0, rows.get(0).size())
                .mapToDouble(c -> rows.stream()
                        .map(row -> row.get(c))
                        .mapToDouble(size)
                        .max()
                        .orElse(0))
                .toArray();
    }

    private void row(List<Box> cells, List<String> columns) {
        source.append(IntStream.range(0, cells.size())
                        .mapToObj(c -> (columns.get(c).length() > 1 ? "\\raggedright " : "") + cells.get(c).source)
                        .collect(Collectors.joining(" & ")))
                .append(columns.get(cells.size() - 1).length() > 1 ? "\\tabularnewline\n" : " \\\\\n");
    }

    /** A matrix stands beside a short name if there is room, and else below it, in blocks if need be. */
    @Override
    public void matrix(String name, LabelledMatrix matrix) {
        List<Box> blocks = LatexMatrix.of(matrix).blocks(LINE, LINES);
        if (blocks.size() == 1 && LatexText.width(name) <= SHORT && blocks.get(0).width <= LINE - 2 * SHORT) {
            item(name + " $=$ " + blocks.get(0).source);
            return;
        }
        for (int b = 0; b < blocks.size(); b++) {
            caption(name + (blocks.size() > 1 ? ", block " + (b + 1) + " of " + blocks.size() : ""));
            source.append(blocks.get(b).source).append("\\par\\medskip\n");
        }
    }

    @Override
    public String finish() {
        return "\\begin{" + environment + "}\\small\\lineskiplimit2pt\\lineskip3pt\\relpenalty10000\n" + source
                + "\\end{" + environment + "}\n";
    }
}
