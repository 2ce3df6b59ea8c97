package org.heteroclinic.stability.check;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.poincare.CycleMaps;
import org.heteroclinic.core.poincare.Section;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.stability.MixedCycle;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.internal.attractors.ClopperPearson;
import org.heteroclinic.stability.internal.cycles.Reports;

/**
 * A sampling estimate of the share of nearby starts from which the real flow follows a cycle. With an index σ &lt; 0 it
 * falls about as radius<sup>−σ</sup>, and with σ &gt; 0 its distance from 1 falls about as radius<sup>σ</sup>.
 */
public final class BasinShare {
    /** The greatest radius. */
    public static final double MAX_RADIUS = 0.01;

    /** The most starts that can be sampled. */
    public static final int MAX_SAMPLES = 10_000_000;

    /** An orbit has left a cycle of vertices when a third strategy comes within e to this power of its leader. */
    private static final double NEAR = -3;

    private final int following;
    private final int samples;

    private BasinShare(int following, int samples) {
        this.following = following;
        this.samples = samples;
    }

    /**
     * Follows random starts, by the test that {@link MeasuredIndices} describes.
     *
     * @param position the starts lie on the section across the connection into the node at this position
     * @param radius the share of each absent strategy is drawn evenly between 0 and this
     */
    public static BasinShare sample(Cycle cycle, int position, double radius, int samples, long seed) {
        if (!Dynamics.of(cycle.game()).hasPlainEdges()) {
            return sample(probe(Circuit.of(cycle), position), radius, samples, seed);
        }
        Section section = CycleMaps.of(cycle).section(position);
        UnaryOperator<double[]> halfway = depths -> Arrays.stream(section.logShares(depths))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return sample(new Probe(Circuit.of(cycle), position, NEAR, halfway), radius, samples, seed);
    }

    /**
     * Does the same for a cycle whose nodes may be mixed. Its sections lie where the last invader has risen to a fiftieth of the
     * least share at any node, and each absent strategy is drawn evenly between 0 and the radius times that.
     */
    public static BasinShare sample(MixedCycle cycle, int position, double radius, int samples, long seed) {
        return sample(probe(Reports.cycle(StabilityAnalyzer.forMixedCycle(cycle)), position), radius, samples, seed);
    }

    private static Probe probe(Circuit circuit, int position) {
        Field field = Faces.of(circuit.game()).field;
        double least = circuit.nodes().stream()
                .flatMapToDouble(node -> node.support().stream().mapToDouble(k -> node.state()[k] / field.unit(k)))
                .reduce(1, Math::min);
        return new Probe(circuit, position, Math.log(least / 50));
    }

    private static BasinShare sample(Probe probe, double radius, int samples, long seed) {
        if (!(radius > 0 && radius <= MAX_RADIUS) || samples < 1 || samples > MAX_SAMPLES) {
            throw new IllegalArgumentException("the radius must be in (0, " + MAX_RADIUS
                    + "] and the samples from 1 to " + MAX_SAMPLES + ", but they are " + radius + " and " + samples);
        }

        SplittableRandom random = new SplittableRandom(seed);
        int following = 0;
        for (int i = 0; i < samples; i++) {
            double[] depths = new double[probe.size];
            Arrays.setAll(depths, k -> -Math.log(radius) - Math.log(1 - random.nextDouble()));
            following += probe.follows(depths) ? 1 : 0;
        }
        return new BasinShare(following, samples);
    }

    /** Returns the share of the starts that followed the cycle. */
    public double estimate() {
        return (double) following / samples;
    }

    /** Returns the lower end of the exact 95% confidence interval of Clopper and Pearson. */
    public double lower() {
        return ClopperPearson.lower(following, samples);
    }

    /** Returns the upper end of that interval. */
    public double upper() {
        return ClopperPearson.upper(following, samples);
    }

    /** Returns the count, the estimate and its interval. */
    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%d of %d starts follow the cycle: %.4g, 95%% interval %.4g to %.4g",
                following,
                samples,
                estimate(),
                lower(),
                upper());
    }
}
