package org.heteroclinic.core.internal.passing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.heteroclinic.core.game.Strategy;

/**
 * One turn of a cycle: its nodes, and the step past each. The section across a connection has a coordinate for each
 * strategy outside the face that holds it, which is that of the node behind and its invader. The next invader comes
 * first, then the strategies that do not grow at the node ahead, and then those that do.
 */
public record Turn(List<Node> nodes, List<Step> steps) {
    /** Returns one turn of a cycle's quotient. */
    public static Turn of(Circuit cycle) {
        return of(cycle, 1, k -> true);
    }

    /** Returns some turns of a cycle's quotient as one, with coordinates for only some of the strategies. */
    public static Turn of(Circuit cycle, int turns, IntPredicate kept) {
        List<Node> nodes = new ArrayList<>();
        int[][] sections = new int[turns * cycle.period() + 1][];
        for (int j = 0; j + 1 < sections.length; j++) {
            Node behind = cycle.node(j - 1);
            int invader = cycle.invader(j - 1);
            nodes.add(cycle.node(j));
            sections[j] =
                    coordinates(cycle.node(j), cycle.invader(j), k -> kept.test(k) && !behind.has(k) && k != invader);
        }
        List<Strategy> strategies = cycle.game().strategies();
        int[] again = sections[0].clone();
        for (int turn = 0; turn < turns; turn++) {
            Arrays.setAll(
                    again, i -> cycle.shift().apply(strategies.get(again[i])).ordinal());
        }
        sections[nodes.size()] = again;
        List<Step> steps = new ArrayList<>();
        for (int j = 0; j < nodes.size(); j++) {
            steps.add(new Step(sections[j], sections[j + 1], strategies.size()));
        }
        return new Turn(nodes, steps);
    }

    /** Returns the coordinates of the section into the node at any position of the cycle that this is one turn of. */
    public List<Strategy> coordinates(Circuit cycle, int position) {
        int j = Math.floorMod(position, cycle.length());
        List<Strategy> moved = new ArrayList<>();
        for (int k : steps.get(j % steps.size()).before()) {
            moved.add(cycle.game().strategies().get(k));
        }
        for (int turns = 0; turns < j / steps.size(); turns++) {
            moved.replaceAll(cycle.shift()::apply);
        }
        return List.copyOf(moved);
    }

    private static int[] coordinates(Node ahead, int invader, IntPredicate outside) {
        int[] coordinates = new int[ahead.size()];
        int count = 0;
        coordinates[count++] = invader;
        for (boolean growing : new boolean[] {false, true}) {
            for (int k = 0; k < coordinates.length; k++) {
                if (k != invader
                        && !ahead.has(k)
                        && outside.test(k)
                        && growing == (ahead.rate(k).value() > 0)) {
                    coordinates[count++] = k;
                }
            }
        }
        return Arrays.copyOf(coordinates, count);
    }
}
