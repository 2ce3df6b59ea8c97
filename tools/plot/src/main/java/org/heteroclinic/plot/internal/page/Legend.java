package org.heteroclinic.plot.internal.page;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** Symbols, each with its meaning. */
public final class Legend {
    private static final double SYMBOL = 18;
    private static final double TEXT_WIDTH = 150;
    private static final double LINE = 11;
    private static final double SPACE = 14;

    /** Draws a symbol centred on a point. */
    @FunctionalInterface
    public interface Symbol {
        void draw(Drawing drawing, double x, double y);
    }

    private record Entry(Symbol symbol, double indent, List<Text> lines) {
        double width() {
            return lines.isEmpty() ? 0 : indent + Text.widest(lines.stream()) + SPACE;
        }

        /** Returns the height at which the next entry begins. */
        double draw(Drawing drawing, double left, double top) {
            symbol.draw(drawing, left + SYMBOL / 2, top + 4.5);
            for (int i = 0; i < lines.size(); i++) {
                drawing.text(lines.get(i), left + indent, top + 4.5 + i * LINE, Drawing.START);
            }
            return top + (lines.isEmpty() ? 6 : lines.size() * LINE + 2);
        }
    }

    private final List<Entry> entries = new ArrayList<>();

    public void add(Symbol symbol, String meaning) {
        entries.add(new Entry(symbol, SYMBOL + 5, Text.wrapped(meaning, TEXT_WIDTH)));
    }

    public void area(Fill fill, String meaning) {
        Symbol swatch = (drawing, x, y) -> {
            Rectangle2D box = new Rectangle2D.Double(x - SYMBOL / 2, y - 4.5, SYMBOL, 9);
            drawing.paint(box, fill);
            drawing.stroke(box, Pen.of(Palette.INK, 0.4));
        };
        add(swatch, meaning);
    }

    public void line(Pen pen, String meaning) {
        add(stroke(pen), meaning);
    }

    public void line(Pen pen, Text meaning) {
        entries.add(new Entry(stroke(pen), SYMBOL + 5, List.of(meaning)));
    }

    public void note(String words) {
        entries.add(new Entry((drawing, x, y) -> {}, 0, Text.wrapped(words, TEXT_WIDTH + SYMBOL + 5)));
    }

    /** Leaves a little space, unless nothing comes before it. */
    public void gap() {
        if (!entries.isEmpty()) {
            entries.add(new Entry((drawing, x, y) -> {}, 0, List.of()));
        }
    }

    /** Returns the width of a column of the entries, with some space after it. */
    public double width() {
        return entries.stream().mapToDouble(Entry::width).max().orElse(0);
    }

    /** Draws the legend to the right of everything else, from a height downwards. */
    public void draw(Drawing drawing, double top) {
        draw(drawing, Math.ceil(drawing.extent().getMaxX()) + 12, top);
    }

    /** Draws the legend in centred rows below everything else. */
    public void drawBelow(Drawing drawing) {
        Rectangle2D above = drawing.extent();
        double top = Math.ceil(above.getMaxY()) + 8;
        for (int from = 0, to = 0; from < entries.size(); from = to) {
            double width = entries.get(to++).width();
            for (; to < entries.size() && width + entries.get(to).width() <= above.getWidth() + SPACE; to++) {
                width += entries.get(to).width();
            }
            double left = above.getCenterX() - (width - SPACE) / 2;
            double bottom = top;
            for (Entry entry : entries.subList(from, to)) {
                bottom = Math.max(bottom, entry.draw(drawing, Math.rint(left), top));
                left += entry.width();
            }
            top = bottom;
        }
    }

    /** Draws the legend below everything else, to be read down one column and then down the other. */
    public void drawInTwoColumns(Drawing drawing) {
        Rectangle2D above = drawing.extent();
        List<Entry> all =
                entries.stream().filter(entry -> !entry.lines.isEmpty()).toList();
        Legend[] columns = {new Legend(), new Legend()};
        for (int i = 0; i < all.size(); i++) {
            columns[2 * i / all.size()].entries.add(all.get(i));
        }
        double left = Math.rint(above.getCenterX() - (columns[0].width() + columns[1].width() - SPACE) / 2);
        columns[0].draw(drawing, left, above.getMaxY() + 8);
        columns[1].draw(drawing, Math.rint(left + columns[0].width()), above.getMaxY() + 8);
    }

    public void draw(Drawing drawing, double left, double top) {
        double y = Math.rint(top);
        for (Entry entry : entries) {
            y = entry.draw(drawing, left, y);
        }
    }

    private static Symbol stroke(Pen pen) {
        return (drawing, x, y) -> drawing.line(x - SYMBOL / 2, y, x + SYMBOL / 2, y, pen);
    }
}
