package org.heteroclinic.formats.results;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Writer;
import java.util.concurrent.CancellationException;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.stability.GameReport;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.junit.jupiter.api.Test;

class InterruptedJsonTest {
    @Test
    void anInterruptEndsTheWritingOfAList() {
        GameReport report = StabilityAnalyzer.forGame(RspGame.of(-0.3, -0.2));
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Json.write(report, Writer.nullWriter())).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
