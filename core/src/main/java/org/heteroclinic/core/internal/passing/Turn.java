package org.heteroclinic.core.internal.passing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.network.Cycle;

/**
 * One turn of a cycle: its nodes, and the step past each. The section across a connection has a coordinate for each
 * strategy outside the face that holds it, which is that of the node behind and its invader. The next invader comes
 * first, then the strategies that do not grow at the node ahead, and then those that do.
 */
public record Turn(List<Node> nodes, List<Step> steps) {
    /** Returns one turn of a cycle's quotient. */
    public static Turn of(Cycle cycle) {
        return of(cycle, 1, k -> true);
    }

    /** Returns some turns of a cycle's quotient as one, with coordinates for only some of the strategies. */
    public static Turn of(Cycle cycle, int turns, IntPredicate kept) {
        List<Strategy> strategies = cycle.game().strategies();
        List<Node> nodes = new ArrayList<>();
        int[] invaders = new int[turns * cycle.period()];
        for (int j = 0; j < invaders.length; j++) {
            nodes.add(Node.at(cycle.game(), cycle.node(j)));
            invaders[j] = cycle.passage(j).out().invader().ordinal();
        }
        Vertex last = cycle.node(-1);
        IntUnaryOperator shift = k -> {
            Strategy image = strategies.get(k);
            for (int turn = 0; turn < turns; turn++) {
                image = cycle.shift().apply(image);
            }
            return image.ordinal();
        };
        return of(nodes, invaders, k -> last.plays(strategies.get(k)), shift, kept);
    }

    /** Returns the turn through any nodes, each with the strategy that invades it, and back to the first. */
    public static Turn of(List<Node> nodes, int[] invaders) {
        int last = invaders.length - 1;
        return of(nodes, invaders, k -> nodes.get(last).has(k) || k == invaders[last], k -> k, k -> true);
    }

    private static Turn of(
            List<Node> nodes, int[] invaders, IntPredicate firstFace, IntUnaryOperator shift, IntPredicate kept) {
        int[][] sections = new int[invaders.length + 1][];
        sections[0] = coordinates(nodes.get(0), invaders[0], kept.and(firstFace.negate()));
        for (int j = 1; j < invaders.length; j++) {
            Node behind = nodes.get(j - 1);
            int invader = invaders[j - 1];
            sections[j] = coordinates(nodes.get(j), invaders[j], k -> kept.test(k) && !behind.has(k) && k != invader);
        }
        sections[invaders.length] = new int[sections[0].length];
        Arrays.setAll(sections[invaders.length], i -> shift.applyAsInt(sections[0][i]));
        List<Step> steps = new ArrayList<>();
        for (int j = 0; j < invaders.length; j++) {
            steps.add(new Step(sections[j], sections[j + 1], nodes.get(j).size()));
        }
        return new Turn(nodes, steps);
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
