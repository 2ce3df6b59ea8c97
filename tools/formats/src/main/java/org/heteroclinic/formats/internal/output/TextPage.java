package org.heteroclinic.formats.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.text.Columns;

/** Plain text. Lines are not broken, so that a formula can be copied whole, and matrices go without their labels. */
public final class TextPage implements Page {
    private static final double LINE = 130;

    private final StringBuilder text = new StringBuilder();

    @Override
    public String words(String words) {
        return words;
    }

    @Override
    public String maths(String plain, String latex) {
        return plain;
    }

    @Override
    public double width(String source) {
        return source.length() / LINE;
    }

    @Override
    public double width(LabelledMatrix matrix) {
        return width(Columns.of(cells("", matrix)).get(0));
    }

    @Override
    public void heading(String source) {
        text.append("\n\n").append(source).append('\n');
    }

    @Override
    public void paragraph(String source) {
        text.append('\n').append(source).append('\n');
    }

    @Override
    public void item(String source) {
        text.append("  ").append(source).append('\n');
    }

    @Override
    public void table(List<List<String>> rows) {
        Columns.of(rows).forEach(this::item);
    }

    @Override
    public void matrix(String name, LabelledMatrix matrix) {
        table(cells(name, matrix));
    }

    private static List<List<String>> cells(String name, LabelledMatrix matrix) {
        List<List<String>> cells = new ArrayList<>();
        for (List<String> row : matrix.entries()) {
            cells.add(Stream.of(List.of(cells.isEmpty() ? name + " =" : "", "["), row, List.of("]"))
                    .flatMap(List::stream)
                    .toList());
        }
        return cells;
    }

    @Override
    public String finish() {
        return text.toString().strip();
    }
}
