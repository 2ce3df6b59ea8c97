package org.heteroclinic.formats.internal.binary;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;

/** The text of a workbook's cell: what is stored, not what its format shows. */
final class CellText {
    private static final String DATE = "<a date or time>";
    private static final Pattern ERROR = Pattern.compile("#[A-Z/0_]+[!?]?");

    /** The built-in formats of dates and times, with those of East Asian and Thai editions. */
    private static final Pattern DATE_ID = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01]");

    /** What a format shows as it stands, and its colours and conditions. */
    private static final Pattern LITERAL = Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]");

    private static final Pattern DATE_FIELD = Pattern.compile("(?i)[dmyhs]");

    private final Survey survey;
    private final Map<String, Boolean> dateFormats = new HashMap<>();

    CellText(Survey survey) {
        this.survey = survey;
    }

    String of(Cell cell) {
        Object value = cell.getValue();
        boolean formula = cell.getType() == CellType.FORMULA;
        String stored = cell.getRawValue();
        // As the value of every formula, openpyxl stores an empty text, and XlsxWriter stores 0.
        if (formula && (stored == null || (survey.isUncalculated() && (stored.isEmpty() || stored.equals("0"))))) {
            return "<a formula with no value: recalculate all cells and save>";
        }
        if (value instanceof BigDecimal) {
            return isDate(cell) ? DATE : Digits.ofDouble(Double.parseDouble(stored));
        }
        if (value instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        String text = value == null ? "" : value.toString().strip();
        if (survey.raisedDigits().occurIn(text)) {
            return "<" + text + " with raised digits: write a power with ^>";
        }
        boolean error = cell.getType() == CellType.ERROR
                || (formula && ERROR.matcher(text).matches());
        if (!error) {
            return text;
        }
        return IsoDates.isDate(text) ? DATE : "<the error " + text + ">";
    }

    private boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        if (id == null || id == 0) {
            return false;
        }
        return DATE_ID.matcher(id.toString()).matches()
                || (format != null && dateFormats.computeIfAbsent(format, CellText::showsDate));
    }

    private static boolean showsDate(String format) {
        return DATE_FIELD.matcher(LITERAL.matcher(format).replaceAll("")).find();
    }
}
