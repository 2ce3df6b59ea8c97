package org.heteroclinic.plot;

import java.util.List;

/** The colour of an area at each pixel of a {@link Raster}. */
@FunctionalInterface
interface Fill {
    /** The cross-hatching of points that could not be computed. */
    Fill FAILED = (x, y) -> (x + y) % 24 < 3 || Math.floorMod(x - y, 24) < 3 ? Palette.GREY : Palette.WHITE;

    int at(int x, int y);

    static Fill solid(int colour) {
        return (x, y) -> colour;
    }

    /** Returns diagonal stripes of the colours in turn. */
    static Fill striped(List<Integer> colours) {
        int[] stripes = colours.stream().mapToInt(Integer::intValue).toArray();
        return (x, y) -> stripes[(x + y) / 24 % stripes.length];
    }
}
