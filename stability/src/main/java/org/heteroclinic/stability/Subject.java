package org.heteroclinic.stability;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.poincare.TransitionMatrix;

/** What a report is about, and the names of its parts: a cycle of a game, or bare matrices. */
interface Subject {

    Cycle cycle();

    List<TransitionMatrix> basicMatrices();

    String title();

    String sectionName(int section);

    /** Returns a function from a section to the names of its coordinates. */
    IntFunction<List<String>> coordinateNames();

    /** Repeats the indices of one period for the whole cycle. */
    List<StabilityIndex> lift(List<StabilityIndex> period);

    /** Returns the section of the first period that stands for the connection into a node. */
    default int sectionInto(Vertex node) {
        Cycle cycle = cycle();
        int[] sections = IntStream.range(0, cycle.length())
                .filter(j -> cycle.node(j).equals(node))
                .map(j -> j % cycle.period())
                .distinct()
                .toArray();
        if (sections.length == 0) {
            throw new IllegalArgumentException(node + " is not a node of the cycle " + cycle);
        }
        if (sections.length > 1) {
            throw new IllegalArgumentException("the cycle visits " + node + " in " + sections.length
                    + " ways, each with an index of its own; take the one that you mean from indices()");
        }
        return sections[0];
    }

    /** A cycle. Its matrices are derived again on demand, so that ten thousand reports take little memory. */
    record OfCycle(Cycle cycle) implements Subject {
        @Override
        public List<TransitionMatrix> basicMatrices() {
            return CycleMaps.of(cycle).basicMatrices();
        }

        @Override
        public String title() {
            return cycle.name().map(name -> name + ": ").orElse("") + cycle;
        }

        @Override
        public String sectionName(int section) {
            return cycle.passage(section).in().toString();
        }

        @Override
        public IntFunction<List<String>> coordinateNames() {
            CycleMaps maps = CycleMaps.of(cycle);
            return section -> maps.section(section).coordinates().stream()
                    .map(cycle.game()::label)
                    .toList();
        }

        @Override
        public List<StabilityIndex> lift(List<StabilityIndex> period) {
            return Collections.nCopies(cycle.length() / cycle.period(), period).stream()
                    .flatMap(List::stream)
                    .toList();
        }
    }

    /** Matrices without a game. */
    record OfMatrices(List<TransitionMatrix> basicMatrices) implements Subject {
        @Override
        public Cycle cycle() {
            throw new IllegalStateException("this report is about matrices given directly, and has no cycle of a game");
        }

        @Override
        public String title() {
            return basicMatrices.size() + " basic transition matrices";
        }

        @Override
        public String sectionName(int section) {
            return "section " + section % basicMatrices.size();
        }

        @Override
        public IntFunction<List<String>> coordinateNames() {
            return section -> IntStream.rangeClosed(1, basicMatrices.get(0).size())
                    .mapToObj(i -> "u" + i)
                    .toList();
        }

        @Override
        public List<StabilityIndex> lift(List<StabilityIndex> period) {
            return period;
        }
    }
}
