package org.heteroclinic.stability.internal.attractors;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** An eigenvalue of a symmetric matrix, with an eigenvector of length 1. */
@SuppressWarnings("ArrayRecordComponent")
record SymmetricEigenpair(double value, double[] vector) {
    /** Returns those of a matrix, the least first. */
    static List<SymmetricEigenpair> of(DMatrixRMaj matrix) {
        EigenDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.eig(matrix.numRows, true, true);
        if (!qr.decompose(matrix.copy())) {
            throw new ArithmeticException("the eigenvalues of a symmetric matrix did not converge");
        }
        return IntStream.range(0, matrix.numRows)
                .mapToObj(i -> new SymmetricEigenpair(
                        qr.getEigenvalue(i).real, Objects.requireNonNull(qr.getEigenVector(i)).data))
                .sorted(Comparator.comparingDouble(SymmetricEigenpair::value))
                .toList();
    }

    /** Tells whether all eigenvalues are above a bound, by Cholesky's method, which is much quicker than finding them. */
    static boolean areAbove(DMatrixRMaj matrix, double bound) {
        DMatrixRMaj shifted = matrix.copy();
        IntStream.range(0, matrix.numRows).forEach(i -> shifted.add(i, i, -bound));
        return matrix.numRows == 0 || new CholeskyDecompositionInner_DDRM().decompose(shifted);
    }
}
