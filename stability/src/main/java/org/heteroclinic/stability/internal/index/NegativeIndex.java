package org.heteroclinic.stability.internal.index;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.poincare.Cone;
import org.heteroclinic.stability.internal.programmes.CuttingPlanes;
import org.jspecify.annotations.Nullable;

/**
 * Solves the linear programme min Σu, u ≥ 1, over the basin on one section, by cutting planes: follow the orbit of the
 * best point so far, and add the row at which it leaves the cycle, until it provably never does.
 */
final class NegativeIndex {
    private static final double TOLERANCE = 1e-14;

    private final ScaledTurn turn;
    private final Tail tail;
    private final int section;
    private final List<Row> rows = new ArrayList<>();

    /** What the last orbit showed: adding this multiple of the dominant eigenvector puts its start in the basin. */
    private double shortfall;

    NegativeIndex(ScaledTurn turn, Tail tail, int section) {
        this.turn = turn;
        this.tail = tail;
        this.section = section;
    }

    /** Returns the index, or null if equal depths are in the basin as far as can be seen, so that it is not negative. */
    @Nullable
    Index solve() {
        Optional<Cone> basin =
                CuttingPlanes.solve(turn.size(section), this::cut).cone();
        return basin.isEmpty() ? Index.UNKNOWN : indexOf(basin.get());
    }

    private double @Nullable [] cut(double[] point) {
        Row row = rows.isEmpty() ? turn.limitRow(section) : exit(point);
        if (row == null) {
            return null;
        }
        rows.add(row);
        return row.entries();
    }

    private @Nullable Index indexOf(Cone cone) {
        double[] witness = cone.point();
        double[] multipliers = cone.multipliers();
        double error = dualityGap(witness, multipliers);
        List<Row> deciding = new ArrayList<>();
        for (int r = 0; r < rows.size(); r++) {
            if (multipliers[r] > 0) {
                Row binding = rows.get(r);
                deciding.add(binding);
                error += multipliers[r] * turn.errorOf(section, binding, witness);
            }
        }
        // Rows that were not reached could only lower the index further.
        double value = witness.length - Vectors.sum(witness);
        return deciding.isEmpty()
                ? null
                : new Index(
                        value,
                        error + shortfall * Vectors.sum(turn.right(section)),
                        List.copyOf(deciding),
                        witness,
                        value < -error);
    }

    /** Checks the solver: with d = 1 − Σ y β for multipliers y ≥ 0, no point of the basin has a sum below d·u. */
    private double dualityGap(double[] witness, double[] multipliers) {
        double sum = Vectors.sum(witness);
        double lowerBound = 0;
        for (int i = 0; i < witness.length; i++) {
            double reducedCost = 1;
            for (int r = 0; r < rows.size(); r++) {
                reducedCost -= multipliers[r] * rows.get(r).entries()[i];
            }
            lowerBound += reducedCost * (reducedCost < 0 ? sum : 1);
        }
        return Math.abs(sum - lowerBound) + witness.length * Math.ulp(sum);
    }

    /** Returns the row that the orbit of u violates most, or null if none that is new is violated beyond rounding. */
    private @Nullable Row exit(double[] u) {
        double negligible = TOLERANCE * Vectors.sum(u) / Vectors.sum(turn.right(section));
        double[] depths = u.clone();
        double[] image = {};
        double worst = 0;
        int worstSteps = 0;
        int worstCoordinate = 0;
        double unproved = Double.POSITIVE_INFINITY;
        int end = tail.maxTurns * turn.period;
        boolean proved = false;
        for (int followed = 0; followed < end; followed++) {
            int at = section + followed;
            if (tail.appliesOn(at) && !proved && followed + tail.lag * turn.period < end) {
                unproved = Math.max(0, -tail.slack(depths));
                proved = unproved <= Math.max(worst, negligible);
                end = proved ? followed + tail.lag * turn.period : end;
            }
            image = Vectors.sized(image, turn.size(at + 1));
            turn.step(at, depths, image);
            double[] w = turn.right(at + 1);
            for (int i = 0; i < w.length; i++) {
                if (-image[i] > worst * w[i]) {
                    worst = -image[i] / w[i];
                    worstSteps = followed + 1;
                    worstCoordinate = i;
                }
            }
            double[] spare = depths;
            depths = image;
            image = spare;
            // A clear exit needs no proof that it is the worst. Looking twice as far keeps the number of cuts small.
            if (worst > negligible && followed == 2 * worstSteps + turn.period && isNew(worstSteps, worstCoordinate)) {
                break;
            }
        }
        shortfall = Math.max(worst, unproved);
        return worst > negligible && isNew(worstSteps, worstCoordinate)
                ? turn.row(section, worstSteps, worstCoordinate)
                : null;
    }

    private boolean isNew(int steps, int coordinate) {
        for (Row row : rows) {
            if (row.steps() == steps && row.coordinate() == coordinate) {
                return false;
            }
        }
        return true;
    }
}
