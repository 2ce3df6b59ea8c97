package org.heteroclinic.core.poincare;

import java.util.Arrays;
import java.util.List;
import org.heteroclinic.core.internal.api.LimitExceeded;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.internal.passing.Turn;
import org.heteroclinic.core.network.Cycle;

/**
 * The sections of a cycle and the maps between them. Position j stands for the cycle's node j and for the section
 * across the connection <i>into</i> it.
 *
 * <p>A section's first coordinate is the strategy that takes over at the node. The transverse strategies that do not
 * grow there come next, and then those that do. For Rock-Scissors-Paper that is the order (w, z<sub>1</sub>,
 * z<sub>2</sub>) of Garrido-da-Silva and Castro. Sections one {@linkplain Cycle#period() period} apart are identified
 * by the cycle's symmetry, so the matrices repeat with that period, and a turn is one of the quotient cycle.
 */
public final class CycleMaps {
    /** The greatest product of a cycle's period and the number of coordinates of its sections. */
    public static final int MAX_DEPTHS = 100_000;

    static {
        Circuit.MATRICES.open(circuit -> new CycleMaps(circuit).basicMatrices);
    }

    private final Circuit cycle;
    private final Turn turn;
    private final List<TransitionMatrix> basicMatrices;

    private CycleMaps(Circuit cycle) {
        int size = cycle.game().strategies().size() - cycle.game().populations().size() - 1;
        if (cycle.period() * size > MAX_DEPTHS) {
            throw new LimitExceeded("the cycle has " + cycle.period() + " sections of " + size
                    + " coordinates; the limit for their product is " + MAX_DEPTHS);
        }
        this.cycle = cycle;
        turn = Turn.of(cycle);
        TransitionMatrix[] matrices = new TransitionMatrix[cycle.period()];
        Arrays.setAll(matrices, j -> TransitionMatrix.basic(turn.steps().get(j), cycle.node(j)));
        basicMatrices = List.of(matrices);
    }

    /**
     * Returns the maps of a cycle.
     *
     * @throws IllegalArgumentException beyond {@link #MAX_DEPTHS}, or if two rates at one node are more than a factor
     *     of 10<sup>100</sup> apart
     */
    public static CycleMaps of(Cycle cycle) {
        return new CycleMaps(Circuit.of(cycle));
    }

    /** Returns the section across the connection into the node at a position. */
    public Section section(int position) {
        return new Section(cycle.game(), cycle.view().passage(position).in(), turn.coordinates(cycle, position));
    }

    /** Returns the basic transition matrices of one period; matrix j leads from section j past node j to the next. */
    public List<TransitionMatrix> basicMatrices() {
        return basicMatrices;
    }

    /**
     * Returns the local map φ past the node at a position. Its image has the contracting strategy first, in place of
     * the expanding one, and the transverse ones where they were.
     */
    public SectionMap localMap(int position) {
        int j = Math.floorMod(position, cycle.period());
        Node node = turn.nodes().get(j);
        Step step = new Step(turn.steps().get(j).before(), outgoing(j), node.size());
        return SectionMap.of(List.of(TransitionMatrix.basic(step, node)));
    }

    /** Returns the global map ψ along the connection out of the node at a position: it permutes the coordinates. */
    public SectionMap globalMap(int position) {
        int j = Math.floorMod(position, cycle.period());
        Step step = turn.steps().get(j);
        int size = step.after().length;
        TransitionMatrix.Builder builder = new TransitionMatrix.Builder(size, size, size);
        for (int row = 0; row < size; row++) {
            builder.add(step.source(row), 1, 0);
            builder.endRow();
        }
        return SectionMap.of(List.of(builder.build(0)));
    }

    /** Returns the Poincaré map π from the section at a position once round the quotient cycle. */
    public SectionMap poincareMap(int position) {
        return SectionMap.of(SectionMap.startingAt(basicMatrices, Math.floorMod(position, cycle.period())));
    }

    /** Returns the basic matrices. */
    @Override
    public String toString() {
        return basicMatrices.toString();
    }

    private int[] outgoing(int j) {
        int[] outgoing = turn.steps().get(j).before().clone();
        outgoing[0] = cycle.view().passage(j).in().replaced().ordinal();
        return outgoing;
    }
}
