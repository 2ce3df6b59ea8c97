package org.heteroclinic.stability.sweep;

import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.stability.internal.diagram.PointOutcomes;
import org.heteroclinic.stability.internal.proof.NetworkProver;

/** A further result that a {@link Sweep} can give for each point, as a short text. */
public final class SweepColumn {
    /**
     * The verdicts of {@code StabilityAnalyzer.forNetwork}, joined by {@code " + "}. The text is empty if there is no network to judge,
     * and a point fails if the test does not apply to it.
     */
    public static final SweepColumn NETWORK = new SweepColumn("network", 64, (game, onLine) -> networks(game));

    /**
     * The form and the survivors of each attractor, sorted, as in {@code CYCLE{A,B,C} + REST_POINT{D}}. They are those that
     * {@link org.heteroclinic.stability.outcomes.Outcomes} finds by theory, and those that a few starts reach where theory leaves room
     * for more. With this column a sweep looks for no cycles to judge, unless it has indices or discovery.
     */
    public static final SweepColumn OUTCOME = new SweepColumn("outcome", 2048, PointOutcomes::of);

    private final String name;

    /** The work of a point, in quick verdicts on a cycle. */
    final int cost;

    /** Gives what is written as the text, from the game and whether the grid is a line. */
    final BiFunction<Game, Boolean, Object> result;

    private SweepColumn(String name, int cost, BiFunction<Game, Boolean, Object> result) {
        this.name = name;
        this.cost = cost;
        this.result = result;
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
