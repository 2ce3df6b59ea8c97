package org.heteroclinic.stability.internal.threads;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import org.heteroclinic.core.internal.threads.Interruption;

/** Runs numbered tasks on some threads and hands their results over in order, on the caller's thread. */
public final class Workers implements AutoCloseable {
    private static final int MAX_THREADS = 1024;

    private final int threads;
    private final ExecutorService pool;

    public Workers(int threads) {
        this.threads = threads;
        this.pool = Executors.newFixedThreadPool(threads);
    }

    /** Returns a number of threads, having checked it. */
    public static int checked(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new IllegalArgumentException(
                    "the number of threads is " + threads + "; it must be from 1 to " + MAX_THREADS);
        }
        return threads;
    }

    /** Runs the tasks a few at a time, so that memory does not grow with their count. A task's failure passes through. */
    public <T> void inOrder(long count, LongFunction<T> task, Consumer<T> receiver) {
        Deque<Future<T>> pending = new ArrayDeque<>();
        try {
            for (long next = 0; next < count || !pending.isEmpty(); ) {
                while (next < count && pending.size() < 4 * threads) {
                    long number = next++;
                    pending.add(pool.submit(() -> task.apply(number)));
                }
                Interruption.check();
                receiver.accept(pending.remove().get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            Interruption.check();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    /** Returns the results of all tasks. With one thread, that is the caller's. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        int batch = threads == 1 ? Math.max(1, count) : 1 + count / (64 * threads);
        LongFunction<List<T>> part = number -> {
            List<T> results = new ArrayList<>();
            for (long i = number * batch; i < Math.min(count, (number + 1) * batch); i++) {
                Interruption.check();
                results.add(task.apply((int) i));
            }
            return results;
        };
        if (threads == 1) {
            return part.apply(0);
        }
        List<T> all = new ArrayList<>();
        inOrder((count + batch - 1) / batch, part, all::addAll);
        return all;
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
