package org.heteroclinic.plot.internal.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heteroclinic.plot.internal.page.Fill;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Text;
import org.heteroclinic.stability.discovery.Fate;
import org.heteroclinic.stability.internal.index.Row;
import org.heteroclinic.stability.sweep.SweepColumn;
import org.heteroclinic.stability.sweep.SweepPoint;
import org.jspecify.annotations.Nullable;

/** The map of a text that each point may have: a hue for each of the commonest, and greys for the points without one. */
public final class TextLayer extends RegionLayer<TextLayer.Key> {
    /** A point has an itinerary only if most of its starts settle on a cycle, and no fate if nothing was sampled. */
    record Key(@Nullable Fate fate, String word, boolean failed) {}

    private static final Key OTHER = new Key(Fate.PERIODIC, "", false);

    private final @Nullable SweepColumn column;

    /** Maps a column, or without one the itineraries. */
    public TextLayer(SweepGrid grid, @Nullable SweepColumn column) {
        super(grid, OTHER);
        this.column = column;
    }

    @Override
    Key key(SweepPoint point) {
        String word = (column == null ? point.word() : point.text(column)).orElse("");
        Fate fate =
                !word.isEmpty() ? Fate.PERIODIC : column == null ? point.fate().orElse(null) : null;
        return new Key(fate, word, point.failure().isPresent());
    }

    @Override
    List<Look> looks(Legend legend) {
        Map<Key, Look> shown = shown();
        shown.values().forEach(look -> legend.area(look.fill(), look.name()));
        return keys.stream()
                .map(key -> key.word().isEmpty() || !shown.containsKey(key)
                        ? new Look(plain(key).fill(), "")
                        : shown.get(key))
                .toList();
    }

    @Override
    List<Row> rows(Legend legend) {
        Map<Key, Look> shown = shown();
        Fill empty = Fill.solid(Palette.WHITE);
        List<Row> rows = new ArrayList<>();
        shown.forEach((row, look) -> {
            List<Fill> fills = keys.stream()
                    .map(key -> row.equals(shown.containsKey(key) ? key : OTHER) ? look.fill() : empty)
                    .toList();
            rows.add(new Row(look.name(), fills::get));
        });
        return rows;
    }

    @Override
    public Text quantity() {
        return Text.of(column == null ? "itinerary" : column.toString());
    }

    /** Returns the entries of the legend, in order. */
    private Map<Key, Look> shown() {
        Map<Key, Look> shown = new LinkedHashMap<>();
        // A column's texts take their hues in dictionary order, so that maps of the same texts agree.
        largest(areas, r -> !keys.get(r).word().isEmpty(), Palette.HUES.size()).stream()
                .map(keys::get)
                .sorted(Comparator.comparing(key -> column == null ? "" : key.word()))
                .forEach(key -> shown.put(key, new Look(Fill.solid(Palette.HUES.get(shown.size())), key.word())));
        keys.stream()
                .filter(key -> !shown.containsKey(key))
                .map(key -> key.word().isEmpty() ? key : OTHER)
                .sorted(Comparator.comparing(Key::fate, Comparator.nullsLast(Comparator.<Fate>naturalOrder()))
                        .thenComparing(Key::failed))
                .toList()
                .forEach(key -> shown.put(key, plain(key)));
        return shown;
    }

    private Look plain(Key key) {
        Fate fate = key.fate();
        if (fate == null) {
            return key.failed()
                    ? new Look(Blank.FAILED.fill, Blank.FAILED.meaning)
                    : new Look(Blank.NO_CYCLE.fill, column == null ? "no network to follow" : "none");
        }
        return switch (fate) {
            case PERIODIC -> new Look(Fill.solid(Palette.INK), column == null ? "other itineraries" : "others");
            case IRREGULAR -> new Look(Fill.solid(0xBDBDBD), "irregular switching");
            case LEAVING -> new Look(Fill.solid(Palette.PALE), "leaves the network");
            case RESTING -> new Look(Fill.striped(List.of(Palette.PALE, Palette.GREY)), "rests at a vertex");
            case NEUTRAL -> new Look(Fill.solid(0x808080), "neither nears nor leaves");
        };
    }
}
