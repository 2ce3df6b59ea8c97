package org.heteroclinic.ode;

import java.util.List;
import java.util.Optional;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Cycle;

/** What a {@link Run} found. Look at {@link #ending()} before taking {@link #end()} for the state that was asked for. */
public final class Orbit {
    private final Game game;
    private final State end;
    private final Ending ending;
    private final List<Visit> itinerary;
    private final List<Phase> phases;
    private final long switches;
    private final boolean converged;
    private final List<String> notes;

    Orbit(
            Game game,
            State end,
            Ending ending,
            List<Visit> itinerary,
            List<Phase> phases,
            long switches,
            boolean converged,
            List<String> notes) {
        this.game = game;
        this.end = end;
        this.ending = ending;
        this.itinerary = List.copyOf(itinerary);
        this.phases = List.copyOf(phases);
        this.switches = switches;
        this.converged = converged;
        this.notes = List.copyOf(notes);
    }

    /** Returns the last state, with its time and the time average of the whole orbit. */
    public State end() {
        return end;
    }

    /** Returns why the orbit ends. */
    public Ending ending() {
        return ending;
    }

    /** Returns a visit for the start and one for each change of a leading strategy. */
    public List<Visit> itinerary() {
        return itinerary;
    }

    /**
     * Returns the changes of community: a phase for the start, and one for each invasion. The last has the strategies that
     * are left. Of a very long orbit only the latest 5000 or more are kept.
     */
    public List<Phase> communities() {
        return phases;
    }

    /** Returns how often a leading strategy changed, forgotten visits included. */
    public long switches() {
        return switches;
    }

    /**
     * Tells whether the orbit is at a rest point that it will never leave: it started there, or the point attracts
     * within its face and every other strategy that is present declines. A slow passage near a saddle never counts,
     * but a saddle that a symmetric start tends to does, and so does a point of a continuum if payoffs are linear or if
     * only the ratios of duplicate strategies vary along it. False does not say that the orbit has no limit: it may be
     * approaching one more slowly than exponentially.
     */
    public boolean hasConverged() {
        return converged;
    }

    /**
     * Returns the cycle that the orbit is closing in on at its end: the itinerary has repeated it for three turns, each
     * visit at least 0.1% longer than a turn before, and at each switch of the last turn all strategies but the leaders
     * and the one replaced were below e<sup>−10</sup> of their leader and no closer to it than a turn before. An
     * orbit that slows down more gradually is judged in the same way with several turns taken as one, and its cycle is
     * given once. This is an observation and no proof, since an orbit can follow an unstable cycle for many turns. The
     * cycle starts at its vertex of least number.
     */
    public Optional<Cycle> settledCycle() {
        return converged ? Optional.empty() : SettledCycle.of(game, itinerary);
    }

    /** Returns sentences for the user: about absent strategies, symmetry, convergence, doubt, and a premature end. */
    public List<String> notes() {
        return notes;
    }

    /** Returns the end, its cause and the notes. */
    @Override
    public String toString() {
        return end + " after " + switches + " switches (" + ending + ")"
                + (notes.isEmpty() ? "" : ". " + String.join(" ", notes));
    }
}
