package org.heteroclinic.stability.sweep;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.api.Checked;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.stability.discovery.AttractingCycle;
import org.heteroclinic.stability.discovery.Discovery;
import org.heteroclinic.stability.internal.cycles.CycleReader;
import org.heteroclinic.stability.internal.cycles.Route;
import org.heteroclinic.stability.internal.prose.ScopeNotes;
import org.hipparchus.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/**
 * The cycles that a sweep reports on, fixed beforehand by probing some points, so that all rows and all shards have the
 * same columns. They are the ones asked for, or else the game's named cycles, or else every elementary cycle that some
 * probe has, or if those are too many the cycles that attract at some probe. Those of {@link MixedChoice} follow.
 */
final class CycleChoice {
    /** A grid with more points than this is probed at this many, drawn with a fixed seed. */
    private static final int PROBES = 2048;

    /** Where the elementary cycles are too many, discovery runs at this many of the probes. */
    private static final int DISCOVERIES = 128;

    private static final double GOLDEN = 0.6180339887;

    /** The first game that could be made; the others are expected to have its strategies and symmetries. */
    final Game template;

    final List<SweptCycle> cycles = new ArrayList<>();

    /** For each cycle, the walk as a cycle of some probed game, or null if it is one of none. */
    final List<@Nullable Circuit> examples = new ArrayList<>();

    /** The patterns of signs whose elementary cycles are all listed; empty if the cycles were given or named. */
    final Set<BitSet> networks = new HashSet<>();

    private final Grid grid;

    final boolean discovering;

    /** What was left out in choosing the cycles. */
    final List<String> notes = new ArrayList<>();

    private CycleChoice(Grid grid, boolean discovering) {
        this.discovering = discovering;
        this.grid = grid;
        template = firstGame();
    }

    /** Chooses, and looks for cycles if that is wanted and none is asked for or named. */
    static CycleChoice of(Grid grid, List<String> asked, boolean discovering, boolean searching) {
        CycleChoice choice = new CycleChoice(grid, discovering);
        List<String> names =
                asked.isEmpty() ? List.copyOf(choice.template.namedCycles().keySet()) : asked;
        names.stream().distinct().forEach(choice::add);
        if (names.isEmpty() && searching) {
            choice.collect();
        }
        if (discovering && !Dynamics.of(choice.template).preservesVolume()) {
            choice.notes.add(
                    "Discovery at each point keeps to the vertices; `discover` also follows mixed rest points.");
        }
        return choice;
    }

    private void collect() {
        if (!collectElementaryCycles()) {
            networks.clear();
            notes.add("The elementary cycles are too many to list, so "
                    + (discovering
                            ? "only discovery was done."
                            : "the sweep took those that discovery found to attract at "
                                    + Math.min(probes(), DISCOVERIES) + " of its points. Others may attract."));
            if (!discovering) {
                collectAttractingCycles();
            }
        } else if (cycles.isEmpty()) {
            notes.add(
                    "At the points that were probed, no closed walk runs along connections between vertices. Tied edges are none.");
        }
        if (!Dynamics.of(template).preservesVolume()) {
            MixedChoice mixed = MixedChoice.of(
                    template,
                    grid.size,
                    cycles.size(),
                    IntStream.range(0, probes()).mapToObj(this::spreadProbe).iterator());
            mixed.taken().forEach(cycle -> add(cycle.toString(), cycle));
            notes.addAll(mixed.notes());
        }
        if (cycles.isEmpty()) {
            notes.add(ScopeNotes.CYCLES_ONLY);
        }
    }

    /** Returns the probes in an order in which any first few are spread over the whole grid. */
    private Optional<Game> spreadProbe(int i) {
        int stride = (int) (GOLDEN * probes());
        while (ArithmeticUtils.gcd(stride, probes()) != 1) {
            stride++;
        }
        return Optional.ofNullable(probeOrNull((probes() / 2 + i * stride) % probes()));
    }

    private int probes() {
        return (int) Math.min(grid.size, PROBES);
    }

    private Game probe(int i) {
        long number = grid.size <= PROBES || i == 0 ? i : new SplittableRandom(i).nextLong(grid.size);
        int[] position = grid.position(number);
        return grid.game(position, grid.values(position));
    }

