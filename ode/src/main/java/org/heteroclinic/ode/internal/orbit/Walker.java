package org.heteroclinic.ode.internal.orbit;

import java.util.Arrays;
import java.util.BitSet;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.leg.Leg;
import org.heteroclinic.ode.internal.leg.Roots;
import org.heteroclinic.ode.internal.leg.Stay;
import org.jspecify.annotations.Nullable;

/** An orbit that is followed leg by leg, with no averages and no itinerary, for those who watch it themselves. */
public final class Walker {
    /** Times stay below this, in the game's own unit. */
    public static final double HORIZON = 1e250;

    /** The level of an auxiliary variable is its logarithm over this, so that it never looks rare or vast while it is of its usual size. */
    private static final double SQUEEZE = 8;

    /** The logarithm of each share's ratio to its leader, or of each abundance in its own unit. It is new after each step. */
    public double[] levels;

    public double time;

    /** The work so far, in explicit steps. */
    public int steps;

    /** Whether it has ended by passing its ceiling, or at payoffs that no step can follow. */
    public boolean blownUp;

    /** Whether the last leg has ended on the section. */
    public boolean onSection;

    private final Field field;
    private final LegChain chain;
    private final double ceiling;
    private int axis = -1;
    private double section;
    private double @Nullable [] integral;

    /** Makes an accurate orbit that ends if a species reaches e<sup>25</sup> of its {@linkplain Field#unit unit}. */
    public Walker(Field field, double[] logs) {
        this(field, logs, 25, 0);
    }

    /** Makes an orbit that ends if a level passes a ceiling, and whose steps may have some error. */
    public Walker(Field field, double[] logs, double ceiling, double tolerance) {
        this.field = field;
        this.ceiling = ceiling;
        chain = new LegChain(field, new Snapshot(0, field.normalised(logs)), tolerance);
        levels = levelsOf(chain.position.logs);
    }

    /** From now on a leg ends where the level of a strategy rises through a value. A strategy of −1 stops that. */
    public void setSection(int strategy, double level) {
        axis = strategy;
        section = level;
        onSection = false;
    }

    /** Takes one leg, and returns false if the orbit has come to rest or cannot go on. */
    public boolean step() {
        return step(HORIZON / Math.max(1, field.scale));
    }

    /** Takes one leg, but not past a time, and returns false if it has got there too. */
    public boolean step(double until) {
        double remaining = until - time;
        Leg leg = blownUp ? null : chain.next(remaining);
        steps += chain.work();
        if (leg == null) {
            blownUp = true;
            return false;
        }
        if (leg instanceof Stay stay && stay.isEndless()) {
            return false;
        }
        double span = Math.min(leg.duration(), remaining);
        onSection = axis >= 0 && !onSection && levels[axis] < section && levelsAt(leg, span)[axis] > section;
        span = onSection ? Roots.rising(at -> levelsAt(leg, at)[axis] - section, 0, span) : span;
        chain.leadChange.winner = -1;
        span = chain.numerical ? span : chain.leadChange.search(leg, span);
        if (integral != null) {
            double[] part = new double[chain.position.logs.length];
            leg.addIntegral(span, part);
            Vectors.add(integral, 1, chain.position.field.inGame(part));
        }
        chain.move(leg, span);
        time = span == remaining ? until : time + span;
        if (chain.leadChange.winner >= 0) {
            chain.position.promote(chain.leadChange.winner);
        }
        chain.promoteLate();
        levels = levelsOf(chain.position.logs);
        blownUp = Vectors.greatest(levels) > ceiling;
        return span < remaining && !blownUp;
    }

    /** Goes on up to a time or a number of steps. */
    public void advance(double until, int maxSteps) {
        for (boolean moving = true; moving && steps < maxSteps; ) {
            moving = step(until);
        }
    }

    /** Does the same, and returns the time average of the strategies on the way. */
    public double[] average(double until, int maxSteps) {
        double[] sum = new double[field.size];
        double from = time;
        integral = sum;
        advance(until, maxSteps);
        integral = null;
        return Vectors.of(sum.length, k -> Math.max(0, sum[k]) / (time - from));
    }

    private double[] levelsAt(Leg leg, double at) {
        double[] logs = new double[chain.position.logs.length];
        leg.logsAt(at, logs);
        return levelsOf(logs);
    }

    private double[] levelsOf(double[] logs) {
        return levelsOf(field, chain.position.field.logsInGame(logs));
    }

    /** Returns the levels that belong to some logarithms. */
    public static double[] levelsOf(Field field, double[] logs) {
        int[] leaders = field.leaders(logs);
        double[] levels = new double[field.dimension];
        for (int k = 0; k < levels.length; k++) {
            levels[k] = k < field.size ? field.againstLeader(logs, k, leaders) + field.influence[k] : logs[k] / SQUEEZE;
        }
        return levels;
    }

    /** Returns the logarithms of the shares or abundances that have some levels. */
    public static double[] logsOf(Field field, double[] levels) {
        double[] logs = new double[field.dimension];
        Arrays.setAll(logs, k -> k < field.size ? levels[k] - field.influence[k] : levels[k] * SQUEEZE);
        return field.normalised(logs);
    }

    /** Does the same with all but some strategies at another level. */
    public static double[] logsWithin(Field field, BitSet support, double[] levels, double others) {
        double[] within = new double[field.dimension];
        Arrays.setAll(within, k -> field.isPresent(k, support) ? levels[k] : others);
        return logsOf(field, within);
    }

    /** Returns the logarithms of the shares or abundances. */
    public double[] logs() {
        return field.normalised(chain.position.field.logsInGame(chain.position.logs));
    }
}
