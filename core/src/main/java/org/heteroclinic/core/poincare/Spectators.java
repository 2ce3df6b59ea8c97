package org.heteroclinic.core.poincare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.ArithmeticUtils;

/**
 * The coordinates on which nothing depends: in a game, the strategies that the cycle never plays. Each matrix hands
 * such a coordinate on with the factor 1, so a turn permutes them, and they add only roots of unity to the spectrum.
 */
final class Spectators {
    /** A permutation of higher order is left in the spectrum. */
    private static final int MAX_ORDER = 1000;

    private final List<TransitionMatrix> steps;

    /** For each section, whether each coordinate is one. */
    final boolean[][] on;

    /** The number of turns after which each is back in its place, or 0 if there are none. */
    final int order;

    Spectators(List<TransitionMatrix> steps) {
        this.steps = steps;
        int size = steps.get(0).size();
        int[][] moves = new int[steps.size()][];
        int[] turn = new int[size];
        Arrays.setAll(turn, i -> i);
        for (int j = 0; j < moves.length; j++) {
            moves[j] = steps.get(j).unitColumns();
            for (int i = 0; i < size; i++) {
                turn[i] = turn[i] < 0 ? -1 : moves[j][turn[i]];
            }
        }
        boolean[][] found = new boolean[moves.length][];
        Arrays.setAll(found, j -> new boolean[moves[j].length]);
        int common = 0;
        for (int i = 0; i < size && common <= MAX_ORDER; i++) {
            int length = returnTime(turn, i);
            if (length > 0) {
                common = ArithmeticUtils.lcm(Math.max(common, 1), length);
                for (int j = 0, at = i; j < moves.length; at = moves[j++][at]) {
                    found[j][at] = true;
                }
            }
        }
        order = common > MAX_ORDER ? 0 : common;
        for (int j = 0; common > MAX_ORDER && j < found.length; j++) {
            Arrays.fill(found[j], false);
        }
        on = found;
    }

    private static int returnTime(int[] turn, int start) {
        int at = turn[start];
        for (int length = 1; at >= 0 && length <= turn.length; length++, at = turn[at]) {
            if (at == start) {
                return length;
            }
        }
        return 0;
    }

    /** Returns the other coordinates of a section. */
    int[] played(int section) {
        boolean[] skipped = on[section % on.length];
        int[] played = new int[skipped.length];
        int count = 0;
        for (int i = 0; i < skipped.length; i++) {
            if (!skipped[i]) {
                played[count++] = i;
            }
        }
        return Arrays.copyOf(played, count);
    }
    /** Returns the matrices without the spectators. */
    List<TransitionMatrix> reducedSteps() {
        List<TransitionMatrix> reduced = new ArrayList<>();
        for (int j = 0; j < steps.size(); j++) {
            reduced.add(steps.get(j).block(played(j + 1), played(j)));
        }
        return reduced;
    }

    /** Returns a vector on section 0 with the given entries for the other coordinates, and 0 for the spectators. */
    double[] padded(double[] reduced) {
        int[] played = played(0);
        double[] full = new double[on[0].length];
        for (int i = 0; i < played.length; i++) {
            full[played[i]] = reduced[i];
        }
        return full;
    }
}
