package org.heteroclinic.stability.internal.prose;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.passing.Tie;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Passage;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.cycles.Circuit;
import org.heteroclinic.stability.internal.index.Definition;
import org.heteroclinic.stability.internal.index.Index;

/** What a report is about, and the names of its parts: a cycle of a game, or bare matrices. */
public interface Subject {
    /** Returns the subject of a report on a cycle of either kind. */
    static Subject of(StabilityReport report) {
        return report.mixedCycle()
                .<Subject>map(cycle -> new OfMixed(Circuit.of(cycle)))
                .orElseGet(() -> new OfCycle(report.cycle()));
    }

    default Cycle cycle() {
        throw new IllegalStateException("this report is about " + title() + ", which is no cycle of vertices");
    }

    /** Returns the name that a game has for the cycle, or else its title. */
    default String name() {
        return title();
    }

    default Game game() {
        return cycle().game();
    }

    /** Returns the strategies in play at each node. */
    default List<BitSet> supports() {
        return cycle().nodes().stream()
                .map(node -> Supports.of(node.strategies()))
                .toList();
    }

    /** Returns the ordinal of the strategy that invades each node. */
    default List<Integer> invaders() {
        return IntStream.range(0, length())
                .mapToObj(j -> cycle().passage(j).out().invader().ordinal())
                .toList();
    }

    /** Returns the name of the node that a section leads to. */
    String nodeName(int section);

    /** Returns a line on that node's growth rates, if it has any. */
    Optional<String> rates(int section);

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
        public String name() {
            return cycle.name().orElseGet(cycle::toString);
        }

        @Override
        public String nodeName(int section) {
            return cycle.node(section).toString();
        }

        @Override
        public Optional<String> rates(int section) {
            Passage passage = cycle.passage(section);
            return Optional.of("at " + passage.node() + ": contracting " + Numerals.of(passage.contracting())
                    + ", expanding " + Numerals.of(passage.expanding())
                    + passage.transverse().entrySet().stream()
                            .map(rate -> ", " + cycle.game().label(rate.getKey()) + " " + Numerals.of(rate.getValue()))
                            .collect(Collectors.joining()));
        }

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

    /** A cycle through mixed nodes. */
    record OfMixed(Circuit circuit) implements Subject {
        @Override
        public Game game() {
            return circuit.game();
        }

        @Override
        public List<BitSet> supports() {
            return circuit.nodes().stream().map(RestSet::support).toList();
        }

        @Override
        public List<Integer> invaders() {
            return circuit.invaders();
        }

        @Override
        public List<TransitionMatrix> basicMatrices() {
            return circuit.basicMatrices();
        }

        @Override
        public String title() {
            return circuit.toString();
        }

        @Override
        public String nodeName(int section) {
            return circuit.nodeName(section);
        }

        @Override
        public String sectionName(int section) {
            return nodeName(section - 1) + circuit.arrow(section - 1) + nodeName(section);
        }

        @Override
        public Optional<String> rates(int section) {
            RestSet node = circuit.node(section);
            return Optional.of("at " + nodeName(section) + " = "
                    + Numerals.of(node.support().stream()
                            .mapToDouble(k -> node.state()[k])
                            .toArray())
                    + absent(node)
                            .mapToObj(k -> label(k) + " " + Numerals.of(node.rate(k)))
                            .collect(Collectors.joining(", ", ": ", "")));
        }

        private IntStream absent(RestSet node) {
            return IntStream.range(0, node.state().length)
                    .filter(k -> !node.support().get(k));
        }

        private String label(int k) {
            return circuit.game().label(circuit.game().strategies().get(k));
        }

        @Override
        public IntFunction<List<String>> coordinateNames() {
            return section -> Arrays.stream(circuit.coordinates(section))
                    .mapToObj(this::label)
                    .toList();
        }

        @Override
        public int length() {
            return circuit.nodes().size();
        }

        @Override
        public Optional<Tie> tie() {
            return circuit.nodes().stream().flatMap(node -> tie(node).stream()).max(Comparator.comparing(Tie::kind));
        }

        private Optional<Tie> tie(RestSet node) {
            Game game = circuit.game();
            Optional<Vertex> vertex = Supports.vertex(game, node.support());
            return vertex.isPresent()
                    ? Tie.at(game, vertex.get())
                    : absent(node)
                            .filter(k -> node.rate(k) == 0)
                            .mapToObj(k -> new Tie(
                                    Tie.Kind.UNDECIDED,
                                    Supports.name(game, node.support()),
                                    label(k),
                                    node.middle().rates()[k].isZero()))
                            .findFirst();
        }
    }

    /** Matrices without a game. */
    record OfMatrices(List<TransitionMatrix> basicMatrices) implements Subject {
        @Override
        public String nodeName(int section) {
            return sectionName(section);
        }

        @Override
        public Optional<String> rates(int section) {
            return Optional.empty();
        }

        @Override
        public String title() {
            return basicMatrices.size() + " basic transition matrices given directly";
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
