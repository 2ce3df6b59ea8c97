package org.heteroclinic.stability;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.api.Checked;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.MatrixCycle;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.core.rsp.RspCycle;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.stability.internal.cycles.CycleReader;
import org.heteroclinic.stability.internal.cycles.MixedSearch;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.nonhyperbolic.TiedCycles;
import org.heteroclinic.stability.internal.prose.DestinationText;
import org.heteroclinic.stability.internal.prose.ScopeNotes;
import org.heteroclinic.stability.internal.prose.TiedText;

/**
 * Computes the verdict and the stability indices of heteroclinic cycles. All methods use one engine, may be called from
 * many threads at once, and answer {@link Verdict#DEGENERATE} rather than guess. Interrupting the calling
 * thread ends a long call with a {@link java.util.concurrent.CancellationException}.
 */
public final class StabilityAnalyzer {
    /** The number of elementary cycles at which {@link #forGame} stops. */
    public static final int DEFAULT_MAX_CYCLES = 10_000;

    /** The most cycles that one call may be asked for. */
    public static final int MAX_CYCLES = 200_000;

    private StabilityAnalyzer() {}

    /**
     * Analyses a named cycle of two-person Rock-Scissors-Paper.
     *
     * @param ex what a tie pays X, strictly between −1 and 1
     * @param ey what a tie pays Y, strictly between −1 and 1
     */
    public static StabilityReport forCycle(RspCycle cycle, double ex, double ey) {
        return forCycle(Cycle.of(RspGame.of(ex, ey), cycle.name()));
    }

    /** Analyses any cycle of any game, within the limits of {@link CycleMaps#of}. */
    public static StabilityReport forCycle(Cycle cycle) {
        Interruption.check();

        return new StabilityReport(Circuit.of(cycle), false);
    }

    /** Analyses a cycle whose nodes may be mixed, by the same engine. */
    public static StabilityReport forMixedCycle(MixedCycle cycle) {
        return new StabilityReport(cycle.circuit, true);
    }

    /**
     * Analyses the cycles that some texts stand for, each as {@link Cycle#of(Game, String)} reads it or, if it has a node
     * in braces, as {@link MixedCycle#of(Game, String)} does.
     */
    public static GameReport forCycles(Game game, List<String> texts) {
        List<StabilityReport> reports = texts.stream()
                .map(text -> Reports.of(CycleReader.cycle(game, text).orRefuse()))
                .toList();
        return GameReport.ofChosen(game, reports, List.of(), List.of());
    }

    /**
     * Analyses a cycle that is given only by its basic transition matrices, which may have any form.
     *
     * @param basicMatrices in the order of travel, at most {@link CycleMaps#MAX_DEPTHS} rows in all; index j of the
     *     report is on the section that matrix j starts from
     */
    public static StabilityReport forMatrices(List<TransitionMatrix> basicMatrices) {
        long rows = basicMatrices.stream().mapToLong(TransitionMatrix::size).sum();
        if (rows > CycleMaps.MAX_DEPTHS || basicMatrices.size() > Cycle.MAX_LENGTH) {
            throw new IllegalArgumentException(basicMatrices.size() + " matrices with " + rows
                    + " rows in all are too many; the limits are " + Cycle.MAX_LENGTH + " and " + CycleMaps.MAX_DEPTHS);
        }
        return new StabilityReport(new MatrixCycle.Bare(List.copyOf(basicMatrices)), false);
    }

    /** Analyses some cycles, all of one game. */
    public static GameReport forCycles(List<Cycle> cycles) {
        if (cycles.stream().map(Cycle::game).distinct().count() != 1) {
            throw new IllegalArgumentException(
                    "one or more cycles of a single game are needed, but these are " + cycles);
        }
        return GameReport.ofChosen(cycles.get(0).game(), forEach(cycles), List.of(), List.of());
    }

