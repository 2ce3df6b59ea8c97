package org.heteroclinic.plot.internal.page;

import java.util.List;

/** Colours, as 0xRRGGBB, that readers with any common colour blindness can tell apart. */
public final class Palette {
    public static final int WHITE = 0xFFFFFF;
    public static final int INK = 0x1A1A1A;
    public static final int GREY = 0x8C8C8C;
    public static final int PALE = 0xEBEBEB;
    public static final int BLUE = 0x0072B2;
    public static final int VERMILION = 0xD55E00;

    /** The seven hues of Okabe and Ito, then Tol's indigo, wine and olive. */
    public static final List<Integer> HUES =
            List.of(BLUE, 0xE69F00, 0x009E73, 0xCC79A7, VERMILION, 0x56B4E9, 0xF0E442, 0x332288, 0x882255, 0x999933);

    private static final int[] POSITIVE = {0xC3DFF2, 0x82B9DA, 0x4393C3, 0x2166AC, 0x053061};
    private static final int[] NEGATIVE = {0xFDD2B8, 0xF09A78, 0xD6604D, 0xB2182B, 0x67001F};

    private Palette() {}

    /**
     * Returns reds from −1 to 0 and blues above 0 up to 1. They do not meet in white, so every sign can be read,
     * and they change fastest near 0, where most indices are.
     */
    public static int diverging(double value) {
        int[] ramp = value > 0 ? POSITIVE : NEGATIVE;
        double place = Math.rint(StrictMath.pow(Math.min(1, Math.abs(value)), 0.75) * 128) / 128 * (ramp.length - 1);
        int below = Math.min((int) place, ramp.length - 2);
        return mix(ramp[below], ramp[below + 1], place - below);
    }

    public static int mix(int from, int to, double part) {
        int mixed = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            mixed |= (int) Math.round((from >> shift & 255) * (1 - part) + (to >> shift & 255) * part) << shift;
        }
        return mixed;
    }

    /** Returns the colour of text that can be read on a background. */
    public static int textOn(int colour) {
        return 0.3 * (colour >> 16) + 0.59 * (colour >> 8 & 255) + 0.11 * (colour & 255) < 125 ? WHITE : INK;
    }
}
