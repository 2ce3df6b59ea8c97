package org.heteroclinic.stability.discovery;

/** What became of an orbit of the limit flow. */
public enum Fate {
    /** It settled on an attracting cycle. */
    PERIODIC,
    /** It approached the network, but was still switching irregularly when its steps ran out. */
    IRREGULAR,
    /** It left the network: its depths shrank, or it set out along an edge that is no connection. */
    LEAVING,
    /** It came to rest at a vertex where no strategy grows. */
    RESTING,
    /** Its depths neither grew nor shrank clearly, as in a zero-sum game. */
    NEUTRAL
}