    /**
     * Analyses the game's named cycles if it has any, and else its elementary cycles, shortest first and at most
     * {@link #DEFAULT_MAX_CYCLES}. A named walk that is no cycle at these payoffs gets a note.
     */
    public static GameReport forGame(Game game) {
        if (game.namedCycles().isEmpty()) {
            return forElementaryCycles(game, Cycle.MAX_LENGTH, DEFAULT_MAX_CYCLES);
        }
        List<Cycle> cycles = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        List<TiedCycles.Walk> tied = new ArrayList<>();
        game.namedCycles().forEach((name, nodes) -> {
            Checked<Circuit> cycle = CycleReader.cycle(game, name);
            if (cycle.isPresent()) {
                cycles.add(cycle.orRefuse().view());
            } else {
                notes.add(cycle.reason() + ".");
                TiedCycles.along(game, nodes).ifPresent(tied::add);
            }
        });
        notes.add(ScopeNotes.NAMED_ONLY);
        return GameReport.ofChosen(game, forEach(cycles), tied, notes);
    }

    /**
     * Analyses the cycles that visit no node twice, shortest first: those of vertices, and apart from them those through
     * mixed rest points. The report says if a limit left any out.
     *
     * @param maxLength the most nodes that a cycle may have
     * @param maxCycles the most cycles of each kind to analyse, up to {@link #MAX_CYCLES}
     */
    public static GameReport forElementaryCycles(Game game, int maxLength, int maxCycles) {
        if (maxLength < 1 || maxCycles < 1 || maxCycles > MAX_CYCLES) {
            throw new IllegalArgumentException(
                    "the greatest length must be positive and the number of cycles from 1 to " + MAX_CYCLES
                            + ", but they are " + maxLength + " and " + maxCycles);
        }
        Network network = Network.of(game);
        Iterator<Cycle> all = network.elementaryCycles(Cycle.MAX_LENGTH).iterator();
        List<Cycle> cycles = new ArrayList<>();
        Cycle next = all.hasNext() ? all.next() : null;
        while (next != null && next.length() <= maxLength && cycles.size() < maxCycles) {
            cycles.add(next);
            next = all.hasNext() ? all.next() : null;
        }
        boolean tooLong = next != null && next.length() > maxLength;
        boolean tooMany = next != null && !tooLong;
        TiedCycles tied = TiedCycles.of(network);
        List<String> notes = new ArrayList<>();
        if (next != null) {
            notes.add("The list is cut at the limit of " + (tooLong ? maxLength + " nodes" : maxCycles + " cycles")
                    + ". It holds every elementary cycle of fewer than " + next.length()
                    + " nodes; one that is left out may attract.");
        } else if (cycles.isEmpty()) {
            notes.add(ScopeNotes.noCycle(tied));
        }

        TiedText.note(tied).ifPresent(notes::add);
        ScopeNotes.unsettled(game).ifPresent(notes::add);
        List<StabilityReport> reports = forEach(cycles);
        return new GameReport(
                game,
                reports,
                tooMany ? OptionalInt.of(maxCycles) : OptionalInt.empty(),
                tooLong ? OptionalInt.of(maxLength) : OptionalInt.empty(),
                tied,
                () -> {
                    MixedSearch search = MixedSearch.of(game, 1);
                    List<StabilityReport> mixed = search.cycles(maxLength, maxCycles, cycle -> true).stream()
                            .map(Reports::of)
                            .toList();
                    List<String> said = new ArrayList<>(notes);
                    said.addAll(ScopeNotes.of(search.scope(), "elementary cycles through mixed rest points"));
                    if (Stream.concat(reports.stream(), mixed.stream())
                            .noneMatch(report -> report.verdict().attracts())) {
                        said.add(DestinationText.of(game));
                    }
                    return new GameReport.Rest(mixed, search.scope().isComplete(), said);
                });
    }

    /**
     * Lists a game's connections, and tells whether each of its networks attracts as a whole. A network starts as a set of
     * vertices that lead to each other, and from which no growing strategy leads away.
     *
     * @throws IllegalArgumentException if the game has more than {@link Network#MAX_EDGES} edges
     */
    public static NetworkReport forNetwork(Game game) {
        return forNetwork(game, List.of());
    }

    /** Does the same for the one network that starts as some cycles, which are read as {@link #forCycles(Game, List)} reads them. */
    public static NetworkReport forNetwork(Game game, List<String> cycles) {
        return NetworkReport.of(Network.of(game), Reports.all(forCycles(game, cycles)));
    }

    private static List<StabilityReport> forEach(List<Cycle> cycles) {
        return cycles.stream().map(StabilityAnalyzer::forCycle).toList();
    }
}
