package org.heteroclinic.python.internal;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Keeps what a reader says, on any thread, until Python asks for it. */
public final class Sentences implements Consumer<String> {
    private final Queue<String> said = new ConcurrentLinkedQueue<>();

    @Override
    public void accept(String sentence) {
        said.add(sentence);
    }

    /** Returns what has been said since the last call. */
    public String[] take() {
        return Stream.generate(said::poll).takeWhile(Objects::nonNull).toArray(String[]::new);
    }
}
