package org.heteroclinic.stability.internal.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.graph.ElementaryCycles;
import org.heteroclinic.core.internal.graph.StrongComponents;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.ode.internal.community.ConnectionFinder;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.stability.StabilityReport;

/**
 * Finds the elementary cycles that have a mixed node, shortest first. The signs of the rates give the connections that
 * there may be, and only those on a cycle are followed in the flow. Work is counted rather than timed.
 */
public final class MixedSearch {
    private static final int MAX_FACES = 4096;
    private static final int MAX_NONLINEAR_FACES = 128;
    private static final int MAX_CANDIDATES = 50_000;

    /** The bound on the steps of the flow, in the units of {@link Field#stepCost}. */
    private static final double WORK = 6e7;

    public final List<StabilityReport> reports = new ArrayList<>();

    /** Sentences on how far the search went. */
    public final List<String> notes = new ArrayList<>();

    /** Whether every such cycle of the game is listed. */
    public boolean complete = true;

    private final Game game;
    private final List<RestSet> nodes = new ArrayList<>();
    private final Set<List<Integer>> followed = new HashSet<>();
    private double work;
    private int unsettled;

    /** Searches, with a multiple of the usual bounds on faces and work. */
    public MixedSearch(Game game, int maxLength, int maxCycles, double effort) {
        this.game = game;
        int size = game.strategies().size();
        if (game.kind() == Game.Kind.NORMAL_FORM) {
            notes.add(
                    "In a game in normal form no mixed rest point attracts within its face, so none is a node of a cycle.");
            return;
        }
        int largest = 0;
        double faces = size;
        for (double total = size;
                largest < size && total <= effort * (Field.isAffine(game) ? MAX_FACES : MAX_NONLINEAR_FACES);
                total += faces) {
            largest++;
            faces *= (double) (size - largest) / (largest + 1);
        }
        if (largest < size && largest <= game.populations().size()) {
            incomplete(
                    "The game is too large to be searched for cycles through mixed rest points; one that is named can be analysed.");
            return;
        }
        collect(new BitSet(), 0, largest);
        nodes.sort(Comparator.comparing(
                node -> Supports.vertex(game, node.support()).isPresent()));
        enumerate(maxLength, maxCycles, effort);
        if (largest < size) {
            incomplete("Only mixed rest points of up to " + largest + " strategies were searched for cycles.");
        }
        if (unsettled > 0) {
            incomplete(unsettled + " invasions that might have closed a cycle reach no node within "
                    + ConnectionFinder.MAX_STEPS + " steps of the flow.");
        }
        if (complete) {
            notes.add("All faces were searched for elementary cycles through mixed rest points"
                    + (game.kind() == Game.Kind.CUSTOM ? ", by Newton's method, which can miss a rest point." : "."));
        }
    }

    private void incomplete(String note) {
        complete = false;
        notes.add(note);
    }

    private void collect(BitSet support, int next, int room) {
        Interruption.check();

        nodes.addAll(ConnectionFinder.of(game).nodes(support));
        for (int k = next; room > 0 && k < game.strategies().size(); k++) {
            collect(Supports.with(support, k), k + 1, room - 1);
        }
    }

    /** Returns the invaders by which the signs allow one node to lead to another. */
    private IntStream invaders(RestSet from, RestSet to) {
        Interruption.check();

        int newcomer = -1;
        for (int k = to.support().nextSetBit(0); k >= 0; k = to.support().nextSetBit(k + 1)) {
            if (!from.support().get(k)) {
                if (newcomer >= 0 || from.rate(k) <= 0) {
                    return IntStream.empty();
                }
                newcomer = k;
            }
        }
        return (newcomer >= 0
                        ? IntStream.of(newcomer)
                        : IntStream.range(0, game.strategies().size()))
                .filter(k -> from.rate(k) > 0 && ConnectionFinder.attractsWithin(to, Supports.with(from.support(), k)));
    }

    private void enumerate(int maxLength, int maxCycles, double effort) {
        int[][] successors = new int[nodes.size()][];
        Arrays.setAll(
                successors,
                s -> IntStream.range(0, nodes.size())
                        .filter(t ->
                                invaders(nodes.get(s), nodes.get(t)).findAny().isPresent())
                        .toArray());
        int mixed = (int) nodes.stream()
                .filter(node -> Supports.vertex(game, node.support()).isEmpty())
                .count();
        ElementaryCycles candidates =
                new ElementaryCycles(StrongComponents.edgesWithin(successors), Cycle.MAX_LENGTH, mixed);
        for (int tried = 0; candidates.hasNext(); tried++) {
            Interruption.check();
            int[] walk = candidates.next();
            if (walk.length > maxLength
                    || reports.size() >= maxCycles
                    || tried > effort * MAX_CANDIDATES
                    || work > effort * WORK) {
                incomplete(
                        "The search for cycles through mixed rest points reached a limit. It is complete for those of fewer than "
                                + walk.length + " nodes.");
                return;
            }
            close(walk, new ArrayList<>(), maxCycles);
        }
    }

    /** Adds the cycles along a walk that begin with some invaders. */
    private void close(int[] walk, List<Integer> chosen, int maxCycles) {
        int j = chosen.size();
        if (j == walk.length) {
            reports.add(
                    new Circuit(game, Arrays.stream(walk).mapToObj(nodes::get).toList(), chosen)
                            .canonical()
                            .report());
            return;
        }
        RestSet to = nodes.get(walk[(j + 1) % walk.length]);
        for (int invader : invaders(nodes.get(walk[j]), to).toArray()) {
            ConnectionFinder.Link link = ConnectionFinder.of(game).follow(nodes.get(walk[j]), invader);
            if (followed.add(List.of(walk[j], invader))) {
                work += link.steps()
                        * Faces.of(game)
                                .field
                                .stepCost(nodes.get(walk[j]).support().cardinality() + 1);
                unsettled += link.end() == null ? 1 : 0;
            }
            if (link.end() != null && Arrays.equals(link.end().state(), to.state()) && reports.size() < maxCycles) {
                chosen.add(invader);
                close(walk, chosen, maxCycles);
                chosen.remove(j);
            }
        }
    }
}
