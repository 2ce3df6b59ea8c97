package org.heteroclinic.cli;

import org.heteroclinic.stability.internal.prose.Excerpt;
import picocli.CommandLine.Option;

/** The argument that asks for long lists in full. */
final class AllOption {
    @Option(names = "--all", order = 30, description = "Print long lists in full, as JSON always does.")
    boolean chosen;

    Excerpt excerpt() {
        return chosen ? Excerpt.WHOLE : Excerpt.UNLESS_ALL;
    }
}
