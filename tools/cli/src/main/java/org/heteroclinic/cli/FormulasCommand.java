package org.heteroclinic.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.heteroclinic.core.file.OutputFile;
import org.heteroclinic.symbolic.FormulaReport;
import org.heteroclinic.symbolic.Formulas;
import org.jspecify.annotations.Nullable;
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

    @Option(names = "--brief", description = "Print only the theorem: a few lines for each cycle.")
    boolean brief;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "Write the proofs of the regions as JSON, for check_regions.py.")
    @Nullable
    Path certificate;

    @Option(names = "--latex", order = 11, description = "Print LaTeX, to compile or to input.")
    boolean latex;

    @Override
    void run(Console console) throws IOException {
        require(!(json && latex), "--latex does not go with --json");
        require(!(json && brief), "--brief does not go with --json");
        Target target = Target.ofCertificate(certificate);
        source.requireOutputs(target.file(), null);
        require(
                !(target.standard() && (json || latex || brief)),
                "a certificate on standard output leaves no room for --json, --latex or --brief");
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
        if (target.file() != null) {
            OutputFile.writeText(
                    target.file(), out -> report.writeCertificate(out).forEach(console::warn));
        }
        if (target.standard()) {
            report.writeCertificate(console.out()).forEach(console::warn);
        } else if (json) {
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
