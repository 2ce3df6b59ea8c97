package org.heteroclinic.symbolic.internal.derive;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.heteroclinic.symbolic.internal.algebra.TooLarge;

/** Remembers results, and also failures at a limit, so that neither costs its work twice. */
final class Attempts<K, V> {
    private final Map<K, V> results = new HashMap<>();
    private final Map<K, TooLarge> failures = new HashMap<>();

    V get(K key, Supplier<V> work) {
        TooLarge failure = failures.get(key);
        if (failure != null) {
            throw failure;
        }
        try {
            return results.computeIfAbsent(key, unused -> work.get());
        } catch (TooLarge e) {
            failures.put(key, e);
            throw e;
        }
    }
}
