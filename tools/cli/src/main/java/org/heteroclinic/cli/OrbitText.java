package org.heteroclinic.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.ode.Orbit;
import org.heteroclinic.ode.Phase;

/** Lays an orbit out for a person to read. */
final class OrbitText {
    /** Of a long itinerary, this many visits are shown at each end. */
    private static final int SHOWN = 10;

    private OrbitText() {}

    static String of(Game game, Orbit orbit) {
        String quantity = game.kind() == Game.Kind.LOTKA_VOLTERRA ? "abundance" : "share";
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                Locale.ROOT,
                "At t = %.9g, after %d switches%s:",
                orbit.end().time(),
                orbit.switches(),
                orbit.ending().isPremature() ? ", where the orbit was cut short" : ""));
        lines.add(String.format(
                Locale.ROOT, "  %-12s %-16s %-16s %s", "strategy", quantity, "ln " + quantity, "time average"));
        double[][] logs = orbit.end().logShares();
        double[][] averages = orbit.end().timeAverage();
        for (Strategy strategy : game.strategies()) {
            double log = logs[strategy.population()][strategy.index()];
            lines.add(String.format(
                    Locale.ROOT,
                    "  %-12s %-16.9g %-16.9g %.9g",
                    game.label(strategy),
                    Math.exp(log),
                    log,
                    averages[strategy.population()][strategy.index()]));
        }
        lines.add(String.format(Locale.ROOT, "\nItinerary:\n  %-12s %-16s %s", "node", "from", "for"));
        list(
                orbit.itinerary(),
                visit -> String.format(
                        Locale.ROOT, "  %-12s %-16.9g %.9g", visit.node(), visit.time(), visit.residence()),
                lines);
        List<Phase> phases = orbit.phases();
        if (phases.size() > 1) {
            lines.add(String.format(Locale.ROOT, "\nThe community changes:\n  %-16s %s", "from", "community"));
            list(phases, phase -> String.format(Locale.ROOT, "  %-16.6g %s", phase.time(), names(game, phase)), lines);
        }
        lines.add("\nLeft at the end: " + names(game, phases.get(phases.size() - 1)));
        orbit.settledCycle()
                .ifPresent(cycle -> lines.add("\nIt is closing in on "
                        + cycle.name().map(name -> name + ": ").orElse("") + cycle));
        return String.join("\n", lines);
    }

    private static String names(Game game, Phase phase) {
        return phase.community().isEmpty()
                ? "none"
                : phase.community().stream().map(game::label).collect(Collectors.joining(", "));
    }

    private static <T> void list(List<T> items, Function<T, String> line, List<String> lines) {
        for (int i = 0; i < items.size(); i++) {
            if (i < SHOWN || i >= items.size() - SHOWN) {
                lines.add(line.apply(items.get(i)));
            } else if (i == SHOWN) {
                lines.add("  ... " + (items.size() - 2 * SHOWN) + " more, which --json lists");
            }
        }
    }
}
