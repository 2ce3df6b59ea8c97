package org.heteroclinic.stability.outcomes;

import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.stability.internal.attractors.StartSampler;
import org.heteroclinic.stability.internal.threads.Workers;

/**
 * The settings for finding where a game ends up. The result depends on them alone, and not on the number of threads.
 * Interrupting the calling thread ends a run with a {@link java.util.concurrent.CancellationException}.
 *
 * <p>Random starts are uniform on each population's simplex. Abundances are independent and exponential, with a total
 * that is on average a typical carrying capacity.
 */
public final class Outcomes {
    /** The most starts that can be sampled. */
    public static final int MAX_SAMPLES = 1_000_000;

    private static final double MAX_EFFORT = 1e4;

    private final StartSampler.Settings settings;

    private Outcomes(Game game, OptionalInt samples, long seed, double effort, int threads, DoubleConsumer progress) {
        settings = new StartSampler.Settings(game, samples, seed, effort, threads, progress);
    }

    /** Returns the default settings: seed 1, all cores, and from 16 to 1000 starts, as a few seconds of work allow. */
    public static Outcomes of(Game game) {
        return new Outcomes(
                game, OptionalInt.empty(), 1, 1, Runtime.getRuntime().availableProcessors(), done -> {});
    }

    /** Returns these settings with a fixed number of starts; 0 leaves only what theory finds. */
    public Outcomes withSamples(int samples) {
        if (samples < 0 || samples > MAX_SAMPLES) {
            throw new IllegalArgumentException(
                    "the number of samples is " + samples + "; it must be from 0 to " + MAX_SAMPLES);
        }
        return new Outcomes(
                settings.game(),
                OptionalInt.of(samples),
                settings.seed(),
                settings.effort(),
                settings.threads(),
                settings.progress());
    }

    /** Returns these settings with another seed for the starts. */
    public Outcomes withSeed(long seed) {
        return new Outcomes(
                settings.game(), settings.samples(), seed, settings.effort(), settings.threads(), settings.progress());
    }

    /** Returns these settings with a multiple of the usual bounds on work, so that fewer orbits stay undecided. */
    public Outcomes withEffort(double effort) {
        if (!(effort > 0 && effort <= MAX_EFFORT)) {
            throw new IllegalArgumentException(
                    "the effort is " + effort + "; it must be positive and at most " + MAX_EFFORT);
        }
        return new Outcomes(
                settings.game(), settings.samples(), settings.seed(), effort, settings.threads(), settings.progress());
    }

    /** Returns these settings with another number of threads. */
    public Outcomes withThreads(int threads) {
        return new Outcomes(
                settings.game(),
                settings.samples(),
                settings.seed(),
                settings.effort(),
                Workers.checked(threads),
                settings.progress());
    }

    /** Returns these settings with a listener that hears, on the calling thread, what fraction of the work is done. */
    public Outcomes withProgress(DoubleConsumer progress) {
        return new Outcomes(
                settings.game(), settings.samples(), settings.seed(), settings.effort(), settings.threads(), done -> {
                    Interruption.check();
                    progress.accept(done);
                });
    }

    /** Searches and samples. */
    public OutcomeReport run() {
        return new OutcomeReport(settings.game(), StartSampler.run(settings));
    }
}
