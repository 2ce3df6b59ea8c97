package org.heteroclinic.formats.internal.binary;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A named value in a file of arrays.
 *
 * @param numeric whether it holds numbers, and so may be what the user means
 * @param cells reads it, or refuses with the cause
 */
record Variable(String name, boolean numeric, Callable<List<List<String>>> cells) {
    /** The numbers of a matrix. */
    interface Entries {
        String at(int row, int column);
    }

    /** Returns an array whose entries are opened only when it is asked for, and only if it is a matrix within limits. */
    static Variable of(String name, long[] shape, Callable<Entries> entries) {
        if (Arrays.stream(shape).anyMatch(length -> length <= 0)) {
            return other(name, "is empty");
        }
        if (shape.length > 2) {
            String lengths = Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining(" x "));
            return refused(
                    name,
                    "has " + shape.length + " dimensions (" + Refusal.excerpt(lengths)
                            + "); save each matrix as an array of its own");
        }
        long rows = shape.length == 2 ? shape[0] : 1;
        long columns = shape.length == 0 ? 1 : shape[shape.length - 1];
        return new Variable(name, true, () -> {
            Limits.requireCells(quoted(name), rows, columns);
            Entries matrix = entries.call();
            return IntStream.range(0, (int) rows)
                    .mapToObj(i -> IntStream.range(0, (int) columns)
                            .mapToObj(j -> matrix.at(i, j))
                            .toList())
                    .toList();
        });
    }

    static Variable complex(String name) {
        return refused(name, "holds complex numbers; save its real part if that is the game");
    }

    static Variable sparse(String name) {
        return refused(name, "is sparse, which is not read in this format; save it with -v7, or as a full matrix");
    }

    /** Returns an array that may hold a game, but cannot be read. */
    static Variable refused(String name, String cause) {
        return new Variable(name, true, failing(name, cause));
    }

    /** Returns a value that is no array of numbers. */
    static Variable other(String name, String cause) {
        return new Variable(name, false, failing(name, cause));
    }

    static Variable notNumbers(String name, String content) {
        return other(name, "holds " + content + "; save the payoffs as a plain matrix of numbers");
    }

    static String quoted(String name) {
        return "'" + Refusal.excerpt(name) + "'";
    }

    private static Callable<List<List<String>>> failing(String name, String cause) {
        return () -> {
            throw new Refusal(quoted(name) + " " + cause);
        };
    }
}
