package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.stability.internal.cycles.CycleReader;

/** Chooses the walks to derive formulas for, by looking at some members of the family. */
final class Walks {
    static final int MAX_CYCLES = 12;

    /** The most members that are looked at, and the most elementary cycles that are taken from each. */
    static final int MEMBERS = 300;

    static final int CYCLES_OF_MEMBER = 200;

    /** Fewer members are looked at if they would have more vertices than this in all. */
    private static final int VERTICES = 30_000;

    private final Space space;
    private final List<Game> members = new ArrayList<>();

    /** A point at which there is a game. The parameters are positive there if they may be, as they are often meant to be. */
    final double[] typical;

    Walks(Space space) {
        this.space = space;
        SplittableRandom random = new SplittableRandom(3);
        typical = space.near != null
                ? space.near
                : space.point(random.doubles(space.size(), 0.55, 0.75).toArray());
    }

    /** Makes the members, and returns the first. Other points than the one to be near show whether a symmetry lasts. */
    Game probe() {
        SplittableRandom random = new SplittableRandom(4);
        members.add(space.game(typical));
        int count = space.size() == 0
                ? 0
                : Math.min(
                        MEMBERS, 2 + VERTICES / (1 + members.get(0).vertices().size()));
        IllegalArgumentException refusal = null;
        for (int i = 1; i < count; i++) {
            try {
                members.add(space.game(space.point(space.draw(random))));
            } catch (IllegalArgumentException e) {
                refusal = e;
            }
        }
        if (refusal != null && members.size() == 1) {
            throw refusal;
        }
        return members.get(0);
    }

    List<List<Vertex>> choose(List<String> asked, List<String> notes) {
        Game game = members.get(0);
        if (!asked.isEmpty()) {
            return asked.stream().map(this::read).distinct().toList();
        }
        if (!game.namedCycles().isEmpty()) {
            notes.add("Only the game's named cycles were treated; others may attract.");
            return List.copyOf(game.namedCycles().values());
        }
        try {
            return elementary(space.near != null ? List.of(game) : members, notes);
        } catch (IllegalArgumentException tooLarge) {
            notes.add("No cycles were looked for, because " + tooLarge.getMessage() + ".");
            return List.of();
        }
    }

    private List<Vertex> read(String text) {
        Game first = members.get(0);
        Space.require(
                CycleReader.cycle(first, text)
                        .optional()
                        .filter(Circuit::isMixed)
                        .isEmpty(),
                "\"" + text + "\" has a mixed node, and formulas are derived only for cycles of vertices");
        if (space.near != null) {
            return Cycle.of(first, text).nodes();
        }
        IllegalArgumentException refusal = null;
        for (Game game : members) {
            try {
                return Cycle.of(game, text).nodes();
            } catch (IllegalArgumentException e) {
                refusal = refusal == null ? e : refusal;
            }
        }
        try {
            // The cycle may be too rare for so few members.
            return Objects.requireNonNullElseGet(first.namedCycles().get(text), () -> first.walk(text));
        } catch (IllegalArgumentException e) {
            throw Objects.requireNonNullElse(refusal, e);
        }
    }

    /** Returns first the cycles that attract in most members, and then those that most have. */
    private static List<List<Vertex>> elementary(List<Game> games, List<String> notes) {
        Map<List<Vertex>, Integer> scores = new LinkedHashMap<>();
        boolean cut = false;
        for (Game game : games) {
            List<Cycle> cycles = Network.of(game)
                    .elementaryCycles(Products.MAX_STEPS)
                    .limit(CYCLES_OF_MEMBER)
                    .toList();
            cut |= cycles.size() == CYCLES_OF_MEMBER;
            for (Cycle cycle : cycles) {
                Interruption.check();
                scores.merge(
                        cycle.nodes(),
                        Probe.of(cycle)
                                        .filter(report -> report.verdict().attracts())
                                        .isPresent()
                                ? MEMBERS
                                : 1,
                        Integer::sum);
            }
        }
        notes.add("Cycles that visit no vertex twice were looked for at "
                + (games.size() == 1 ? "one point" : games.size() + " points")
                + (cut ? ", the shortest " + CYCLES_OF_MEMBER + " at each" : "") + ", and "
                + (scores.isEmpty() ? "none was" : scores.size() == 1 ? "one was" : scores.size() + " were") + " found."
                + (scores.size() > MAX_CYCLES
                        ? " Only the " + MAX_CYCLES
                                + " that most often attract or exist were treated; any other can be asked for by its nodes."
                        : ""));
        return scores.keySet().stream()
                .sorted(Comparator.comparing(scores::get).reversed())
                .limit(MAX_CYCLES)
                .toList();
    }
}
