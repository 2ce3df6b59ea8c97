package org.heteroclinic.benchmarks;

import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Sweep;
import org.heteroclinic.stability.sweep.SweepCounts;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** The cost of one point of the stability diagram, all five cycles, on one thread. */
public class SweepBenchmark extends Timed {
    private static final int SIDE = 300;

    private final Sweep sweep = Sweep.of(
                    RspGame.family(), Axis.of("ex", -0.995, 0.991, SIDE), Axis.of("ey", -0.993, 0.997, SIDE))
            .withThreads(1);

    @Benchmark
    @OperationsPerInvocation(SIDE * SIDE)
    public SweepCounts verdicts() {
        return sweep.run();
    }

    @Benchmark
    @OperationsPerInvocation(SIDE * SIDE)
    public SweepCounts indices() {
        return sweep.withIndices().run();
    }
}
