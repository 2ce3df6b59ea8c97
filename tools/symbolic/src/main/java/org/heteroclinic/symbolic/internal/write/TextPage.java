package org.heteroclinic.symbolic.internal.write;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.text.Columns;
import org.heteroclinic.symbolic.Formula;

/** Plain text. Lines are not broken, so that a formula can be copied whole. */
final class TextPage implements Page {
    private static final double LINE = 130;

    private final StringBuilder text = new StringBuilder();

    @Override
    public String words(String words) {
        return words;
    }

    @Override
    public String maths(Formula formula, String relation) {
        return formula + relation;
    }

    @Override
    public String symbol(String letter, int number) {
        return letter + "[" + number + "]";
    }

    @Override
    public double width(Formula formula) {
        return formula.toString().length() / LINE;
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
    public void table(List<List<String>> rows, double... widths) {
        Columns.of(rows).forEach(this::item);
    }

    @Override
    public void matrix(String name, List<List<Formula>> rows, Function<Formula, String> entry) {
        List<List<String>> cells = new ArrayList<>();
        for (List<Formula> row : rows) {
            cells.add(Stream.of(
                            Stream.of(cells.isEmpty() ? name + " =" : "", "["),
                            row.stream().map(entry),
                            Stream.of("]"))
                    .flatMap(part -> part)
                    .toList());
        }
        table(cells);
    }

    @Override
    public String finish() {
        return text.toString().strip();
    }
}
