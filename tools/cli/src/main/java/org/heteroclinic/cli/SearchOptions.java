package org.heteroclinic.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The arguments of a search from random starts. */
final class SearchOptions {
    @Option(names = "--seed", paramLabel = "N", order = 1, description = "The seed of the starts (default 1).")
    @Nullable
    Long seed;

    @Option(names = "--effort", paramLabel = "X", order = 2, description = "Multiply the bounds on the work by this.")
    @Nullable
    Double effort;

    @Mixin
    ThreadsOption threads = new ThreadsOption();
}
