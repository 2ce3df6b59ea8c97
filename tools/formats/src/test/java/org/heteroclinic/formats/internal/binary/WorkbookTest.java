package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.heteroclinic.formats.internal.binary.Saved.assertRefused;
import static org.heteroclinic.formats.internal.binary.Saved.latin;
import static org.heteroclinic.formats.internal.binary.Saved.only;
import static org.heteroclinic.formats.internal.binary.Saved.open;
import static org.heteroclinic.formats.internal.binary.Saved.parts;
import static org.heteroclinic.formats.internal.binary.Saved.replace;
import static org.heteroclinic.formats.internal.binary.Saved.sample;
import static org.heteroclinic.formats.internal.binary.Saved.sheet;
import static org.heteroclinic.formats.internal.binary.Saved.workbook;
import static org.heteroclinic.formats.internal.binary.Saved.zip;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.heteroclinic.formats.table.PayoffTable;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    private static final String NO_VALUE = "<a formula with no value: recalculate all cells and save>";
    private static final String DATE = "<a date or time>";

    @Test
    void aFormulaGivesItsSavedValue() {
        assertThat(only(sample("libreoffice-kinds.xlsx")))
                .containsExactly(List.of("0.25", "<the error #DIV/0!>", "ab", "TRUE", DATE));
        assertThat(only(sheet("<row><c><f>1-1</f><v>0</v></c><c t='e'><v>#N/A</v></c><c t='b'><v>0</v></c></row>")))
                .containsExactly(List.of("0", "<the error #N/A>", "FALSE"));
    }

    @Test
    void aFormulaThatNobodyCalculatedIsNoNumber() {
        assertThat(only(sample("openpyxl-formula.xlsx"))).containsExactly(List.of("1", NO_VALUE));
        assertThat(open(sample("xlsxwriter-kinds.xlsx")).cells("kinds").get(0))
                .containsExactly(NO_VALUE, NO_VALUE, NO_VALUE, "TRUE");
        assertThat(only(sheet("<row><c><f>1</f></c></row>"))).containsExactly(List.of(NO_VALUE));
        assertThat(only(sheet("<row><c><f>1</f><v/></c></row>"))).containsExactly(List.of(NO_VALUE));
    }

    @Test
    void onlyTheFormatOfADateHidesANumber() {
        assertThat(open(sample("xlsxwriter-kinds.xlsx")).cells("kinds").subList(1, 3))
                .containsExactly(List.of(DATE, DATE, DATE, "0.125"), List.of("2.5", "1E-7", "1-ε", ""));
        assertThat(only(sheet("<row><c><v>2</v></c><c r='B1' t='d'><v>2026-01-02</v></c></row>")))
                .containsExactly(List.of("2", DATE));
    }

    @Test
    void aDateMattersOnlyAmongThePayoffsAndIsNamedByItsCell() throws IOException {
        String one = "<c><v>1</v></c>";
        byte[] book = sheet("<row>" + one.repeat(2) + "<c t='d'><v>2026-01-02</v></c></row>"
                + ("<row>" + one.repeat(3) + "</row>").repeat(2));
        PayoffTable table = PayoffTable.read(new ByteArrayInputStream(book), "book", null);
        assertThat(table.withCells("A1:B2").family().at().strategies()).hasSize(2);
        assertThatIllegalArgumentException()
                .isThrownBy(table::family)
                .withMessage("book, cell C1: it holds a date or time");
        assertRefused(table.withCells("B2:C4").withDiagonal("0")::family, "book, cell B2: \"1\" is on the diagonal");
        assertRefused(table.withCells("A2:C3")::family, "book: rows 2 to 3 hold");
    }

    @Test
    void aSuperscriptIsNotTakenForPartOfANumber() {
        String cell = "<c t='inlineStr'><is><r><t>%s</t></r><r><rPr><vertAlign val='%s'/></rPr><t>%s</t></r></is></c>";
        String cells = cell.formatted("2*10", "superscript", "-3")
                + cell.formatted("0.2", "baseline", "5")
                + cell.formatted("day", "superscript", "-1")
                + cell.formatted("1", "superscript", "st");
        assertThat(only(sheet("<row>" + cells + "</row>")))
                .containsExactly(List.of("<2*10-3 with raised digits: write a power with ^>", "0.25", "day-1", "1st"));
    }

    @Test
    void seventeenDigitsGiveWhatWasTyped() {
        assertThat(only(sheet("<row><c><v>-0.20516000000000001</v></c><c><v>0.30000000000000004</v></c></row>")))
                .containsExactly(List.of("-0.20516", "0.30000000000000004"));
    }

    @Test
    void blankSheetsAndChartsAreNotListed() {
        Container book = open(sample("xlsxwriter-kinds.xlsx"));
        assertThat(book.names()).containsExactly("kinds", "apart");
        assertRefused(() -> book.cells("blank"), "the sheet 'blank' is empty");
        assertRefused(() -> book.cells("Game"), "there is no sheet 'Game'; the file has kinds, apart");
        assertRefused(sheet("<row><c/></row>"), "every sheet of the workbook is empty");
    }

    @Test
    void cellsKeepTheirPlaces() {
        assertThat(open(sample("xlsxwriter-kinds.xlsx")).cells("apart")).hasToString("[[, , ], [, , 7]]");
        String one = "<c><v>1</v></c>";
        assertThat(only(sheet("<row>" + one + "</row><row><c/>" + one + "</row><row r='4'>" + one + "</row>")))
                .hasToString("[[1, ], [, 1], [, ], [1, ]]");
    }

    @Test
    void aWorkbookNeedsNoStyles() {
        Map<String, byte[]> parts = parts(sample("libreoffice.xlsx"));
        parts.remove("xl/styles.xml");
        assertThat(only(zip(parts))).isEqualTo(only(sample("libreoffice.xlsx")));
    }

    @Test
    void damageIsRefusedWithItsCause() {
        assertRefused(sheet("<row><c r='B1'/><c r='B1'/></row>"), "the cell 'B1' is out of place");
        assertRefused(sheet("<row><c r='XFE1'/></row>"), "the cell 'XFE1' is out of place");
        assertRefused(sheet("<row r='2'><c r='A2'><v>1</v></c></row>".repeat(2)), "row 2 is out of place");
        assertRefused(sheet("<row><c t='s'><v>99</v></c></row>"), "a text that is missing");
        assertRefused(sheet("<row><c><v>1</c></row>"), "the workbook is damaged");
        assertRefused(
                workbook(
                        "xl/workbook.xml",
                        xml -> latin(new String(xml, ISO_8859_1).replaceFirst("<sheet .*?/>", "$0$0"))),
                "two sheets are named");
        assertRefused(
                workbook("xl/workbook.xml", xml -> replace(xml, "<sheet name", "<sheet nome")), "a sheet has no name");
    }

    @Test
    void anEntityIsNotExpanded() {
        String xml =
                "<!DOCTYPE worksheet [<!ENTITY n '7'>]><worksheet><sheetData><row><c><v>1&n;</v></c></row></sheetData></worksheet>";
        assertRefused(workbook("xl/worksheets/sheet1.xml", old -> latin(xml)), "the workbook is damaged");
    }

    @Test
    void aWorkbookHasLimits() {
        assertRefused(sheet("<row r='9000'><c r='ZZ9000'><v>1</v></c></row>"), "a sheet spans 9,000 x 702 cells");
        assertRefused(
                sheet("<row r='9000'><c r='ZZ9000' t='inlineStr'><is/></c></row>"), "a sheet spans 9,000 x 702 cells");
        assertRefused(sheet("<row><c r='ZZ9000'><v>1</v></c></row>"), "the sheet 'A-lo' spans 9,000 x 702 cells");
        assertRefused(sheet(("<row>" + "<c/>".repeat(1000) + "</row>").repeat(1101)), "1,100,000 cells in a sheet");
        assertRefused(
                workbook("xl/sharedStrings.xml", old -> latin("<sst>" + "<si/>".repeat(1_100_001) + "</sst>")),
                "1,100,000");
        assertRefused(
                workbook("xl/workbook.xml", old -> latin("<sheets>" + "<sheet/>".repeat(10_001) + "</sheets>")),
                "10,000");
        assertRefused(sheet("<row><c r='XFD1'/></row>" + "<row/>".repeat(7000)), "formatted blanks");
        assertRefused(sheet("<row><c><f t='array'>1</f></c></row>".repeat(15_000)), "array formula");
        assertRefused(sheet("<row><c><v>" + "1".repeat(401) + "</v></c></row>"), "400 characters");
        assertRefused(sheet("<row><c t='str'><v>" + "a".repeat(1_048_577) + "</v></c></row>"), "1,048,576 characters");
    }
}
