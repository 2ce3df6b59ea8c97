package org.heteroclinic.formats.nfg;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.heteroclinic.core.file.OutputFile;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.formats.file.TextFile;
import org.heteroclinic.formats.internal.gambit.NfgParser;

/**
 * Reads and writes Gambit's {@code .nfg} files.
 *
 * <p>Names of players and strategies are kept, with runs of white space made one space. An empty name becomes its
 * position, from 1, and a repeated name gets {@code _2}, {@code _3}, … from its second use on. Text that is no game, or
 * a game past the limits of {@link Game}, gets an {@link IllegalArgumentException} that names the line and the cause.
 */
public final class NfgFile {
    private NfgFile() {}

    /** Returns the game in a file, whose encoding is {@linkplain TextFile#read detected}. */
    public static Game read(Path file) throws IOException {
        return NfgParser.parse(file + ", ", TextFile.read(file, null));
    }

    /** Returns the game in a file that has the given encoding. */
    public static Game read(Path file, Charset encoding) throws IOException {
        return NfgParser.parse(file + ", ", TextFile.read(file, encoding));
    }

    /** Returns the game that the text of a file describes. */
    public static Game parse(String text) {
        return NfgParser.parse("", text);
    }

    /** Writes a game as {@link #write(Game, String, Path, Consumer)} does, and logs each changed name as a warning. */
    public static void write(Game game, String title, Path file) throws IOException {
        write(
                game,
                title,
                file,
                change -> System.getLogger(NfgFile.class.getName())
                        .log(System.Logger.Level.WARNING, file + ": " + change));
    }

    /**
     * Writes a game with its names, and with payoffs that are read back as the same doubles. The format has no place
     * for symmetries or named cycles. The file is {@linkplain OutputFile replaced only when complete}.
     *
     * <p>Gambit 16.7 takes only printable ASCII and single spaces in a name, and has no way to read a backslash at the
     * end, or before a quote or another backslash. So {@code α} is written as {@code alpha}, {@code é} as {@code e}, and
     * any other such character as its code, like {@code U+005C}. A name that would then repeat another gets {@code _2},
     * {@code _3}, ….
     *
     * @param changes receives, before the file is touched, a sentence for each name or title that is changed
     * @throws IllegalArgumentException if the game is not {@linkplain Game.Kind#NORMAL_FORM in normal form}: any other
     *     kind would come back with different dynamics
     */
    public static void write(Game game, String title, Path file, Consumer<String> changes) throws IOException {
        if (game.kind() != Game.Kind.NORMAL_FORM) {
            throw new IllegalArgumentException("a .nfg file holds only a game in normal form, where no population"
                    + " plays against itself, but this game is of the kind " + game.kind());
        }
        String header = NfgWriter.header(game, title, changes);
        OutputFile.writeText(file, out -> {
            out.write(header);
            NfgWriter.writePayoffs(game, out);
        });
    }
}
