package org.heteroclinic.stability.sweep;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.text.OptionWords;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.Outcome;
import org.heteroclinic.stability.internal.cycles.MixedSearch;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.cycles.Route;
import org.heteroclinic.stability.internal.prose.ScopeNotes;

/**
 * The cycles through mixed rest points that a sweep takes up by itself: those that attract at some probe. Their connections must
 * be followed in the flow, which costs a thousand times what a cycle of vertices does. So the probes are few, and a sweep that
 * these cycles would slow down much only names them. Work is in the units of {@link Field#stepCost}.
 */
record MixedChoice(List<Circuit> taken, List<String> notes) {
    /** The work allowed for probing, and for the points beyond what the cycles of vertices cost there. */
    private static final double PROBING = 2.5e6;

    private static final double POINTS = 5e7;

    /** The work of one face, of one cycle's conditions, and of one cycle of vertices at one point. */
    private static final double FACE = 500;

    private static final double CONDITIONS = 1000;
    private static final double VERTEX_CYCLE = 10;

    /** The share of the usual bounds that the search at one probe gets, and the most cycles that it may find. */
    private static final double EFFORT = 0.25;

    private static final int MAX_CYCLES = 100;

    static MixedChoice of(long points, int vertexCycles, Iterator<Game> probes) {
        Map<Route, Circuit> found = new LinkedHashMap<>();
        Set<String> notes = new LinkedHashSet<>();
        double[] work = {0};
        double following = 0;
        int probed = 0;
        for (; work[0] + following < PROBING && probes.hasNext(); probed++) {
            Game game = probes.next();
            MixedSearch search = MixedSearch.of(game, EFFORT);
            search.cycles(Cycle.MAX_LENGTH, MAX_CYCLES, cycle -> {
                        work[0] += CONDITIONS;
                        return Conditions.of(cycle.basicMatrices()).outcome() != Outcome.FAILS
                                && Reports.of(cycle).verdict().attracts();
                    })
                    .forEach(cycle -> found.putIfAbsent(Route.of(cycle), cycle));
            if (!search.scope().isComplete() && notes.isEmpty()) {
                notes.addAll(ScopeNotes.of(search.scope(), "cycles through mixed rest points"));
            }
            if (search.scope().largest() == 0) {
                return new MixedChoice(List.of(), List.copyOf(notes));
            }
            work[0] += FACE * Math.min(1024, StateSpace.of(game).faces());
            following += search.work();
        }
        double perPoint = following / probed
                + FACE * found.values().stream().mapToInt(Circuit::length).sum();
        boolean affordable = perPoint * points <= POINTS + VERTEX_CYCLE * vertexCycles * points;
        String looked = "Cycles through mixed rest points were looked for at "
                + (probed == points ? "every point" : probed + " of the points");
        String names = found.values().stream()
                .limit(MAX_CYCLES)
                .map(cycle -> "\"" + cycle + "\"")
                .collect(Collectors.joining(", "));
        return new MixedChoice(
                affordable ? List.copyOf(found.values()) : List.of(),
                Stream.concat(
                                Stream.of(looked
                                        + (found.isEmpty()
                                                ? ", and none attracts there."
                                                : affordable
                                                        ? ", and those that attract at any of them are listed."
                                                        : ". It is too dear to follow these unasked on so large a grid, though they attract somewhere; name them with "
                                                                + OptionWords.CYCLE + ": " + names + ".")),
                                notes.stream())
                        .toList());
    }
}
