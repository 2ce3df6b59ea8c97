package org.heteroclinic.stability.discovery;

/** What became of an orbit of the limit flow. */
public enum Fate {
    /** It settled on an attracting cycle. */
    PERIODIC,
    /** It approached the network, but was still switching irregularly when its steps ran out. */
    IRREGULAR,
    /**
     * It left the connections: its depths shrank, or it set out along an edge that is none, such as a tied one. It may
     * still approach the boundary, inside a face.
     */
    LEAVING,
    /** It came to rest at a node that no strategy leads away from. */
    RESTING,
    /** Its depths neither grew nor shrank clearly, as in a zero-sum game, or ties at a node leave its fate open. */
    NEUTRAL
}
