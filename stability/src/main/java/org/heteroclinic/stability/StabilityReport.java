package org.heteroclinic.stability;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.MatrixCycle;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.poincare.Section;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.index.Assessment;
import org.heteroclinic.stability.internal.index.Definition;
import org.heteroclinic.stability.internal.proof.Claim;
import org.heteroclinic.stability.internal.proof.Prover;
import org.heteroclinic.stability.internal.prose.DetailsText;
import org.heteroclinic.stability.internal.prose.Explanation;
import org.heteroclinic.stability.internal.prose.ReportText;
import org.jspecify.annotations.Nullable;

/**
 * The stability of one cycle, with the evidence. Witnesses, rows and matrices are given for the coordinates of its
 * {@linkplain #section sections}.
 */
public final class StabilityReport {
    static {
        DetailsText.PARAGRAPHS.open(StabilityReport::paragraphs);
        Reports.BEHIND.open(StabilityReport::circuit);
        Reports.ANALYSIS.open(cycle -> new StabilityReport(cycle, cycle.isMixed()));
    }

    private final MatrixCycle subject;

    /** Whether its cycle is handed out as a mixed one, which a user may ask of a cycle of vertices too. */
    private final boolean mixed;

    private final Assessment assessment;
    private final List<StabilityIndex> indices;
    private final Verdict verdict;

    /** The verdict of floating point alone. */
    private final Verdict rounded;

    private final @Nullable Claim claim;

    StabilityReport(MatrixCycle subject, boolean mixed) {
        this(subject, mixed, Assessment.of(subject.basicMatrices()), null);
    }

    private StabilityReport(MatrixCycle subject, boolean mixed, Assessment assessment, @Nullable Claim claim) {
        this.subject = subject;
        this.mixed = mixed;
        this.claim = claim;
        this.rounded = Definition.verdict(assessment.indices(), subject);
        this.assessment = claim == null ? assessment : claim.settle(assessment, rounded);
        this.verdict = claim != null && claim.isProved() ? claim.verdict() : rounded;
        this.indices = StabilityIndex.lifted(this.assessment.indices(), subject.length());
    }

    StabilityReport proved() {
        return claim != null ? this : new StabilityReport(subject, mixed, assessment, Prover.prove(subject, verdict));
    }

    private Explanation explanation() {
        return new Explanation(subject, assessment, rounded, claim);
    }

    /** Returns the verdict, by the index as defined: over all turns. */
    public Verdict verdict() {
        return verdict;
    }

    /** Returns the reason for the verdict in a sentence, such as which condition fails on which section. */
    public String reason() {
        return explanation().reason();
    }

    /** Returns what else a reader should know: a zero rate, a tie, a wide error bound, a first return that differs. */
    public List<String> notes() {
        return explanation().notes();
    }

    /**
     * Returns the index on the connection into each node of the whole cycle, in order. For matrices given directly,
     * index j is on the section that matrix j starts from.
     */
    public List<StabilityIndex> indices() {
        return indices;
    }

    /**
     * Returns the index on the connection into a node: σ<sub>j</sub> for ξ<sub>j</sub>.
     *
     * @throws IllegalArgumentException if the cycle does not visit the node, or visits it in ways that no symmetry
     *     exchanges
     */
    public StabilityIndex indexInto(Vertex node) {
        return indices.get(sectionInto(node));
    }

    /** Returns what is proved in exact fractions, if this report comes from {@link StabilityProver}. */
    public Optional<Proof> proof() {
        return Optional.ofNullable(claim).map(Proof::new);
    }

    /** Returns the indices and the verdict that one turn gives, as in the theorems of Garrido-da-Silva and Castro. */
    public FirstReturn firstReturn() {
        return new FirstReturn(this, subject, assessment.firstReturn());
    }

    /**
     * Returns the cycle.
     *
     * @throws IllegalStateException if the report is about a {@linkplain #mixedCycle() mixed cycle}, or matrices given directly
     */
    public Cycle cycle() {
        if (mixed) {
            throw new IllegalStateException("this report is about " + subject + ", which is no cycle of vertices");
        }
        return circuit().view();
    }

    private Circuit circuit() {
        if (subject instanceof Circuit circuit) {
            return circuit;
        }
        throw new IllegalStateException(
                "this report is about " + ReportText.title(subject) + ", which is no cycle of a game");
    }

    /** Returns the section of the first period that stands for the connection into a node. */
    int sectionInto(Vertex node) {
        Cycle cycle = cycle();
        int[] sections = IntStream.range(0, cycle.length())
                .filter(j -> cycle.node(j).equals(node))
                .map(j -> j % cycle.period())
                .distinct()
                .toArray();
        if (sections.length == 0) {
            throw new IllegalArgumentException(node + " is not a node of the cycle " + cycle);
        }
        if (sections.length > 1) {
            throw new IllegalArgumentException("the cycle visits " + node + " in " + sections.length
                    + " ways, each with an index of its own; take the one that you mean from indices()");
        }
        return sections[0];
    }

    /** Returns the cycle if it has been analysed as one through mixed nodes. */
    public Optional<MixedCycle> mixedCycle() {
        return mixed ? Optional.of(new MixedCycle(circuit())) : Optional.empty();
    }

    /**
     * Returns the section across the connection into the node at a position. Its coordinates are those of that index's
     * witness and rows, and {@link Section#logShares} turns a multiple of the witness into a start for the real flow.
     *
     * @throws IllegalStateException if the report is about a {@linkplain #mixedCycle() mixed cycle}, or matrices given directly
     */
    public Section section(int position) {
        return CycleMaps.of(cycle()).section(position);
    }

    /** Returns the basic transition matrices of one turn of the quotient cycle, in the order of travel. */
    public List<TransitionMatrix> basicMatrices() {
        return subject.basicMatrices();
    }

    /** Returns Podvigina's conditions, with the dominant eigenvalue and its eigenvectors.  */
    public Conditions conditions() {
        Conditions kept = assessment.conditions();
        return kept != null ? kept : Conditions.of(basicMatrices());
    }

    /** Returns the table of {@link #toString()}, followed by the eigenvalues, the matrices and the witnesses. */
    public String details() {
        return String.join("\n\n", paragraphs());
    }

    private List<String> paragraphs() {
        return new ReportText(explanation()).details(conditions());
    }

    /** Returns the verdict, its reason and a table of the indices, for a person to read. */
    @Override
    public String toString() {
        return new ReportText(explanation()).summary();
    }
}
