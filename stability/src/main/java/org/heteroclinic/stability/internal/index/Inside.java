package org.heteroclinic.stability.internal.index;

import java.util.List;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.stability.StabilityReport;

/** Depths well inside the basin of an attracting cycle. */
public final class Inside {
    private Inside() {}

    /** Returns the dominant eigenvector on a section, or equal depths if any will do, since it may then have zeros. */
    public static double[] of(StabilityReport report, int section) {
        List<TransitionMatrix> steps = report.basicMatrices();
        return steps.stream().allMatch(TransitionMatrix::isNonNegative)
                ? Vectors.ones(steps.get(section).size())
                : report.conditions().eigenvector(section).orElseThrow();
    }
}
