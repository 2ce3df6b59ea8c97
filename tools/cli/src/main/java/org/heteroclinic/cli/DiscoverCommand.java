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
final class DiscoverCommand extends GameCommand {
    @Option(names = "--samples", paramLabel = "N", description = "Random starts to follow; 0 for none (default 1000).")
    @Nullable
    Integer samples;

    @Option(names = "--steps", paramLabel = "N", description = "The most steps from each start (default 16384).")
    @Nullable
    Integer steps;

    @Option(
            names = "--max-length",
            paramLabel = "N",
            description = "Search the closed walks up to this length; 0 for none (default 24).")
    @Nullable
    Integer maxLength;

    @Mixin
    SharedOptions.Search search = new SharedOptions.Search();

    @Override
    @SuppressWarnings("try")
    void run(Console console) throws IOException {
        Discovery discovery = Discovery.of(source.game(console));
        discovery = samples == null ? discovery : discovery.withSamples(samples);
        discovery = steps == null ? discovery : discovery.withSteps(steps);
        discovery = search.seed == null ? discovery : discovery.withSeed(search.seed);
        discovery = maxLength == null ? discovery : discovery.withMaxLength(maxLength);
        discovery = search.effort == null ? discovery : discovery.withEffort(search.effort);
        discovery = search.threads == null ? discovery : discovery.withThreads(search.threads);
        DiscoveryReport report;
        try (Progress unused = new Progress(console, "discovering")) {
            report = discovery.run();
        }
        if (json) {
            Json.write(report, json(console.out()));
        } else {
            console.println(report
                    + (report.isSearchTruncated() ? "\n\nRaise the bound on the search's work with --effort." : ""));
        }
    }
}
