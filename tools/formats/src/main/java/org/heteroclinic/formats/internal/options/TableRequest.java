package org.heteroclinic.formats.internal.options;

import static org.heteroclinic.formats.internal.cells.TableOption.CELLS;
import static org.heteroclinic.formats.internal.cells.TableOption.CONVENTION;
import static org.heteroclinic.formats.internal.cells.TableOption.DECIMAL_MARK;
import static org.heteroclinic.formats.internal.cells.TableOption.DIAGONAL;
import static org.heteroclinic.formats.internal.cells.TableOption.ENCODING;
import static org.heteroclinic.formats.internal.cells.TableOption.GLV;
import static org.heteroclinic.formats.internal.cells.TableOption.GROWTH;
import static org.heteroclinic.formats.internal.cells.TableOption.LABELS;
import static org.heteroclinic.formats.internal.cells.TableOption.LONG;
import static org.heteroclinic.formats.internal.cells.TableOption.LOTKA_VOLTERRA;
import static org.heteroclinic.formats.internal.cells.TableOption.POPULATION;
import static org.heteroclinic.formats.internal.cells.TableOption.SECOND;
import static org.heteroclinic.formats.internal.cells.TableOption.SHEET;
import static org.heteroclinic.formats.internal.cells.TableOption.SPECIES;
import static org.heteroclinic.formats.internal.cells.TableOption.VARIABLE;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.formats.internal.binary.CellRange;
import org.heteroclinic.formats.internal.cells.Content;
import org.heteroclinic.formats.internal.cells.Notes;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.cells.TableOption;
import org.heteroclinic.formats.internal.cells.TableOption.Wording;
import org.heteroclinic.formats.internal.equations.EquationReading;
import org.heteroclinic.formats.internal.equations.EquationText;
import org.heteroclinic.formats.internal.layout.Bimatrix;
import org.heteroclinic.formats.internal.layout.Species;
import org.heteroclinic.formats.internal.layout.Table;
import org.heteroclinic.formats.internal.layout.TableGames;
import org.heteroclinic.formats.table.PayoffTable.Labels;
import org.jspecify.annotations.Nullable;

/** The options with which a front end asks for the game in a file. It checks them against each other, and reads the file. */
public final class TableRequest {
    /** No formula ends in a point and letters. */
    private static final Pattern FILE_NAME = Pattern.compile(".*\\.\\p{L}{2,}+");

    /** These mean the same whichever files there are. */
    private static final Pattern NO_FILE = Pattern.compile("first|last|[-+\\d.,]++");

    private final Wording wording;
    private final Map<TableOption, String> texts = new EnumMap<>(TableOption.class);
    private final Map<TableOption, TableFile> files = new EnumMap<>(TableOption.class);
    private final List<List<String>> populations = new ArrayList<>();
    private final List<String> species = new ArrayList<>();
    private @Nullable Integer sheetPlace;

    public TableRequest(Wording wording) {
        this.wording = wording;
    }

    /** States an option, unless its value is null. A flag takes any text. */
    public TableRequest state(TableOption option, @Nullable String text) {
        texts.compute(option, (same, earlier) -> text);
        return this;
    }

    /** States the sheet by {@linkplain Content#sheetAt its place}. */
    public TableRequest stateSheet(int place) {
        sheetPlace = place;
        return state(SHEET, "");
    }

    /** Gives the growth rates or the second table as a file. If the option has a text as well, that may name this file. */
    public TableRequest offer(TableOption option, TableFile file) {
        files.put(option, file);
        return this;
    }

    /** Declares one population, or some species, among the variables of equations. Commas separate their names. */
    public TableRequest declare(TableOption option, String names) {
        List<String> variables =
                Stream.of(names.split(",", -1)).map(String::strip).toList();
        if (option == POPULATION) {
            populations.add(variables);
        } else {
            species.addAll(variables);
        }
        return this;
    }

    /** Tells whether anything is stated that only a table can have. */
    public boolean isForTable() {
        return forTable().findAny().isPresent();
    }

    private Stream<TableOption> forTable() {
        return Stream.of(TableOption.values()).filter(option -> option != ENCODING && has(option));
    }

    /** Refuses declarations for a game that is not given as equations. */
    public void requireNoDeclarations(String name) {
        if (!populations.isEmpty() || !species.isEmpty()) {
            throw new IllegalArgumentException(wording.name(species.isEmpty() ? POPULATION : SPECIES)
                    + " is for the variables of equations, and " + name + " has none");
        }
    }

