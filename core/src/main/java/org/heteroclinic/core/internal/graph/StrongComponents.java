package org.heteroclinic.core.internal.graph;

import java.util.Arrays;

/** Finds the strongly connected components of a directed graph by the two depth-first searches of Kosaraju and Sharir, without recursion. */
public final class StrongComponents {
    private StrongComponents() {}

    /** Returns the graph without the edges between components, which are the ones on no cycle. */
    public static int[][] edgesWithin(int[][] successors) {
        int[] component = new int[successors.length];
        Arrays.fill(component, -1);
        int[][] predecessors = reversed(successors);
        int[] finished = finishingOrder(successors);
        int[] stack = new int[successors.length];
        for (int i = finished.length - 1; i >= 0; i--) {
            int root = finished[i];
            int size = 0;
            if (component[root] < 0) {
                component[root] = root;
                stack[size++] = root;
            }
            while (size > 0) {
                for (int v : predecessors[stack[--size]]) {
                    if (component[v] < 0) {
                        component[v] = root;
                        stack[size++] = v;
                    }
                }
            }
        }
        int[][] within = new int[successors.length][];
        Arrays.setAll(
                within,
                v -> Arrays.stream(successors[v])
                        .filter(to -> component[to] == component[v])
                        .toArray());
        return within;
    }

    private static int[] finishingOrder(int[][] successors) {
        int[] order = new int[successors.length];
        int[] next = new int[successors.length];
        int[] stack = new int[successors.length];
        boolean[] seen = new boolean[successors.length];
        int done = 0;
        for (int root = 0; root < successors.length; root++) {
            int size = 0;
            if (!seen[root]) {
                seen[root] = true;
                stack[size++] = root;
            }
            while (size > 0) {
                int v = stack[size - 1];
                if (next[v] == successors[v].length) {
                    order[done++] = stack[--size];
                } else {
                    int to = successors[v][next[v]++];
                    if (!seen[to]) {
                        seen[to] = true;
                        stack[size++] = to;
                    }
                }
            }
        }
        return order;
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
