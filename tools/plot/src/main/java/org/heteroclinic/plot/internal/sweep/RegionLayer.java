package org.heteroclinic.plot.internal.sweep;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Fill;
import org.heteroclinic.plot.internal.page.Frame;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.plot.internal.page.Raster;
import org.heteroclinic.plot.internal.page.Scale;
import org.heteroclinic.plot.internal.page.Text;
import org.heteroclinic.stability.sweep.SweepPoint;

/** A layer that sorts the points into regions, each with a key of type K. */
abstract class RegionLayer<K> implements Layer {
    /** The most regions that are told apart. Points of any further one join the region of the rest. */
    private static final int MAX_REGIONS = 10_000;

    /** The width of an outline, in pixels. */
    private static final int OUTLINE = 2;

    private static final int ROW_HEIGHT = 16;
    private static final double NAME_WIDTH = 170;

    final SweepGrid grid;

    /** The key of each region, in the order in which they were met. */
    final List<K> keys = new ArrayList<>();

    /** The number of points in each region. */
    final int[] areas = new int[MAX_REGIONS + 1];

    private final Map<K, Integer> numbers = new HashMap<>();
    private final short[] cells;
    private final K rest;

    /** How a region of a map looks. It is not named on the map if its name is empty. */
    record Look(Fill fill, String name) {}

    /** One row of the figure of a single axis, with the fill of each region in it. */
    record Row(String name, IntFunction<Fill> fills) {}

    private List<Look> looks = List.of();

    RegionLayer(SweepGrid grid, K rest) {
        this.grid = grid;
        this.rest = rest;
        cells = new short[grid.size];
    }

    abstract K key(SweepPoint point);

    /** Returns the look of each region of a map, and explains them. */
    abstract List<Look> looks(Legend legend);

    /** Returns the rows for a single axis, and explains them. A layer that is only ever a map has none. */
    List<Row> rows(Legend legend) {
        return List.of();
    }

    /** Tells whether regions have outlines, and their names a white ground, so that they can be read in grey. */
    boolean isOutlined() {
        return false;
    }

    @Override
    public final void put(int cell, SweepPoint point) {
        K key = key(point);
        int region = numbers.computeIfAbsent(keys.size() < MAX_REGIONS || numbers.containsKey(key) ? key : rest, k -> {
            keys.add(k);
            return keys.size() - 1;
        });
        cells[cell] = (short) region;
        areas[region]++;
    }

    @Override
    public final Frame draw(Drawing drawing, Legend legend) {
        int[] columns = grid.columns();
        if (grid.isLine()) {
            List<Row> rows = rows(legend);
            Stream<Text> names = rows.stream().map(row -> Text.elided(row.name(), NAME_WIDTH));
            Frame frame = grid.frame(ROW_HEIGHT * rows.size(), Scale.rows(names.toList()));
            int height = Drawing.pixels(ROW_HEIGHT);
            drawing.paint(
                    frame.box(),
                    (x, y) -> rows.get(y / height)
                            .fills()
                            .apply(cells[columns[x]])
                            .at(x, y));
            for (int r = 1; r < rows.size(); r++) {
                drawing.line(0, r * ROW_HEIGHT, SweepGrid.SIDE, r * ROW_HEIGHT, Pen.of(Palette.INK, 0.3));
            }
            return frame;
        }
        int[] rows = grid.rows();
        Frame frame = grid.frame();
        looks = looks(legend);
        int reach = isOutlined() ? OUTLINE : 0;
        drawing.paint(frame.box(), (x, y) -> {
            int region = cells[columns[x] + rows[y]];
            boolean inside = region == cells[columns[Math.max(0, x - reach)] + rows[y]]
                    && region == cells[columns[x] + rows[Math.max(0, y - reach)]];
            return inside ? looks.get(region).fill().at(x, y) : Palette.INK;
        });
        return frame;
    }

    @Override
    public final void annotate(Drawing drawing, List<Point2D> curves) {
        int[] columns = grid.columns();
        int[] rows = grid.rows();
        int[][] regions = new int[SweepGrid.SIDE][SweepGrid.SIDE];
        int half = Raster.DENSITY / 2;
        for (int y = 0; y < regions.length; y++) {
            for (int x = 0; x < regions.length; x++) {
                regions[y][x] = cells[columns[Drawing.pixels(x) + half] + rows[Drawing.pixels(y) + half]];
            }
        }
        Clearings clearings = new Clearings(regions, curves);
        for (int region :
                largest(areas, r -> r < looks.size() && !looks.get(r).name().isEmpty(), 30)) {
            Look look = looks.get(region);
            Text name = Text.of(look.name());
            int ink = isOutlined() ? Palette.INK : Palette.textOn(look.fill().at(0, 0));
            clearings
                    .findInParts(region, name.width() + 3, Text.SIZE + 1, isOutlined() ? 4 : 1)
                    .forEach(at -> {
                        if (isOutlined()) {
                            drawing.fill(
                                    new Rectangle2D.Double(
                                            at.getX() - name.width() / 2 - 1.5,
                                            at.getY() - Text.SIZE / 2,
                                            name.width() + 3,
                                            Text.SIZE),
                                    Palette.WHITE);
                        }
                        drawing.text(name, at.getX(), at.getY(), Drawing.MIDDLE, ink);
                    });
        }
    }

    /** Returns the places of the largest positive areas that pass a test, the largest first. */
    static List<Integer> largest(int[] areas, IntPredicate test, int limit) {
        return IntStream.range(0, areas.length)
                .filter(i -> areas[i] > 0 && test.test(i))
                .boxed()
                .sorted(Comparator.comparingInt(i -> -areas[i]))
                .limit(limit)
                .toList();
    }
}
