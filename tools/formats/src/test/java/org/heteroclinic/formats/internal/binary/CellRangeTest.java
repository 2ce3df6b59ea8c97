package org.heteroclinic.formats.internal.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heteroclinic.formats.internal.binary.Saved.assertRefused;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellRangeTest {
    @ParameterizedTest
    @CsvSource({
        "A3:L13, A3:L13",
        "' $a$3 : l$13', A3:L13",
        "L3:A13, A3:L13",
        "M3, M3:M3",
        "AA10:Z9, Z9:AA10",
        "ZZ1:AAA1, ZZ1:AAA1"
    })
    void aRangeIsWrittenAsInASpreadsheet(String text, String plain) {
        assertThat(CellRange.parse(text)).hasToString(plain);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "A:C", "A0:B2", "3:5", "A1:", "A1-B2", "Sheet1!A1:B2", "A1:B99999999999"})
    void otherTextIsRefused(String text) {
        assertRefused(() -> CellRange.parse(text), "'" + text + "' is not a range");
    }
}
