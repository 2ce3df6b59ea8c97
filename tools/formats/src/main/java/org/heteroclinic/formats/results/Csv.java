package org.heteroclinic.formats.results;

import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.ode.State;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.discovery.Fate;
import org.heteroclinic.stability.sweep.Sweep;
import org.heteroclinic.stability.sweep.SweepPoint;
import org.heteroclinic.stability.sweep.SweptCycle;

/**
 * Streams results as CSV. Each method writes the header at once and returns a consumer that writes one row per item,
 * throwing an {@link java.io.UncheckedIOException} if the writer fails. Text that a spreadsheet would run as a formula
 * gets an apostrophe in front.
 */
public final class Csv {
    private Csv() {}

    /**
     * Returns a consumer for {@link Sweep#run(Consumer)}. The columns are the axes; for each cycle its verdict, empty
     * where the walk is no cycle, and with indices those of one period and their first-return values; with discovery
     * the word and the fate; the {@linkplain Sweep#columns() further columns}; and a note that says why a point failed.
     */
    public static Consumer<SweepPoint> rows(Sweep sweep, Writer out) {
        CsvRow row = new CsvRow(out);
        List<SweptCycle> cycles = sweep.cycles();
        sweep.axes().forEach(axis -> row.text(axis.name()));
        for (SweptCycle cycle : cycles) {
            row.text(cycle.name());
            for (String kind : sweep.hasIndices() ? List.of("index", "first-return index") : List.<String>of()) {
                for (int j = 0; j < cycle.period(); j++) {
                    row.text(cycle.name() + " " + kind + " " + j + " into "
                            + cycle.nodeNames().get(j));
                }
            }
        }
        if (sweep.hasDiscovery()) {
            row.text("word");
            row.text("fate");
        }
        sweep.columns().forEach(column -> row.text(column.toString()));
        row.text("note");
        row.end();
        int axes = sweep.axes().size();
        return point -> {
            for (int a = 0; a < axes; a++) {
                row.number(point.value(a));
            }
            for (int c = 0; c < cycles.size(); c++) {
                row.plain(point.verdict(c).map(Verdict::code).orElse(""));
                if (sweep.hasIndices()) {
                    padded(point.indices(c), cycles.get(c).period(), row);
                    padded(point.firstReturnIndices(c), cycles.get(c).period(), row);
                }
            }
            if (sweep.hasDiscovery()) {
                row.text(point.word().orElse(""));
                row.plain(point.fate().map(Fate::name).orElse(""));
            }
            sweep.columns().forEach(column -> row.text(point.text(column).orElse("")));
            row.text(point.failure().orElseGet(() -> String.join("; ", point.unlisted())));
            row.end();
        };
    }

    private static void padded(double[] values, int cells, CsvRow row) {
        for (int j = 0; j < cells; j++) {
            row.plain(j < values.length ? CsvRow.digits(values[j]) : "");
        }
    }

    /**
     * Returns a consumer for the states of an orbit of the game. The columns are the time, each strategy's share, and
     * the natural logarithm of each, which keeps its meaning long after the share has underflowed. Any auxiliary variables follow.
     */
    public static Consumer<State> rows(Game game, Writer out) {
        CsvRow row = new CsvRow(out);
        row.text("time");
        game.strategies().forEach(strategy -> row.text(game.label(strategy)));
        game.strategies().forEach(strategy -> row.text("ln " + game.label(strategy)));
        game.auxiliaries().forEach(row::text);
        row.end();
        return state -> {
            row.number(state.time());
            for (double[][] values : List.of(state.shares(), state.logShares())) {
                for (double[] population : values) {
                    for (double value : population) {
                        row.number(value);
                    }
                }
            }
            state.auxiliary().values().forEach(row::number);
            row.end();
        };
    }
}
