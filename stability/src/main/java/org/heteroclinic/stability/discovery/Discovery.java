package org.heteroclinic.stability.discovery;

import java.util.List;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.stability.internal.cycles.MixedSearch;
import org.heteroclinic.stability.internal.threads.Workers;
import org.heteroclinic.stability.internal.walks.Candidates;
import org.heteroclinic.stability.internal.walks.Sampling;
import org.heteroclinic.stability.internal.walks.Search;
import org.heteroclinic.stability.internal.walks.WalkGraph;

/**
 * The settings for finding a game's attracting cycles, through vertices and mixed rest points alike. The result depends on them alone, and not on the number of
 * threads. Interrupting the calling thread ends a run with a {@link java.util.concurrent.CancellationException}.
 */
public final class Discovery {
    /** The most starts that can be sampled. */
    public static final int MAX_SAMPLES = 1_000_000;

    /** The most steps for which a start can be followed. */
    public static final int MAX_STEPS = 1 << 22;

    /** The greatest length that can be searched. */
    public static final int MAX_LENGTH = 1000;

    /** The faces that are searched for nodes grow with the root of the effort, and only this far, since all nodes are kept. */
    private static final double MAX_NODE_EFFORT = 16;

    private final Game game;
    private final int samples;
    private final int steps;
    private final long seed;
    private final int maxLength;
    private final double effort;
    private final int threads;

    private Discovery(Game game, int samples, int steps, long seed, int maxLength, double effort, int threads) {
        this.game = game;
        this.samples = within("the number of samples", samples, 0, MAX_SAMPLES);
        this.steps = within("the number of steps", steps, Sampling.FIRST_LOOK, MAX_STEPS);
        this.seed = seed;
        this.maxLength = within("the greatest length", maxLength, 0, MAX_LENGTH);
        this.effort = effort;
        this.threads = Workers.checked(threads);
        if (!(effort > 0 && effort <= 1e9)) {
            throw new IllegalArgumentException("the effort is " + effort + "; it must be positive and at most 1e9");
        }
    }

    private static int within(String what, int value, int least, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(what + " is " + value + "; it must be from " + least + " to " + most);
        }
        return value;
    }

    /** Returns the default settings: 1000 starts of up to 16384 steps, seed 1, a search up to length 24, all cores. */
    public static Discovery of(Game game) {
        return new Discovery(game, 1000, 1 << 14, 1, 24, 1, Runtime.getRuntime().availableProcessors());
    }

    /** Returns these settings with another number of random starts; 0 turns sampling off. */
    public Discovery withSamples(int samples) {
        return new Discovery(game, samples, steps, seed, maxLength, effort, threads);
    }

    /** Returns these settings with another limit on the steps from each start. Cycles up to a sixth as long are seen. */
    public Discovery withSteps(int steps) {
        return new Discovery(game, samples, steps, seed, maxLength, effort, threads);
    }

    /** Returns these settings with another seed for the starts. */
    public Discovery withSeed(long seed) {
        return new Discovery(game, samples, steps, seed, maxLength, effort, threads);
    }

    /**
     * Returns these settings with another length to search to; 0 turns the search off. Length is counted in the
     * quotient network, as {@link org.heteroclinic.core.network.Cycle#period()}.
     */
    public Discovery withMaxLength(int maxLength) {
        return new Discovery(game, samples, steps, seed, maxLength, effort, threads);
    }

    /**
     * Returns these settings with a multiple of the default bound on the search's work, which is a few seconds' worth.
     * A search that reaches the bound reports the last length that it completed.
     */
    public Discovery withEffort(double effort) {
        return new Discovery(game, samples, steps, seed, maxLength, effort, threads);
    }

    /** Returns these settings with another number of threads. */
    public Discovery withThreads(int threads) {
        return new Discovery(game, samples, steps, seed, maxLength, effort, threads);
    }

    /** Samples and searches. */
    public DiscoveryReport run() {
        Network network = Network.of(game);
        MixedSearch nodes = MixedSearch.of(game, Math.min(Math.sqrt(effort), MAX_NODE_EFFORT));
        WalkGraph graph = WalkGraph.of(network, nodes.table(network));
        Candidates candidates = new Candidates(graph);
        try (Workers workers = new Workers(threads)) {
            Sampling sampling = new Sampling(graph, candidates::attracts, steps, seed);
            List<Sampling.Sample> fates = graph.isEmpty() ? List.of() : workers.map(samples, sampling::follow);
            List<Search.Result> searched = Stream.of(false, true)
                    .map(mixed -> new Search(graph, mixed, candidates, workers, effort).upTo(maxLength))
                    .toList();
            return new DiscoveryReport(network, graph, nodes.scope(), candidates, sampling, fates, searched, maxLength);
        }
    }
}
