package org.heteroclinic.core.internal.linear;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;

/**
 * Inverts by pivoted LU. EJML's own {@code invert} uses cofactors for small matrices, which is unstable near a singular
 * one, and both report success for a singular matrix and return infinities.
 */
public final class Inverse {
    private Inverse() {}

    /** Returns the inverse, or null if the matrix is singular. */
    public static @Nullable DMatrixRMaj of(DMatrixRMaj matrix) {
        LinearSolverDense<DMatrixRMaj> lu = LinearSolverFactory_DDRM.lu(matrix.numRows);
        if (!lu.setA(matrix)) {
            return null;
        }
        DMatrixRMaj inverse = matrix.createLike();
        lu.invert(inverse);
        return MatrixFeatures_DDRM.hasUncountable(inverse) ? null : inverse;
    }
}
