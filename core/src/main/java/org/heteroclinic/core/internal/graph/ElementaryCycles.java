package org.heteroclinic.core.internal.graph;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.threads.Interruption;

/**
 * Lists the elementary cycles of a graph by increasing length, by iterative deepening: one depth-first search per length and
 * start.
 *
 * <p>A path is extended only to vertices from which the start can still be reached in time without crossing the path.
 * Every branch therefore ends in a cycle, and the work between two results is polynomial.
 */
public final class ElementaryCycles implements Iterator<int[]> {
    private final int[][] successors;
    private final int[][] predecessors;
    private final int maxLength;

    /** The vertices that may be the least of a cycle longer than those listed so far. */
    private final Deque<Integer> starts = new ArrayDeque<>();

    private final int[] path;
    private final int[][] choices;
    private final int[] chosen;
    private final boolean[] onPath;
    private final boolean[] reached;
    private final int[] queue;

    private int length = 1;
    private int startsLeft;
    private int depth;
    private boolean longerPossible;

    public ElementaryCycles(int[][] successors, int maxLength) {
        this(successors, maxLength, successors.length);
    }

    /** Lists only the cycles through at least one of the first few vertices. */
    public ElementaryCycles(int[][] successors, int maxLength, int first) {
        this.successors = successors;
        this.predecessors = StrongComponents.reversed(successors);
        this.maxLength = Math.min(maxLength, successors.length);
        IntStream.range(0, first).filter(v -> successors[v].length > 0).forEach(starts::add);
        path = new int[this.maxLength + 1];
        choices = new int[path.length][];
        chosen = new int[path.length];
        onPath = new boolean[successors.length];
        reached = new boolean[successors.length];
        queue = new int[successors.length];
    }

    @Override
    public boolean hasNext() {
        while (depth < length) {
            if (depth > 0) {
                advance();
            } else if (!beginSearch()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int[] next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        int[] cycle = Arrays.copyOf(path, length);
        onPath[path[--depth]] = false;
        return cycle;
    }

    private boolean beginSearch() {
        if (startsLeft == 0) {
            if (starts.isEmpty() || length >= maxLength) {
                return false;
            }
            length++;
            startsLeft = starts.size();
        }
        startsLeft--;
        longerPossible = false;
        enter(starts.remove());
        return true;
    }

    private void advance() {
        int top = depth - 1;
        if (chosen[top] < choices[top].length) {
            enter(choices[top][chosen[top]++]);
            return;
        }
        onPath[path[top]] = false;
        depth = top;
        if (depth == 0 && longerPossible) {
            starts.add(path[0]);
        }
    }

    private void enter(int vertex) {
        Interruption.check();

        path[depth] = vertex;
        onPath[vertex] = true;
        chosen[depth] = 0;
        depth++;
        if (depth < length) {
            choices[depth - 1] = successorsThatReturn(vertex, length - depth);
        }
    }

    /** Searches backwards from the start for the given number of steps. */
    private int[] successorsThatReturn(int vertex, int steps) {
        int start = path[0];
        int head = 0;
        int tail = 0;
        queue[tail++] = start;
        for (int step = 0; step < steps && head < tail; step++) {
            for (int end = tail; head < end; head++) {
                for (int v : predecessors[queue[head]]) {
                    if (v > start && !onPath[v] && !reached[v]) {
                        reached[v] = true;
                        queue[tail++] = v;
                    }
                }
            }
        }
        // Longer cycles remain if the search was cut short, or if this is the last choice and the path could go on.
        longerPossible |= head < tail;
        int[] found = Arrays.stream(successors[vertex]).filter(v -> reached[v]).toArray();
        for (int i = 1; i < tail; i++) {
            reached[queue[i]] = false;
        }
        return found;
    }
}
