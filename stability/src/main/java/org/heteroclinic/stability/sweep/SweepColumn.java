package org.heteroclinic.stability.sweep;

import java.util.function.Function;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.stability.internal.proof.NetworkProver;

/** A further result that a {@link Sweep} can give for each point, as a short text. */
public final class SweepColumn {
    /**
     * The verdicts of {@link StabilityAnalyzer#forNetwork(Game)}, joined by {@code " + "}. The text is empty if there is no network to judge,
     * and a point fails if the test does not apply to it.
     */
    public static final SweepColumn NETWORK = new SweepColumn("network", 64, SweepColumn::networks);

    private final String name;

    /** The work of a point, in quick verdicts on a cycle. */
    final int cost;

    final Function<Game, String> text;

    private SweepColumn(String name, int cost, Function<Game, String> text) {
        this.name = name;
        this.cost = cost;
        this.text = text;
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
