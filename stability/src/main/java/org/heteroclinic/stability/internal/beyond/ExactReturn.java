package org.heteroclinic.stability.internal.beyond;

import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.passing.Step;
import org.heteroclinic.core.internal.passing.Turn;
import org.heteroclinic.core.internal.payoffs.Payoffs;
import org.heteroclinic.core.network.Cycle;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.fraction.BigFractionField;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;

/** The return matrix of a cycle in fractions, which tells a true eigenvalue of 1 from a rounded one. */
public final class ExactReturn {
    private static final int MAX_SIZE = 12;
    private static final int MAX_PERIOD = 64;

    private ExactReturn() {}

    /** Tells whether 1 is an eigenvalue, spectators apart. It is false for rounded payoffs and for large cycles. */
    public static boolean hasEigenvalueOne(Cycle cycle) {
        Game game = cycle.game();
        List<Strategy> strategies = game.strategies();
        List<Step> steps = Turn.of(
                        cycle, 1, k -> cycle.nodes().stream().anyMatch(node -> node.plays(strategies.get(k))))
                .steps();
        int size = steps.get(0).before().length;
        if (size > MAX_SIZE || steps.size() > MAX_PERIOD) {
            return false;
        }
        FieldMatrix<BigFraction> identity = MatrixUtils.createFieldIdentityMatrix(BigFractionField.getInstance(), size);
        FieldMatrix<BigFraction> product = identity;
        for (int j = 0; j < steps.size(); j++) {
            int[] played = Payoffs.played(cycle.node(j));
            FieldMatrix<BigFraction> basic = identity.createMatrix(size, size);
            for (int row = 0; row < size; row++) {
                BigFraction gain = steps.get(j)
                        .gain(
                                row,
                                k -> Payoffs.of(game)
                                        .advantage(
                                                played,
                                                k,
                                                played[strategies.get(k).population()],
                                                true))
                        .exact();
                if (gain == null) {
                    return false;
                }
                basic.setEntry(row, steps.get(j).source(row), BigFraction.ONE);
                basic.setEntry(row, 0, gain);
            }
            product = basic.multiply(product);
        }
        return new FieldLUDecomposition<>(product.subtract(identity))
                .getDeterminant()
                .isZero();
    }
}
