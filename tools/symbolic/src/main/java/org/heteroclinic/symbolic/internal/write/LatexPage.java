package org.heteroclinic.symbolic.internal.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.formats.internal.output.LatexText;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.internal.algebra.Expression;

/** LaTeX that needs no package. Long formulas stand in paragraphs, where they can be broken across lines and pages. */
final class LatexPage implements Page {
    /** The width of an article's text in ems of small type, less the space between columns. */
    private static final double LINE = 33;

    /** A table is cut into parts of about this many lines, since one cannot be broken across pages. */
    private static final double LINES = 32;

    /** A formula with more characters is left out. TeX fails to break paragraphs that are far longer. */
    private static final int LONGEST = 20_000;

    private static final Pattern FRACTION = Pattern.compile("^-?\\\\frac");

    /** Outside a document the command that complains of being there is still defined. */
    private final StringBuilder source = new StringBuilder("""
            % This compiles by itself, and can also be input into a document.
            \\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\\def\\heteroclinicend{}\\else
            \\documentclass{article}\\begin{document}\\def\\heteroclinicend{\\end{document}}\\fi
            \\begin{flushleft}\\small\\lineskiplimit2pt\\lineskip3pt\\relpenalty10000
            """);

    @Override
    public String words(String text) {
        return Arrays.stream(text.split(" -> ", -1)).map(LatexText::escaped).collect(Collectors.joining(" $\\to$ "));
    }

    @Override
    public String maths(Formula formula, String relation) {
        if (formula.latex().length() > LONGEST) {
            return "(a formula of many pages, which the JSON has)"
                    + (relation.isEmpty() ? "" : " ${}" + relation + "$");
        }
        // Editors like short lines.
        return "$\\displaystyle " + formula.latex().replaceAll("(.{100,}? [-+]) ", "$1\n") + relation + "$";
    }

    @Override
    public String symbol(String letter, int number) {
        return "$\\mathbf{" + letter + "}_{" + number + "}$";
    }

    @Override
    public double width(Formula formula) {
        String latex = formula.latex();
        if (!FRACTION.matcher(latex).find()) {
            return Expression.width(latex) / LINE;
        }
        int depth = 0;
        int end = latex.indexOf('{');
        do {
            depth += latex.charAt(end) == '{' ? 1 : latex.charAt(end) == '}' ? -1 : 0;
            end++;
        } while (depth > 0);
        return (1 + Math.max(Expression.width(latex.substring(0, end)), Expression.width(latex.substring(end)))) / LINE;
    }

    @Override
    public void heading(String text) {
        source.append("\\bigskip{\\normalsize\\bfseries ").append(text).append("\\par}\\nopagebreak\n");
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
    public void table(List<List<String>> rows, double... widths) {
        String columns = Arrays.stream(widths)
                .mapToObj(width -> "p{" + Math.round(width * LINE * 10) / 10.0 + "em}")
                .collect(Collectors.joining("@{\\hspace{.7em}}", "@{}", "@{}"));
        ToDoubleFunction<List<String>> lines = row -> IntStream.range(0, widths.length)
                .mapToDouble(c ->
                        Math.ceil(Expression.width(row.get(c).replace("\\displaystyle", "")) / (widths[c] * LINE))
                                + (row.get(c).contains("\\frac") ? 1 : 0))
                .max()
                .orElse(1);
        List<List<String>> body = rows.subList(1, rows.size());
        // Parts of equal length leave no row by itself.
        double all = body.stream().mapToDouble(lines).sum();
        String label = "";
        for (List<List<String>> part : LatexText.parts(body, lines, all / Math.ceil(all / LINES) + 3)) {
            source.append("\\smallskip\\begin{tabular}{").append(columns).append("}\n\\hline\n");
            row(rows.get(0));
            source.append("\\hline\\noalign{\\smallskip}\n");
            for (int i = 0; i < part.size(); i++) {
                List<String> cells = new ArrayList<>(part.get(i));
                label = cells.get(0).isEmpty() ? label : cells.get(0);
                // A part that goes on from the one before says again what its first rows are about.
                cells.set(0, i == 0 ? label : cells.get(0));
                row(cells);
            }
            source.append("\\hline\n\\end{tabular}\\par\n");
        }
    }

    private void row(List<String> cells) {
        source.append(cells.stream().map(cell -> "\\raggedright " + cell).collect(Collectors.joining(" & ")))
                .append("\\tabularnewline\\noalign{\\smallskip}\n");
    }

    @Override
    public void matrix(String name, List<List<Formula>> rows, Function<Formula, String> entry) {
        item(name + " $=\\left(\\mbox{\\begin{tabular}{@{}" + "c".repeat(rows.size()) + "@{}}\n"
                + rows.stream()
                        .map(row -> row.stream().map(entry).collect(Collectors.joining(" & ")))
                        .collect(Collectors.joining("\\\\\\noalign{\\smallskip}\n"))
                + "\n\\end{tabular}}\\right)$");
    }

    @Override
    public String finish() {
        return source + "\\end{flushleft}\n\\heteroclinicend\n";
    }
}
