package org.heteroclinic.stability.sweep;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.stability.internal.diagram.FewStarts;
import org.heteroclinic.stability.internal.diagram.OutcomeMap;
import org.heteroclinic.stability.internal.diagram.PointOutcomes;
import org.heteroclinic.stability.internal.proof.NetworkProver;
import org.heteroclinic.stability.internal.prose.OutcomeNotes;

/** A further result that a {@link Sweep} can give for each point, as a short text. */
public final class SweepColumn {
    /**
     * The verdicts of {@code StabilityAnalyzer.forNetwork}, joined by {@code " + "}. The text is empty if there is no network to judge,
     * and a point fails if the test does not apply to it.
     */
    public static final SweepColumn NETWORK = new SweepColumn(
            "network", (grid, everyPoint) -> new Source((position, game) -> networks(game), 256, game -> List.of()));
    /**
     * The form and the survivors of each attractor, sorted, as in {@code CYCLE{A,B,C} + REST_POINT{D}}. They are those that
     * {@link org.heteroclinic.stability.outcomes.Outcomes} finds by theory, and those that a few starts reach where theory leaves room
     * for more. With this column a sweep looks for no cycles to judge, unless it has indices or discovery.
     */
    public static final SweepColumn OUTCOME = new SweepColumn("outcome", SweepColumn::outcomes);

    /**
     * A column on one grid.
     *
     * @param result gives what is written as the text, from a position and the game there
     * @param batch how many points a thread had best take at a time
     * @param notes say what it does not look at, given one of the games
     */
    record Source(BiFunction<int[], Game, Object> result, int batch, Function<Game, List<String>> notes) {}

    private final String name;

    /** Takes the grid, and whether every point is to be searched in full. */
    final BiFunction<Grid, Boolean, Source> source;

    private SweepColumn(String name, BiFunction<Grid, Boolean, Source> source) {
        this.name = name;
        this.source = source;
    }

    private static Source outcomes(Grid grid, boolean everyPoint) {
        OutcomeMap map = new OutcomeMap(
                grid.axes.stream().mapToInt(Axis::points).toArray(),
                position -> grid.game(position, grid.values(position)));
        return everyPoint || !map.spares()
                ? new Source(
                        (position, game) -> PointOutcomes.of(game, grid.isLine()),
                        8,
                        game -> OutcomeNotes.ofSweep(game, FewStarts.MOST, false))
                : new Source(map::at, map.band(), game -> OutcomeNotes.ofSweep(game, FewStarts.MOST, true));
    }

    private static String networks(Game game) {
        NetworkProver.Findings findings = NetworkProver.briefly(game);
        if (findings.refusal().isPresent()) {
            throw new IllegalArgumentException(
                    "no network was judged: " + findings.refusal().get());
        }
        return findings.networks().stream()
                .map(judged -> judged.claim().grounds().verdict.name())
                .collect(Collectors.joining(" + "));
    }

    /** Returns its heading in a CSV file. */
    @Override
    public String toString() {
        return name;
    }
}
