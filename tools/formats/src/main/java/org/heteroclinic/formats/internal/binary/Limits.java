package org.heteroclinic.formats.internal.binary;

import java.util.Locale;

/** The sizes up to which a file is read within a heap of 256 MB. */
final class Limits {
    /** A workbook of 1,000 by 1,000 numbers unpacks to about 55 MiB. */
    static final int UNPACKED_BYTES = 64 << 20;

    static final int CELLS = 1_100_000;
    static final int PARTS = 10_000;

    /** Excel itself allows 65,490 styles. */
    static final int STYLES = 100_000;

    private Limits() {}

    static void requireUnpacked(long bytes) {
        if (bytes < 0 || bytes > UNPACKED_BYTES) {
            throw exceeded("the file unpacks to more than " + (UNPACKED_BYTES >> 20) + " MiB");
        }
    }

    static void requireCells(String table, long rows, long columns) {
        if ((double) rows * (double) columns > CELLS) {
            throw exceeded(
                    String.format(Locale.ROOT, "%s spans %,d x %,d cells, more than %,d", table, rows, columns, CELLS));
        }
    }

    static void requireParts(int count) {
        requireAtMost(PARTS, count, "arrays or parts");
    }

    static void requireAtMost(long limit, long count, String things) {
        if (count > limit) {
            throw exceeded(String.format(Locale.ROOT, "the file has more than %,d %s", limit, things));
        }
    }

    static Refusal exceeded(String excess) {
        return new Refusal(excess + ", which is the limit; save the game's table alone");
    }
}
