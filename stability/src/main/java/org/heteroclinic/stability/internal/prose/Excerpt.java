package org.heteroclinic.stability.internal.prose;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.text.OptionWords;

/** The beginning of a long list, followed by a sentence that counts the rest and names the option that shows them. */
public enum Excerpt {
    /** Every item, however many. */
    WHOLE(OptionWords.ALL_PRINTS),
    /** For the commands that have {@code --all}. */
    UNLESS_ALL(OptionWords.ALL_PRINTS),
    /** For the others. */
    UNLESS_JSON(OptionWords.JSON_LISTS);

    /** A list of paragraphs is cut if it has more than this many. */
    public static final int PARAGRAPHS = 8;

    /** And a list of lines, if it has more than this many. */
    public static final int LINES = 30;

    private static final int EXAMPLES = 3;

    private final OptionWords option;

    Excerpt(OptionWords option) {
        this.option = option;
    }

    /** Returns how many paragraphs to print of a list in which only the first ones matter, and the others are examples. */
    public static int few(int size, int mattering) {
        return size <= PARAGRAPHS ? size : Math.max(EXAMPLES, Math.min(mattering, PARAGRAPHS));
    }

    /** Returns the text of the first items. It is made only as it is read, since the whole may be large. */
    public <T> Stream<String> of(List<T> items, int limit, Function<T, String> text) {
        if (this == WHOLE || items.size() <= limit) {
            return items.stream().map(text);
        }
        return Stream.concat(items.stream().limit(limit).map(text), Stream.of(rest(items.size() - limit)));
    }

    /** Returns the sentence on the items that were left out. */
    public String rest(int count) {
        return (count == 1 ? "One more is " : "Another " + count + " are ") + omitted();
    }

    /** Returns the end of a sentence on anything that was left out. */
    String omitted() {
        return "not printed here; " + option + " them all.";
    }
}
