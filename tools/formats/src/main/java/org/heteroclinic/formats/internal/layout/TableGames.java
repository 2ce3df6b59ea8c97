package org.heteroclinic.formats.internal.layout;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.formats.internal.cells.Content;
import org.heteroclinic.formats.internal.cells.OtherTexts;
import org.heteroclinic.formats.internal.cells.Sheet;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.cells.TableOption;
import org.heteroclinic.formats.internal.gambit.NfgParser;

/** Tells which kind of game a table holds, where it says so itself. */
public final class TableGames {
    private TableGames() {}

    /** Returns the game of a Gambit file, a table of pairs, a long table or a square matrix. */
    public static GameFamily of(Table table) {
        Content content = table.content();
        if (OtherTexts.isGambit(content.text()) && !table.hasStatements()) {
            Game game = NfgParser.parse(content.source().name() + ", ", content.text());
            return GameFamily.of(List.of(), values -> game);
        }
        Sheet sheet = table.sheet();
        Optional<Sheet> pairs = table.pairs(sheet);
        if (pairs.isEmpty()) {
            return ofSinglePayoffs(table, sheet, false);
        }
        requireNoDiagonal(table, sheet.source());
        return Bimatrix.ofPairs(table, pairs.get().block());
    }

    public static GameFamily onePopulation(Table table) {
        return ofSinglePayoffs(table, sheetOfSinglePayoffs(table), true);
    }

    public static GameFamily ofProfiles(Table table) {
        Sheet sheet = sheetOfSinglePayoffs(table);
        Profiles profiles = Profiles.find(sheet);
        if (profiles == null) {
            throw sheet.source()
                    .error("this is no long table, in which each line has a strategy for each of two or more players,"
                            + " and then one payoff or one for each");
        }
        return new LongGame(profiles, table).family(false);
    }

    /** Returns the cells of a table that must be a matrix with one number in each cell. */
    static Sheet matrix(Table table) {
        Sheet sheet = sheetOfSinglePayoffs(table);
        Profiles profiles = table.labels() == null ? Profiles.find(sheet) : null;
        if (profiles != null && profiles.isEvident()) {
            String cause = "this is a long table, with a line for each profile, where a matrix belongs; ";
            throw sheet.source()
                    .error(cause + "if it is a matrix, " + sheet.source().askForLabels());
        }
        return sheet.block();
    }

    private static Sheet sheetOfSinglePayoffs(Table table) {
        Sheet sheet = table.sheet();
        if (table.pairs(sheet).isPresent()) {
            throw sheet.source()
                    .error("each cell holds a pair of payoffs, so the table is a whole game of two players");
        }
        return sheet;
    }

    /** Decides between a matrix and a long table, which has the shape of one if two players have two strategies. */
    private static GameFamily ofSinglePayoffs(Table table, Sheet sheet, boolean onePopulation) {
        Profiles profiles = table.labels() == null ? Profiles.find(sheet) : null;
        if (profiles == null) {
            return ofSquare(table, sheet);
        }
        if (profiles.isEvident()
                || (profiles.isLikely()
                        && sheet.findBlock()
                                .filter(grid -> Square.fits(grid, table))
                                .isEmpty())) {
            return new LongGame(profiles, table).family(onePopulation);
        }
        GameFamily family = ofSquare(table, sheet);
        if (profiles.isComplete()
                && (profiles.hasOnlyNamesOrCounts() || !profiles.header().isEmpty())) {
            Source source = sheet.source();
            String rival = "the first columns hold each profile once, so this may be a long table or a matrix; "
                    + source.ask(TableOption.LONG) + ", or for a matrix " + source.askForLabels();
            boolean plausible = profiles.hasOnlyNamesOrCounts() && profiles.runsFromFirstToLast();
            table.notes().doubt(source, "it is read as a matrix", rival, plausible);
        }
        return family;
    }

    private static GameFamily ofSquare(Table table, Sheet sheet) {
        Sheet grid = sheet.block();
        if (table.labels() == null && Headings.havePayoffsFirst(grid.top(0))) {
            String cause = "heads payoffs, but in a long table the strategies come first; if this is a matrix, ";
            throw grid.error(0, 0, cause + sheet.source().askForLabels());
        }
        LabelLayout layout = Square.of(grid, table, 0, "a game of one population needs a square table");
        Square square = Square.matched(table, layout, List.of());
        BarePairs.check(table, layout, true);
        return onePopulation(layout.height(), square::cell, square.names());
    }

    static GameFamily onePopulation(int size, PayoffMatrix.Cells cells, List<String> names) {
        Program program = new Program();
        PayoffMatrix payoffs = new PayoffMatrix(program, size, size, cells);
        return named(program, slots -> Game.onePopulation(payoffs.at(slots)), List.of(names));
    }

    static void requireNoDiagonal(Table table, Source source) {
        if (table.diagonal() != null) {
            throw source.error(
                    "a diagonal is stated, but only a square matrix of one population or of species has one");
        }
    }

    static void requireFewStrategies(Source source, int count) {
        if (count > Game.MAX_STRATEGIES) {
            throw source.error("the game has " + count + " strategies; the limit is " + Game.MAX_STRATEGIES);
        }
    }

    /** Returns the family that a program computes, with the names of each population's strategies where there are any. */
    static GameFamily named(Program program, Function<double[], Game> fromSlots, List<List<String>> names) {
        GameFamily family = program.family(
                program.parameters().stream().map(Parameter::named).toList(), fromSlots);
        return family.declaring(bare -> {
            Game game = bare;
            for (int p = 0; p < names.size(); p++) {
                game = names.get(p).isEmpty()
                        ? game
                        : game.withStrategyNames(p, names.get(p).toArray(String[]::new));
            }
            return game;
        });
    }
}
