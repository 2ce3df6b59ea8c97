package org.heteroclinic.formats.internal.cells;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.heteroclinic.formats.internal.formula.CellFormula;

/** Puts labels such as "Tit for tat" and "Type 1" together again in a table whose cells are separated by spaces. */
final class SpacedLabels {
    private static final int MAX_WORDS = 8;
    private static final Set<String> SHORT_WORDS = Set.of("up", "in", "on", "no", "go");
    private static final Pattern NUMBERED = Pattern.compile("\\p{Lu}.* (?:\\d{1,4}|\\p{Lu}++)");

    private SpacedLabels() {}

    /**
     * Returns the rows with each label as one cell. Words after the first may be parameters instead, and
     * are left alone if the rows are even and square as they are, or if only some of them have such words.
     */
    static List<CellRow> join(List<CellRow> rows) {
        TreeMap<Integer, Integer> lengths = new TreeMap<>();
        for (int i = 0; i < rows.size(); i++) {
            int length = lengthOfLabel(rows.get(i));
            if (length > 0) {
                lengths.put(i, length);
            }
        }
        List<String> stems = labels(rows, lengths);
        lengths.replaceAll((i, length) -> Collections.frequency(stems, label(rows.get(i), length)) > 1
                        && NUMBERED.matcher(label(rows.get(i), length + 1)).matches()
                ? length + 1
                : length);
        List<String> labels = labels(rows, lengths);
        Set<Integer> widths = new HashSet<>();
        Set<Integer> joinedWidths = new HashSet<>();
        lengths.forEach((i, length) -> {
            widths.add(rows.get(i).width());
            joinedWidths.add(rows.get(i).width() - length);
        });
        int width = lengths.isEmpty() ? 0 : rows.get(lengths.firstKey()).width();
        boolean someSingle = lengths.containsValue(1);
        if (labels.size() < 2
                || (joinedWidths.size() > 1 && someSingle)
                || !Names.mayBeLabels(labels)
                || rows.stream()
                        .skip(lengths.firstKey())
                        .anyMatch(row -> row.width() == width && CellFormula.isNumber(row.cell(0)))) {
            return rows;
        }
        boolean squareAsItIs = joinedWidths.size() == 1 && width <= labels.size() + 1 && labels.equals(stems);
        if (widths.size() == 1 && (someSingle || squareAsItIs)) {
            lengths.replaceAll((i, length) -> 1);
        }
        List<CellRow> joined = new ArrayList<>(rows);
        lengths.forEach((i, length) -> joined.set(i, rows.get(i).joining(0, length)));
        int first = lengths.firstKey();
        if (first > 0) {
            CellRow header = header(
                    rows.get(first - 1), Set.copyOf(labels), joined.get(first).width());
            joined.set(first - 1, header);
        }
        return joined;
    }

    /** Returns the number of cells up to the last word, if at least two payoffs follow it, and otherwise 0. */
    private static int lengthOfLabel(CellRow row) {
        if (row.width() < 3
                || !Character.isLetter(row.cell(0).isEmpty() ? ' ' : row.cell(0).charAt(0))) {
            return 0;
        }
        int length = 1;
        for (int j = 1; j < Math.min(row.width(), MAX_WORDS) && !CellFormula.isNumber(row.cell(j)); j++) {
            length = Names.isProse(row.cell(j)) || SHORT_WORDS.contains(row.cell(j)) ? j + 1 : length;
        }
        List<String> payoffs = row.cells().subList(length, Math.min(row.width(), length + MAX_WORDS));
        return payoffs.size() > 1
                        && payoffs.stream().allMatch(cell -> CellFormula.isValid(cell) && !Names.isProse(cell))
                        && payoffs.stream().anyMatch(CellFormula::isNumber)
                ? length
                : 0;
    }

    private static List<String> labels(List<CellRow> rows, Map<Integer, Integer> lengths) {
        return lengths.entrySet().stream()
                .map(entry -> label(rows.get(entry.getKey()), entry.getValue()))
                .toList();
    }

    private static String label(CellRow row, int length) {
        return String.join(" ", row.cells().subList(0, length));
    }

    /** Splits a header where the labels of the rows end, or failing that at its wider gaps. */
    private static CellRow header(CellRow words, Set<String> labels, int width) {
        CellRow header = words;
        for (int j = 0; j < header.width() && j < 2 * labels.size(); j++) {
            int length = Math.min(MAX_WORDS + 1, header.width() - j);
            while (length > 1 && !labels.contains(label(header.from(j), length))) {
                length--;
            }
            header = header.joining(j, j + length);
        }
        List<String> aligned = List.of(words.text().strip().split("\\s{2,}+"));
        return header.width() > aligned.size()
                        && (aligned.size() == width || aligned.size() == width - 1)
                        && !words.text().contains("\"")
                ? CellRow.of(words.line(), 0, aligned)
                : header;
    }
}
