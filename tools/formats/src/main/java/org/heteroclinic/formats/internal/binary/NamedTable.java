package org.heteroclinic.formats.internal.binary;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * A sheet of a workbook, or a value in a file of arrays.
 *
 * @param candidate whether it is a sheet with cells or an array with numbers, and so may be what the user means
 */
record NamedTable(String name, boolean candidate, Contents contents) {
    /** Reads the cells, or refuses with the cause. */
    interface Contents {
        Container.SavedTable read(CellRange wanted) throws Exception;
    }

    /**
     * Returns an array whose numbers are opened only when it is asked for, and only if it is a matrix within limits.
     *
     * @param numbers gives them by their index, column after column or else row after row
     */
    static NamedTable of(String name, long[] shape, boolean byColumns, Callable<IntFunction<String>> numbers) {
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
        return new NamedTable(name, true, wanted -> {
            Limits.requireCells(Refusal.quoted(name), rows, columns);
            IntFunction<String> number = numbers.call();
            List<List<String>> cells = LongStream.range(0, rows)
                    .mapToObj(i -> LongStream.range(0, columns)
                            .mapToObj(j -> number.apply((int) (byColumns ? i + j * rows : i * columns + j)))
                            .toList())
                    .toList();
            return new Container.SavedTable(cells, Map.of(), Map.of());
        });
    }

    static NamedTable complex(String name) {
        return refused(name, "holds complex numbers; save its real part if that is the game");
    }

    static NamedTable sparse(String name) {
        return refused(name, "is sparse, which is not read in this format; save it with -v7, or as a full matrix");
    }

    /** Returns an array that may hold a game, but cannot be read. */
    static NamedTable refused(String name, String cause) {
        return new NamedTable(name, true, failing(name, cause));
    }

    /** Returns an empty sheet, or a value that is no array of numbers. */
    static NamedTable other(String name, String cause) {
        return new NamedTable(name, false, failing(name, cause));
    }

    static NamedTable notNumbers(String name, String content) {
        return other(name, "holds " + content + "; save the payoffs as a plain matrix of numbers");
    }

    static NamedTable namesakes(NamedTable first, NamedTable second) {
        return first.candidate || second.candidate
                ? refused(first.name, "is the name of several arrays; save the game's array alone")
                : first;
    }

    private static Contents failing(String name, String cause) {
        return wanted -> {
            throw new Refusal(Refusal.quoted(name) + " " + cause);
        };
    }
}
