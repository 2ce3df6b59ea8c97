package org.heteroclinic.stability.internal.walks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.heteroclinic.core.game.Symmetry;
import org.heteroclinic.core.internal.graph.Words;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.threads.Workers;
import org.heteroclinic.stability.internal.walks.WalkGraph.Edge;

/**
 * Tries every closed walk of the quotient network up to a length, one length after another until the work runs out.
 *
 * <p>A walk is dropped as soon as no orbit can follow it, as soon as it cannot close in time, and as soon as its word
 * cannot be the least of its rotations (the rule of Fredricksen, Kessler and Maiorana). Work is counted rather than
 * timed, and a length that is not completed is discarded, so the result does not depend on the threads.
 */
public final class Search {
    /** The default bound on the work, in units of roughly a nanosecond. */
    private static final double WORK = 2.5e9;

    /**
     * What the search found.
     *
     * @param length the greatest length up to which every walk was tried
     * @param found the walks that attract or are degenerate
     */
    public record Result(int length, Set<StabilityReport> found) {}

    private final WalkGraph graph;
    private final Candidates candidates;
    private final Workers workers;
    private final AtomicLong workLeft;
    private final List<Edge> starts;
    private final int size;

    /** Prepares the search of the walks that have a mixed node, or else of those that have none. */
    public Search(WalkGraph graph, boolean mixed, Candidates candidates, Workers workers, double effort) {
        this.graph = graph;
        this.candidates = candidates;
        this.workers = workers;
        this.workLeft = new AtomicLong((long) (effort * WORK));
        Map<Integer, Edge> firstOfClass = new LinkedHashMap<>();
        graph.edges.stream()
                .filter(edge -> mixed == edge.label() < 0)
                .forEach(edge -> firstOfClass.putIfAbsent(edge.label(), edge));
        starts = List.copyOf(firstOfClass.values());
        size = graph.game.strategies().size();
    }

    public Result upTo(int maxLength) {
        Set<StabilityReport> found = new LinkedHashSet<>();
        int done = 0;
        while (done < maxLength) {
            int length = done + 1;
            List<List<StabilityReport>> parts = workers.map(starts.size(), i -> new Walks(starts.get(i), length).all());
            if (workLeft.get() < 0) {
                break;
            }
            parts.forEach(found::addAll);
            done = length;
        }
        return new Result(done, found);
    }

    private boolean spend(long work) {
        Interruption.check();
        return workLeft.addAndGet(-work) >= 0;
    }

    /** The walks of one length that begin with one connection and use none of a lower class. */
    private final class Walks {
        private final Edge[] path;
        private final int[] distances = new int[graph.outgoing.size()];
        private final List<StabilityReport> found = new ArrayList<>();

        Walks(Edge start, int length) {
            path = new Edge[length];
            path[0] = start;
        }

        List<StabilityReport> all() {
            if (spend(10L * (graph.edges.size() + distances.length))) {
                measureDistances();
                if (distances[path[0].to()] < path.length) {
                    extend(1, 1, Prefix.on(graph, path[0]));
                }
            }
            return found;
        }

        /** Finds the fewest steps from each vertex to the tail of an image of the first connection. */
        private void measureDistances() {
            Arrays.fill(distances, Integer.MAX_VALUE);
            Deque<Integer> queue = new ArrayDeque<>();
            for (Edge edge : graph.edges) {
                if (edge.label() == path[0].label() && distances[edge.from()] > 0) {
                    distances[edge.from()] = 0;
                    queue.add(edge.from());
                }
            }
            while (!queue.isEmpty()) {
                for (Edge edge : graph.incoming.get(queue.remove())) {
                    if (edge.label() >= path[0].label() && distances[edge.from()] == Integer.MAX_VALUE) {
                        distances[edge.from()] = distances[edge.to()] + 1;
                        queue.add(edge.from());
                    }
                }
            }
        }

        /**
         * Goes on from a path of some steps.
         *
         * @param lyndon the length of the longest start of the path's word that is less than all its rotations
         */
        private void extend(int steps, int lyndon, Prefix prefix) {
            boolean closing = steps == path.length;
            int least = path[steps - lyndon].label();
            for (Edge edge : graph.outgoing.get(path[steps - 1].to())) {
                boolean wanted = closing
                        ? steps % lyndon == 0 && edge.label() == path[0].label()
                        : edge.label() >= least && distances[edge.to()] < path.length - steps;
                Prefix longer = wanted && spend(200 + 20L * size * size)
                        ? prefix.then(graph.table.rates[edge.from()], edge.invader())
                        : null;
                if (longer != null && closing) {
                    close(edge);
                } else if (longer != null) {
                    path[steps] = edge;
                    extend(steps + 1, edge.label() == least ? lyndon : steps + 1, longer);
                }
            }
        }

        /** Judges the cycles that go on with the given image of the first connection. */
        private void close(Edge again) {
            for (Symmetry symmetry : graph.symmetries(path[0])) {
                if (graph.step(symmetry, graph.step(path[0])) == graph.step(again)
                        && spend(path.length * (3000 + 20L * size * size))) {
                    candidates.judge(lifted(symmetry)).ifPresent(found::add);
                }
            }
        }

        /** Repeats the path under a symmetry until it closes, and returns the shortest cycle that this goes round. */
        private List<Integer> lifted(Symmetry symmetry) {
            List<Integer> walk = new ArrayList<>();
            List<Integer> first = Arrays.stream(path).map(graph::step).toList();
            List<Integer> part = first;
            do {
                walk.addAll(part);
                part = part.stream().map(step -> graph.step(symmetry, step)).toList();
            } while (!part.equals(first));
            return walk.subList(0, Words.period(walk));
        }
    }
}
