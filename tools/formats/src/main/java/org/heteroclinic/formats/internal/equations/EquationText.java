package org.heteroclinic.formats.internal.equations;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.formula.CellFormula;
import org.heteroclinic.ode.internal.equations.EquationSystem;

/** A text that may be differential equations. */
public record EquationText(Source source, String text) {
    static final int MAX_LENGTH = 1_000_000;

    private static final Pattern SBML = Pattern.compile("<sbml\\b");
    private static final Pattern DERIVATIVE = Pattern.compile(
            "(?m)(?:^|[;,]) *+(?:[^\\s=;,#%]{1,99}?(?:['′]|/ ?d(?:[tTτ]|tau)|\\(t ?\\+ ?1\\))|\\p{L}\u0307[^\\s=;,]{0,99}+)"
                    + "(?:\\(t\\))? *+=|^ *+d(\\w{1,9}) *+(?:=|<-).*\\b\\1\\b");
    private static final Pattern DONE = Pattern.compile("(?im)^ *+d(?:one)? *+$");
    private static final Pattern ROW = Pattern.compile("(?m)^[^=\\n#%]{0,99}?\\d[,; ]++-?[\\d.]++ *+$");

    /** The equations as they were read, and how many lines outside the function were left aside. */
    public record Parsed(EquationSystem system, int aside) {}

    /** Tells whether it has a function or a derivative, and if it is a plain text no row of numbers, as a table with a title has. */
    public boolean resemblesEquations() {
        if (!text.contains("=") && !text.contains("<-") && !text.contains("def ")) {
            return false;
        }
        String start = plain(text.substring(0, Math.min(text.length(), MAX_LENGTH)));
        boolean derivative = DERIVATIVE
                .matcher(Normalizer.normalize(start, Normalizer.Form.NFD))
                .find();
        return SBML.matcher(start).find()
                || Language.of(start) != Language.PLAIN
                || (derivative && !ROW.matcher(DONE.split(start, 2)[0]).find());
    }

    /** Tells whether what passes for a table here is only stray words below equations, such as "done" or "hold on". */
    public boolean isMistakenFor(GameFamily table) {
        if (table.parameters().isEmpty() || !resemblesEquations()) {
            return false;
        }
        String plain = plain(text);
        return Language.of(plain) != Language.PLAIN
                || plain.lines()
                        .map(line -> line.replaceFirst("[#%].*", "").strip())
                        .anyMatch(table.parameters().get(0).name()::equals);
    }

    /** Reads the equations, with the populations and species that their owner declares. */
    public Parsed parse(List<List<String>> populations, List<String> species) {
        if (SBML.matcher(text).find()) {
            throw source.error("this is SBML; export it for XPPAUT, as an .ode file, which COPASI can do");
        }
        if (text.length() > MAX_LENGTH) {
            throw source.error("the equations have " + text.length() + " characters; the limit is " + MAX_LENGTH);
        }
        String plain = plain(text);
        Language language = Language.of(plain);
        RightHandSide function = RightHandSide.of(Statement.split(plain, language), language, source);
        Faults faults = new Faults(source);
        function.outside().forEach(faults::spend);
        Defaults defaults = Defaults.of(function, language);
        boolean xppaut = language == Language.PLAIN
                && source.name().toLowerCase(Locale.ROOT).endsWith(".ode");
        Body body = Body.of(function, language, xppaut, faults);
        Scope scope = new Scope(body, Derivatives.of(body, defaults, faults), defaults, faults);
        return new Parsed(scope.system(populations, species), defaults.aside);
    }

    /** Returns a text with one kind of line end, space, minus sign and apostrophe, and without what does not show. */
    private static String plain(String text) {
        StringBuilder plain = new StringBuilder();
        String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
        for (char c : composed.replace("\r\n", "\n").toCharArray()) {
            if (Character.getType(c) != Character.FORMAT) {
                int other = "\r\n−–’＝".indexOf(c);
                plain.append(other >= 0 ? "\n\n--'=".charAt(other) : CellFormula.isSpace(c) ? ' ' : c);
            }
        }
        return plain.toString();
    }
}
