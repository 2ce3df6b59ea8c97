package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.graph.Words;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.ode.internal.orbit.Succession.Change;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.attractors.Finding.Form;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.outcomes.Attractor.Kind;
import org.jspecify.annotations.Nullable;

/** Recognises orbits that approach the boundary, by depths that keep growing while communities recur. */
final class Recurrence {
    private static final int MAX_PERIOD = 400;

    /** The turns that an orbit must have made if the engine says that the cycle attracts, and if only the flow does. */
    private static final int TURNS = 3;

    private static final int UNAIDED_TURNS = 8;

    /** Only an orbit that has been this deep is called irregular, or read by its longest stays. */
    private static final double DEEP = 1000;

    /** The fractions of the time so far that a stay may need to count as long. */
    private static final double[] LONG = {0.3, 0.2, 0.12, 0.08, 0.05, 0.03, 0.02, 0.01};

    private final ConnectionFinder links;
    private final Game game;

    /** For each circuit that has been met, by its name, the verdict, and the finding if it attracts. */
    private final Map<String, Verdict> verdicts = new ConcurrentHashMap<>();

    private final Map<String, Finding> findings = new ConcurrentHashMap<>();

    Recurrence(Game game) {
        this.game = game;
        this.links = ConnectionFinder.of(game);
    }

    private static List<Change> arrivals(Track track) {
        return track.succession.changes.stream().filter(Change::joins).toList();
    }

