package org.heteroclinic.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.core.rsp.RspCycle;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityReport;
import org.openjdk.jmh.annotations.Benchmark;

/** One call of the analyser, from the easiest case to the hardest. */
public class IndexBenchmark extends Timed {
    private final Cycle ring = ring(100);
    private final List<TransitionMatrix> longWalk = new ArrayList<>();

    /** Lays the matrices of C0 end to end, so that no repetition is folded away. */
    public IndexBenchmark() {
        Collections.nCopies(500, fragmentary().basicMatrices()).forEach(longWalk::addAll);
        if (!hundredSpecies().verdict().attracts()) {
            throw new IllegalStateException("the ring does not attract, so its indices would not be timed");
        }
    }

    /** An attracting ring with random rates, in which each species also lets the next but one grow a little. */
    private static Cycle ring(int species) {
        Random random = new Random(1);
        double[] growth = new double[species];
        Arrays.fill(growth, 1);
        double[][] competition = new double[species][species];
        for (int i = 0; i < species; i++) {
            for (int k = 0; k < species; k++) {
                competition[k][i] = random.nextDouble(1.1, 1.3);
            }
            competition[i][i] = 1;
            competition[(i + 1) % species][i] = random.nextDouble(0.4, 0.6);
            competition[(i + 2) % species][i] = random.nextDouble(0.7, 1);
        }
        Game game = Game.lotkaVolterra(growth, competition);
        return Cycle.of(game, game.vertices());
    }

    @Benchmark
    public StabilityReport typical() {
        return StabilityAnalyzer.forCycle(RspCycle.C0, -0.3, -0.2);
    }

    @Benchmark
    public final StabilityReport fragmentary() {
        return StabilityAnalyzer.forCycle(RspCycle.C0, -0.7, 0.6);
    }

    @Benchmark
    public StabilityReport nearZeroSum() {
        return StabilityAnalyzer.forCycle(RspCycle.C0, -0.8, 0.8 - 1e-9);
    }

    @Benchmark
    public final StabilityReport hundredSpecies() {
        return StabilityAnalyzer.forCycle(ring);
    }

    @Benchmark
    public StabilityReport thousandSteps() {
        return StabilityAnalyzer.forMatrices(longWalk);
    }
}
