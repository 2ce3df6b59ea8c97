package org.heteroclinic.core.rsp;

/**
 * The five cycles that Garrido-da-Silva and Castro name. {@code Cycle.of(RspGame.of(ex, ey), C0.name())} is one of them
 * in a particular game.
 */
public enum RspCycle {
    /** ξ<sub>0</sub> → ξ<sub>1</sub>: the players win in turn. */
    C0("RP SP SR PR PS RS"),
    /** ξ<sub>1</sub> → ξ<sub>2</sub>: X wins or ties. */
    C1("RS RR PR PP SP SS"),
    /** ξ<sub>0</sub> → ξ<sub>2</sub>: Y wins or ties. */
    C2("SR RR RP PP PS SS"),
    /** ξ<sub>1</sub> → ξ<sub>2</sub> → ξ<sub>0</sub>: Y moves twice for each move of X. */
    C3("RS RR RP SP SS SR PR PP PS"),
    /** ξ<sub>0</sub> → ξ<sub>2</sub> → ξ<sub>1</sub>: X moves twice for each move of Y. */
    C4("SR RR PR PS SS RS RP PP SP");

    final String walk;

    RspCycle(String walk) {
        this.walk = walk;
    }
}
