package org.heteroclinic.formats.internal.binary;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * A workbook's text, in which each run may be raised or lowered. To keep a million of them small, the runs are held in one
 * string, each after a character that gives its height and that XML does not allow. Plain text has none.
 */
public record RichText(String runs) {
    static final char LEVEL = 1;
    static final char RAISED = 2;
    static final char LOWERED = 3;

    /** The height of a run that has no font of its own, and so has that of its cell. */
    private static final char INHERITED = 4;

    private static final Pattern HEIGHT = Pattern.compile("[\1-\4]");
    private static final Pattern RUN = Pattern.compile("([\1-\3])((?:[^\1-\3]|\\1)*+)");
    private static final Pattern INDENTATION = Pattern.compile("^\\s*\\n\\s*+|\\n\\s*+$");
    private static final Pattern NAME_END = Pattern.compile("\\p{L}[\\d_]*+$");
    private static final Pattern NUMBER_END = Pattern.compile("(?<![\\p{L}\\d_])[\\d.,]++(?:[eE][-+]?\\d++)?%?\\s*+$");

    /** A power of ten that has a factor or a sign, and so cannot be the payoff 10 with a footnote. */
    private static final Pattern POWER_OF_TEN =
            Pattern.compile("(?:[*×·⋅xX]\\s*+10\\^[-+−–]?|(?<![\\d.,])10\\^[-+−–])\\d++\\s*+$");

    /** Reads the element of a shared or an inline string, without its phonetic guides. */
    static RichText read(XmlCursor xml) throws XMLStreamException {
        StringBuilder runs = new StringBuilder();
        char height = INHERITED;
        for (int string = xml.depth(); xml.nextBelow(string); ) {
            switch (xml.name()) {
                case "r" -> height = INHERITED;
                case "rPr" -> height = height(xml);
                case "rPh" -> xml.text();
                case "t" -> {
                    boolean kept = !xml.attribute("space").isEmpty();
                    String text = xml.text();
                    runs.append(height)
                            .append(kept ? text : INDENTATION.matcher(text).replaceAll(""));
                }
                default -> {}
            }
        }
        boolean single = !runs.isEmpty()
                && runs.charAt(0) == INHERITED
                && runs.chars().skip(1).allMatch(c -> c > INHERITED);
        return new RichText(single ? runs.substring(1).strip() : runs.toString());
    }

    /** Reads the element of a font. */
    static char height(XmlCursor xml) throws XMLStreamException {
        char height = LEVEL;
        for (int font = xml.depth(); xml.nextBelow(font, "vertAlign"); ) {
            String alignment = xml.attribute("val");
            height = alignment.equals("superscript") ? RAISED : alignment.equals("subscript") ? LOWERED : LEVEL;
        }
        return height;
    }

    /** Returns this text as it stands in a cell whose font has some height, unless its characters alone then say all. */
    @Nullable
    RichText inCell(char height) {
        if (!hasRuns()) {
            return height == RAISED ? new RichText(RAISED + runs) : null;
        }
        String placed = runs.replace(INHERITED, height);
        // A text that is lowered as a whole has nothing to be the subscript of.
        boolean plain = placed.indexOf(RAISED) < 0 && (placed.indexOf(LOWERED) < 0 || placed.indexOf(LEVEL) < 0);
        return plain ? null : new RichText(placed);
    }

    private boolean hasRuns() {
        return !runs.isEmpty() && runs.charAt(0) <= INHERITED;
    }

    /** Returns the characters alone, as a label has them. */
    public String plain() {
        return hasRuns() ? HEIGHT.matcher(runs).replaceAll("").strip() : runs;
    }

    /**
     * Returns the formula in which a raised run is a power and a lowered one continues a name, unless some run is neither.
     * What is raised after any number but a power's 10 may well be the mark of a footnote.
     */
    public Optional<String> formula() {
        StringBuilder formula = new StringBuilder();
        for (Matcher run = RUN.matcher(runs); run.find(); ) {
            String text = HEIGHT.matcher(run.group(2)).replaceAll("");
            char height = text.matches("[\\s′]*+") ? LEVEL : run.group(1).charAt(0);
            boolean understood = switch (height) {
                case RAISED ->
                    !formula.toString().isBlank()
                            && (!NUMBER_END.matcher(formula).find()
                                    || POWER_OF_TEN
                                            .matcher(formula + "^" + text)
                                            .find());
                case LOWERED -> NAME_END.matcher(formula).find() && text.matches("[\\p{L}\\d]++\\s*+");
                default -> true;
            };
            if (!understood) {
                return Optional.empty();
            }
            formula.append(height == RAISED ? "^(" + text + ")" : text);
        }
        return Optional.of(formula.toString().strip());
    }
}
