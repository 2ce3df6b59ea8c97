package org.heteroclinic.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.ode.Orbit;
import org.heteroclinic.ode.Visit;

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
        List<Visit> visits = orbit.itinerary();
        for (int i = 0; i < visits.size(); i++) {
            Visit visit = visits.get(i);
            if (i < SHOWN || i >= visits.size() - SHOWN) {
                lines.add(String.format(
                        Locale.ROOT, "  %-12s %-16.9g %.9g", visit.node(), visit.time(), visit.residence()));
            } else if (i == SHOWN) {
                lines.add("  ... " + (visits.size() - 2 * SHOWN) + " more, which --json lists");
            }
        }
        orbit.settledCycle()
                .ifPresent(cycle -> lines.add("\nIt is closing in on "
                        + cycle.name().map(name -> name + ": ").orElse("") + cycle));
        return String.join("\n", lines);
    }
}
