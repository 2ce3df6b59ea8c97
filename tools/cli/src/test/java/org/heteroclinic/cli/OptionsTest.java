package org.heteroclinic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The numbers and paths that options take, and the line of progress. */
class OptionsTest {
    @TempDir
    Path folder;

    private void assertRefused(String line, String cause) {
        Invocation refused = Invocation.of(folder, line);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).contains(cause).doesNotContain("Exception");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            discover rps --json --samples                            | 1e3                   | 1000
            discover rpsls --json --samples 9 --max-length 0 --seed  | 9.007199254740993e15  | 9007199254740993
            discover rps --samples 0 --effort                        | 1/2                   | 0.5
            simulate rps --start .5,.3,.2 --until 9 --max-steps      | 1e6                   | 1000000
            simulate rps --start .5,.3,.2 --switches                 | 1.2E1                 | 12
            analyze rsp --set ex=0 --set ey=0.9 --max-cycles         | 1e1                   | 10
            sweep rsp --set ey=0 --vary ex=0:0.5:1e1 --threads       | 2e0                   | 2
            """)
    void everyNumericOptionReadsEveryFormOfANumber(String line, String form, String plain) {
        Invocation run = Invocation.of(folder, line + " " + form);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run).isEqualTo(Invocation.of(folder, line + " " + plain));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --samples 1.5             | '--samples': 1.5 is not a whole number
            --samples 3e9             | 3e9 is not a whole number of at most 2147483647
            --seed 1e999999999        | 1e999999999 is not a whole number of at most 9223372036854775807
            --steps 1e-999999999      | 1e-999999999 is not a whole number
            --threads many            | many is not a whole number
            --effort NaN              | "NaN" is not a finite number
            """, quoteCharacter = '`')
    void aNumberThatDoesNotSuitItsOptionIsRefused(String option, String cause) {
        assertRefused("discover rps " + option, cause);
    }

    @ParameterizedTest
    @DisabledOnOs(OS.WINDOWS)
    @CsvSource({"l.csv, a.svg", "a.svg, l.csv"})
    void outputsThatAreOneFileThroughALinkAreRefused(String link, String target) throws IOException {
        String outputs = " --out l.csv --plot a.svg";
        Files.createSymbolicLink(folder.resolve(link), Path.of(target));
        assertRefused("sweep rsp --set ey=0 --vary ex=0:0.5:3" + outputs, "are the same file");
        assertThat(folder.resolve(target)).doesNotExist();
        Files.writeString(folder.resolve(target), "precious");
        assertRefused("simulate rps --start .5,.3,.2 --until 1" + outputs, "are the same file");
        assertThat(folder.resolve(target)).hasContent("precious");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anOutputThatLinksToTheGameIsRefused() throws IOException {
        Path game = Files.writeString(folder.resolve("g.csv"), "0,1\n1,0\n");
        Files.createSymbolicLink(folder.resolve("n.svg"), game);
        assertRefused("network g.csv --plot n.svg", "the game's own file");
    }

    /** A loop stands for a folder that cannot be read, since root can read them all. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aGameThatCannotBeReachedGetsTheSystemsReason() throws IOException {
        Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertRefused("analyze loop/g.csv", "cannot read " + folder.resolve("loop/g.csv") + ": ");
    }

    @Test
    void progressIsShownAndWipedWithoutEscapeCodes() {
        StringWriter err = new StringWriter();
        try (Progress progress = new Progress(new Console(new StringWriter(), new PrintWriter(err), true), "work")) {
            progress.set(0.5);
            progress.show();
        }
        assertThat(err.toString()).contains("\rwork 50%, ").matches("(\r[ -~]+)+\r {13,}\r");
    }
}
