package org.heteroclinic.benchmarks;

import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.Orbit;
import org.heteroclinic.ode.State;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** The orbit of {@code baselines/long_orbit.py}, from making the game to the last state. */
public class OrbitBenchmark extends Timed {
    @Param({"1e4", "1e12", "1e100"})
    public double until;

    @Benchmark
    public Orbit orbit() {
        Game game = RspGame.of(-0.3, -0.2);
        State start = State.ofShares(game, new double[] {0.5, 0.3, 0.2}, new double[] {0.2, 0.3, 0.5});
        return Flow.of(game).from(start).until(until).orbit();
    }
}
