package org.heteroclinic.formats.internal.cells;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.heteroclinic.formats.internal.binary.CellRange;
import org.heteroclinic.formats.internal.binary.RichText;
import org.heteroclinic.formats.internal.cells.TableOption.Wording;

/**
 * What a table and its places are called in messages.
 *
 * @param name its file, if it has one
 * @param isText whether it has lines and columns, rather than rows and cells such as C1
 * @param runs the cells with raised or lowered text, by their names
 * @param described what a cell holds, by the text that stands in for it, if that is neither a number nor a text
 */
public record Source(
        String name, boolean isText, Wording wording, Map<String, RichText> runs, Map<String, String> described) {
    public Source(String name) {
        this(name, Wording.NONE);
    }

    public Source(String name, Wording wording) {
        this(name, true, wording, Map.of(), Map.of());
    }

    /** Returns the words with which a message asks for an option. */
    public String ask(TableOption option) {
        return wording.ask(option);
    }

    public String askForLabels() {
        return ask(TableOption.LABELS) + ": none, rows, columns or both";
    }

    public String line(int number) {
        return (isText ? "line " : "row ") + number;
    }

    public IllegalArgumentException error(String cause) {
        return new IllegalArgumentException(name + ": " + cause);
    }

    public IllegalArgumentException error(int line, String cause) {
        return new IllegalArgumentException(name + ", " + line(line) + ": " + cause);
    }

    /** Returns an error whose cause continues a sentence about a cell. */
    public IllegalArgumentException error(int line, int column, String cell, String cause) {
        String place = isText ? line(line) + ", column " + (column + 1) : "cell " + CellRange.letters(column) + line;
        String content = described.get(cell);
        return new IllegalArgumentException(
                name + ", " + place + ": " + (content != null ? "it holds " + content : quote(cell) + " " + cause));
    }

    /** Returns the result of some work on this table whose refusals do not name it. */
    public <T> T naming(Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }

    public static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Returns the first items with commas between them, and the number of the others. */
    public static String listed(List<String> items, int most) {
        String more = items.size() > most ? " and " + (items.size() - most) + " more" : "";
        return String.join(", ", items.subList(0, Math.min(most, items.size()))) + more;
    }

    public static String quote(String text) {
        return '"' + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + '"';
    }
}
