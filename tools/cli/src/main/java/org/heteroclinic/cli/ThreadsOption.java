package org.heteroclinic.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The argument that says how many cores may work. */
final class ThreadsOption {
    @Option(names = "--threads", paramLabel = "N", order = 3, description = "Threads to use (default: all cores).")
    @Nullable
    Integer count;
}
