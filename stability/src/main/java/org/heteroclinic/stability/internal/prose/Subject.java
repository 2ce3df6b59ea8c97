package org.heteroclinic.stability.internal.prose;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.passing.Tie;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.index.Definition;
import org.heteroclinic.stability.internal.index.Index;

/** What a report is about, and the names of its parts: a cycle of a game, or bare matrices. */
public interface Subject {

    Cycle cycle();

    List<TransitionMatrix> basicMatrices();

    String title();

    String sectionName(int section);

    /** Returns a function from a section to the names of its coordinates. */
    IntFunction<List<String>> coordinateNames();

    /** Returns the number of connections of the whole cycle. */
    int length();

    /** Returns the most harmful tie at a node, if there is one. */
    default Optional<Tie> tie() {
        return Optional.empty();
    }

    /** Returns the verdict that some indices give. Beside a tie, infinite ones do not say that every orbit follows. */
    default Verdict verdict(List<Index> indices) {
        Verdict verdict = Definition.verdict(indices);
        return verdict == Verdict.ASYMPTOTICALLY_STABLE
                        && tie().filter(tie -> tie.kind() != Tie.Kind.LEADS_IN).isPresent()
                ? Verdict.ESSENTIALLY_ASYMPTOTICALLY_STABLE
                : verdict;
    }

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
        public int length() {
            return cycle.length();
        }

        @Override
        public Optional<Tie> tie() {
            return Tie.worst(cycle.game(), cycle.nodes());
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
            return section -> IntStream.rangeClosed(
                            1, basicMatrices.get(section % length()).size())
                    .mapToObj(i -> "u" + i)
                    .toList();
        }

        @Override
        public int length() {
            return basicMatrices.size();
        }
    }
}
