package org.heteroclinic.ode.internal.equations;

import java.util.List;

/** Dynamics whose family's program computes the rates. The variables of a state are that program's first slots. */
public interface ProgrammedRates {
    /** Returns the slot of each variable's rate, which for an auxiliary one is its derivative, and then of each derivative as written. */
    List<Integer> rateSlots();
}
