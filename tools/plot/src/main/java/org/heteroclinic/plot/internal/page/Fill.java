package org.heteroclinic.plot.internal.page;

import java.util.List;

/** The colour of an area at each pixel of a {@link Raster}. */
@FunctionalInterface
public interface Fill {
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
