package org.heteroclinic.ode.internal.field;

import java.util.Arrays;

/** Where an orbit is, in the coordinates of the vertex that leads. It changes as the orbit goes on. */
public final class Position {
    /** A strategy below e to this power is deep: what it does to the others is lost in the error of a step. */
    public static final double DEEP = -34;

    /** A strategy this many times slower than the game's scale must be deeper still, since it acts for longer. */
    private static final double SLOW = 20;

    /** Logarithms this close are level, as are those of the two strategies at the end of an orbit's last switch. */
    private static final double LEVEL = 1e-14;

    public final Field field;

    /** The logarithm of each share's ratio to its population's leader, or of each abundance. */
    public final double[] logs;

    public final int[] leaders;
    public Field.Corner corner;

    /** Of strategies that are level at the start, the one that grows fastest leads. */
    public Position(Field field, double[] start) {
        this.field = field;
        logs = start.clone();
        leaders = field.leaders(logs);
        double[] fitness = field.fitness(Arrays.stream(start).map(Math::exp).toArray());
        for (int k = 0; k < logs.length; k++) {
            if (isLevel(k) && fitness[k] > fitness[leaderOf(k)]) {
                leaders[field.population[k]] = k;
            }
        }
        corner = field.corner(leaders);
        rebase();
    }

    private boolean isLevel(int k) {
        return Math.abs(logs[k] - logs[leaderOf(k)]) <= LEVEL * (1 + Math.abs(logs[leaderOf(k)]));
    }

    public int leaderOf(int k) {
        return leaders[field.population[k]];
    }

    /** Tells whether a strategy is present and has a coordinate of its own. */
    public boolean moves(int k) {
        return logs[k] > Double.NEGATIVE_INFINITY && field.isFree(k, leaders);
    }

    public boolean isDeep(int k) {
        return logs[k] + field.influence[k] <= DEEP;
    }

    /** Returns the logarithm below which a strategy with this rate has no effect, however long it keeps the rate. */
    public double harmlessBelow(int k, double rate) {
        double slowness = field.scale / (SLOW * Math.abs(rate));
        return DEEP - field.influence[k] - (slowness > 1 ? Math.log(slowness) : 0);
    }

    /** Tells whether a deep strategy that stays at a level has no effect over a duration. */
    public boolean isHarmlessFor(int k, double level, double duration) {
        return level <= harmlessBelow(k, 1 / duration);
    }

    public void promote(int k) {
        leaders[field.population[k]] = k;
        corner = field.corner(leaders);
        rebase();
    }

    /** Measures the logarithms against the leaders again. */
    void rebase() {
        if (!field.abundances) {
            double[] old = logs.clone();
            for (int k = 0; k < logs.length; k++) {
                logs[k] -= old[leaderOf(k)];
            }
        }
    }
}
