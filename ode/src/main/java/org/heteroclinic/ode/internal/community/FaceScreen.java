package org.heteroclinic.ode.internal.community;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.ode.internal.field.Field;

/**
 * Walks through all faces of a game with affine fitness, and picks out those that may hold a rest point.
 *
 * <p>Adding a strategy to a face adds one equation and one unknown, which costs one Jordan exchange on the tableau of
 * the smaller face, and only on the columns still to come: about 2n operations for each face. A small pivot is put off
 * until more strategies give a better one, so singular faces do not spoil the faces above them. The margins are wide,
 * since every face that passes is solved afresh.
 */
final class FaceScreen {
    /** A pivot is used for larger faces only if it is this fraction of the largest entry of its column. */
    private static final double STABLE = 1e-3;

    private static final double ZERO = 1e-10;
    private static final double MARGIN = 1e-6;

    private final int size;
    private final int constant;
    private final long[] populations;

    /** A bound on the unknowns, in their own units. */
    private final double largest;

    private final Faces.Receiver receiver;
    private final DoubleConsumer progress;
    private final Tableau[] levels;
    private final Tableau scratch;
    private long faces;

    /** The faces whose equations are singular to within 10<sup>−10</sup>. */
    long singular;

    /** Rows and columns are the strategies and then the populations, whose unknown is their mean payoff. */
    private final class Tableau {
        final double[][] own = new double[constant + 1][constant];

        /** Column by column; they are those of the smaller face until an exchange is made. */
        double[][] columns = own;

        /** The equations and unknowns that still wait for a pivot, and the rows that now give a share. */
        long rows;

        long unknowns;
        long shares;

        void extend(Tableau smaller, long added) {
            columns = smaller.columns;
            rows = smaller.rows | added;
            unknowns = smaller.unknowns | added;
            shares = smaller.shares;
        }

        /** Exchanges while there is a good enough pivot, updating some later columns, and returns the least pivot. */
        double reduce(double stable, long later) {
            double least = 1;
            while (rows != 0) {
                int row = -1;
                int column = -1;
                double best = ZERO;
                for (long js = unknowns; js != 0; js &= js - 1) {
                    int j = Long.numberOfTrailingZeros(js);
                    for (long is = rows; is != 0; is &= is - 1) {
                        int i = Long.numberOfTrailingZeros(is);
                        if (Math.abs(columns[j][i]) > best) {
                            best = Math.abs(columns[j][i]);
                            row = i;
                            column = j;
                        }
                    }
                }
                if (row < 0 || (stable > 0 && !isStable(columns[column], best / stable))) {
                    break;
                }
                least = Math.min(least, best);
                rows ^= 1L << row;
                unknowns ^= 1L << column;
                shares |= column < size ? 1L << row : 0;
                exchange(row, columns[column], unknowns | later | 1L << constant);
            }
            return least;
        }

        private void exchange(int row, double[] pivots, long live) {
            for (long js = live; js != 0; js &= js - 1) {
                int j = Long.numberOfTrailingZeros(js);
                double[] from = columns[j];
                double[] to = own[j];
                double factor = from[row] / pivots[row];
                for (int i = 0; i < to.length; i++) {
                    to[i] = from[i] - factor * pivots[i];
                }
                to[row] = -factor;
            }
            columns = own;
        }
    }

    private static boolean isStable(double[] column, double limit) {
        for (double entry : column) {
            if (Math.abs(entry) > limit) {
                return false;
            }
        }
        return true;
    }

    FaceScreen(Field field, Faces.Receiver receiver, DoubleConsumer progress) {
        this.receiver = receiver;
        this.progress = progress;
        size = field.size;
        populations = new long[field.abundances ? 0 : field.populations];
        constant = size + populations.length;
        largest = field.abundances ? 1e8 : 4.0 * constant;
        scratch = new Tableau();
        levels = new Tableau[size + 1];
        Arrays.setAll(levels, depth -> new Tableau());
        Tableau first = levels[0];
        double[] scales = new double[size];
        for (int k = 0; k < size; k++) {
            int shared = field.abundances ? k : field.population[k];
            for (int l = 0; l <= size; l++) {
                first.own[l == size ? constant : l][k] =
                        l == size ? field.constant[k] : field.matrix[k][l] * field.unit(l);
                scales[shared] = Math.max(scales[shared], Math.abs(first.own[l == size ? constant : l][k]));
            }
        }
        for (int k = 0; k < size; k++) {
            int p = field.population[k];
            for (double[] column : first.own) {
                column[k] /= Math.max(Double.MIN_NORMAL, scales[field.abundances ? k : p]);
            }
            if (!field.abundances) {
                populations[p] |= 1L << k;
                first.own[size + p][k] = -1;
                first.own[k][size + p] = 1;
                first.own[constant][size + p] = -1;
                first.rows |= 1L << (size + p);
            }
        }
        first.unknowns = first.rows;
    }

    void run() {
        visit(0, 0, 0);
    }

    private void visit(int depth, long support, int next) {
        Interruption.check();

        judge(levels[depth], support);
        if ((++faces & 0xFFFF) == 0) {
            progress.accept(Math.scalb((double) faces, -size));
        }
        for (int k = next; k < size; k++) {
            levels[depth + 1].extend(levels[depth], 1L << k);
            levels[depth + 1].reduce(k + 1 < size ? STABLE : 0, (1L << size) - (2L << k));
            visit(depth + 1, support | 1L << k, k + 1);
        }
    }

    private void judge(Tableau level, long support) {
        for (long population : populations) {
            if ((population & support) == 0) {
                return;
            }
        }
        Tableau solved = level;
        if (level.rows != 0) {
            solved = scratch;
            solved.extend(level, 0);
            boolean rough = solved.reduce(0, 0) < MARGIN;
            singular += solved.rows != 0 ? 1 : 0;
            if (rough || solved.rows != 0) {
                if (rough || !isInconsistent(solved)) {
                    receiver.accept(Supports.of(support), false);
                }
                return;
            }
        }
        double[] values = solved.columns[constant];
        for (long is = solved.shares; is != 0; is &= is - 1) {
            double share = values[Long.numberOfTrailingZeros(is)];
            if (share < -MARGIN && (share < -1e3 * MARGIN || share < -MARGIN * Vectors.norm(values))) {
                return;
            }
        }
        boolean invaded = false;
        for (int k = 0; k < size; k++) {
            invaded |= (support >> k & 1) == 0 && values[k] > 1e3 * MARGIN;
        }
        receiver.accept(Supports.of(support), invaded);
    }

    private boolean isInconsistent(Tableau tableau) {
        for (long is = tableau.rows; is != 0; is &= is - 1) {
            int i = Long.numberOfTrailingZeros(is);
            double reach = MARGIN;
            for (long js = tableau.unknowns; js != 0; js &= js - 1) {
                reach += largest * Math.abs(tableau.columns[Long.numberOfTrailingZeros(js)][i]);
            }
            if (Math.abs(tableau.columns[constant][i]) > reach) {
                return true;
            }
        }
        return false;
    }
}
