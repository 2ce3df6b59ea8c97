package org.heteroclinic.formats.internal.cells;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Takes the rows out of a text that is one call of R's {@code matrix}, if that says how it fills. */
final class RMatrix {
    private static final String COUNT = "([1-9]\\d{0,3})L?";
    private static final Pattern CALL =
            Pattern.compile("(?:[\\w.]++(?:<-|=))?matrix\\((?:data=)?c\\((.*)\\)(,[^()]*+)\\);?");
    private static final Pattern FILLING = Pattern.compile(",byrow=(?:(T|TRUE)|F|FALSE)(?=,|$)");
    private static final Pattern SHAPE =
            Pattern.compile("(?:,(?:nrow=)?" + COUNT + ")?(?:,(?:ncol=)?" + COUNT + ")?(?:,nrow=" + COUNT + ")?");

    private RMatrix() {}

    /** Returns the rows with tabs between their cells, numbered as R numbers them, or nothing for any other text. */
    static List<Line> rows(String text, Source source) {
        // A space is kept only between two values, where it is a fault.
        Matcher call = CALL.matcher(
                text.contains("byrow")
                        ? text.replaceAll("#.*|\\uFEFF", "")
                                .replaceAll("\\s++", " ")
                                .replaceAll("(?<![\\w.]) | (?![\\w.])", "")
                        : "");
        Matcher filling = FILLING.matcher(call.matches() ? call.group(2) : "");
        if (!filling.find()) {
            return List.of();
        }
        boolean byRows = filling.group(1) != null;
        Matcher shape = SHAPE.matcher(filling.replaceFirst(""));
        if (!shape.matches() || shape.group().isEmpty()) {
            return List.of();
        }
        String[] values =
                call.group(1).replaceAll("(?<![\\w.])(\\d++)L\\b", "$1").split(",", Sheet.MAX_CELLS);
        String rows = shape.group(1) != null ? shape.group(1) : shape.group(3);
        int height = rows != null ? Integer.parseInt(rows) : values.length / Integer.parseInt(shape.group(2));
        int width = shape.group(2) != null ? Integer.parseInt(shape.group(2)) : values.length / height;
        if (height * width != values.length) {
            throw source.error("the " + values.length + " values of R's matrix do not fill its rows and columns once");
        }
        return IntStream.range(0, height)
                .mapToObj(i -> new Line(
                        i + 1,
                        IntStream.range(0, width)
                                .mapToObj(j -> values[byRows ? i * width + j : j * height + i])
                                .collect(Collectors.joining("\t"))))
                .toList();
    }
}
