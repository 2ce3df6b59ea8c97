package org.heteroclinic.stability.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.text.OptionWords;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityIndex;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.internal.quick.QuickVerdict;
import org.heteroclinic.stability.internal.quick.RateTable;
import org.heteroclinic.stability.internal.walks.BriefDiscovery;
import org.jspecify.annotations.Nullable;

/** Computes the points of a sweep, by the quick verdict where that is clear and else by the engine, on one thread. */
final class Evaluator {

    private final Grid grid;
    private final CycleChoice plan;
    private final boolean withIndices;
    private final boolean withDiscovery;
    private final Map<SweepColumn, SweepColumn.Source> columns;
    private final RateTable table;
    private final @Nullable QuickVerdict[] quick;

    /** The vertices whose signs are watched for a network that the plan has not met. */
    private final List<Vertex> watched;

    private final Set<List<Vertex>> listed;

    Evaluator(
            Grid grid,
            CycleChoice plan,
            boolean withIndices,
            boolean withDiscovery,
            Map<SweepColumn, SweepColumn.Source> columns) {
        this.grid = grid;
        this.plan = plan;
        this.withIndices = withIndices;
        this.withDiscovery = withDiscovery;
        this.columns = columns;
        table = new RateTable(plan.template);
        quick = new QuickVerdict[plan.cycles.size()];
        for (int c = 0; c < quick.length; c++) {
            Circuit example = plan.cycles.get(c).example;
            quick[c] = example != null && !example.isMixed() && isLikeTemplate(example.game())
                    ? QuickVerdict.of(example.view(), table)
                    : null;
        }
        watched = plan.networks.isEmpty() ? List.of() : plan.template.vertices();
        listed = plan.cycles.stream().map(SweptCycle::nodes).collect(Collectors.toSet());
    }

    SweepPoint at(int[] position) {
        double[] values = grid.values(position);
        @Nullable Verdict[] verdicts = new Verdict[quick.length];
        try {
            Game game = grid.game(position, values);
            return new SweepPoint(position, values, verdicts, evaluate(position, game, verdicts));
        } catch (RuntimeException e) {
            Arrays.fill(verdicts, null);
            return new SweepPoint(position, values, verdicts, SweepPoint.Extras.failed(Grid.reason(e)));
        }
    }

    /** The layouts hold for games with the same strategies and symmetries; members of a family share the very lists. */
    @SuppressWarnings("ReferenceEquality")
    private boolean isLikeTemplate(Game game) {
        Game template = plan.template;
        return game.symmetries() == template.symmetries()
                || (game.symmetries().equals(template.symmetries())
                        && game.strategies().equals(template.strategies()));
    }

    private SweepPoint.Extras evaluate(int[] position, Game game, @Nullable Verdict[] verdicts) {
        if (!isLikeTemplate(game)) {
            throw new IllegalArgumentException(
                    "the strategies or symmetries differ from those at the sweep's first point, in " + game);
        }
        table.read(game);
        @Nullable StabilityReport[] reports = withIndices ? new StabilityReport[quick.length] : null;
        for (int c = 0; c < quick.length; c++) {
            QuickVerdict shortcut = quick[c];
            if (shortcut != null && !shortcut.isCycle()) {
                continue;
            }
            Verdict verdict = shortcut == null ? null : shortcut.decide();
            if (verdict == null || (reports != null && hasFiniteIndex(verdict))) {
                StabilityReport report = plan.cycles.get(c).reportIn(game).orElse(null);
                verdict = report == null ? null : report.verdict();
                if (reports != null) {
                    reports[c] = report;
                }
            } else if (!Dynamics.of(game).isMultilinear()
                    && !plan.cycles.get(c).route.in(game).isPresent()) {
                // Only a payoff function can put a rest point inside an edge whose ends agree.
                verdict = null;
            }
            verdicts[c] = verdict;
        }
        return reports == null && !withDiscovery && columns.isEmpty() && plan.networks.isEmpty()
                ? SweepPoint.Extras.NONE
                : extras(position, game, verdicts, reports);
    }

    private static boolean hasFiniteIndex(Verdict verdict) {
        return verdict != Verdict.COMPLETELY_UNSTABLE && verdict != Verdict.ASYMPTOTICALLY_STABLE;
    }

    private SweepPoint.Extras extras(
            int[] position, Game game, @Nullable Verdict[] verdicts, @Nullable StabilityReport @Nullable [] reports) {
        List<double[]> indices = new ArrayList<>();
        List<double[]> firstReturn = new ArrayList<>();
        for (int c = 0; reports != null && c < reports.length; c++) {
            StabilityReport report = reports[c];
            int period = verdicts[c] == null ? 0 : plan.cycles.get(c).period();
            if (report == null) {
                double[] same = new double[period];
                boolean stable = verdicts[c] == Verdict.ASYMPTOTICALLY_STABLE;
                Arrays.fill(same, stable ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
                indices.add(same);
                firstReturn.add(same);
            } else {
                indices.add(values(report.indices(), period));
                firstReturn.add(values(report.firstReturn().indices(), period));
            }
        }
        BriefDiscovery glance = withDiscovery ? BriefDiscovery.at(game) : new BriefDiscovery(null, null);
        Map<SweepColumn, Object> results = new HashMap<>();
        columns.forEach((column, source) -> results.put(column, source.result().apply(position, game)));
        return new SweepPoint.Extras(indices, firstReturn, glance.fate(), glance.word(), null, unlisted(game), results);
    }

    private static double[] values(List<StabilityIndex> indices, int period) {
        double[] values = new double[period];
        Arrays.setAll(values, j -> indices.get(j).value());
        return values;
    }

    private List<String> unlisted(Game game) {
        if (plan.networks.isEmpty()
                || plan.networks.contains(
                        CycleChoice.signs(game, StateSpace.of(game).abundances ? game.vertices() : watched))) {
            return List.of();
        }
        List<Cycle> cycles = CycleChoice.elementaryCycles(game);
        if (cycles.size() > Sweep.MAX_CYCLES) {
            throw new IllegalArgumentException("the game has more than " + Sweep.MAX_CYCLES
                    + " elementary cycles, the limit for a sweep; name the cycles to be swept, with "
                    + OptionWords.CYCLE);
        }
        return cycles.stream()
                .filter(cycle -> !listed.contains(cycle.nodes()))
                .map(StabilityAnalyzer::forCycle)
                .filter(report -> report.verdict().attracts())
                .map(report -> report.cycle() + " is " + report.verdict().code())
                .toList();
    }
}
