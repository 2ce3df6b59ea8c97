package org.heteroclinic.stability;

import java.util.List;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.passing.MatrixCycle;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.stability.internal.index.Definition;
import org.heteroclinic.stability.internal.index.Index;

/**
 * The indices that one turn of the quotient cycle gives: on each section, the least F<sup>index</sup> of that turn's
 * rows and of the dominant left eigenvector. The closed forms of Garrido-da-Silva and Castro are these. Later turns can
 * cut the basin further, so they are upper bounds on the {@linkplain StabilityReport#indices() indices as defined}.
 */
public final class FirstReturn {
    private final StabilityReport report;
    private final MatrixCycle subject;
    private final List<Index> period;

    FirstReturn(StabilityReport report, MatrixCycle subject, List<Index> period) {
        this.report = report;
        this.subject = subject;
        this.period = period;
    }

    /** Returns the verdict that these indices would give. */
    public Verdict verdict() {
        return Definition.verdict(period, subject);
    }

    /** Returns the first-return index on the connection into each node of the cycle, in order. */
    public List<StabilityIndex> indices() {
        return StabilityIndex.lifted(period, subject.length());
    }

    /** Returns the first-return index on the connection into a node, as {@link StabilityReport#indexInto} finds it. */
    public StabilityIndex indexInto(Vertex node) {
        return indices().get(report.sectionInto(node));
    }

    /** Returns the verdict and the indices of one turn. */
    @Override
    public String toString() {
        return "first return: " + verdict().description() + ", indices "
                + Numerals.of(period.stream().mapToDouble(Index::value).toArray());
    }
}
