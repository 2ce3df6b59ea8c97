package org.heteroclinic.core.internal.threads;

import java.util.concurrent.CancellationException;

/** The one way in which a long loop heeds an interrupt. */
public final class Interruption {
    private Interruption() {}

    /** Throws a {@link CancellationException} if the thread is interrupted, and leaves the interrupt set. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the computation was interrupted");
        }
    }
}
