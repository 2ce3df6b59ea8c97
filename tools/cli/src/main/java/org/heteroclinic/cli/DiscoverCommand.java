package org.heteroclinic.cli;

import java.io.IOException;
import org.heteroclinic.formats.results.Json;
import org.heteroclinic.stability.discovery.Discovery;
import org.heteroclinic.stability.discovery.DiscoveryReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Find the sequences of play that attract, by sampling and by search.")
final class DiscoverCommand extends Subcommand {
    @Mixin
    GameOptions source = new GameOptions();

    @Option(names = "--samples", paramLabel = "N", description = "Random starts to follow; 0 for none (default 1000).")
    @Nullable
    Integer samples;

    @Option(names = "--steps", paramLabel = "N", description = "The most steps from each start (default 16384).")
    @Nullable
    Integer steps;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the starts (default 1).")
    @Nullable
    Long seed;

    @Option(
            names = "--max-length",
            paramLabel = "N",
            description = "Search the closed walks up to this length; 0 for none (default 24).")
    @Nullable
    Integer maxLength;

    @Option(names = "--effort", paramLabel = "X", description = "Multiply the bound on the search's work by this.")
    @Nullable
    Double effort;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: all cores).")
    @Nullable
    Integer threads;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Override
    @SuppressWarnings("try")
    void run(Console console) throws IOException {
        Discovery discovery = Discovery.of(source.game(console));
        discovery = samples == null ? discovery : discovery.withSamples(samples);
        discovery = steps == null ? discovery : discovery.withSteps(steps);
        discovery = seed == null ? discovery : discovery.withSeed(seed);
        discovery = maxLength == null ? discovery : discovery.withMaxLength(maxLength);
        discovery = effort == null ? discovery : discovery.withEffort(effort);
        discovery = threads == null ? discovery : discovery.withThreads(threads);
        DiscoveryReport report;
        try (Progress unused = new Progress(console, "discovering")) {
            report = discovery.run();
        }
        if (json) {
            Json.write(report, console.out());
        } else {
            console.println(report
                    + (report.isSearchTruncated() ? "\n\nRaise the bound on the search's work with --effort." : ""));
        }
    }
}
