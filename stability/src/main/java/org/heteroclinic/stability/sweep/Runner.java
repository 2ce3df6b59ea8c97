package org.heteroclinic.stability.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.heteroclinic.stability.internal.threads.Workers;
import org.jspecify.annotations.Nullable;

/** Spreads a range of points over threads in batches, a bounded number at a time, and takes the results in order. */
final class Runner {
    private record Batch(SweepCounts counts, List<SweepPoint> points) {}

    private final Grid grid;
    private final Supplier<SweepCounts> blank;
    private final int threads;
    private final int batchSize;

    @SuppressWarnings("ThreadLocalUsage") // Its threads end with the run.
    private final ThreadLocal<Evaluator> evaluators;

    Runner(Grid grid, Supplier<SweepCounts> blank, Supplier<Evaluator> evaluator, int threads, int batchSize) {
        this.grid = grid;
        this.blank = blank;
        this.evaluators = ThreadLocal.withInitial(evaluator);
        this.threads = threads;
        this.batchSize = batchSize;
    }

    /** The consumer gets the points in order, and the taker gets each at once on its own thread, with its place. */
    SweepCounts run(
            long from,
            long to,
            @Nullable Consumer<? super SweepPoint> consumer,
            @Nullable ObjLongConsumer<? super SweepPoint> taker,
            LongConsumer progress) {
        SweepCounts total = blank.get();
        try (Workers workers = new Workers(threads)) {
            workers.inOrder(
                    (to - from + batchSize - 1) / batchSize,
                    number -> {
                        long first = from + number * batchSize;
                        return compute(first, (int) Math.min(batchSize, to - first), consumer != null, taker, from);
                    },
                    batch -> {
                        if (consumer != null) {
                            batch.points.forEach(consumer);
                        }
                        total.addAll(batch.counts);
                        progress.accept(total.points());
                    });
        }
        return total;
    }

    private Batch compute(
            long first, int count, boolean keep, @Nullable ObjLongConsumer<? super SweepPoint> taker, long from) {
        Evaluator evaluator = evaluators.get();
        Batch batch = new Batch(blank.get(), new ArrayList<>(keep ? count : 0));
        int[] position = grid.position(first);
        for (int i = 0; i < count && !Thread.currentThread().isInterrupted(); i++) {
            SweepPoint point = evaluator.at(keep || taker != null ? position.clone() : position);
            batch.counts.add(point);
            if (keep) {
                batch.points.add(point);
            }
            if (taker != null) {
                taker.accept(point, first - from + i);
            }
            grid.advance(position);
        }
        return batch;
    }
}
