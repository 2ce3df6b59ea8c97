package org.heteroclinic.stability.internal.walks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.stability.internal.programmes.CuttingPlanes;

/**
 * Tells whether an orbit that keeps to some nodes can sink or surface at all. It can only if some division of its
 * time among them moves every depth that way. If none does, a weighted sum of the depths stands in the way, as in a
 * zero-sum game, and a trend that a finite run shows is chance.
 */
final class Drift {
    private record Question(BitSet nodes, boolean sinking) {}

    private final WalkGraph graph;
    private final Map<Question, Boolean> answers = new ConcurrentHashMap<>();

    Drift(WalkGraph graph) {
        this.graph = graph;
    }

    boolean isPossible(int[] steps, boolean sinking) {
        BitSet nodes = new BitSet();
        for (int step : steps) {
            nodes.set(step / graph.size());
        }
        return nodes.cardinality() >= TransitionMatrix.MAX_SIZE
                || answers.computeIfAbsent(new Question(nodes, sinking), this::decide);
    }

    private boolean decide(Question question) {
        List<Node> visited =
                question.nodes.stream().mapToObj(graph.table.nodes::get).toList();
        List<double[]> rows = new ArrayList<>();
        for (int strategy = 0; strategy < graph.size(); strategy++) {
            int k = strategy;
            long played = visited.stream().filter(node -> node.has(k)).count();
            // A strategy that is never played may go on sinking while the others surface.
            if (played < visited.size() && (question.sinking || played > 0)) {
                rows.add(visited.stream()
                        .mapToDouble(node ->
                                (question.sinking ? -1 : 1) * node.rate(k).value())
                        .toArray());
            }
        }
        return CuttingPlanes.positiveWeights(visited.size(), rows).outcome() != Outcome.FAILS;
    }
}
