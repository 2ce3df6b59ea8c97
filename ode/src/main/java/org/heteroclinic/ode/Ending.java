package org.heteroclinic.ode;

/** Why an orbit ends where it does. */
public enum Ending {
    /** It reached the time asked for. */
    TIME,
    /** It made the number of switches asked for. */
    SWITCHES,
    /** It met the user's condition on the itinerary or the state. */
    CONDITION,
    /**
     * No end time was given, and it {@linkplain Orbit#hasConverged() converged}, so no further switch will come. All
     * samples have been taken.
     */
    CONVERGED,
    /** It used up its {@linkplain Run#withMaxSteps steps}. */
    WORK_LIMIT,
    /** The itinerary has filled its 40 MB: 5,000,000 / (16 + 2 n) visits in a game with n strategies. */
    ITINERARY_LIMIT,
    /** The time, or the time multiplied by the game's rates, reached 10<sup>300</sup>. */
    RANGE_LIMIT,
    /** An abundance passed {@link State#MAX_ABUNDANCE}, or the velocity grew beyond what any step can follow. */
    BLOW_UP,
    /** The thread was interrupted. */
    INTERRUPTED;

    /** Tells whether the orbit was cut short, before any stop that was asked for could be met or ruled out. */
    public boolean isPremature() {
        return this != TIME && this != SWITCHES && this != CONDITION && this != CONVERGED;
    }
}
