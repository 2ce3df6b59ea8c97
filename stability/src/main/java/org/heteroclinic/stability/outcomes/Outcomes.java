package org.heteroclinic.stability.outcomes;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.stability.internal.attractors.StartSampler;
import org.heteroclinic.stability.internal.attractors.StartSampler.Settings;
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

    private final Settings settings;

    private Outcomes(Settings settings) {
        this.settings = settings;
    }

    private Outcomes with(Consumer<Settings> change) {
        Settings changed = settings.copy();
        change.accept(changed);
        return new Outcomes(changed);
    }

    /** Returns the default settings: seed 1, all cores, and from 16 to 1000 starts, as a few seconds of work allow. */
    public static Outcomes of(Game game) {
        return new Outcomes(new Settings(game));
    }

    /** Returns these settings with a fixed number of starts; 0 leaves only what theory finds. */
    public Outcomes withSamples(int samples) {
        if (samples < 0 || samples > MAX_SAMPLES) {
            throw new IllegalArgumentException(
                    "the number of samples is " + samples + "; it must be from 0 to " + MAX_SAMPLES);
        }
        return with(copy -> copy.samples = OptionalInt.of(samples));
    }

    /** Returns these settings with another seed for the starts. */
    public Outcomes withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** Returns these settings with starts that are uniform among the abundances up to some total, such as 1 for fractions of a space. */
    public Outcomes withMaxTotal(double total) {
        if (!(total > 0 && Double.isFinite(total))) {
            throw new IllegalArgumentException("the greatest total is " + total + "; it must be positive and finite");
        }
        if (!StateSpace.of(settings.game).abundances) {
            throw new IllegalArgumentException(
                    "the greatest total is " + total + ", but the game has no species; its shares always sum to 1");
        }
        return with(copy -> copy.maxTotal = OptionalDouble.of(total));
    }

    /** Returns these settings with another value of an {@linkplain Game#auxiliaries auxiliary variable} at every start. */
    public Outcomes withAuxiliary(String name, double value) {
        int place = Dynamics.of(settings.game).auxiliaries().place(name, value);
        return with(copy -> copy.auxiliary[place] = value);
    }

    /** Returns these settings with a multiple of the usual bounds on work, so that fewer orbits stay undecided. */
    public Outcomes withEffort(double effort) {
        if (!(effort > 0 && effort <= MAX_EFFORT)) {
            throw new IllegalArgumentException(
                    "the effort is " + effort + "; it must be positive and at most " + MAX_EFFORT);
        }
        return with(copy -> copy.effort = effort);
    }

    /** Returns these settings with another number of threads. */
    public Outcomes withThreads(int threads) {
        int checked = Workers.checked(threads);
        return with(copy -> copy.threads = checked);
    }

    /** Returns these settings with a listener that hears, on the calling thread, what fraction of the work is done. */
    public Outcomes withProgress(DoubleConsumer progress) {
        return with(copy -> copy.progress = done -> {
            Interruption.check();
            progress.accept(done);
        });
    }

    /** Searches and samples. */
    public OutcomeReport run() {
        return new OutcomeReport(settings.game, StartSampler.run(settings));
    }
}
