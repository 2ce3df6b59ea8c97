package org.heteroclinic.core.internal.graph;

import java.util.Collections;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;

/** Closed walks as words that wrap round. */
public final class Words {
    private Words() {}

    /** Returns the length of the shortest word of which this one is a repetition. */
    public static int period(List<?> word) {
        int length = word.size();
        int period = 1;
        while (length % period != 0 || !word.subList(period, length).equals(word.subList(0, length - period))) {
            period++;
        }
        return period;
    }

    /** Returns the first start from which a word is least, given the order of the letters at two places. */
    public static int leastRotation(int length, IntBinaryOperator order) {
        // Of two starts that agree for some letters, the greater and all within those letters of it cannot be least.
        int best = 0;
        for (int other = 1, same = 0; other < length && same < length; ) {
            int sign = order.applyAsInt((other + same) % length, (best + same) % length);
            if (sign == 0) {
                same++;
                continue;
            }
            best = sign < 0 ? Math.max(best + same + 1, other) : best;
            other = sign < 0 ? best + 1 : other + same + 1;
            same = 0;
        }
        return best;
    }

    /** Returns a closed walk without a last letter that only repeats the first. */
    public static <T> List<T> open(List<T> walk) {
        boolean closed = walk.size() > 1 && walk.get(0).equals(walk.get(walk.size() - 1));
        return List.copyOf(closed ? walk.subList(0, walk.size() - 1) : walk);
    }

    /** Tells whether two words are the same, wherever each is started. */
    public static boolean isRotation(List<?> one, List<?> other) {
        return one.size() == other.size()
                && Collections.indexOfSubList(
                                Stream.concat(one.stream(), one.stream()).toList(), other)
                        >= 0;
    }
}
