package org.heteroclinic.ode.internal.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;

/**
 * Finds the duplicates on a face: strategies of one population that earn alike everywhere on it, and so keep their
 * ratios. The vertices decide this for a payoff table, and the coefficients for species. A payoff function is only
 * probed, at the vertices and at a few random states.
 */
final class Duplicates {
    private static final int PROBES = 3;
    private static final int CACHED_FACES = 64;

    /** What rounding may leave between two coefficients that are the same, relative to them. */
    private static final double ROUNDING = 0x1p-51;

    private final Field field;
    private final Map<BitSet, Partition> faces = new ConcurrentHashMap<>();

    Duplicates(Field field) {
        this.field = field;
    }

    /** Returns the sets of duplicates on the face of a state, not to be changed. An absent strategy has none. */
    Partition around(double[] logs) {
        BitSet face = new BitSet();
        for (int k = 0; k < logs.length; k++) {
            face.set(k, logs[k] > Double.NEGATIVE_INFINITY);
        }
        Partition sets = faces.get(face);
        if (sets == null) {
            sets = find(face);
            if (faces.size() < CACHED_FACES) {
                faces.put(face, sets);
            }
        }
        return sets;
    }

    private Partition find(BitSet face) {
        Partition sets = new Partition(
                field.size, (k, l) -> face.get(k) && face.get(l) && field.population[k] == field.population[l]);
        if (field.abundances) {
            sets.split((k, l) -> areSame(field.constant[k], field.constant[l])
                    && face.stream().allMatch(m -> areSame(field.matrix[k][m], field.matrix[l][m])));
            return sets;
        }
        Random random = new Random(1);
        for (int probe = 0; probe < PROBES && sets.isShared(); probe++) {
            double[] logs = new double[field.size];
            Arrays.setAll(logs, k -> face.get(k) ? 2 * random.nextDouble() : Double.NEGATIVE_INFINITY);
            double[] shares = field.shares(logs);
            sets.split(earningAlike(field, shares, field.fitness(shares)));
        }
        for (Vertex vertex : sets.isShared() ? field.game.vertices() : List.<Vertex>of()) {
            if (vertex.strategies().stream().allMatch(played -> face.get(played.ordinal()))) {
                sets.split((k, l) -> tieAt(vertex, k, l));
            }
        }
        return sets;
    }

    /** Returns the test of whether two strategies have the same fitness at a state, to within rounding. */
    static Partition.Likeness earningAlike(Field field, double[] shares, double[] fitness) {
        double[] sizes = field.termSizes(shares, field.leaders(shares));
        return (k, l) -> Math.abs(fitness[k] - fitness[l]) <= Field.ALIKE * Math.max(sizes[k], Math.abs(fitness[k]));
    }

    private static boolean areSame(double a, double b) {
        return Math.abs(a - b) <= ROUNDING * Math.abs(a);
    }

    private boolean tieAt(Vertex vertex, int k, int l) {
        Game game = field.game;
        Strategy one = game.strategies().get(k);
        Strategy other = game.strategies().get(l);
        double a = game.growthRate(vertex, one);
        double b = game.growthRate(vertex, other);
        // The game has already decided whether a rate is zero.
        return (a == 0 || b == 0)
                ? a == b
                : Math.abs(a - b) <= game.growthRateError(vertex, one) + game.growthRateError(vertex, other);
    }
}
