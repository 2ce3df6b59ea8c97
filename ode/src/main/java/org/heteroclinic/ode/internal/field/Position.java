package org.heteroclinic.ode.internal.field;

import java.util.Arrays;
import org.heteroclinic.core.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/** Where an orbit is, in the coordinates of the vertex that leads. It changes as the orbit goes on. */
public final class Position {
    /** A strategy below e to this power is deep: what it does to the others is lost in the error of a step. */
    public static final double DEEP = -34;

    /** Far enough below the least double that a strategy which stays near it adds nothing to a time average. */
    public static final double VANISHED = -1000;

    /** A strategy this many times slower than the game's scale must be deeper still, since it acts for longer. */
    private static final double SLOW = 20;

    /** Logarithms this close are level, as are those of the two strategies at the end of an orbit's last switch. */
    private static final double LEVEL = 1e-14;

    public final Field field;

    /** The logarithm of each share's ratio to its population's leader, or of each abundance. */
    public final double[] logs;

    public final int[] leaders;
    public Field.Corner corner;

    /** The logarithm of the fraction of each strategy that counts for the lead: of a lump, its commonest member. */
    private final double[] heads;

    private Position(Field field, double[] logs, int[] leaders) {
        this.field = field;
        this.logs = logs;
        this.leaders = leaders;
        heads = field.lumping == null ? new double[field.dimension] : field.lumping.ofHeads(field.lumping.logWeights);
        corner = field.corner(leaders);
        rebase();
    }

    /** Returns the position at a start. Of strategies that are level there, the one that grows fastest leads. */
    public static Position at(Field field, double[] start) {
        return new Position(field, start.clone(), leadersAt(field, start, start));
    }

    /** Returns the same with the duplicates of the start's face lumped, in a field of its own if there are any. */
    public static Position lumpedAt(Field whole, double[] start) {
        Field field = whole.lumpedAt(start);
        if (field.lumping == null) {
            return at(whole, start);
        }
        double[] ofHeads = field.lumping.ofHeads(start);
        double[] logs = ofHeads.clone();
        Vectors.add(logs, -1, field.lumping.ofHeads(field.lumping.logWeights));
        return new Position(field, logs, leadersAt(field, logs, ofHeads));
    }

    private static int[] leadersAt(Field field, double[] logs, double[] ranks) {
        int[] leaders = field.leaders(ranks);
        double[] fitness = field.fitness(Arrays.stream(logs).map(Math::exp).toArray());
        for (int k = 0; k < field.size; k++) {
            int leader = leaders[field.population[k]];
            if (Math.abs(ranks[k] - ranks[leader]) <= LEVEL * (1 + Math.abs(ranks[leader]))
                    && fitness[k] > fitness[leader]) {
                leaders[field.population[k]] = k;
            }
        }
        return leaders;
    }

    /** Returns this position in the whole game if the members of a lump have proved to differ, and else null. */
    public @Nullable Position parted() {
        Lumping lumping = field.lumping;
        if (lumping == null || !lumping.parted) {
            return null;
        }
        int[] members = Arrays.stream(leaders).map(lump -> lumping.heads[lump]).toArray();
        return new Position(lumping.whole, lumping.divideLogs(logs), members);
    }

    /** Returns by how much a strategy's logarithm must exceed its leader's for it to take the lead. */
    public double handicap(int k) {
        return heads[leaderOf(k)] - heads[k];
    }

    public int leaderOf(int k) {
        return leaders[field.population[k]];
    }

    /** Tells whether a strategy is present and has a coordinate of its own. */
    public boolean moves(int k) {
        return logs[k] > Double.NEGATIVE_INFINITY && field.isFree(k, leaders);
    }

    public boolean isDeep(int k) {
        return k < field.size && logs[k] + field.influence[k] <= DEEP;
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
        double[] old = logs.clone();
        for (int k = 0; k < field.size; k++) {
            logs[k] = field.againstLeader(old, k, leaders);
        }
    }
}
