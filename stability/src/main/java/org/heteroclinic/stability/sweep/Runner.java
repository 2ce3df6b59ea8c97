package org.heteroclinic.stability.sweep;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Spreads a range of points over threads in batches, a bounded number at a time, and takes the results in order. */
final class Runner {
    private record Batch(SweepCounts counts, List<SweepPoint> points) {}

    private final Grid grid;
    private final List<SweptCycle> cycles;
    private final int threads;
    private final int batchSize;

    @SuppressWarnings("ThreadLocalUsage") // Its threads end with the run.
    private final ThreadLocal<Evaluator> evaluators;

    Runner(Grid grid, List<SweptCycle> cycles, Supplier<Evaluator> evaluator, int threads, int batchSize) {
        this.grid = grid;
        this.cycles = cycles;
        this.evaluators = ThreadLocal.withInitial(evaluator);
        this.threads = threads;
        this.batchSize = batchSize;
    }

    SweepCounts run(long from, long to, @Nullable Consumer<? super SweepPoint> consumer, LongConsumer progress) {
        SweepCounts total = new SweepCounts(cycles);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Deque<Future<Batch>> pending = new ArrayDeque<>();
            for (long next = from; next < to || !pending.isEmpty(); ) {
                for (; next < to && pending.size() < 4 * threads; next += batchSize) {
                    long first = next;
                    int count = (int) Math.min(batchSize, to - next);
                    pending.add(pool.submit(() -> compute(first, count, consumer != null)));
                }
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                Batch batch = pending.remove().get();
                if (consumer != null) {
                    batch.points.forEach(consumer);
                }
                total.addAll(batch.counts);
                progress.accept(total.points());
            }
            return total;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the sweep was interrupted after " + total.points() + " points");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }

    private Batch compute(long first, int count, boolean keep) {
        Evaluator evaluator = evaluators.get();
        Batch batch = new Batch(new SweepCounts(cycles), new ArrayList<>(keep ? count : 0));
        int[] position = grid.position(first);
        for (int i = 0; i < count && !Thread.currentThread().isInterrupted(); i++) {
            SweepPoint point = evaluator.at(keep ? position.clone() : position);
            batch.counts.add(point);
            if (keep) {
                batch.points.add(point);
            }
            grid.advance(position);
        }
        return batch;
    }
}
