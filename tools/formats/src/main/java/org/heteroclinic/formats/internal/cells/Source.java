package org.heteroclinic.formats.internal.cells;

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
        return new IllegalArgumentException(name + ", line " + row.line() + ", column " + (row.offset() + column + 1)
                + ": " + quote(row.cell(column)) + " " + cause);
    }

    public static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    static String quote(String text) {
        return '"' + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + '"';
    }
}
