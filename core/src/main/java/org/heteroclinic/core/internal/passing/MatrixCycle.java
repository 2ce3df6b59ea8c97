package org.heteroclinic.core.internal.passing;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.poincare.TransitionMatrix;

/** A cycle as the engine takes it: the basic matrices of one turn, and the names of their parts. Sections wrap round. */
public interface MatrixCycle {
    List<TransitionMatrix> basicMatrices();

    /** Returns the number of connections of the whole cycle, which may be that of several turns. */
    int length();

    /** Returns the most harmful tie at a node, if there is one. */
    Optional<Tie> tie();

    String sectionName(int section);

    /** Returns a function from a section to the names of its coordinates. */
    IntFunction<List<String>> coordinateNames();

    /** Matrices without a game. */
    record Bare(List<TransitionMatrix> basicMatrices) implements MatrixCycle {
        @Override
        public int length() {
            return basicMatrices.size();
        }

        @Override
        public Optional<Tie> tie() {
            return Optional.empty();
        }

        @Override
        public String sectionName(int section) {
            return "section " + section % length();
        }

        @Override
        public IntFunction<List<String>> coordinateNames() {
            return section -> IntStream.rangeClosed(
                            1, basicMatrices.get(section % length()).size())
                    .mapToObj(i -> "u" + i)
                    .toList();
        }
    }
}
