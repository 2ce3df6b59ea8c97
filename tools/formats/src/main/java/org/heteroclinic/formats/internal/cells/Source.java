package org.heteroclinic.formats.internal.cells;

import java.util.function.Supplier;

/** What a table is called in error messages: its file, if it has one. */
public record Source(String name) {

    public IllegalArgumentException error(String cause) {
        return new IllegalArgumentException(name + ": " + cause);
    }

    public IllegalArgumentException error(int line, String cause) {
        return new IllegalArgumentException(name + ", line " + line + ": " + cause);
    }

    /** Returns an error whose cause continues a sentence about a cell. */
    public IllegalArgumentException error(Row row, int column, String cause) {
        return error(row.line(), row.offset() + column, row.cell(column), cause);
    }

    public IllegalArgumentException error(int line, int column, String cell, String cause) {
        return new IllegalArgumentException(
                name + ", line " + line + ", column " + (column + 1) + ": " + quote(cell) + " " + cause);
    }

    /** Returns the result of some work on this table whose refusals do not name it. */
    public <T> T naming(Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException e) {
            String cause = String.valueOf(e.getMessage());
            throw new IllegalArgumentException(name + (cause.startsWith("line ") ? ", " : ": ") + cause, e);
        }
    }

    public static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    public static String quote(String text) {
        return '"' + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + '"';
    }
}