    private @Nullable Game probeOrNull(int i) {
        try {
            return probe(i);
        } catch (RuntimeException e) {
            // The point's own row will say why.
            return null;
        }
    }

    private Game firstGame() {
        for (int i = 0; i < probes(); i++) {
            Game game = probeOrNull(i);
            if (game != null) {
                return game;
            }
        }
        return probe(0);
    }

    private void add(String nameOrWalk) {
        List<Vertex> named = template.namedCycles().get(nameOrWalk);
        Checked<Circuit> first = CycleReader.cycle(template, nameOrWalk);
        Checked<Circuit> cycle = first;
        for (int i = 1; i < probes() && !cycle.isPresent(); i++) {
            Game game = probeOrNull(i);
            cycle = game == null ? cycle : CycleReader.cycle(game, nameOrWalk);
        }
        if (cycle.isPresent()) {
            add(nameOrWalk, cycle.orRefuse());
        } else if (named != null) {
            cycles.add(new SweptCycle(nameOrWalk, Route.along(named), named, named.size()));
            examples.add(null);
        } else {
            throw new IllegalArgumentException("\"" + nameOrWalk + "\" is a cycle at none of the " + probes()
                    + " points probed; at the first, " + first.reason());
        }
    }

    private void add(String name, Circuit cycle) {
        cycles.add(new SweptCycle(name, cycle));
        examples.add(cycle);
    }

    /** Returns false, having collected none, if they are too many. */
    private boolean collectElementaryCycles() {
        Map<List<Vertex>, Cycle> found = new LinkedHashMap<>();
        for (int i = 0; i < probes(); i++) {
            Game game = probeOrNull(i);
            if (game != null
                    && (networks.add(signs(game, game.vertices()))
                            || !Dynamics.of(game).isMultilinear())) {
                elementaryCycles(game).forEach(cycle -> found.putIfAbsent(cycle.nodes(), cycle));
                if (found.size() > Sweep.MAX_CYCLES) {
                    return false;
                }
            }
        }
        found.values().forEach(cycle -> add(cycle.toString(), Circuit.of(cycle)));
        return true;
    }

    private void collectAttractingCycles() {
        Map<List<Vertex>, Cycle> found = new LinkedHashMap<>();
        for (int i = 0; i < Math.min(probes(), DISCOVERIES); i++) {
            Game game = spreadProbe(i).orElse(null);
            for (AttractingCycle cycle : game == null
                    ? List.<AttractingCycle>of()
                    : Discovery.of(game)
                            .withSamples(32)
                            .withSteps(1024)
                            .withEffort(0.01)
                            .withThreads(1)
                            .run()
                            .attracting()) {
                found.putIfAbsent(cycle.report().cycle().nodes(), cycle.report().cycle());
            }
        }
        found.values().stream()
                .sorted(Comparator.comparingInt(Cycle::length))
                .limit(Sweep.MAX_CYCLES)
                .forEach(cycle -> add(cycle.toString(), Circuit.of(cycle)));
    }

    /** Returns the elementary cycles, or one more than a sweep takes. */
    static List<Cycle> elementaryCycles(Game game) {
        return Network.of(game)
                .elementaryCycles(Cycle.MAX_LENGTH)
                .limit(Sweep.MAX_CYCLES + 1L)
                .toList();
    }

    /** Returns the signs of all growth rates, which decide the network of a payoff table. */
    static BitSet signs(Game game, List<Vertex> vertices) {
        BitSet signs = new BitSet();
        int size = game.strategies().size();
        Dynamics payoffs = Dynamics.of(game);
        for (Vertex vertex : vertices) {
            int[] played = Dynamics.played(vertex);
            for (Strategy strategy : game.strategies()) {
                if (vertex.plays(strategy)) {
                    continue;
                }
                Estimate rough = payoffs.advantage(played, strategy.ordinal(), played[strategy.population()], false);
                double rate = Math.abs(rough.value()) > rough.error()
                        ? rough.value()
                        : payoffs.rate(played, strategy).value();
                if (rate != 0) {
                    signs.set(2 * (vertex.number() * size + strategy.ordinal()) + (rate > 0 ? 1 : 0));
                }
            }
        }
        return signs;
    }
}
