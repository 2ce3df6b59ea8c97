package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.api.Checked;
import org.heteroclinic.core.internal.api.LimitExceeded;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.stability.internal.cycles.CycleReader;
import org.heteroclinic.stability.internal.cycles.MixedScope;
import org.heteroclinic.stability.internal.cycles.MixedSearch;
import org.heteroclinic.stability.internal.cycles.Route;
import org.heteroclinic.stability.internal.prose.ScopeNotes;

/** Chooses the walks to derive formulas for, by looking at some members of the family. */
final class Walks {
    static final int MAX_CYCLES = 12;

    /** The most members that are looked at, and the most elementary cycles from each. */
    static final int MEMBERS = 300;

    static final int CYCLES_OF_MEMBER = 200;

    /** The members of equations, in which every rest point must be searched for. */
    static final int FEW_MEMBERS = 12;

    /** Fewer members are looked at if they would have more vertices than this in all. */
    private static final int VERTICES = 30_000;

    /** The search among mixed nodes goes on to further members until it has had this many faces, or walks, or this work. */
    private static final int FACES = 40_000;

    private static final int MIXED_WALKS = 20_000;
    private static final double WORK = 1e8;

    private final Space space;
    private final List<String> notes;
    private final List<Game> members = new ArrayList<>();

    /** A point at which there is a game. The parameters are positive there if they may be, as they are often meant to be. */
    final double[] typical;

    Walks(Space space, List<String> notes) {
        this.space = space;
        this.notes = notes;
        SplittableRandom random = new SplittableRandom(3);
        typical = space.near != null
                ? space.near
                : space.point(random.doubles(space.size(), 0.55, 0.75).toArray());
    }

    /** Makes the members, each with its point. Other points than the one to be near show whether a symmetry lasts. */
    Map<Game, double[]> probe(double[] first) {
        SplittableRandom random = new SplittableRandom(4);
        members.add(space.game(first).orRefuse());
        Map<Game, double[]> points = new LinkedHashMap<>(Map.of(members.get(0), first));
        int count = space.size() == 0
                ? 0
                : Math.min(
                        Dynamics.of(members.get(0)).isMultilinear() ? MEMBERS : FEW_MEMBERS,
                        2 + VERTICES / (1 + members.get(0).vertices().size()));

        List<Checked<Game>> refused = new ArrayList<>();
        for (int i = 1; i < count; i++) {
            double[] point = space.point(space.draw(random));
            Checked<Game> member = space.game(point);
            member.optional().ifPresent(game -> points.put(game, point));
            member.optional().ifPresentOrElse(members::add, () -> refused.add(member));
        }
        if (!refused.isEmpty()) {
            Space.require(members.size() > 1, refused.get(0).reason());
            notes.add("The family has no game at " + refused.size() + " of " + count
                    + " sampled points, and so no cycle. At the first, "
                    + refused.get(0).reason() + ".");
        }
        return points;
    }

    List<Route> choose(List<String> asked, Supplier<List<double[]>> scouts) {
        Game game = members.get(0);
        if (!asked.isEmpty()) {
            return asked.stream().map(this::read).distinct().toList();
        }
        if (!game.namedCycles().isEmpty()) {
            notes.add("Only the game's named cycles were treated; others may attract.");
            return game.namedCycles().values().stream()
                    .map(nodes -> withInvaders(Route.along(nodes)))
                    .toList();
        }
        List<Game> games = space.near != null
                ? List.of(game)
                : Stream.concat(
                                members.stream(),
                                scouts.get().stream()
                                        .limit(members.size() - 1)
                                        .flatMap(point -> space.game(point).optional().stream()))
                        .toList();
        try {
            return Stream.concat(elementary(games).stream(), mixed(games).stream())
                    .toList();
        } catch (LimitExceeded tooLarge) {
            notes.add("No cycles were looked for, because " + tooLarge.getMessage() + ".");
            return List.of();
        }
    }

    private Route read(String text) {
        Game first = members.get(0);
        for (Game game : space.near != null ? List.of(first) : members) {
            Checked<Circuit> cycle = CycleReader.cycle(game, text);
            if (cycle.isPresent() || space.near != null) {
                return Route.of(cycle.orRefuse());
            }
        }
        // The cycle may be too rare for so few members.
        List<Vertex> named = first.namedCycles().get(text);
        Dynamics dynamics = Dynamics.of(first);
        return (named != null
                        ? Optional.of(Route.along(named))
                        : CycleReader.route(first, text).optional())
                .filter(walk -> walk.supports().size() > 1
                        && walk.supports().stream()
                                .allMatch(node -> dynamics.space().isFace(node)
                                        && (node.cardinality() == dynamics.space().populations
                                                || !dynamics.preservesVolume())))
                .map(this::withInvaders)
                .orElseThrow(() -> new IllegalArgumentException(
                        CycleReader.cycle(first, text).reason()));
    }

