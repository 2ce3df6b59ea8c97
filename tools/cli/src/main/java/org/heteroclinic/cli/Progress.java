package org.heteroclinic.cli;

import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/**
 * A line on a terminal that shows how far long work has got, and is wiped at the end. Elsewhere it shows nothing. It is
 * overwritten with spaces, since not every terminal knows escape codes.
 */
final class Progress implements AutoCloseable {
    private static final int DELAY_MILLIS = 700;
    private static final int PERIOD_MILLIS = 200;

    private final Console console;
    private final String task;
    private final long began = System.nanoTime();
    private final @Nullable Timer timer;
    private volatile double done = Double.NaN;
    private int width;
    private boolean closed;

    Progress(Console console, String task) {
        this.console = console;
        this.task = task;
        timer = console.terminal() ? new Timer(true) : null;
        if (timer != null) {
            TimerTask tick = new TimerTask() {
                @Override
                public void run() {
                    show();
                }
            };
            timer.schedule(tick, DELAY_MILLIS, PERIOD_MILLIS);
        }
    }

    /** Sets the fraction that is done. */
    void set(double fraction) {
        done = fraction;
    }

    synchronized void show() {
        if (!closed) {
            long seconds = (System.nanoTime() - began) / 1_000_000_000;
            String line = task + (done >= 0 ? " " + (int) (100 * done) + "%" : "") + ", " + seconds + " s";
            width = Math.max(width, line.length());
            console.err().print("\r" + line + " ".repeat(width - line.length()));
            console.err().flush();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (timer != null) {
            timer.cancel();
        }
        if (width > 0) {
            console.err().print("\r" + " ".repeat(width) + "\r");
            console.err().flush();
        }
    }
}
