package org.heteroclinic.formats.nfg;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Population;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;

/** Writes a game with named strategies and one line of payoffs for each profile. */
final class NfgWriter {
    /**
     * What Gambit refuses or misreads: see the rule for labels in its pull request 957, and {@code GameFileLexer} in its
     * {@code src/games/file.cc}, for which only a quote can be escaped.
     */
    private static final Pattern UNREADABLE = Pattern.compile("[^ -~]|\\\\(?=[\\\\\"]| ?\\z)");

    private static final Pattern ACCENTS = Pattern.compile("(?<=[\\p{IsLatin}\\p{IsGreek}])\\p{Mn}+");
    private static final Pattern GREEK = Pattern.compile("GREEK (?:SMALL|CAPITAL) LETTER (?:FINAL )?(\\w+)");

    private NfgWriter() {}

    static String header(Game game, String title, Consumer<String> changes) {
        String plain = plain(title);
        report("the title", title, plain, changes);
        StringBuilder header = new StringBuilder("NFG 1 R " + quoted(plain) + " ");
        header.append(list(game.populations().stream().map(Population::name).toList(), "the player", changes));
        header.append("\n\n{\n");
        for (Population player : game.populations()) {
            List<String> names =
                    player.strategies().stream().map(Strategy::name).toList();
            header.append(list(names, "player " + player.name() + "'s strategy", changes))
                    .append('\n');
        }
        return header + "}\n\"\"\n\n";
    }

    static void writePayoffs(Game game, Writer out) throws IOException {
        for (Vertex vertex : game.vertices()) {
            out.write(vertex.strategies().stream()
                    .map(played -> number(game.payoff(vertex, played)))
                    .collect(Collectors.joining(" ", "", "\n")));
        }
    }

    /** Keeps the names distinct, and never takes away one that needs no change. */
    private static String list(List<String> names, String what, Consumer<String> changes) {
        Set<String> taken = new HashSet<>(names);
        StringJoiner list = new StringJoiner(" ", "{ ", " }");
        for (String name : names) {
            String plain = plain(name);
            String stem = plain.isEmpty() ? "_" : plain;
            String written = stem;
            for (int use = 2; !stem.equals(name) && !taken.add(written); use++) {
                written = stem + "_" + use;
            }
            report(what, name, written, changes);
            list.add(quoted(written));
        }
        return list.toString();
    }

    private static void report(String what, String name, String written, Consumer<String> changes) {
        if (!written.equals(name)) {
            changes.accept(what + " \"" + name + "\" is written as \"" + written + "\", which Gambit can read");
        }
    }

    private static String plain(String name) {
        String letters = ACCENTS.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD))
                .replaceAll("");
        String spaced = letters.replace('−', '-').replaceAll("[\\s\\p{Z}]+", " ");
        return UNREADABLE
                .matcher(spaced)
                .replaceAll(found -> spelt(found.group().codePointAt(0)))
                .strip();
    }

    private static String spelt(int character) {
        Matcher greek = GREEK.matcher(String.valueOf(Character.getName(character)));
        if (!greek.matches()) {
            return String.format(Locale.ROOT, "U+%04X", character);
        }
        String letter = greek.group(1).toLowerCase(Locale.ROOT).replace("lamda", "lambda");
        return Character.isUpperCase(character) ? greek.group(1).charAt(0) + letter.substring(1) : letter;
    }

    private static String quoted(String plain) {
        return '"' + plain.replace("\"", "\\\"") + '"';
    }

    private static String number(double value) {
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(decimal.scale()) <= 25 ? decimal.toPlainString() : Double.toString(value);
    }
}
