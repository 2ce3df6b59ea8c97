package org.heteroclinic.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.heteroclinic.stability.internal.prose.Excerpt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments that several commands have. */
final class SharedOptions {
    private SharedOptions() {}

    static final class All {
        @Option(names = "--all", order = 30, description = "Print long lists in full, as JSON always does.")
        boolean chosen;

        Excerpt excerpt() {
            return chosen ? Excerpt.WHOLE : Excerpt.UNLESS_ALL;
        }
    }

    static final class Cycles {
        @Option(
                names = "--cycle",
                paramLabel = "CYCLE",
                description =
                        "Treat only this cycle: its name, or its nodes as in \"RP SP SR PR PS RS\" or \"2 {1,3} 4\". May be repeated.")
        List<String> names = new ArrayList<>();
    }

    static class Threads {
        @Option(names = "--threads", paramLabel = "N", order = 3, description = "Threads to use (default: all cores).")
        @Nullable
        Integer threads;
    }

    /** Those of a search from random starts. */
    static final class Search extends Threads {
        @Option(names = "--seed", paramLabel = "N", order = 1, description = "The seed of the starts (default 1).")
        @Nullable
        Long seed;

        @Option(
                names = "--effort",
                paramLabel = "X",
                order = 2,
                description = "Multiply the bounds on the work by this.")
        @Nullable
        Double effort;
    }

    static final class Auxiliary {
        @Option(
                names = "--auxiliary",
                paramLabel = "NAME=VALUE",
                description = "The start of an auxiliary variable of the equations.")
        List<String> given = new ArrayList<>();

        Map<String, Double> values() {
            return Numbers.named("--auxiliary", given);
        }
    }
}
