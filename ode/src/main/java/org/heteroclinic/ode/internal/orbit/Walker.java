package org.heteroclinic.ode.internal.orbit;

import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.leg.Leg;
import org.heteroclinic.ode.internal.leg.Stay;

/** An orbit that is followed leg by leg, with no averages and no itinerary, for those who watch it themselves. */
public final class Walker {
    /** Times stay below this, in the game's own unit. */
    private static final double HORIZON = 1e250;

    /** A species at e to this power of its {@linkplain Field#unit unit} has grown without bound. */
    private static final double BOUNDLESS = 25;

    /** The logarithm of each share's ratio to its leader, or of each abundance in its own unit. It is new after each step. */
    public double[] levels;

    public double time;
    public int steps;

    /** Whether it has ended by growing without bound, or at payoffs that no step can follow. */
    public boolean blownUp;

    private final Field field;
    private final LegChain chain;

    public Walker(Field field, double[] logs) {
        this.field = field;
        chain = new LegChain(field, new Snapshot(0, field.normalised(logs)));
        levels = chain.levels(field);
    }

    /** Takes one leg, and returns false if the orbit has come to rest or cannot go on. */
    public boolean step() {
        return step(HORIZON / Math.max(1, field.scale));
    }

    /** Takes one leg, but not past a time, and returns false if it has got there too. */
    public boolean step(double until) {
        double remaining = until - time;
        Leg leg = blownUp ? null : chain.next(remaining);
        steps++;
        if (leg == null) {
            blownUp = true;
            return false;
        }
        if (leg instanceof Stay stay && stay.isEndless()) {
            return false;
        }
        double span = chain.leadChange.search(leg, Math.min(leg.duration(), remaining));
        chain.move(leg, span);
        time = span == remaining ? until : time + span;
        if (chain.leadChange.winner >= 0) {
            chain.position.promote(chain.leadChange.winner);
        }
        levels = chain.levels(field);
        for (double level : levels) {
            blownUp |= level > BOUNDLESS;
        }
        return span < remaining && !blownUp;
    }

    /** Returns the logarithms of the shares or abundances. */
    public double[] logs() {
        return field.normalised(chain.position.field.logsInGame(chain.position.logs));
    }
}
