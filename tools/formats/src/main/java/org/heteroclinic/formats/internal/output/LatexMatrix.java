package org.heteroclinic.formats.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.formats.internal.output.LatexPage.Box;
import org.heteroclinic.formats.internal.output.Page.LabelledMatrix;

/** Some rows and columns of a matrix, bordered by their labels. Widths are in ems, and heights in lines. */
final class LatexMatrix {
    /** The width of a label's type, beside that of the entries. */
    private static final double SCRIPT = 0.86;

    /** A wider label is wrapped. */
    private static final int LABEL = 9;

    private static final double GAP = 1;
    private static final double BRACKETS = 2.4;

    private record Label(int index, Box box) {
        static List<Label> of(List<String> texts) {
            return IntStream.range(0, texts.size())
                    .mapToObj(i -> new Label(i, box(LatexText.escaped(texts.get(i)))))
                    .toList();
        }

        private static Box box(String source) {
            double full = SCRIPT * LatexText.width(source);
            double width = Math.min(LABEL, full);
            return new Box(
                    (full <= LABEL ? "\\mbox{" : "\\parbox[b]{" + LABEL + "em}{\\centering\\strut") + "\\scriptsize "
                            + source + "}",
                    width,
                    width,
                    LatexText.lines(full, LABEL));
        }
    }

    private final List<List<Box>> entries;
    private final List<Label> rows;
    private final List<Label> columns;

    private LatexMatrix(List<List<Box>> entries, List<Label> rows, List<Label> columns) {
        this.entries = entries;
        this.rows = rows;
        this.columns = columns;
    }

    static LatexMatrix of(LabelledMatrix matrix) {
        return new LatexMatrix(
                matrix.entries().stream()
                        .map(row -> row.stream().map(Box::of).toList())
                        .toList(),
                Label.of(matrix.rows()),
                Label.of(matrix.columns()));
    }

    /** Cuts the matrix into blocks of at most this size, from left to right and then downwards. */
    List<Box> blocks(double width, double lines) {
        List<Box> blocks = new ArrayList<>();
        List<List<Label>> across = LatexText.parts(columns, this::width, width - margin());
        for (List<Label> down : LatexText.parts(rows, this::lines, lines - heading())) {
            across.forEach(part -> blocks.add(new LatexMatrix(entries, down, part).box()));
        }
        return blocks;
    }

    Box box() {
        StringBuilder source = new StringBuilder("{\\normalbaselines\\lineskiplimit1pt\\lineskip5pt$\\bordermatrix{");
        columns.forEach(column -> source.append(" & ").append(column.box.source()));
        for (Label row : rows) {
            source.append(" \\cr ").append(row.box.source());
            for (Label column : columns) {
                // The cells are in maths mode already.
                String entry = entry(row, column).source();
                source.append(" & ").append(entry, 1, entry.length() - 1);
            }
        }
        double width = margin() + columns.stream().mapToDouble(this::width).sum();
        return new Box(
                source + "}$}",
                width,
                width,
                heading() + rows.stream().mapToDouble(this::lines).sum());
    }

    private Box entry(Label row, Label column) {
        return entries.get(row.index).get(column.index);
    }

    private double width(Label column) {
        return GAP
                + rows.stream().mapToDouble(row -> entry(row, column).width()).reduce(column.box.width(), Math::max);
    }

    private double lines(Label row) {
        return columns.stream()
                .mapToDouble(column -> entry(row, column).lines())
                .reduce(row.box.lines(), Math::max);
    }

    private double margin() {
        return BRACKETS
                + rows.stream().mapToDouble(row -> row.box.width()).max().orElse(0);
    }

    private double heading() {
        return columns.stream().mapToDouble(column -> column.box.lines()).max().orElse(1);
    }
}
