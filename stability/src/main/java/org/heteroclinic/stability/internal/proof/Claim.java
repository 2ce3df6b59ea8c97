package org.heteroclinic.stability.internal.proof;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.index.Assessment;
import org.heteroclinic.stability.internal.index.Index;

/**
 * What has been proved about a cycle. If nothing has, its verdict is {@link Verdict#DEGENERATE} and its lists are empty.
 *
 * @param indices one for each connection of the whole cycle
 * @param reason why the verdict holds, or why it is not proved
 * @param evidence for a certificate; empty if the bounds of an index are too wide for one
 * @param assumed the connections that have been found only in the flow
 * @param asWritten whether some payoff is rounded
 */
public record Claim(
        Verdict verdict,
        List<Bounds> indices,
        String reason,
        Map<String, Object> evidence,
        List<String> assumed,
        boolean asWritten) {

    static Claim of(Verdict verdict, List<Bounds> indices, String reason, Map<String, Object> evidence) {
        return new Claim(verdict, indices, reason, evidence, List.of(), false);
    }

    static Claim unproved(String reason) {
        return of(Verdict.DEGENERATE, List.of(), reason, Map.of());
    }

    Claim assuming(List<String> connections, boolean rounded) {
        return new Claim(verdict, indices, reason, evidence, connections, rounded);
    }

    public boolean isProved() {
        return verdict != Verdict.DEGENERATE;
    }

    /** Returns the assessment that floating point has made, or the proved one in its place if they differ. */
    public Assessment settle(Assessment rounded, Verdict roundedVerdict) {
        int period = rounded.indices().size();
        if (!isProved()
                || (verdict == roundedVerdict
                        && IntStream.range(0, period)
                                .allMatch(j -> agree(rounded.indices().get(j), indices.get(j))))) {
            return rounded;
        }
        List<Index> proved = indices.stream()
                .limit(period)
                .map(bounds -> new Index(bounds.value(), bounds.error(), List.of(), null, bounds.isNotPositive()))
                .toList();
        boolean infinite = proved.stream().allMatch(index -> Double.isInfinite(index.value()));
        return new Assessment(
                Assessment.Grounds.PROOF,
                rounded.diagnosis(),
                rounded.conditions(),
                proved,
                infinite ? proved : rounded.firstReturn());
    }

    private static boolean agree(Index index, Bounds bounds) {
        return index.value() == bounds.value()
                || Math.abs(index.value() - bounds.value()) <= index.error() + bounds.error();
    }
}