    /** Returns the cycle that the same strategies have gone round for some turns, ever deeper, or null. */
    @Nullable
    Finding periodic(Track track) {
        List<Change> arrivals = arrivals(track);
        for (int period = 2; period <= MAX_PERIOD && TURNS * period <= arrivals.size(); period++) {
            if (deepens(arrivals, period, TURNS)) {
                List<Change> turn = arrivals.subList(arrivals.size() - period, arrivals.size());
                Finding found = track.keepsOut(
                                Cycles.union(turn.stream().map(Change::members).toList()))
                        ? judged(track, arrivals, turn)
                        : null;
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    private static boolean deepens(List<Change> arrivals, int period, int turns) {
        int count = arrivals.size();
        return turns * period <= count
                && IntStream.range(count - (turns - 1) * period, count)
                        .allMatch(i -> arrivals.get(i).strategy()
                                        == arrivals.get(i - period).strategy()
                                && arrivals.get(i).trough()
                                        < arrivals.get(i - period).trough() * (1 + 1e-6));
    }

    private @Nullable Finding judged(Track track, List<Change> arrivals, List<Change> turn) {
        Circuit circuit = circuit(turn);
        if (circuit != null) {
            String name = circuit.toString();
            Verdict verdict =
                    verdicts.computeIfAbsent(name, unused -> Reports.of(circuit).verdict());
            if (verdict.attracts()) {
                return findings.computeIfAbsent(name, unused -> Cycles.indexed(Reports.of(circuit)));
            }
            if (verdict == Verdict.COMPLETELY_UNSTABLE) {
                return null;
            }
        }
        // On the way to a deep limit cycle the depths grow too, but by ever less.
        int period = turn.size();
        int count = arrivals.size();
        int turns = Math.max(UNAIDED_TURNS, count / period / 2);
        IntToDoubleFunction depth =
                back -> -arrivals.subList(count - (back + 1) * period, count - back * period).stream()
                        .mapToDouble(Change::trough)
                        .average()
                        .orElseThrow();
        boolean steady = deepens(arrivals, period, turns)
                && depth.applyAsDouble(0) - depth.applyAsDouble(turns / 2 - 1)
                        > 0.9 * (depth.applyAsDouble(turns / 2) - depth.applyAsDouble(2 * (turns / 2) - 1))
                && depth.applyAsDouble(0) > 1.3 * depth.applyAsDouble(turns - 1);
        BitSet survivors = Cycles.union(turn.stream().map(Change::members).toList());
        boolean othersFade =
                IntStream.range(0, game.strategies().size()).allMatch(k -> survivors.get(k) || track.fades(k, 1));
        if (!steady
                || !othersFade
                || (circuit == null
                        ? -turn.get(0).trough() < DEEP
                        : !circuit.support().equals(survivors))) {
            return null;
        }
        return circuit != null
                ? Cycles.unindexed(circuit.nodes().stream().map(Node::support).toList(), track.orbit.logs())
                : byLongStays(track);
    }

    /** Returns the circuit that a turn's invaders make from some community that the orbit has been at, or null. */
    private @Nullable Circuit circuit(List<Change> turn) {
        for (int first = 0; first < turn.size(); first++) {
            for (Node start : links.nodes(turn.get(first).before())) {
                List<Node> nodes = new ArrayList<>();
                List<Integer> invaders = new ArrayList<>();
                Node at = start;
                while (at != null && nodes.size() < turn.size()) {
                    int invader = turn.get((first + nodes.size()) % turn.size()).strategy();
                    nodes.add(at);
                    invaders.add(invader);
                    at = at.rate(invader).value() > 0
                            ? links.follow(at, invader).end()
                            : null;
                }
                if (at != null
                        && Arrays.equals(at.state(), start.state())
                        && nodes.size() * game.strategies().size() <= CycleMaps.MAX_DEPTHS) {
                    int period = Words.period(IntStream.range(0, nodes.size())
                            .mapToObj(j -> List.of(nodes.get(j).support(), invaders.get(j)))
                            .toList());
                    return Circuit.of(
                                    nodes.subList(0, period),
                                    invaders.stream()
                                            .limit(period)
                                            .mapToInt(Integer::intValue)
                                            .toArray())
                            .canonical();
                }
            }
        }
        return null;
    }

    /**
     * Returns the cycle of the communities at which an orbit stays longest, or null. What happens between them need not
     * repeat, as when several invaders take turns ever faster until they coexist.
     */
    private @Nullable Finding byLongStays(Track track) {
        List<Change> changes = track.succession.changes;
        BitSet survivors = recent(track);
        for (double fraction : LONG) {
            List<BitSet> stays = new ArrayList<>();
            for (int i = 0; i + 1 < changes.size(); i++) {
                BitSet members = changes.get(i).members();
                if (changes.get(i).time() < (1 - fraction) * changes.get(i + 1).time()
                        && (stays.isEmpty() || !stays.get(stays.size() - 1).equals(members))) {
                    stays.add(members);
                }
            }
            for (int period = 2, count = stays.size(); period <= MAX_PERIOD && TURNS * period <= count; period++) {
                int span = Math.max(TURNS * period, count / 2);
                List<BitSet> turn = stays.subList(count - period, count);
                if (stays.subList(count - span + period, count).equals(stays.subList(count - span, count - period))
                        && Cycles.union(turn).equals(survivors)) {
                    return Cycles.unindexed(turn, track.orbit.logs());
                }
            }
        }
        return null;
    }

    /** Returns the strategies of the latter half of the changes. */
    private static BitSet recent(Track track) {
        List<Change> changes = track.succession.changes;
        return Cycles.union(changes.subList(changes.size() / 2, changes.size()).stream()
                .map(Change::members)
                .toList());
    }

    /** Returns what is seen of an orbit that has sunk deep with no period of its invaders, or null if it has not. */
    @Nullable
    Finding aperiodic(Track track, boolean last) {
        List<Change> arrivals = arrivals(track);
        int count = arrivals.size();
        ToDoubleBiFunction<Integer, Integer> deepest = (from, to) -> -arrivals.subList(from, to).stream()
                .mapToDouble(Change::trough)
                .min()
                .orElse(0);
        if (count < 12
                || deepest.applyAsDouble(3 * count / 4, count) < Math.max(DEEP, 3 * deepest.applyAsDouble(0, count / 2))
                || !track.keepsOut(recent(track))) {
            return null;
        }
        List<Change> latter = arrivals.subList(count / 2, count);
        // Where every change is one invasion of a node, the engine judges the cycle once the invaders repeat.
        boolean single = latter.stream()
                .allMatch(arrival -> !links.nodes(arrival.before()).isEmpty());
        Finding found = single ? null : byLongStays(track);
        if (found != null || !last) {
            return found;
        }
        Finding irregular = new Finding(Kind.OTHER, Form.IRREGULAR, recent(track), track.orbit.logs());
        irregular.time = track.orbit.time;
        return irregular;
    }
}
