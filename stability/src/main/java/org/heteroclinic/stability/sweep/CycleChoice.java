package org.heteroclinic.stability.sweep;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.api.Checked;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.text.OptionWords;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.stability.discovery.Discovery;
import org.heteroclinic.stability.internal.cycles.CycleReader;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.prose.ScopeNotes;
import org.hipparchus.util.ArithmeticUtils;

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

    /** The patterns of signs whose elementary cycles are all listed; empty if the cycles were given or named. */
    final Set<BitSet> networks = new HashSet<>();

    private final Grid grid;

    final boolean discovering;

    /** What was left out in choosing the cycles. */
    final List<String> notes = new ArrayList<>();

    private CycleChoice(Grid grid, boolean discovering) {
        this.discovering = discovering;
        this.grid = grid;
        // If no probe can be made, the first point's own exception tells why.
        int[] first = grid.position(0);
        template = probed(PROBES, i -> i).findFirst().orElseGet(() -> grid.game(first, grid.values(first)));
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
            MixedChoice mixed =
                    MixedChoice.of(grid.size, cycles.size(), spread(PROBES).iterator());
            mixed.taken().forEach(this::add);
            notes.addAll(mixed.notes());
        }
        if (cycles.isEmpty()) {
            notes.add(ScopeNotes.cyclesOnly("a sweep with " + OptionWords.OUTCOMES));
        }
    }

    private int probes() {
        return (int) Math.min(grid.size, PROBES);
    }

    /** Returns the games at the first probes in some order, made as they are read. A point without one says why in its row. */
    private Stream<Game> probed(int most, IntUnaryOperator order) {
        return IntStream.range(0, Math.min(most, probes()))
                .map(order)
                .mapToObj(i ->
                        grid.attempt(grid.size <= PROBES || i == 0 ? i : new SplittableRandom(i).nextLong(grid.size)))
                .filter(Checked::isPresent)
                .map(Checked::orRefuse);
    }

    /** Returns them in an order in which any first few are spread over the whole grid. */
    private Stream<Game> spread(int most) {
        int stride = IntStream.iterate((int) (GOLDEN * probes()), step -> step + 1)
                .filter(step -> ArithmeticUtils.gcd(step, probes()) == 1)
                .findFirst()
                .orElseThrow();
        return probed(most, i -> (probes() / 2 + i * stride) % probes());
    }

    private void add(String nameOrWalk) {
        List<Vertex> named = template.namedCycles().get(nameOrWalk);
        Optional<Circuit> example = probed(PROBES, i -> i)
                .flatMap(game -> CycleReader.cycle(game, nameOrWalk).optional().stream())
                .findFirst();
        if (example.isPresent()) {
            cycles.add(new SweptCycle(nameOrWalk, example.get()));
        } else if (named != null) {
            cycles.add(new SweptCycle(nameOrWalk, named));
        } else {
            throw new IllegalArgumentException(
                    "\"" + nameOrWalk + "\" is a cycle at none of the " + probes() + " points probed; at the first, "
                            + CycleReader.cycle(template, nameOrWalk).reason());
        }
    }

    private void add(Circuit cycle) {
        cycles.add(new SweptCycle(cycle.toString(), cycle));
    }

    /** Returns false, having collected none, if they are too many. */
    private boolean collectElementaryCycles() {
        Map<List<Vertex>, Circuit> found = new LinkedHashMap<>();
        for (Iterator<Game> games = probed(PROBES, i -> i).iterator(); games.hasNext(); ) {
            Game game = games.next();
            if (networks.add(signs(game, game.vertices())) || !Dynamics.of(game).isMultilinear()) {
                elementaryCycles(game).forEach(cycle -> found.putIfAbsent(cycle.nodes(), Circuit.of(cycle)));
                if (found.size() > Sweep.MAX_CYCLES) {
                    return false;
                }
            }
        }
        found.values().forEach(this::add);
        return true;
    }

    private void collectAttractingCycles() {
        Map<List<Vertex>, Circuit> found = new LinkedHashMap<>();
        spread(DISCOVERIES)
                .map(game -> Discovery.of(game).withSamples(32).withSteps(1024).withEffort(0.01))
                .flatMap(discovery -> discovery.withThreads(1).run().attracting().stream())
                .map(cycle -> Reports.cycle(cycle.report()))
                .forEach(cycle -> found.putIfAbsent(cycle.vertices(), cycle));
        found.values().stream()
                .sorted(Comparator.comparingInt(Circuit::length))
                .limit(Sweep.MAX_CYCLES)
                .forEach(this::add);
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