    /** Returns a walk that has been a cycle in no member, with the invaders that its nodes imply. */
    private Route withInvaders(Route walk) {
        Game game = members.get(0);
        List<BitSet> nodes = walk.supports();
        List<Integer> invaders = new ArrayList<>();
        for (int j = 0; j < nodes.size(); j++) {
            BitSet from = nodes.get(j);
            BitSet to = nodes.get((j + 1) % nodes.size());
            int named = walk.invaders().get(j);
            int[] arriving = (named < 0 ? to : Supports.with(to, named))
                    .stream().filter(k -> !from.get(k)).toArray();
            Space.require(
                    arriving.length == 1,
                    "exactly one strategy must invade from " + Supports.nodeName(game, from) + " to "
                            + Supports.nodeName(game, to));
            invaders.add(arriving[0]);
        }
        List<Vertex> vertices = nodes.stream()
                .filter(node -> node.cardinality() == game.populations().size())
                .map(node -> Access.get().vertex(game, node.stream().toArray()))
                .toList();
        return new Route(
                nodes,
                Collections.nCopies(nodes.size(), 0),
                invaders,
                vertices.size() == nodes.size() ? vertices : List.of());
    }

    private static boolean attracts(Circuit cycle) {
        Interruption.check();
        return SampledPoint.analysed(cycle)
                .filter(report -> report.verdict().attracts())
                .isPresent();
    }

    /** Returns first the cycles of vertices that attract in most members, and then those that most have. */
    private List<Route> elementary(List<Game> games) {
        Map<Route, Integer> scores = new LinkedHashMap<>();
        boolean cut = false;
        for (Game game : games) {
            List<Circuit> cycles = Network.of(game)
                    .elementaryCycles(Products.MAX_STEPS)
                    .limit(CYCLES_OF_MEMBER)
                    .map(Circuit::of)
                    .toList();
            cut |= cycles.size() == CYCLES_OF_MEMBER;
            cycles.forEach(cycle -> scores.merge(Route.of(cycle), attracts(cycle) ? MEMBERS : 1, Integer::sum));
        }
        return best(
                scores,
                "Cycles that visit no vertex twice were looked for at " + points(games.size())
                        + (cut ? ", the shortest " + CYCLES_OF_MEMBER + " at each" : ""),
                "attract or exist");
    }

    /** Returns the elementary cycles through mixed nodes that attract in most members. */
    private List<Route> mixed(List<Game> games) {
        Map<Route, Integer> scores = new LinkedHashMap<>();
        int most = (int)
                Math.min(games.size(), 1 + FACES / StateSpace.of(games.get(0)).faces());
        int[] walks = {0};
        double work = 0;
        List<MixedScope> scopes = new ArrayList<>();
        while (scopes.size() < most && walks[0] < MIXED_WALKS && work < WORK) {
            MixedSearch search = MixedSearch.of(games.get(scopes.size()), 1);
            search.cycles(Products.MAX_STEPS, CYCLES_OF_MEMBER, cycle -> {
                        walks[0]++;
                        return attracts(cycle);
                    })
                    .forEach(cycle -> scores.merge(Route.of(cycle), 1, Integer::sum));
            work += search.work();
            scopes.add(search.scope());
        }
        scopes.stream()
                .filter(scope -> !scope.isComplete())
                .limit(1)
                .forEach(scope -> notes.addAll(ScopeNotes.of(scope, "cycles through mixed rest points")));
        return scopes.get(0).largest() == 0 || Dynamics.of(games.get(0)).preservesVolume()
                ? List.of()
                : best(
                        scores,
                        "Attracting cycles through mixed rest points were looked for at " + points(scopes.size()),
                        "attract");
    }

    private static String points(int count) {
        return count == 1 ? "one point" : count + " points";
    }

    private List<Route> best(Map<Route, Integer> scores, String search, String merit) {
        notes.add(search + ", and "
                + (scores.isEmpty() ? "none was" : scores.size() == 1 ? "one was" : scores.size() + " were") + " found."
                + (scores.size() > MAX_CYCLES
                        ? " Only the " + MAX_CYCLES + " that most often " + merit
                                + " were treated; any other can be asked for by its nodes."
                        : ""));
        return scores.keySet().stream()
                .sorted(Comparator.comparing(scores::get).reversed())
                .limit(MAX_CYCLES)
                .toList();
    }
}
