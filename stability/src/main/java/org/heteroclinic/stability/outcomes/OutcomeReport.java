package org.heteroclinic.stability.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.ode.State;
import org.heteroclinic.stability.internal.attractors.StartSampler;
import org.heteroclinic.stability.internal.prose.Excerpt;
import org.heteroclinic.stability.internal.prose.OutcomeNotes;

/** Everything that was found to attract, and how far the search went. */
public final class OutcomeReport {
    /** The text describes this many attractors. */
    private static final int PRINTED = Excerpt.PARAGRAPHS;

    private final Game game;
    private final StartSampler sampler;
    private final List<Attractor> found;
    private final Permanence permanence;

    OutcomeReport(Game game, StartSampler sampler) {
        this.game = game;
        this.sampler = sampler;
        found = sampler.basins.stream()
                .map(basin -> new Attractor(game, basin, sampler.samples, sampler.isSolved()))
                .toList();
        permanence = new Permanence(game, sampler.permanence());
    }

    /** Returns the game. */
    public Game game() {
        return game;
    }

    /** Returns the attractors by decreasing share, and after them the orbits that were not decided. */
    public List<Attractor> attractors() {
        return found.stream()
                .sorted(Comparator.comparing(Attractor::isUndecided)
                        .thenComparingDouble(attractor -> -attractor.share()))
                .toList();
    }

    /** Returns the number of starts that were followed. A constant-sum game needs none. */
    public int samples() {
        return sampler.samples;
    }

    /** Returns the share of the starts that were not decided. */
    public double undecided() {
        return found.stream()
                .filter(Attractor::isUndecided)
                .mapToDouble(Attractor::share)
                .sum();
    }

    /** Tells whether all faces were searched, so that no rest point with only negative eigenvalues is missing. */
    public boolean isExhaustive() {
        return sampler.theory.exhaustive;
    }

    /** Returns whether all strategies survive, with the evidence. */
    public Permanence permanence() {
        return permanence;
    }

    /** Returns sentences on what was not looked at. */
    public List<String> notes() {
        return OutcomeNotes.of(game, sampler);
    }

    /**
     * Follows the orbit from some shares, and returns the attractor that it ends at if that is a listed one. For species
     * the shares are those of the total that random starts have on average.
     *
     * @param shares one array for each population, as {@link State#ofShares} takes them
     */
    public Optional<Attractor> from(double[]... shares) {
        double[] flat = Arrays.stream(State.ofShares(game, shares).shares())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return sampler.from(flat).map(basin -> found.get(sampler.basins.indexOf(basin)));
    }

    /** Does the same from a state of the game, whose abundances and auxiliary values are taken as they are. */
    public Optional<Attractor> from(State start) {
        return sampler.from(start).map(basin -> found.get(sampler.basins.indexOf(basin)));
    }

    /** Returns each attractor with its share, then the permanence and the notes, for a person to read. */
    @Override
    public String toString() {
        List<String> parts = new ArrayList<>();
        List<Attractor> all = attractors();
        for (Attractor attractor : all.subList(0, Math.min(PRINTED, all.size()))) {
            String share = sampler.isSolved()
                    ? "Every start"
                    : samples() == 0
                            ? "Not sampled"
                            : String.format(
                                    Locale.ROOT,
                                    "%.1f%% of %d starts (%.1f%% to %.1f%%)",
                                    100 * attractor.share(),
                                    samples(),
                                    100 * attractor.shareLower(),
                                    100 * attractor.shareUpper());
            parts.add(share + ": " + attractor);
        }
        if (all.size() > PRINTED || all.isEmpty()) {
            parts.add(
                    all.isEmpty()
                            ? "Theory finds no attractor."
                            : String.format(
                                    Locale.ROOT,
                                    "%s Together they have %.1f%% of the starts.",
                                    Excerpt.UNLESS_JSON.rest(all.size() - PRINTED),
                                    100
                                            * all.stream()
                                                    .skip(PRINTED)
                                                    .mapToDouble(Attractor::share)
                                                    .sum()));
        }
        parts.add(permanence() + "\n" + String.join("\n", notes()));
        return String.join("\n\n", parts);
    }
}
