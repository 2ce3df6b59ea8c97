package org.heteroclinic.formats.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.formats.file.TextFile;
import org.heteroclinic.formats.internal.binary.CellRange;
import org.heteroclinic.formats.internal.cells.Content;
import org.heteroclinic.formats.internal.cells.Notes;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.layout.Bimatrix;
import org.heteroclinic.formats.internal.layout.Species;
import org.heteroclinic.formats.internal.layout.Table;
import org.heteroclinic.formats.internal.layout.TableGames;
import org.jspecify.annotations.Nullable;

/**
 * A table of payoffs, as a spreadsheet, R, NumPy, MATLAB or a paper gives it: text, {@code .xlsx}, {@code .npy},
 * {@code .npz} or {@code .mat}.
 *
 * <pre>{@code
 * GameFamily family = PayoffTable.parse("0, -a, 1 \n 1, 0, -a \n -a, 1, 0").onePopulation();
 * Game game = family.at(Map.of("a", 2.0));
 * }</pre>
 *
 * <p>The separator, the decimal mark, titles and labels are detected, and labels name the strategies. A cell is a number
 * or a formula; each name in a formula is a parameter of the family, in the order of first use. A table of numbers
 * gives a family without parameters, whose game is {@code family.at()}.
 *
 * <p>The methods that return a family throw an {@link IllegalArgumentException} that names the file, the place and the
 * cause if the table is malformed or can be read in two ways. So does the family, at values where a formula is not
 * finite. Tables and their families are immutable and safe to share between threads.
 */
public final class PayoffTable {

    /** Which parts of a table have labels. */
    public enum Labels {
        /** Every cell is a payoff. */
        NONE,
        /** Each row begins with its label. */
        ROWS,
        /** Each column is headed by its label. */
        COLUMNS,
        /** Rows and columns have labels. */
        BOTH
    }

    /** Reads a Lotka-Volterra system, with its growth rates from where they were stated to be. */
    private interface Growth {
        GameFamily read(Table table, boolean plus);
    }

    private static final Growth NO_GROWTH = (table, plus) -> Species.of(table, plus, null);

    private final Table table;
    private final Growth growth;

    private PayoffTable(Table table, Growth growth) {
        this.table = table;
        this.growth = growth;
    }

    private PayoffTable(Content content) {
        this(new Table(content), NO_GROWTH);
    }

    /** Returns the table in a file. Its format is known by its content, and the encoding of a text is {@linkplain TextFile#read detected}. */
    public static PayoffTable read(Path file) throws IOException {
        return new PayoffTable(Content.of(new Source(file.toString()), Content.bytes(file), null));
    }

    /** Returns the table in a file that has the given encoding, if it is text. */
    public static PayoffTable read(Path file, Charset encoding) throws IOException {
        return new PayoffTable(Content.of(new Source(file.toString()), Content.bytes(file), encoding));
    }

    /**
     * Returns the table in the rest of a stream, which is left open.
     *
     * @param name what messages call it
     * @param encoding the encoding of a text, or null to detect it
     */
    public static PayoffTable read(InputStream in, String name, @Nullable Charset encoding) throws IOException {
        return new PayoffTable(Content.of(new Source(name), Content.bytes(name, in), encoding));
    }

    /** Returns the table in a text. */
    public static PayoffTable parse(String text) {
        return new PayoffTable(Content.of(new Source("the table"), text));
    }

    /** Returns the table in one sheet of the workbook, or in one variable of the {@code .npz} or {@code .mat} file. */
    public PayoffTable withPart(String name) {
        return new PayoffTable(table.withPart(name), growth);
    }

    /** Returns the table in a range of cells, such as {@code A3:L13}. In a text, the rows are counted as its lines. */
    public PayoffTable withCells(String range) {
        return new PayoffTable(table.withRange(CellRange.parse(range)), growth);
    }

    /** Returns this table with its labels stated rather than detected. */
    public PayoffTable withLabels(Labels labels) {
        return new PayoffTable(table.withLabels(labels), growth);
    }

