package org.heteroclinic.plot.internal.page;

import java.util.List;

/** How a line is drawn: its colour, and its width and dashes in points. */
public record Pen(int colour, double width, List<Double> dashes) {
    public static final Pen RULE = of(Palette.INK, 0.6);

    private static final List<List<Double>> DASHES = List.of(
            List.of(),
            List.of(5.0, 2.5),
            List.of(1.2, 1.8),
            List.of(6.0, 2.0, 1.2, 2.0),
            List.of(10.0, 3.0),
            List.of(6.0, 2.0, 1.2, 2.0, 1.2, 2.0));

    /** The number of kinds of line, the solid one included. */
    public static final int PATTERNS = DASHES.size();

    public static Pen of(int colour, double width) {
        return new Pen(colour, width, List.of());
    }

    /** Returns the pen for one of many series: the hues in turn, and then again with dashes. */
    public static Pen series(int number, double width) {
        int hues = Palette.HUES.size();
        return of(Palette.HUES.get(number % hues), width).dashed(number / hues);
    }

    float[] pattern() {
        float[] pattern = new float[dashes.size()];
        for (int i = 0; i < pattern.length; i++) {
            pattern[i] = dashes.get(i).floatValue();
        }
        return pattern;
    }

    /** Returns this pen with a pattern of dashes, of which number 0 is solid. */
    public Pen dashed(int pattern) {
        return new Pen(colour, width, DASHES.get(pattern % PATTERNS));
    }
}
