package org.heteroclinic.stability.internal.prose;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.heteroclinic.stability.TiedCycle;
import org.heteroclinic.stability.internal.nonhyperbolic.TiedCycles;

/** Puts the cycles along tied edges into words. */
public final class TiedText {
    private static final int PRINTED = 4;

    private TiedText() {}

    public static List<TiedCycle> cycles(TiedCycles tied) {
        return tied.cycles().stream()
                .map(walk -> new TiedCycle(
                        walk.nodes(),
                        "On " + walk.tie().from() + " -> " + walk.tie().to() + ", " + walk.tie() + ". "
                                + switch (walk.attraction()) {
                                    case HOLDS ->
                                        "It attracts: a product of powers of its shares falls at every node, and no other strategy grows.";
                                    case UNDECIDED -> "It may attract or repel.";
                                    case FAILS -> "It repels: a product of powers of its shares grows at every node.";
                                }))
                .toList();
    }

    /** Returns the paragraphs that tell a person of them, which are none if there are none. */
    public static Stream<String> paragraphs(List<TiedCycle> cycles, Excerpt excerpt) {
        String count = cycles.size() + (cycles.size() == 1 ? " heteroclinic cycle runs" : " heteroclinic cycles run");
        return cycles.isEmpty()
                ? Stream.empty()
                : Stream.concat(
                        Stream.of(count + " along tied edges:"), excerpt.of(cycles, PRINTED, TiedCycle::toString));
    }

    /** Returns a sentence if the list was cut. */
    public static Optional<String> note(TiedCycles tied) {
        return tied.completeBelow().stream()
                .mapToObj(length ->
                        "The list of cycles along tied edges is cut; it holds every elementary one of fewer than "
                                + length + " nodes.")
                .findAny();
    }
}
