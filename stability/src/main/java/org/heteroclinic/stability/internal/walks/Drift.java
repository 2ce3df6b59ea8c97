package org.heteroclinic.stability.internal.walks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.stability.internal.programmes.CuttingPlanes;

/**
 * Tells whether an orbit that keeps to some vertices can sink or surface at all. It can only if some division of its
 * time among them moves every depth that way. If none does, a weighted sum of the depths stands in the way, as in a
 * zero-sum game, and a trend that a finite run shows is chance.
 */
final class Drift {
    private record Question(BitSet vertices, boolean sinking) {}

    private final WalkGraph graph;
    private final Game game;
    private final Map<Question, Boolean> answers = new ConcurrentHashMap<>();

    Drift(WalkGraph graph) {
        this.graph = graph;
        this.game = graph.game;
    }

    boolean isPossible(int[] itinerary, boolean sinking) {
        BitSet numbers = new BitSet();
        for (int number : itinerary) {
            numbers.set(number);
        }
        List<Vertex> visited =
                numbers.stream().mapToObj(number -> graph.vertices[number]).toList();
        return visited.size() >= TransitionMatrix.MAX_SIZE
                || answers.computeIfAbsent(new Question(numbers, sinking), unused -> decide(visited, sinking));
    }

    private boolean decide(List<Vertex> visited, boolean sinking) {
        List<double[]> rows = new ArrayList<>();
        for (Strategy strategy : game.strategies()) {
            long played =
                    visited.stream().filter(vertex -> vertex.plays(strategy)).count();
            // A strategy that is never played may go on sinking while the others surface.
            if (played < visited.size() && (sinking || played > 0)) {
                rows.add(visited.stream()
                        .mapToDouble(vertex -> (sinking ? -1 : 1) * game.growthRate(vertex, strategy))
                        .toArray());
            }
        }
        try {
            return CuttingPlanes.positiveWeights(visited.size(), rows).isPresent();
        } catch (ArithmeticException inDoubt) {
            return true;
        }
    }
}
