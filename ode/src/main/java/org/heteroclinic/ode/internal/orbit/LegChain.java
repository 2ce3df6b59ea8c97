package org.heteroclinic.ode.internal.orbit;

import java.util.Arrays;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.EqualShares;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.field.Position;
import org.heteroclinic.ode.internal.leg.EdgeLeg;
import org.heteroclinic.ode.internal.leg.LeadChange;
import org.heteroclinic.ode.internal.leg.Leg;
import org.heteroclinic.ode.internal.leg.Stay;
import org.heteroclinic.ode.internal.leg.StepperChoice;
import org.jspecify.annotations.Nullable;

/** An orbit as a chain of legs: it chooses the next, in closed form if there is one, and moves along it. */
public final class LegChain {
    public final Clock clock;

    /** These are replaced if a payoff function tells apart the members of a lump. */
    public Position position;

    public EqualShares twins;
    public LeadChange leadChange;

    /** Whether the start is a rest point, and whether the latest leg is a numerical step. */
    public boolean resting;

    public boolean numerical;

    private final double tolerance;

    /** Rough steps never come closer to a rest point than this, in logarithms. */
    private final double wobble;

    private StepperChoice stepper;
    private double[] previous;
    private long legs;

    /** Whether the last leg was a whole numerical step, and whether the strategies in play hardly moved in it. */
    private boolean continued;

    private boolean calm;

    /** The legs from one failed search for an attracting rest point to the next, and when that is due. */
    private long patience = 1;

    private long nextSearch;

    public LegChain(Field field, Snapshot start, double tolerance) {
        this.tolerance = tolerance;
        wobble = 1000 * tolerance;
        begin(Position.lumpedAt(field, start.logs));
        clock = new Clock(position, start.time);
    }

    private void begin(Position start) {
        position = start;
        twins = new EqualShares(start.field, start.field.normalised(start.logs));
        leadChange = new LeadChange(start);
        stepper = new StepperChoice(start, tolerance);
        previous = new double[start.field.dimension];
        continued = false;
    }

    /** Returns the next leg, which need only hold for the time that remains, or null if the orbit blows up. */
    public @Nullable Leg next(double remaining) {
        Leg leg = choose(remaining);
        Position parted = position.parted();
        if (parted != null) {
            begin(parted);
            clock.unlump(parted);
            leg = choose(remaining);
        }
        legs++;
        return leg;
    }

    private @Nullable Leg choose(double remaining) {
        Leg leg = legs == 0 ? Stay.atStart(position) : null;
        resting = leg != null;
        leg = leg != null ? leg : Stay.atVertex(position, remaining);
        leg = leg != null ? leg : EdgeLeg.from(position);
        if (leg == null && calm && legs >= nextSearch) {
            leg = Stay.atAttractor(position, twins, remaining, wobble);
            patience = leg == null ? patience + 1 + patience / 4 : 1;
            nextSearch = legs + patience;
        }
        numerical = leg == null;
        return leg != null ? leg : stepper.step(continued);
    }

    /** Returns the work of the latest leg, in explicit steps. */
    public int work() {
        return numerical ? stepper.work() : 1;
    }

    /** Gives the lead to all who have overtaken their leaders, for those who need not know when they did. */
    void promoteLate() {
        for (int k = 0; k < position.field.size; k++) {
            if (position.logs[k] > position.logs[position.leaderOf(k)] + position.handicap(k)) {
                position.promote(k);
                continued = false;
            }
        }
    }

    /** Returns, for the strategies of the whole game, the logarithm of each ratio to a leader or of each abundance in its unit. */
    public double[] levels(Field whole) {
        double[] levels = Arrays.copyOf(position.field.logsInGame(position.logs), whole.size);
        Vectors.add(levels, 1, whole.influence);
        return levels;
    }

    /** Moves to a time of the latest leg, which has been searched for a change of the lead. */
    public void move(Leg leg, double time) {
        System.arraycopy(position.logs, 0, previous, 0, previous.length);

        leg.logsAt(time, position.logs);
        twins.level(position, previous);
        continued = numerical && time == leg.duration() && leadChange.winner < 0;
        calm = numerical;
        for (int k = 0; calm && k < previous.length; k++) {
            calm = position.isDeep(k)
                    || Math.abs(position.logs[k] - previous[k])
                            <= Math.max(wobble, Field.STILL * position.field.scale * time);
        }
    }
}
