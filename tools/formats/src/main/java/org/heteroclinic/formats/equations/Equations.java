package org.heteroclinic.formats.equations;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.formats.file.TextFile;
import org.heteroclinic.formats.internal.cells.Notes;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.equations.EquationReading;
import org.heteroclinic.formats.internal.equations.EquationText;
import org.heteroclinic.ode.State;

/**
 * A model as its differential equations: a plain text, an XPPAUT file, or one function for MATLAB, R, Julia or Python.
 *
 * <pre>{@code
 * GameFamily family = Equations.parse("x' = x*(1 - x/K) - x*y/(1 + x) \n y' = y*(x/(1 + x) - 0.4)").family();
 * Game game = family.at(Map.of("K", 2.0));
 * }</pre>
 *
 * <p>A variable whose derivative is 0 wherever it is 0 is a species; if that holds at 1 too, it is a share in a population of two. Any
 * other is auxiliary. The species are the first population. A name with a plain value is a parameter with that default, and any other free
 * name is one without. Nothing in a text is run. Equations and their families are immutable and safe to share between threads.
 */
public final class Equations {

    private final EquationText text;
    private final List<List<String>> populations;
    private final List<String> species;
    private final Notes notes;

    private Equations(EquationText text, List<List<String>> populations, List<String> species, Notes notes) {
        this.text = text;
        this.populations = populations;
        this.species = species;
        this.notes = notes;
    }

    private static Equations of(String name, String text) {
        return new Equations(
                new EquationText(new Source(name), text), List.of(), List.of(), Notes.logged(Equations.class));
    }

    /** Returns the equations in a text. */
    public static Equations parse(String text) {
        return of("the text", text);
    }

    /**
     * Returns the equations in a file, whose encoding is {@linkplain TextFile#read detected}. If its name ends in {@code .ode}, letter case
     * is ignored and a definition may follow its use.
     */
    public static Equations read(Path file) throws IOException {
        return of(file.toString(), TextFile.read(file, null));
    }

    /** Returns the equations in a file that has the given encoding. */
    public static Equations read(Path file, Charset encoding) throws IOException {
        return of(file.toString(), TextFile.read(file, encoding));
    }

    /** Returns these equations with some variables as the shares of one population, whose sum the flow must keep at 1. */
    public Equations withPopulation(String... variables) {
        List<List<String>> more = new ArrayList<>(populations);
        more.add(List.of(variables));
        return new Equations(text, more, species, notes);
    }

    /** Returns these equations with some variables as species, whatever happens where they are 1. */
    public Equations withSpecies(String... variables) {
        List<String> more = new ArrayList<>(species);
        more.addAll(List.of(variables));
        return new Equations(text, populations, more, notes);
    }

    /**
     * Returns these equations with listeners for what {@link #family} has to say. Without them, warnings are logged through
     * {@link System.Logger}.
     *
     * @param taken receives a sentence on what each variable was taken for, and on what was left aside
     * @param warnings receives a sentence if something else may have been meant
     */
    public Equations withNotes(Consumer<String> taken, Consumer<String> warnings) {
        return new Equations(text, populations, species, new Notes(taken, warnings));
    }

    /**
     * Reads the model. Equations that are a known {@linkplain Game.Kind kind} of game give games of that kind.
     *
     * @throws IllegalArgumentException if no variable can die out, or a line cannot be read in just one way; the message names the
     *     first such line and what to write instead
     */
    public GameFamily family() {
        EquationReading reading = EquationReading.of(text, populations, species);
        reading.tell(notes);
        return reading.model().family();
    }

    /**
     * Returns the start that the text gives, as in {@code init x=0.1}, in a game of its {@link #family}. Shares that it leaves open divide
     * what the others leave, such a species starts at one over the number of species, and such an auxiliary variable at 0.
     */
    public State start(Game game) {
        return State.ofShares(
                game, EquationReading.of(text, populations, species).start());
    }
}
