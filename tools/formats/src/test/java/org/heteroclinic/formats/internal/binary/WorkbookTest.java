package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.heteroclinic.formats.internal.binary.Saved.assertRefused;
import static org.heteroclinic.formats.internal.binary.Saved.cells;
import static org.heteroclinic.formats.internal.binary.Saved.latin;
import static org.heteroclinic.formats.internal.binary.Saved.only;
import static org.heteroclinic.formats.internal.binary.Saved.open;
import static org.heteroclinic.formats.internal.binary.Saved.part;
import static org.heteroclinic.formats.internal.binary.Saved.parts;
import static org.heteroclinic.formats.internal.binary.Saved.replace;
import static org.heteroclinic.formats.internal.binary.Saved.sample;
import static org.heteroclinic.formats.internal.binary.Saved.sheet;
import static org.heteroclinic.formats.internal.binary.Saved.workbook;
import static org.heteroclinic.formats.internal.binary.Saved.zip;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.formats.table.PayoffTable;
import org.heteroclinic.formats.table.PayoffTable.Labels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
        assertThat(cells(open(sample("xlsxwriter-kinds.xlsx")), "kinds").get(0))
                .containsExactly(NO_VALUE, NO_VALUE, NO_VALUE, "TRUE");
        assertThat(only(sheet("<row><c><f>1</f></c></row>"))).containsExactly(List.of(NO_VALUE));
        assertThat(only(sheet("<row><c><f>1</f><v/></c></row>"))).containsExactly(List.of(NO_VALUE));
    }

    @Test
    void onlyTheFormatOfADateHidesANumber() {
        assertThat(cells(open(sample("xlsxwriter-kinds.xlsx")), "kinds").subList(1, 3))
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

    /** In the runs, ^ stands before a raised one, _ before a lowered one and ~ before a level one. */
    @ParameterizedTest
    @CsvSource({
        "~-a^-1, -0.5",
        "~a^2~a, 8",
        "~a^1^0, 1024",
        "~(1+a)^a, 9",
        "~a^1+1, 4",
        "~2×10^-3, 0.002",
        "~3 x 10^2, 300",
        "~10^−2, 0.01",
        "~b_1^2, 9",
        "~1^ ~+a, 3"
    })
    void aRaisedRunInAPayoffIsAPower(String runs, double value) throws IOException {
        for (byte[] book : books(runs, 0)) {
            GameFamily family =
                    table(book).withCells("B2:C3").withLabels(Labels.NONE).family();
            Game game = family.at(family.parameters().stream()
                    .mapToDouble(each -> each.name().equals("a") ? 2 : 3)
                    .toArray());
            assertThat(-lastFitness(game, 0, 1)).isCloseTo(value, within(1e-15));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"~0.25^2", "~0.25^a", "~10^2", "~1e3^2", "~a^*", "^2~a", "~2_1", "~a_i+1", "~a_-1", "~a^2_1"})
    void anyOtherRaisedOrLoweredRunInAPayoffIsRefused(String runs) throws IOException {
        for (byte[] book : books(runs, 0)) {
            assertRefused(table(book).withCells("B2:C3").withLabels(Labels.NONE)::family, "cell C2: ");
            assertRefused(table(book).withCells("B2:C3").withLabels(Labels.NONE)::family, "raised or lowered");
        }
    }

    @Test
    void aRunWithoutAFontIsAsHighAsItsCell() throws IOException {
        for (String runs : List.of("=2", "=2~a")) {
            for (byte[] book : books(runs, 1)) {
                assertRefused(table(book).withCells("B2:C3")::family, "raised or lowered");
            }
        }
        assertThat(table(books("~a=2", 1).get(0)).withCells("B2:C3").family().parameters())
                .extracting(Parameter::name)
                .containsExactly("a");
        assertRefused(
                table(styled("<c r='C2' s='1'><v>2</v></c>", "")).withCells("B2:C3")::family, "raised or lowered");
    }

    @Test
    void aRaisedRunInAPairOrAGrowthRateIsNeverFlattened() throws IOException {
        String pair = inline("=1, 2");
        assertRefused(
                table(sheet("<row>" + pair + pair + "</row><row>" + pair + inline("~1, a^-1") + "</row>"))::family,
                "raised or lowered");
        Game game = table(sheet("<row>" + inline("~a^-1") + "<c><v>1</v></c></row>"))
                .withCells("B1")
                .withGrowth("A1:A1")
                .lotkaVolterra()
                .at(4);
        assertThat(lastFitness(game, 0)).isEqualTo(0.25);
    }

    @Test
    void aLabelKeepsItsCharactersAndLosesItsIndentation() throws IOException {
        String indented =
                "<c t='inlineStr'>\n <is>\n  <r>\n   <t>Tit</t>\n  </r>\n  <r><t>\n   4tat\n  </t></r><rPh><t>x</t></rPh>\n </is>\n</c>";
        byte[] book = sheet("<row>" + inline("~Ca^2+") + indented + "</row>"
                + "<row><c><v>5</v></c><c><v>7</v></c></row>".repeat(2));
        assertThat(table(book).family().at().strategies())
                .extracting(Strategy::name)
                .containsExactly("Ca2+", "Tit4tat");
    }

    @Test
    void onlyTheSavedValueOfAFilledFormulaMatters() {
        assertThat(
                        only(
                                sheet(
                                        "<row><c><f t='shared' ref='A1:B1' si='0'>ATAN2(BETA1,1)</f><v>2</v></c><c><f t='shared' si='0'/><v>3</v></c></row>")))
                .containsExactly(List.of("2", "3"));
    }

    @Test
    void strictOpenXmlIsRead() {
        Map<String, byte[]> parts = parts(sample("libreoffice.xlsx"));
        parts.replaceAll((name, xml) -> latin(new String(xml, ISO_8859_1)
                .replaceAll(
                        "schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006", "purl.oclc.org/ooxml/$1")));
        assertThat(only(zip(parts))).isEqualTo(only(sample("libreoffice.xlsx")));
    }

    @Test
    void aFarCellMattersOnlyIfItIsAskedFor() throws IOException {
        String far = "<row r='50000'><c r='Z50000'><v>1</v></c></row>";
        Map<String, byte[]> parts = parts(sample("xlsxwriter-kinds.xlsx"));
        parts.put("xl/worksheets/sheet1.xml", latin("<worksheet><sheetData>" + far + "</sheetData></worksheet>"));
        assertThat(cells(open(zip(parts)), "apart")).hasToString("[[, , ], [, , 7]]");
        assertRefused(() -> cells(open(zip(parts)), "kinds"), "spans 50,000 x 26 cells");
        PayoffTable table = table(sheet("<row><c><v>5</v></c><c><v>7</v></c></row>".repeat(2) + far));
        assertThat(table.withCells("A1:B2").family().at().strategies()).hasSize(2);
        assertRefused(table.withCells("D4:E5")::family, "the cells D4:E5 are empty");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "ISO-8859-1"})
    void aPartMayHaveAnyEncodingThatItDeclares(String encoding) {
        String xml = (encoding.equals("UTF-8") ? "\uFEFF" : "") + "<?xml version='1.0' encoding='" + encoding
                + "'?><worksheet><sheetData><row><c t='str'><v>é<![CDATA[<]]>&amp;</v></c></row></sheetData></worksheet>";
        assertThat(only(workbook("xl/worksheets/sheet1.xml", old -> xml.getBytes(Charset.forName(encoding)))))
                .hasToString("[[é<&]]");
    }

    private static double lastFitness(Game game, double... state) {
        double[] fitness = new double[state.length];
        game.fitness(state, fitness);
        return fitness[state.length - 1];
    }

    private static PayoffTable table(byte[] book) throws IOException {
        return PayoffTable.read(new ByteArrayInputStream(book), "book", null);
    }

    /** Returns workbooks with the runs in C2, inline and shared. A run after = has no font, and style 1 is raised. */
    private static List<byte[]> books(String runs, int style) {
        String cell = "<c r='C2' s='" + style + "' t=";
        return List.of(
                styled(cell + "'inlineStr'><is>" + runs(runs) + "</is></c>", ""),
                styled(cell + "'s'><v>0</v></c>", runs(runs)));
    }

    private static byte[] styled(String cell, String shared) {
        Map<String, byte[]> parts = parts(sample("libreoffice.xlsx"));
        String rows =
                "<row r='2'><c r='B2'><v>0</v></c>" + cell + "</row><row><c/><c><v>5</v></c><c><v>0</v></c></row>";
        parts.put(
                "xl/worksheets/sheet1.xml",
                ("<worksheet><sheetData>" + rows + "</sheetData></worksheet>").getBytes(UTF_8));
        parts.put("xl/sharedStrings.xml", ("<sst><si>" + shared + "</si></sst>").getBytes(UTF_8));
        parts.put(
                "xl/styles.xml",
                latin(
                        "<styleSheet><fonts><font/><font><vertAlign val='superscript'/></font></fonts><cellXfs><xf fontId='0'/><xf fontId='1'/></cellXfs></styleSheet>"));
        return zip(parts);
    }

    private static String inline(String runs) {
        return "<c t='inlineStr'><is>" + runs(runs) + "</is></c>";
    }

    private static String runs(String runs) {
        String font = "<rPr><vertAlign val='%s'/></rPr>";
        Map<Character, String> fonts = Map.of(
                '^', font.formatted("superscript"), '_', font.formatted("subscript"), '~', "<rPr><b/></rPr>", '=', "");
        return Stream.of(runs.split("(?=[_^~=])"))
                .map(run -> "<r>" + fonts.get(run.charAt(0)) + "<t>" + run.substring(1) + "</t></r>")
                .collect(Collectors.joining());
    }

    @Test
    void seventeenDigitsGiveWhatWasTyped() {
        assertThat(only(sheet("<row><c><v>-0.20516000000000001</v></c><c><v>0.30000000000000004</v></c></row>")))
                .containsExactly(List.of("-0.20516", "0.30000000000000004"));
    }

    @Test
    void blankSheetsAndChartsAreNotListed() throws IOException {
        byte[] book = sample("xlsxwriter-kinds.xlsx");
        assertThat(open(book).names()).containsExactly("kinds", "apart");
        assertRefused(part(book, "blank")::family, "there is no table in a sheet \"blank\"");
        assertRefused(part(book, "Game")::family, "\"Game\"; the sheets are \"kinds\", \"apart\"");
        assertRefused(sheet("<row><c/></row>"), "every sheet of the workbook is empty");
    }

    @Test
    void cellsKeepTheirPlaces() {
        assertThat(cells(open(sample("xlsxwriter-kinds.xlsx")), "apart")).hasToString("[[, , ], [, , 7]]");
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
        assertRefused(
                workbook(
                        "xl/workbook.xml",
                        xml -> latin(new String(xml, ISO_8859_1)
                                .replaceFirst("<sheet name=.(.*?/>)", "$0<sheet name=\"x$1"))),
                "two sheets are in its part");
        assertThat(only(sheet("<row><c><v>1d</v></c></row>"))).hasToString("[[<the malformed number 1d>]]");
    }

    @Test
    void anEntityIsNotExpanded() {
        String xml =
                "<!DOCTYPE worksheet [<!ENTITY n '7'>]><worksheet><sheetData><row><c><v>1&n;</v></c></row></sheetData></worksheet>";
        assertRefused(workbook("xl/worksheets/sheet1.xml", old -> latin(xml)), "the workbook is damaged");
    }

    @Test
    void aWorkbookHasLimits() {
        assertRefused(sheet("<row r='9000'><c r='ZZ9000'><v>1</v></c></row>"), "the sheet spans 9,000 x 702 cells");
        assertRefused(sheet("<row><c r='ZZ9000'><v>1</v></c></row>"), "the sheet spans 9,000 x 702 cells");
        assertRefused(
                workbook("xl/sharedStrings.xml", old -> latin("<sst>" + "<si/>".repeat(1_100_001) + "</sst>")),
                "1,100,000");
        assertRefused(
                workbook("xl/styles.xml", old -> latin("<s><fonts>" + "<font/>".repeat(100_002) + "</fonts></s>")),
                "100,000 styles");
        assertRefused(
                sheet(("<row>" + inline("~a^2").repeat(1000) + "</row>").repeat(101)), "100,000 cells with raised");
        assertRefused(sheet("<row r='" + "1".repeat(1_100_000) + "'/>"), "1,048,576 characters");
        assertRefused(sheet("<row><c t='str'><v>" + "a".repeat(1_048_577) + "</v></c></row>"), "1,048,576 characters");
    }

    @Test
    void aTextInAngleBracketsIsQuotedAsAnyOther() throws IOException {
        String cells =
                "<row><c><v>1</v></c><c><v>2</v></c></row><row><c><v>3</v></c><c t='str'><v>&lt;small&gt;</v></c></row>";
        PayoffTable table = PayoffTable.read(new ByteArrayInputStream(sheet(cells)), "book", null);
        assertRefused(table.withLabels(PayoffTable.Labels.NONE)::family, "cell B2: \"<small>\" is neither");
    }
}
