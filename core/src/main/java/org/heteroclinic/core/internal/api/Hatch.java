package org.heteroclinic.core.internal.api;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The library's own way to something that a public class keeps to itself, so that no public signature need mention it.
 * That class opens the hatch as it is initialised.
 */
public final class Hatch<T> {
    private final Class<?> owner;
    private volatile @Nullable T inside;

    public Hatch(Class<?> owner) {
        this.owner = owner;
    }

    public void open(T opened) {
        inside = opened;
    }

    public T get() {
        if (inside == null) {
            try {
                MethodHandles.lookup().ensureInitialized(owner);
            } catch (IllegalAccessException e) {
                throw new LinkageError(owner + " is not public", e);
            }
        }
        return Objects.requireNonNull(inside);
    }
}
