package org.heteroclinic.formats.nfg;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Population;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;

/** Writes a game with named strategies and one line of payoffs for each profile. */
final class NfgWriter {
    private NfgWriter() {}

    static void write(Game game, String title, Writer out) throws IOException {
        out.write("NFG 1 R " + quoted(title) + " "
                + list(game.populations().stream().map(Population::name)));
        out.write("\n\n{\n");
        for (Population player : game.populations()) {
            out.write(list(player.strategies().stream().map(Strategy::name)) + "\n");
        }
        out.write("}\n\"\"\n\n");
        for (Vertex vertex : game.vertices()) {
            out.write(vertex.strategies().stream()
                    .map(played -> number(game.payoff(vertex, played)))
                    .collect(Collectors.joining(" ", "", "\n")));
        }
    }

    private static String list(Stream<String> names) {
        return names.map(NfgWriter::quoted).collect(Collectors.joining(" ", "{ ", " }"));
    }

    private static String quoted(String text) {
        return '"' + text.replace('\0', ' ').replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private static String number(double value) {
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(decimal.scale()) <= 25 ? decimal.toPlainString() : Double.toString(value);
    }
}