    /** Returns this table with its decimal mark, a point or a comma, stated. The other then separates thousands. */
    public PayoffTable withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new IllegalArgumentException("the decimal mark is '.' or ',', not '" + mark + "'");
        }
        return new PayoffTable(table.withDecimalMark(mark), growth);
    }

    /** Returns this table with a number or a formula in each cell of its diagonal, which must be empty. */
    public PayoffTable withDiagonal(String formula) {
        return new PayoffTable(table.withDiagonal(formula), growth);
    }

    /**
     * Returns this table with the growth rates of its Lotka-Volterra system stated.
     *
     * @param rates the first of these that fits: {@code first}, {@code last} or a heading, for a column of this table;
     *     the name of another sheet or variable; a range of cells; a list such as {@code 1, 2, 0.5}, or one rate for all
     */
    public PayoffTable withGrowth(String rates) {
        return new PayoffTable(table, (matrix, plus) -> Species.of(matrix, plus, rates));
    }

    /**
     * Returns this square table with the growth rates of its Lotka-Volterra system in a row or a column of another. If
     * both name the species, they are matched by name.
     */
    public PayoffTable withGrowth(PayoffTable rates) {
        return new PayoffTable(table, (matrix, plus) -> Species.withRates(matrix, plus, rates.table));
    }

    /**
     * Returns this table with listeners for what reading it has to say. Without them, warnings are logged through
     * {@link System.Logger}.
     *
     * @param taken receives a sentence on how anything but a plain matrix was read, such as the equation of a system
     * @param warnings receives a sentence if something else may have been meant. The signs of a Lotka-Volterra system are
     *     judged when the family makes its first game, on whichever thread that is
     */
    public PayoffTable withNotes(Consumer<String> taken, Consumer<String> warnings) {
        return new PayoffTable(table.withNotes(new Notes(taken, warnings)), growth);
    }

    /**
     * Reads the game that the content shows by itself: one population for a square table, two players for a table with a
     * pair of payoffs in each cell, a {@linkplain #longTable long table}, or the game of a Gambit file.
     */
    public GameFamily family() {
        return TableGames.of(withoutGrowth());
    }

    /**
     * Reads the table as one line for each profile, in any order: a strategy for each player, and then the payoffs. One
     * for each player gives a game in normal form. One alone, after two strategies, gives a game of one population.
     */
    public GameFamily longTable() {
        return TableGames.ofProfiles(withoutGrowth());
    }

    /** Reads a square table, or a long one with one payoff, as a {@linkplain Game#onePopulation game of one population}. */
    public GameFamily onePopulation() {
        return TableGames.onePopulation(withoutGrowth());
    }

    /**
     * Reads the table as the {@linkplain Game#lotkaVolterra Lotka-Volterra system} x′ = x (r − A x), in which competition
     * is positive. The growth rates r are {@linkplain #withGrowth(String) stated}, or in the column that is headed so,
     * or in the first. With a column headed K as well, the system is x′ = r x (1 − A x / K).
     */
    public GameFamily lotkaVolterra() {
        return growth.read(table, false);
    }

    /**
     * Reads the table as {@link #lotkaVolterra} does, but as x′ = x (r + A x), in which competition is negative. Ecologists
     * call this the generalised Lotka-Volterra system.
     */
    public GameFamily glv() {
        return growth.read(table, true);
    }

    /**
     * Reads this table as the first player's and the other as the second's, {@linkplain Game#bimatrixOwnRows each player
     * on the rows of their own table}.
     */
    public GameFamily bimatrixOwnRows(PayoffTable second) {
        return Bimatrix.of(withoutGrowth(), second.withoutGrowth(), false);
    }

    /**
     * Reads this table as the first player's and the other as the second's, {@linkplain Game#bimatrixFirstOnRows the
     * first player on the rows of both}.
     */
    public GameFamily bimatrixFirstOnRows(PayoffTable second) {
        return Bimatrix.of(withoutGrowth(), second.withoutGrowth(), true);
    }

    private Table withoutGrowth() {
        if (!growth.equals(NO_GROWTH)) {
            throw new IllegalArgumentException("growth rates are stated, but only a Lotka-Volterra system has them");
        }
        return table;
    }
}
