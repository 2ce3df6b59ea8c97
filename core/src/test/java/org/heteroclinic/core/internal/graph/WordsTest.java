package org.heteroclinic.core.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WordsTest {
    @Test
    void theLeastRotationIsTheFirstThatSortingAllOfThemGives() {
        for (int number = 3; number < 20_000; number++) {
            String word = Integer.toString(number, 3).substring(1);
            int sorted = IntStream.range(0, word.length())
                    .boxed()
                    .min(Comparator.comparing(start -> word.substring(start) + word.substring(0, start)))
                    .orElseThrow();
            assertThat(Words.leastRotation(word.length(), (i, j) -> word.charAt(i) - word.charAt(j)))
                    .as(word)
                    .isEqualTo(sorted);
        }
    }
}
