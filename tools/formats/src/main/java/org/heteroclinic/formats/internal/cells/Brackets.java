package org.heteroclinic.formats.internal.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Takes the rows out of a matrix written in brackets, as in NumPy, JSON, MATLAB, Julia and Mathematica. */
final class Brackets {
    private static final Pattern OPENING = Pattern.compile(
            "[\\s\\uFEFF]*+(?:>>++\\s*+)?(?:[\\p{L}\\d_]++\\s*+:?=\\s*+)?(?:(?:\\w++\\.)?(?i:array|matrix)\\(\\s*+)?(?=[\\[{])(?!\\[,)");
    private static final Pattern CLOSING = Pattern.compile("[\\]}](?:,\\s*+dtype=[\\w.]++)?[\\s);,]*+$");

    /** A bracket that opens rows, after a sign or a factor. */
    private static final Pattern AFTER_FACTOR =
            Pattern.compile("[-*] ?(?:\\w{1,9}\\.\\w{1,9}\\()?\\[(?:\\[|\\s*+$)|= ?- ?\\[|= ?[\\w./]{1,30} ?\\* ?\\[");

    private static final Pattern BEFORE_OPERATION = Pattern.compile("^\\s*+]\\)? ?[.'/*^]|]]\\)? ?[.'/*^]|\\d]\\.?'");
    private static final Pattern INNER_SEMICOLON = Pattern.compile(";\\s*+\\S|sep=;");

    /** Julia sets columns side by side as [[1, 2] [3, 4]], where NumPy prints rows with no commas at all. */
    private static final Pattern SIDE_BY_SIDE =
            Pattern.compile("^(?!.*\\d -?\\d).*,[^\\[\\],;]++]\\h++\\[|;[^\\[\\],;]++][\\h,]++\\[");

    private static final Pattern BETWEEN_BLOCKS = Pattern.compile("]\\h*+;\\h*+\\[|,[^\\[\\],;]*+;|;[^\\[\\],;]*+,");

    /** A row as Python prints a tuple of three or more. */
    private static final Pattern TUPLE = Pattern.compile("\\s*+\\((?=(?:[^,]*+,){2})([^()]*+)\\),?\\s*+");

    static final String OPERATED_ON =
            "the matrix has a factor, a sign, a transpose or a sum outside its brackets; work that into the cells";

    private Brackets() {}

    /** Returns the rows, after any lines above them; or the same lines, if they hold no such matrix. */
    static List<Line> unwrap(List<Line> lines, Source source) {
        lines.forEach(line -> requirePlainMatrix(line, source));
        if (lines.stream().allMatch(line -> TUPLE.matcher(line.text()).matches())) {
            return lines.stream()
                    .map(line ->
                            new Line(line.number(), TUPLE.matcher(line.text()).replaceFirst("$1")))
                    .toList();
        }
        int last = lines.size() - 1;
        if (last > 0 && lines.get(last).text().strip().matches("\\);?")) {
            last--;
        }
        Matcher closing = CLOSING.matcher(last < 0 ? "" : lines.get(last).text());
        if (!closing.find()) {
            return endedBySemicolons(lines, source);
        }
        for (int first = 0; first <= last; first++) {
            Matcher opening = OPENING.matcher(lines.get(first).text());
            if (opening.lookingAt()) {
                List<Line> inside = new ArrayList<>(lines.subList(first, last + 1));
                cut(inside, last - first, 0, closing.start() + 1);
                cut(inside, 0, opening.end(), inside.get(0).text().length());
                List<Line> rows = new ArrayList<>(lines.subList(0, first));
                if (inside.get(0).text().matches("\\[\\h*+\\[.*") && Line.occurs(SIDE_BY_SIDE, inside)) {
                    rows.addAll(ofColumns(inside, source));
                } else {
                    addRows(inside, rows, source);
                }
                return rows;
            }
        }
        return lines;
    }

    private static void requirePlainMatrix(Line line, Source source) {
        String text = line.text();
        if ((text.contains("[") && AFTER_FACTOR.matcher(text).find())
                || (text.contains("]") && BEFORE_OPERATION.matcher(text).find())) {
            throw source.error(line.number(), OPERATED_ON);
        }
    }

    /** Reads the inside of a MATLAB matrix, where a semicolon ends a row, on one line or on several. */
    private static List<Line> endedBySemicolons(List<Line> lines, Source source) {
        if (lines.size() > 1 && Line.occurs(INNER_SEMICOLON, lines)) {
            return lines;
        }
        List<Line> rows = new ArrayList<>();
        for (Line line : lines) {
            for (String row : line.text().split(";", CellRow.MAX_CELLS)) {
                Line.add(rows, new Line(line.number(), row), source);
            }
        }
        return rows;
    }

    private static List<Line> ofColumns(List<Line> inside, Source source) {
        int number = inside.get(0).number();
        if (inside.size() > 1 || Line.occurs(BETWEEN_BLOCKS, inside)) {
            throw source.error(number, "the matrix is put together from blocks; write it row by row");
        }
        List<Line> lines = new ArrayList<>();
        addRows(List.of(new Line(number, inside.get(0).text().replace(';', ','))), lines, source);
        List<CellRow> columns =
                lines.stream().map(line -> CellRow.split(line, ',', source)).toList();
        if (columns.stream().map(CellRow::width).distinct().count() != 1) {
            throw source.error(number, "the columns that the brackets set side by side differ in length");
        }
        return IntStream.range(0, columns.get(0).width())
                .mapToObj(i -> new Line(
                        number, columns.stream().map(column -> column.cell(i)).collect(Collectors.joining(","))))
                .toList();
    }

    private static void cut(List<Line> lines, int index, int from, int to) {
        Line line = lines.get(index);
        lines.set(index, new Line(line.number(), line.text().substring(from, to)));
    }

    private static void addRows(List<Line> lines, List<Line> rows, Source source) {
        char open = lines.get(0).text().charAt(0);
        char close = open == '[' ? ']' : '}';
        StringBuilder row = new StringBuilder();
        int number = 0;
        int depth = 0;
        for (Line line : lines) {
            String text = line.text().stripTrailing();
            boolean continued = text.endsWith(" ...") || text.endsWith(";...") || text.endsWith(",...");
            int length = text.length() - (continued ? 3 : 0);
            for (int i = 0; i <= length; i++) {
                char c = i < length ? text.charAt(i) : continued ? ' ' : '\n';
                depth += c == open ? 1 : c == close ? -1 : 0;
                if (depth < 0 || depth > 2 || (depth == 0 && c != close && ",; \t\n".indexOf(c) < 0)) {
                    throw source.error(line.number(), "the brackets do not enclose the rows of one matrix");
                }
                if (c == open || c == close || c == ';' || (c == '\n' && depth < 2)) {
                    Line.add(rows, new Line(number, row.toString()), source);
                    row.setLength(0);
                } else {
                    number = row.isEmpty() ? line.number() : number;
                    if (c > ' ' || !row.isEmpty()) {
                        row.append(c == '\n' || c == '\t' ? ' ' : c);
                    }
                }
            }
        }
        if (depth > 0) {
            throw source.error(lines.get(0).number(), "the bracket that opens the matrix is never closed");
        }
    }
}
