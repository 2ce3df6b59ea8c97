package org.heteroclinic.stability.outcomes;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.text.OptionWords;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.ode.internal.community.Census;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.Invasions;
import org.heteroclinic.stability.internal.attractors.CycleAttractors;
import org.heteroclinic.stability.internal.attractors.PermanenceCriteria;

/**
 * The communities of a game and their invasion graph, after Hofbauer and Schreiber, <i>Permanence via invasion
 * graphs</i>. It has an edge from S to T if all of T − S grow at S and all of S − T decline at T; on a continuum it is
 * enough that they do so somewhere. Every heteroclinic orbit between rest points runs along an edge, but not every edge
 * carries one. Communities are numbered from 0, the smaller ones first.
 */
public final class InvasionGraph {
    /** The most strategies that a game may have. With a payoff function, or three players or more, it may have 4096 faces. */
    public static final int MAX_STRATEGIES = Faces.MAX_STRATEGIES;

    /** The most communities that a game may have. */
    public static final int MAX_COMMUNITIES = Census.MAX_COMMUNITIES;

    /** The text names this many communities that cannot be invaded. */
    private static final int NAMED = 10;

    private final Faces faces;
    private final Census census;
    private final Invasions invasions;
    private final Permanence permanence;

    /** The place in the census of each community, and the reverse. */
    private final int[] places;

    private final int[] numbers;

    private InvasionGraph(Game game, DoubleConsumer progress) {
        faces = Faces.of(game);
        census = new Census(faces, true, done -> watched(progress, 0.7 * done));
        invasions = new Invasions(census, done -> watched(progress, 0.7 + 0.3 * done));
        permanence = new Permanence(
                game,
                PermanenceCriteria.of(
                        faces, census, () -> CycleAttractors.of(game).found()));
        long[] keys = new long[census.count];
        Arrays.setAll(keys, i -> (long) Integer.bitCount(census.present[i]) << 32 | i);
        Arrays.sort(keys);
        places = new int[keys.length];
        numbers = new int[keys.length];
        for (int number = 0; number < keys.length; number++) {
            places[number] = (int) keys[number];
            numbers[places[number]] = number;
        }
    }

    private static void watched(DoubleConsumer progress, double done) {
        Interruption.check();
        progress.accept(done);
    }

    /**
     * Searches all faces of a game. Interrupting the thread ends that with a
     * {@link java.util.concurrent.CancellationException}.
     *
     * @throws IllegalArgumentException past a limit
     */
    public static InvasionGraph of(Game game) {
        return of(game, done -> {});
    }

    /** Does the same, and tells a listener now and then what fraction of the work is done. */
    public static InvasionGraph of(Game game, DoubleConsumer progress) {
        String excuse = Faces.tooLarge(game);
        if (excuse != null) {
            throw new IllegalArgumentException(excuse + "; outcomes can still be sampled");
        }
        return new InvasionGraph(game, progress);
    }

    /** Returns the game. */
    public Game game() {
        return faces.field.game;
    }

    /** Returns the communities. Each is computed when it is read, so a long list takes no memory. */
    public List<Community> communities() {
        return new AbstractList<>() {
            @Override
            public Community get(int number) {
                int place = places[number];
                int earlier = 0;
                while (place > earlier && census.present[place - earlier - 1] == census.present[place]) {
                    earlier++;
                }
                return new Community(
                        game(), faces.on(Supports.of(census.present[place])).get(earlier));
            }

            @Override
            public int size() {
                return places.length;
            }
        };
    }

    /** Returns the numbers of the communities that one has an edge to, in order. */
    public int[] successors(int number) {
        return invasions
                .successors(places[number])
                .map(place -> numbers[place])
                .sorted()
                .toArray();
    }

    /** Returns the number of edges. */
    public long edgeCount() {
        return invasions.edgeCount;
    }

    /** Tells whether no closed walk runs along the edges. */
    public boolean isAcyclic() {
        return invasions.acyclic;
    }

    /** Returns the number of faces whose equations are singular. Each holds no rest point, or a continuum of them. */
    public long singularFaceCount() {
        return census.singular;
    }

    /** Returns the number of communities that are continua. */
    public int continuumCount() {
        return census.continua.cardinality();
    }

    /** Returns the communities, and parts of continua, at which no absent strategy grows. */
    public List<Community> uninvaded() {
        return census.uninvaded.stream().map(set -> new Community(game(), set)).toList();
    }

    /** Tells whether the list of communities is known to be complete, which it is if payoffs are linear. */
    public boolean isExhaustive() {
        return faces.field.affine;
    }

    /** Returns whether all strategies survive, with the evidence. */
    public Permanence permanence() {
        return permanence;
    }

    /** Returns the counts, the communities that cannot be invaded, and the permanence, for a person to read. */
    @Override
    public String toString() {
        List<String> lines = new ArrayList<>();
        lines.add(places.length + " communities and " + edgeCount() + " edges; the invasion graph "
                + (isAcyclic() ? "is acyclic." : "has cycles."));
        if (singularFaceCount() > 0 || continuumCount() > 0) {
            lines.add("Singular faces: " + Math.max(singularFaceCount(), continuumCount())
                    + ". Continua of rest points in them, each counted as one community: " + continuumCount() + ".");
        }
        List<Community> held = uninvaded();
        lines.add(
                held.isEmpty()
                        ? "Every community can be invaded."
                        : held.stream()
                                .limit(NAMED)
                                .map(community -> community
                                        + (community.dimension() > 0 ? " (a continuum, in whole or in part)" : ""))
                                .collect(Collectors.joining(
                                        ", ",
                                        "No absent strategy grows at ",
                                        held.size() > NAMED
                                                ? " or at " + (held.size() - NAMED) + " more; "
                                                        + OptionWords.DETAILS_PRINT + " every community."
                                                : ".")));
        lines.add(permanence.toString());
        if (!isExhaustive()) {
            lines.add("The faces were searched by Newton's method, which can miss a rest point.");
        }
        return String.join("\n", lines);
    }
}
