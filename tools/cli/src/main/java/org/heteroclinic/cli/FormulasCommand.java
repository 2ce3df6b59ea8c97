package org.heteroclinic.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.heteroclinic.symbolic.FormulaReport;
import org.heteroclinic.symbolic.Formulas;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Derive eigenvalues, boundaries and indices as formulas in the parameters.",
            "SymPy reads the formulas of the JSON."
        })
final class FormulasCommand extends GameCommand {
    @Mixin
    CyclesOption cycles = new CyclesOption();

    @Option(
            names = "--vary",
            paramLabel = "NAME=FROM:TO",
            description = "The range of a parameter; an end may be inf or -inf. May be repeated.")
    List<String> ranges = new ArrayList<>();

    @Option(
            names = "--near",
            paramLabel = "NAME=VALUE",
            description = "Give the one formula of each index that holds about this value. May be repeated.")
    List<String> near = new ArrayList<>();

    @Option(names = "--latex", order = 11, description = "Print LaTeX, to compile or to input.")
    boolean latex;

    @Override
    void run(Console console) throws IOException {
        require(!(json && latex), "--latex does not go with --json");
        Formulas formulas = Formulas.of(source.family(console))
                .withValues(Numbers.named("--set", source.settings))
                .withCycles(cycles.names.toArray(new String[0]));
        formulas = near.isEmpty() ? formulas : formulas.near(Numbers.named("--near", near));
        Set<String> varied = new HashSet<>();
        for (String range : ranges) {
            String place = "--vary " + range;
            String[] named = range.split("=", 2);
            String[] ends = named[named.length - 1].split(":", -1);
            require(named.length == 2 && ends.length == 2, place + " must have the form NAME=FROM:TO");
            require(varied.add(named[0].strip()), named[0] + " is varied twice");
            formulas = formulas.withRange(named[0].strip(), end(ends[0], place), end(ends[1], place));
        }
        FormulaReport report;
        try (Progress progress = new Progress(console, "deriving")) {
            report = formulas.withProgress(progress::set).run();
        }
        if (json) {
            report.writeJson(json(console.out()));
        } else if (latex) {
            report.writeLatex(console.out()).forEach(console::warn);
        } else {
            console.println(report);
        }
    }

    private static double end(String text, String place) {
        return text.strip().matches("(?i)[-+]?(inf|infinity|oo)")
                ? (text.contains("-") ? -1 : 1) * Double.POSITIVE_INFINITY
                : Numbers.parse(text, place);
    }
}
