package org.heteroclinic.stability.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.ode.State;
import org.heteroclinic.stability.internal.attractors.Survey;
import org.heteroclinic.stability.internal.prose.Excerpt;

/** Everything that was found to attract, and how far the search went. */
public final class OutcomeReport {
    /** The text describes this many attractors. */
    private static final int PRINTED = Excerpt.PARAGRAPHS;

    private final Game game;
    private final Survey survey;
    private final List<Attractor> found;

    OutcomeReport(Game game, Survey survey) {
        this.game = game;
        this.survey = survey;
        found = IntStream.range(0, survey.findings.size())
                .mapToObj(i -> new Attractor(
                        game, survey.findings.get(i), survey.counts.get(i), survey.samples, survey.certain))
                .toList();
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

    /** Returns the number of starts that were followed. There are none if theory tells where all go. */
    public int samples() {
        return survey.samples;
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
        return survey.exhaustive;
    }

    /** Returns whether all strategies survive, with the evidence. */
    public Permanence permanence() {
        return new Permanence(survey.permanence);
    }

    /** Returns sentences on what was not looked at. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(survey.notes);
        if (!survey.certain) {
            notes.add(
                    (isExhaustive() ? "All faces were searched for rest points. " : "")
                            + "An attractor that is neither a rest point nor a cycle of them is found only if a start reaches it.");
        }
        return List.copyOf(notes);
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
        int place = survey.placeFrom(survey.startAt(flat));
        return place < 0 ? Optional.empty() : Optional.of(found.get(place));
    }

    /** Returns each attractor with its share, then the permanence and the notes, for a person to read. */
    @Override
    public String toString() {
        List<String> parts = new ArrayList<>();
        List<Attractor> all = attractors();
        for (Attractor attractor : all.subList(0, Math.min(PRINTED, all.size()))) {
            String share = survey.certain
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
