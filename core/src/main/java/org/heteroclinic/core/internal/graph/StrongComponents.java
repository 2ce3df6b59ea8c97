package org.heteroclinic.core.internal.graph;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the strongly connected components of a directed graph by the two depth-first searches of Kosaraju and Sharir, without recursion. */
public final class StrongComponents {
    private StrongComponents() {}

    /** Returns the graph without the edges between components, which are the ones on no cycle. */
    public static int[][] edgesWithin(int[][] successors) {
        int[] first = search(successors, IntStream.range(0, successors.length).toArray()).latestFirst;
        int[] component = search(reversed(successors), first).roots;
        int[][] within = new int[successors.length][];
        Arrays.setAll(
                within,
                v -> Arrays.stream(successors[v])
                        .filter(to -> component[to] == component[v])
                        .toArray());
        return within;
    }

    /** The vertices by when they were finished, and for each the root of its tree. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Forest(int[] latestFirst, int[] roots) {}

    private static Forest search(int[][] successors, int[] starts) {
        int left = successors.length;
        Forest forest = new Forest(new int[left], new int[left]);
        int[] next = new int[left];
        int[] stack = new int[left];
        Arrays.fill(forest.roots, -1);
        for (int root : starts) {
            int size = 0;
            for (int v = root; size > 0 || forest.roots[v] < 0; ) {
                if (forest.roots[v] < 0) {
                    forest.roots[v] = root;
                    stack[size++] = v;
                }
                int top = stack[size - 1];
                if (next[top] < successors[top].length) {
                    v = successors[top][next[top]++];
                } else {
                    forest.latestFirst[--left] = stack[--size];
                }
            }
        }
        return forest;
    }

    public static int[][] reversed(int[][] successors) {
        int[] counts = new int[successors.length];
        for (int[] targets : successors) {
            for (int to : targets) {
                counts[to]++;
            }
        }
        int[][] predecessors = new int[successors.length][];
        Arrays.setAll(predecessors, v -> new int[counts[v]]);
        for (int v = 0; v < successors.length; v++) {
            for (int to : successors[v]) {
                predecessors[to][--counts[to]] = v;
            }
        }
        return predecessors;
    }
}
