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
            "Derive rest points, regions and indices as formulas in the parameters.",
            "SymPy reads the formulas of the JSON."
        })
final class FormulasCommand extends GameCommand {
    @Mixin
    SharedOptions.Cycles cycles = new SharedOptions.Cycles();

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

    @Option(names = "--brief", description = "Print only the theorem: a few lines for each cycle.")
    boolean brief;

    @Mixin
    Target certificate = Target.ofCertificate("Write the proofs of the regions as JSON, for check_regions.py.");

    @Option(names = "--latex", order = 11, description = "Print LaTeX, to compile or to input.")
    boolean latex;

    @Override
    void run(Console console) throws IOException {
        require(!(json && latex), "--latex does not go with --json");
        require(!(json && brief), "--brief does not go with --json");
        source.requireOutputs(certificate);
        require(
                !(certificate.standard && (json || latex || brief)),
                "a certificate on standard output leaves no room for --json, --latex or --brief");
        Formulas formulas = Formulas.of(source.family(console))
                .withValues(Numbers.named("--set", source.settings))
                .withCycles(cycles.names.toArray(new String[0]));
        formulas = near.isEmpty() ? formulas : formulas.near(Numbers.named("--near", near));
        Set<String> varied = new HashSet<>();
        for (String range : ranges) {
            String place = "--vary " + range;
            List<String> parts = Numbers.fields(range, "NAME=FROM:TO", place);
            require(varied.add(parts.get(0)), parts.get(0) + " is varied twice");
            formulas = formulas.withRange(parts.get(0), end(parts.get(1), place), end(parts.get(2), place));
        }
        FormulaReport report;
        try (Progress progress = new Progress(console, "deriving")) {
            report = formulas.withProgress(progress::set).run();
        }
        certificate.write(console.out(), out -> report.writeCertificate(out).forEach(console::warn));
        if (certificate.standard) {
            return;
        }
        if (json) {
            report.writeJson(json(console.out()));
        } else if (latex) {
            (brief ? report.writeBriefLatex(console.out()) : report.writeLatex(console.out())).forEach(console::warn);
        } else {
            console.println(brief ? report.brief() : report);
        }
    }

    private static double end(String text, String place) {
        return text.strip().matches("(?i)[-+]?(inf|infinity|oo)")
                ? (text.contains("-") ? -1 : 1) * Double.POSITIVE_INFINITY
                : Numbers.parse(text, place);
    }
}
