package org.heteroclinic.formats.table;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.formats.file.TextFile;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.layout.Families;
import org.heteroclinic.formats.internal.layout.Table;
import org.jspecify.annotations.Nullable;

/**
 * A table of payoffs, as a spreadsheet, R, NumPy, MATLAB or a paper gives it.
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

    private final Table table;

    private PayoffTable(Source source, String text, @Nullable Labels labels, @Nullable Character decimalMark) {
        table = new Table(source, text, labels, decimalMark);
    }

    /** Returns the table in a file, whose encoding is {@linkplain TextFile#read detected}. */
    public static PayoffTable read(Path file) throws IOException {
        return new PayoffTable(new Source(file.toString()), TextFile.read(file, null), null, null);
    }

    /** Returns the table in a file that has the given encoding. */
    public static PayoffTable read(Path file, Charset encoding) throws IOException {
        return new PayoffTable(new Source(file.toString()), TextFile.read(file, encoding), null, null);
    }

    /** Returns the table in a text. */
    public static PayoffTable parse(String text) {
        return new PayoffTable(new Source("the table"), text, null, null);
    }

    /** Returns this table with its labels stated rather than detected. */
    public PayoffTable withLabels(Labels labels) {
        return new PayoffTable(table.source(), table.text(), labels, table.decimalMark());
    }

    /** Returns this table with its decimal mark, a point or a comma, stated. The other then separates thousands. */
    public PayoffTable withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new IllegalArgumentException("the decimal mark is '.' or ',', not '" + mark + "'");
        }
        return new PayoffTable(table.source(), table.text(), table.labels(), mark);
    }

    /** Reads a square table as a {@linkplain Game#onePopulation game of one population}: row against column. */
    public GameFamily onePopulation() {
        return Families.onePopulation(table);
    }

    /**
     * Reads the table as a {@linkplain Game#lotkaVolterra Lotka-Volterra system}: the first column holds the growth
     * rates, and the rest the competition matrix.
     */
    public GameFamily lotkaVolterra() {
        return Families.lotkaVolterra(table);
    }

    /**
     * Reads this table as the first player's and the other as the second's, {@linkplain Game#bimatrixOwnRows each player
     * on the rows of their own table}.
     */
    public GameFamily bimatrixOwnRows(PayoffTable second) {
        return Families.bimatrix(table, second.table, false);
    }

    /**
     * Reads this table as the first player's and the other as the second's, {@linkplain Game#bimatrixFirstOnRows the
     * first player on the rows of both}.
     */
    public GameFamily bimatrixFirstOnRows(PayoffTable second) {
        return Families.bimatrix(table, second.table, true);
    }
}
