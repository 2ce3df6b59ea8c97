package org.heteroclinic.formats.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.formats.internal.output.LatexText;

/** Some rows and columns of a matrix, bordered by their labels. Widths are in ems, and heights in lines. */
final class LatexMatrix {
    /** The width of a label's type, beside that of the entries. */
    private static final double SCRIPT = 0.86;

    /** A wider label is wrapped. */
    private static final int LABEL = 9;

    private static final double GAP = 1;
    private static final double BRACKETS = 2.4;

    private record Label(int index, String text) {
        double fullWidth() {
            return SCRIPT * LatexText.width(text);
        }

        double width() {
            return Math.min(LABEL, fullWidth());
        }

        double lines() {
            return fullWidth() <= LABEL ? 1 : LatexText.lines(fullWidth(), LABEL);
        }

        String source() {
            return (fullWidth() <= LABEL ? "\\mbox{" : "\\parbox[b]{" + LABEL + "em}{\\centering\\strut")
                    + "\\scriptsize " + LatexText.escaped(text) + "}";
        }
    }

    private final double[][] entries;
    private final List<Label> rows;
    private final List<Label> columns;

    private LatexMatrix(double[][] entries, List<Label> rows, List<Label> columns) {
        this.entries = entries;
        this.rows = rows;
        this.columns = columns;
    }

    static LatexMatrix of(double[][] entries, List<String> rows, List<String> columns) {
        return new LatexMatrix(entries, numbered(rows), numbered(columns));
    }

    private static List<Label> numbered(List<String> texts) {
        return IntStream.range(0, texts.size())
                .mapToObj(i -> new Label(i, texts.get(i)))
                .toList();
    }

    double width() {
        return margin() + columns.stream().mapToDouble(this::width).sum();
    }

    double lines() {
        return heading() + rows.stream().mapToDouble(Label::lines).sum();
    }

    /** Cuts the matrix into blocks of at most this size, from left to right and then downwards. */
    List<LatexMatrix> blocks(double width, double lines) {
        List<LatexMatrix> blocks = new ArrayList<>();
        List<List<Label>> across = LatexText.parts(columns, this::width, width - margin());
        for (List<Label> down : LatexText.parts(rows, Label::lines, lines - heading())) {
            across.forEach(part -> blocks.add(new LatexMatrix(entries, down, part)));
        }
        return blocks;
    }

    String source() {
        StringBuilder source = new StringBuilder("{\\normalbaselines$\\bordermatrix{");
        columns.forEach(column -> source.append(" & ").append(column.source()));
        for (Label row : rows) {
            source.append(" \\cr ").append(row.source());
            columns.forEach(column -> source.append(" & ").append(LatexText.number(entry(row, column))));
        }
        return source.append("}$}").toString();
    }

    private double entry(Label row, Label column) {
        return entries[row.index()][column.index()];
    }

    private double width(Label column) {
        return GAP
                + rows.stream()
                        .mapToDouble(row -> LatexText.width(entry(row, column)))
                        .reduce(column.width(), Math::max);
    }

    private double margin() {
        return BRACKETS + rows.stream().mapToDouble(Label::width).max().orElse(0);
    }

    private double heading() {
        return columns.stream().mapToDouble(Label::lines).max().orElse(1);
    }
}
