package org.heteroclinic.core.internal.api;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value, or else why there is none. The reason is put into words only if somebody asks. */
public final class Checked<T> {
    private final @Nullable T value;
    private final Supplier<String> reason;

    private Checked(@Nullable T value, Supplier<String> reason) {
        this.value = value;
        this.reason = reason;
    }

    public static <T> Checked<T> of(T value) {
        return new Checked<>(value, () -> "");
    }

    public static <T> Checked<T> refused(Supplier<String> reason) {
        return new Checked<>(null, reason);
    }

    public boolean isPresent() {
        return value != null;
    }

    public Optional<T> optional() {
        return Optional.ofNullable(value);
    }

    public String reason() {
        return reason.get();
    }

    public <U> Checked<U> then(Function<T, Checked<U>> next) {
        return value == null ? refused(reason) : next.apply(value);
    }

    /** Returns the value, or throws an {@link IllegalArgumentException} with the reason. */
    public T orRefuse() {
        if (value == null) {
            throw new IllegalArgumentException(reason());
        }
        return value;
    }
}