    /** Reads a table or equations. What can be read as a table is one, whatever its titles say. */
    public GameFamily read(TableFile file, Notes notes, Consumer<EquationReading> equations) throws IOException {
        require(
                Stream.of(LOTKA_VOLTERRA, GLV, SECOND, LONG).filter(this::has).count() < 2,
                "%s, %s, %s and %s each say what the table is, so choose one",
                LOTKA_VOLTERRA,
                GLV,
                SECOND,
                LONG);
        require(
                !has(GROWTH) || has(LOTKA_VOLTERRA) || has(GLV),
                "%s goes with %s, for r - A x, or %s, for r + A x",
                GROWTH,
                LOTKA_VOLTERRA,
                GLV);
        require(!has(CONVENTION) || has(SECOND), "%s goes with %s", CONVENTION, SECOND);
        require(
                has(CONVENTION) || !has(SECOND),
                "%s needs " + wording.name(CONVENTION, "own-rows")
                        + ", if the second player is on the rows of that table, or "
                        + wording.name(CONVENTION, "first-on-rows") + ", if the first player is",
                SECOND);
        require(!has(LABELS) || !has(LONG), "%s is for a matrix, and does not go with %s", LABELS, LONG);
        require(
                !has(SHEET) || !has(VARIABLE),
                "%s is for a workbook and %s for a file of arrays, so choose one",
                SHEET,
                VARIABLE);
        Table table = table(file, notes);
        EquationText text =
                new EquationText(table.content().source(), table.content().text());
        GameFamily family = null;
        try {
            family = family(table);
        } catch (IllegalArgumentException noTable) {
            if (!text.resemblesEquations()) {
                throw noTable;
            }
        }
        if (family != null && !text.isMistakenFor(family)) {
            requireNoDeclarations(text.source().name());
            return family;
        }
        EquationReading reading = read(text, notes);
        equations.accept(reading);
        return reading.model().family();
    }

    /** Reads a file that must hold equations. */
    public EquationReading readEquations(TableFile file, Notes notes) throws IOException {
        Content content = open(file).content();
        return read(new EquationText(content.source(), content.text()), notes);
    }

    private EquationReading read(EquationText text, Notes notes) {
        forTable().findFirst().ifPresent(option -> {
            throw text.source().error("these are equations, and " + wording.name(option) + " is for tables");
        });
        EquationReading reading = EquationReading.of(text, populations, species);
        reading.tell(notes);
        return reading;
    }

    private GameFamily family(Table table) throws IOException {
        if (has(SECOND)) {
            return Bimatrix.of(table, second(table), choice(CONVENTION, "own-rows", "first-on-rows") == 1);
        }
        if (has(LOTKA_VOLTERRA) || has(GLV)) {
            TableFile rates = file(GROWTH);
            return rates == null
                    ? Species.of(table, has(GLV), texts.get(GROWTH))
                    : Species.withRates(table, has(GLV), open(rates));
        }
        return has(LONG) ? TableGames.ofProfiles(table) : TableGames.of(table);
    }

    private Table second(Table first) throws IOException {
        TableFile file = first.part() == null && first.range() == null ? files.get(SECOND) : file(SECOND);
        if (file != null) {
            return table(file, first.notes());
        }
        String name = texts.getOrDefault(SECOND, "");
        return name.contains(":") ? first.withRange(CellRange.parse(name)) : first.withPart(name);
    }

    /** Returns the file of an option, unless its text is a list of rates, a range of cells or a name within a file. */
    private @Nullable TableFile file(TableOption option) {
        TableFile file = files.get(option);
        String name = texts.get(option);
        return file == null
                        || name == null
                        || FILE_NAME.matcher(name).matches()
                        || (!NO_FILE.matcher(name).matches() && file.exists())
                ? file
                : null;
    }

    private Table table(TableFile file, Notes notes) throws IOException {
        Table table = open(file);
        String cells = texts.get(CELLS);
        return new Table(
                table.content(),
                sheetPlace != null ? table.content().sheetAt(sheetPlace) : texts.get(has(SHEET) ? SHEET : VARIABLE),
                cells == null ? null : CellRange.parse(cells),
                has(LABELS) ? List.of(Labels.values()).get(choice(LABELS, "none", "rows", "columns", "both")) : null,
                table.decimalMark(),
                texts.get(DIAGONAL),
                notes);
    }

    private Table open(TableFile file) throws IOException {
        String encoding = texts.get(ENCODING);
        if (encoding != null && !(encoding.matches("\\p{Alnum}[-+:.\\w]*+") && Charset.isSupported(encoding))) {
            throw new IllegalArgumentException(
                    wording.name(ENCODING) + " " + encoding + " is no encoding that Java knows");
        }
        Character mark = has(DECIMAL_MARK) ? ".,".charAt(choice(DECIMAL_MARK, ".", ",")) : null;
        Content content = file.opening().open(wording, encoding == null ? null : Charset.forName(encoding));
        return new Table(content).withDecimalMark(file.usersOwn() ? mark : null);
    }

    /** Returns the place of an option's value among some words, in which Python has underscores for the hyphens. */
    private int choice(TableOption option, String... words) {
        String value = texts.getOrDefault(option, "");
        int place = List.of(words).indexOf(value.replace('_', '-'));
        if (place < 0) {
            throw new IllegalArgumentException(wording.name(option) + " must be one of "
                    + Stream.of(words).map(Source::quote).collect(Collectors.joining(", ")) + ", but it is "
                    + Source.quote(value));
        }
        return place;
    }

    private boolean has(TableOption option) {
        return texts.containsKey(option) || files.containsKey(option);
    }

    private void require(boolean condition, String message, TableOption... options) {
        if (!condition) {
            throw new IllegalArgumentException(
                    message.formatted(Stream.of(options).map(wording::name).toArray()));
        }
    }
}
