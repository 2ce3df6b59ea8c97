package org.heteroclinic.benchmarks;

import java.util.List;
import java.util.Random;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Sweep;
import org.heteroclinic.stability.sweep.SweepCounts;
import org.heteroclinic.stability.sweep.SweptCycle;

/** A whole process that sweeps a random 3 × 3 × 2 game over the speeds of two players, and prints the counts. */
public final class ThreePlayers {
    private ThreePlayers() {}

    /** Runs the sweep. */
    public static void main(String[] arguments) {
        double[] payoffs = new Random(2).doubles(54, -1, 1).toArray();
        GameFamily family = GameFamily.of(
                List.of(Parameter.named("a"), Parameter.named("b")),
                speeds -> Game.normalForm(
                        new int[] {3, 3, 2},
                        (p, s) -> payoffs[18 * p + s[0] + 3 * s[1] + 9 * s[2]] * (p < 2 ? speeds[p] : 1)));
        SweepCounts counts = Sweep.of(family, Axis.of("a", 0.5, 2, 150), Axis.of("b", 0.6, 1.9, 150))
                .run(point -> {});
        for (SweptCycle cycle : counts.cycles()) {
            for (Verdict verdict : Verdict.values()) {
                System.out.println(cycle + " " + verdict + " " + counts.count(cycle.name(), verdict));
            }
        }
    }
}
