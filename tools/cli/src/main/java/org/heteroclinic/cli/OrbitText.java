package org.heteroclinic.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.text.Columns;
import org.heteroclinic.ode.Orbit;
import org.heteroclinic.ode.Phase;
import org.heteroclinic.stability.internal.prose.Excerpt;

/** Lays an orbit out for a person to read. */
final class OrbitText {
    /** The most rows of a table over time. */
    private static final int VISITS = 20;

    private OrbitText() {}

    static String of(Game game, Orbit orbit) {
        String quantity = !game.hasSpecies() ? "share" : game.populations().size() == 1 ? "abundance" : "value";
        List<String> lines = new ArrayList<>();
        lines.add("At t = " + digits(orbit.end().time()) + ", after " + orbit.switches() + " switches"
                + (orbit.ending().isPremature() ? ", where the orbit was cut short:" : ":"));
        double[][] logs = orbit.end().logShares();
        double[][] averages = orbit.end().timeAverage();
        lines.addAll(table(
                List.of("strategy", quantity, "ln " + quantity, "time average"),
                game.strategies(),
                Excerpt.LINES,
                k -> {
                    double log = logs[k.population()][k.index()];
                    return List.of(
                            game.label(k),
                            digits(Math.exp(log)),
                            digits(log),
                            digits(averages[k.population()][k.index()]));
                }));
        if (!game.auxiliaries().isEmpty()) {
            lines.add("");
            lines.addAll(table(
                    List.of("auxiliary", "value"),
                    List.copyOf(orbit.end().auxiliary().entrySet()),
                    Excerpt.LINES,
                    value -> List.of(value.getKey(), digits(value.getValue()))));
        }
        lines.add("\nItinerary:");
        lines.addAll(table(
                List.of("node", "from", "for"),
                orbit.itinerary(),
                VISITS,
                visit -> List.of(visit.node().toString(), digits(visit.time()), digits(visit.residence()))));
        List<Phase> phases = orbit.communities();
        if (phases.size() > 1) {
            lines.add("\nThe community changes:");
            lines.addAll(table(
                    List.of("from", "community"),
                    phases,
                    VISITS,
                    phase -> List.of(String.format(Locale.ROOT, "%.6g", phase.time()), names(game, phase))));
        }
        lines.add("\nLeft at the end: " + names(game, phases.get(phases.size() - 1)));
        orbit.settledCycle()
                .ifPresent(cycle -> lines.add("\nIt is closing in on "
                        + cycle.name().map(name -> name + ": ").orElse("") + cycle));
        return String.join("\n", lines);
    }

    private static String names(Game game, Phase phase) {
        return phase.support().isEmpty()
                ? "none"
                : phase.support().stream().map(game::label).collect(Collectors.joining(", "));
    }

    private static String digits(double value) {
        return String.format(Locale.ROOT, "%.9g", value);
    }

    /** Returns the lines of a table. One with more than so many rows loses its middle. */
    private static <T> List<String> table(
            List<String> heading, List<T> items, int most, Function<T, List<String>> cells) {
        int omitted = items.size() - most;
        Stream<T> shown = omitted <= 0
                ? items.stream()
                : Stream.concat(
                        items.stream().limit(most / 2), items.subList(most / 2 + omitted, items.size()).stream());
        List<String> lines = new ArrayList<>(
                Columns.of(Stream.concat(Stream.of(heading), shown.map(cells)).toList()));
        if (omitted > 0) {
            lines.add(1 + most / 2, "... " + omitted + " more, which --json lists");
        }
        lines.replaceAll(line -> "  " + line);
        return lines;
    }
}
