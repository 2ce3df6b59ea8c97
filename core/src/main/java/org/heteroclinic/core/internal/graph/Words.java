package org.heteroclinic.core.internal.graph;

import java.util.List;
import java.util.function.IntBinaryOperator;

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
        int best = 0;
        for (int start = 1; start < length; start++) {
            int sign = 0;
            for (int j = 0; sign == 0 && j < length; j++) {
                sign = order.applyAsInt((start + j) % length, (best + j) % length);
            }
            best = sign < 0 ? start : best;
        }
        return best;
    }
}
