package org.heteroclinic.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.heteroclinic.core.poincare.Eigenvalue;

/** The eigenvalues of a Jacobian of any scale. */
final class Eigenvalues {
    private Eigenvalues() {}

    /** Returns them in no particular order; they are NaN if the QR iteration fails. */
    static List<Eigenvalue> of(double[][] matrix) {
        double size = Arrays.stream(matrix).mapToDouble(Field::largest).max().orElse(0);
        var solver = DecompositionFactory_DDRM.eig(matrix.length, false, false);
        boolean solved = false;
        if (size > 0) {
            DMatrixRMaj scaled = new DMatrixRMaj(matrix);
            CommonOps_DDRM.divide(scaled, size);
            solved = solver.decompose(scaled);
        }
        List<Eigenvalue> eigenvalues = new ArrayList<>();
        for (int i = 0; i < matrix.length; i++) {
            eigenvalues.add(
                    solved
                            ? new Eigenvalue(
                                    size * solver.getEigenvalue(i).real, size * solver.getEigenvalue(i).imaginary)
                            : new Eigenvalue(size == 0 ? 0 : Double.NaN, 0));
        }
        return eigenvalues;
    }
}
