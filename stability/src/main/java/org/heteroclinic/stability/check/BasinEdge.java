package org.heteroclinic.stability.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.poincare.Cone;
import org.heteroclinic.stability.internal.programmes.CuttingPlanes;

/**
 * Measures the index on one section by bisecting for the edge of the real basin at two depths. The edge of a deep basin
 * is a cone moved by a constant, and the difference between the two findings removes the constant.
 */
final class BasinEdge {
    /** The shallower of the two depths; the other is twice that. */
    private static final double DEPTH = 1e5;

    /** An edge further than this from equal depths is not looked for. */
    private static final double FARTHEST = 1e6;

    private static final int BISECTIONS = 23;

    /** The switches over which the flow's response to a change of the start is recorded. */
    private static final int RECORDED = 600;

    /** A measured facet counts as met within this fraction, which is above the noise of the differences. */
    private static final double MET = 1e-6;

    private final Probe probe;
    private final double[] inside;

    /** Takes a direction that is expected to lie in the basin. The flow is asked whether it does. */
    BasinEdge(Probe probe, double[] inside) {
        this.probe = probe;
        this.inside = Vectors.times(inside, 1 / Vectors.least(inside));
    }

    /** Returns the index, or NaN if the flow shows no basin to measure. */
    double index() {
        return probe.follows(Vectors.times(axis(0, 0), DEPTH)) ? nearestExit() : -nearestEntry();
    }

    /** Equal depths follow: moves each coordinate deeper in turn, until the orbit leaves. */
    private double nearestExit() {
        double nearest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < probe.size && nearest > 0; k++) {
            int coordinate = k;
            double far = Math.log1p(Math.min(FARTHEST, nearest));
            if (!probe.follows(Vectors.times(axis(k, far), DEPTH))) {
                nearest = Math.min(nearest, edge(s -> axis(coordinate, s), 0, far + 0.01)[k] - 1);
            }
        }
        return nearest;
    }

    private double[] axis(int coordinate, double logDepth) {
        double[] point = Vectors.ones(probe.size);
        point[coordinate] = Math.exp(logDepth);
        return point;
    }

    /**
     * Equal depths leave. The nearest point of the basin is usually a corner, which no search along an axis meets. So the
     * facets are first measured by differences between neighbouring orbits, and the bisection crosses their corner.
     */
    private double nearestEntry() {
        double[] corner = corner(facets());
        if (corner.length == 0) {
            return Double.NaN;
        }
        double reach = 0.5
                / IntStream.range(0, probe.size)
                        .mapToDouble(i -> inside[i] / corner[i])
                        .max()
                        .orElseThrow();
        double[] edge = edge(s -> moved(corner, s), reach, -reach);
        return Arrays.stream(edge).sum() / Vectors.least(edge) - probe.size;
    }

    private double[] moved(double[] point, double distance) {
        return Vectors.of(point.length, i -> point[i] + distance * inside[i]);
    }
    /** Returns, for each depth at each switch, its gradient with respect to the start, over its own value. */
    private List<double[]> facets() {
        double[] start = Vectors.times(inside, DEPTH);
        List<double[]> base = probe.trail(start, RECORDED);
        List<List<double[]>> trails = new ArrayList<>();
        for (int k = 0; k < probe.size; k++) {
            double[] near = start.clone();
            near[k] += 1e-3 * DEPTH;
            trails.add(probe.trail(near, RECORDED));
        }
        List<double[]> facets = new ArrayList<>();
        int switches = trails.stream().mapToInt(List::size).reduce(base.size(), Math::min);
        for (int step = 0; step < switches; step++) {
            for (int i = 0; i < base.get(step).length; i++) {
                double[] facet = new double[probe.size];
                for (int k = 0; k < facet.length; k++) {
                    facet[k] = 1e3 * (trails.get(k).get(step)[i] / base.get(step)[i] - 1);
                }
                facets.add(facet);
            }
        }
        return facets;
    }

    /** Returns the point u ≥ 1 of least sum that meets the facets, or an empty one if none is found. */
    private double[] corner(List<double[]> facets) {
        return CuttingPlanes.solve(probe.size, facets, MET / probe.size)
                .cone()
                .map(Cone::point)
                .orElse(new double[0]);
    }

    /** Returns the direction of the edge on a path from a point that follows to one that leaves, or NaNs. */
    private double[] edge(DoubleFunction<double[]> path, double following, double leaving) {
        double[] shallow = crossing(path, following, leaving, DEPTH);
        double[] deep = crossing(path, following, leaving, 2 * DEPTH);
        Arrays.setAll(deep, i -> 2 * deep[i] - shallow[i]);
        return deep;
    }

    private double[] crossing(DoubleFunction<double[]> path, double following, double leaving, double depth) {
        // An index of 0 puts the edge at the very start of an axis, on either side of it.
        double in = following + 0.01 * (following - leaving);
        double out = leaving;
        if (!probe.follows(Vectors.times(path.apply(in), depth))) {
            in = following;
        }
        if (!probe.follows(Vectors.times(path.apply(in), depth))
                || probe.follows(Vectors.times(path.apply(out), depth))) {
            return Vectors.times(inside, Double.NaN);
        }
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (in + out) / 2;
            if (probe.follows(Vectors.times(path.apply(middle), depth))) {
                in = middle;
            } else {
                out = middle;
            }
        }
        return path.apply((in + out) / 2);
    }
}
