package org.heteroclinic.core.poincare;

import java.util.ArrayList;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Passage;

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

    private final Cycle cycle;
    private final List<Passage> passages = new ArrayList<>();
    private final List<List<Strategy>> coordinates = new ArrayList<>();
    private final List<TransitionMatrix> basicMatrices;

    private CycleMaps(Cycle cycle) {
        this.cycle = cycle;
        for (int j = 0; j < cycle.period(); j++) {
            Passage passage = cycle.passage(j);
            List<Strategy> incoming = new ArrayList<>();
            incoming.add(passage.out().invader());
            incoming.addAll(passage.transverse().keySet());
            passages.add(passage);
            coordinates.add(incoming);
        }
        List<TransitionMatrix> matrices = new ArrayList<>();
        for (int j = 0; j < cycle.period(); j++) {
            matrices.add(passing(j, coordinatesAt(j + 1)));
        }
        basicMatrices = List.copyOf(matrices);
    }

    /**
     * Returns the maps of a cycle.
     *
     * @throws IllegalArgumentException beyond {@link #MAX_DEPTHS}, or if two rates at one node are more than a factor
     *     of 10<sup>100</sup> apart
     */
    public static CycleMaps of(Cycle cycle) {
        Game game = cycle.game();
        int size = game.strategies().size() - game.populations().size() - 1;
        if (cycle.period() * size > MAX_DEPTHS) {
            throw new IllegalArgumentException("the cycle has " + cycle.period() + " sections of " + size
                    + " coordinates; the limit for their product is " + MAX_DEPTHS);
        }
        return new CycleMaps(cycle);
    }

    /** Returns the section across the connection into the node at a position. */
    public Section section(int position) {
        int j = Math.floorMod(position, cycle.length());
        return new Section(cycle.game(), cycle.passage(j).in(), coordinatesAt(j));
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
        return SectionMap.of(List.of(passing(j, outgoing(j))));
    }

    /** Returns the global map ψ along the connection out of the node at a position: it permutes the coordinates. */
    public SectionMap globalMap(int position) {
        int j = Math.floorMod(position, cycle.period());
        List<Strategy> from = outgoing(j);
        TransitionMatrix.Builder builder = new TransitionMatrix.Builder(from.size(), from.size());
        for (Strategy strategy : coordinatesAt(j + 1)) {
            builder.add(from.indexOf(strategy), 1, 0);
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

    private List<Strategy> coordinatesAt(int position) {
        List<Strategy> moved = new ArrayList<>(coordinates.get(position % cycle.period()));
        for (int turn = 0; turn < position / cycle.period(); turn++) {
            moved.replaceAll(cycle.shift()::apply);
        }
        return moved;
    }

    private List<Strategy> outgoing(int j) {
        List<Strategy> outgoing = new ArrayList<>(coordinates.get(j));
        outgoing.set(0, passages.get(j).in().replaced());
        return outgoing;
    }

    /** Returns the matrix past node j, with a row for each of the given strategies. */
    private TransitionMatrix passing(int j, List<Strategy> rows) {
        Game game = cycle.game();
        Vertex node = cycle.node(j);
        List<Strategy> incoming = coordinates.get(j);
        int[] columns = new int[game.strategies().size()];
        for (int column = 0; column < incoming.size(); column++) {
            columns[incoming.get(column).ordinal()] = column;
        }
        double expanding = passages.get(j).expanding();
        double expandingError = game.growthRateError(node, incoming.get(0)) / expanding + TransitionMatrix.ROUNDING;
        TransitionMatrix.Builder builder = new TransitionMatrix.Builder(rows.size(), 2 * rows.size());
        for (Strategy strategy : rows) {
            double rate = game.growthRate(node, strategy);
            if (rate != 0) {
                double ratio = -rate / expanding;
                if (ratio == 0 || !TransitionMatrix.isInRange(ratio)) {
                    throw TransitionMatrix.outOfRange(
                            "the ratio of the rates " + rate + " and " + expanding + " at " + node, ratio);
                }
                builder.add(
                        0, ratio, game.growthRateError(node, strategy) / expanding + Math.abs(ratio) * expandingError);
            }
            if (columns[strategy.ordinal()] > 0) {
                builder.add(columns[strategy.ordinal()], 1, 0);
            }
            builder.endRow();
        }
        return builder.build(0);
    }
}
