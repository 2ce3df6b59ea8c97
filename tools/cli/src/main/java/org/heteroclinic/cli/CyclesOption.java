package org.heteroclinic.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The argument that narrows a command to some cycles. */
final class CyclesOption {
    @Option(
            names = "--cycle",
            paramLabel = "CYCLE",
            description =
                    "Treat only this cycle: its name, or its nodes as in \"RP SP SR PR PS RS\" or \"2 {1,3} 4\". May be repeated.")
    List<String> names = new ArrayList<>();
}
