package org.heteroclinic.stability.internal.attractors;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.internal.community.Census;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.Invasions;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.stability.internal.attractors.LyapunovFunction.Trend;
import org.heteroclinic.stability.internal.nonhyperbolic.ConstantSum;
import org.heteroclinic.stability.internal.programmes.CuttingPlanes;
import org.heteroclinic.stability.internal.proof.NetworkProver;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.heteroclinic.stability.outcomes.Permanence.Answer;
import org.jspecify.annotations.Nullable;

/** Decides permanence, by the criteria in Hofbauer and Sigmund's <i>Evolutionary Games and Population Dynamics</i>. */
public final class PermanenceCriteria {
    /** The rates are kept in single precision, so the weights must clear them by this fraction of their terms. */
    private static final double MARGIN = 1e-6;

    /** What decides, or else what is missing. */
    public enum Criterion {
        NO_CHOICE(Answer.YES),
        WEIGHTS(Answer.YES),
        ACYCLIC(Answer.YES),
        CONVERGENCE(Answer.YES),
        UNINVADED(Answer.NO),
        VOLUME(Answer.NO),
        CONSTANT_SUM(Answer.NO),
        CONSERVED(Answer.NO),
        NO_INTERIOR_POINT(Answer.NO),
        CONTINUUM(Answer.NO),
        COMMUNITY(Answer.NO),
        CYCLE(Answer.NO),
        NETWORK(Answer.NO),
        NOT_BOUNDED(Answer.UNKNOWN),
        NO_WEIGHTS(Answer.UNKNOWN),
        INCOMPLETE(Answer.UNKNOWN),
        NOT_AFFINE(Answer.UNKNOWN);

        public final Answer answer;

        Criterion(Answer answer) {
            this.answer = answer;
        }
    }

    /** A criterion, with the communities that it is about, and Jansen's weights if it is they. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Evidence(Criterion criterion, List<BitSet> communities, double... weights) {
        Evidence(Criterion criterion) {
            this(criterion, List.of());
        }
    }

    private PermanenceCriteria() {}

    /**
     * Decides.
     *
     * @param census the search of all faces, if there has been one
     * @param attractors those known, which are asked for only if the rest points do not decide
     */
    public static Evidence of(Faces faces, @Nullable Census census, Supplier<List<Destination>> attractors) {
        Field field = faces.field;
        if (!field.abundances && field.size == field.populations) {
            return new Evidence(Criterion.NO_CHOICE);
        }
        Optional<RestSet> closed = (census == null ? Stream.<RestSet>empty() : census.uninvaded.stream())
                .filter(set -> set.support().cardinality() < field.size && set.isUninvadable())
                .limit(100)
                .max(Comparator.comparing(faces::attractsWithinFace));
        if (closed.isPresent()) {
            return new Evidence(Criterion.UNINVADED, List.of(closed.get().support()));
        }
        if (field.dynamics.preservesVolume() || ConstantSum.is(field.game)) {
            return new Evidence(field.dynamics.preservesVolume() ? Criterion.VOLUME : Criterion.CONSTANT_SUM);
        }
        Evidence open = new Evidence(field.affine ? Criterion.INCOMPLETE : Criterion.NOT_AFFINE);
        if (census != null && census.isComplete() && field.affine) {
            RestSet interior = census.interior;
            if (interior == null || interior.dimension() > 0) {
                return new Evidence(interior == null ? Criterion.NO_INTERIOR_POINT : Criterion.CONTINUUM);
            }
            Evidence repelling = census.boundaryHolds ? null : repelling(field, census);
            if (repelling != null && (!field.abundances || isBounded(field))) {
                return repelling;
            }
            Trend trend = LyapunovFunction.on(field, interior.support()).trend(interior.state());
            if (trend == Trend.CONSERVED) {
                return new Evidence(Criterion.CONSERVED);
            }
            if (trend != Trend.UNKNOWN && new RestAttractors(faces).attracts(interior)) {
                return new Evidence(Criterion.CONVERGENCE);
            }
            open = new Evidence(repelling != null ? Criterion.NOT_BOUNDED : Criterion.NO_WEIGHTS);
        }
        Evidence otherwise = open;
        return attractors.get().stream()
                .filter(end -> end.proved && (end.form == Form.CYCLE || end.support.cardinality() < field.size))
                .map(end -> end.form == Form.CYCLE
                        ? new Evidence(Criterion.CYCLE, end.communities)
                        : new Evidence(Criterion.COMMUNITY, List.of(end.support)))
                .findFirst()
                .orElseGet(() -> NetworkProver.of(field.game, List.of()).networks().stream()
                                .anyMatch(judged -> judged.trap().isPresent())
                        ? new Evidence(Criterion.NETWORK)
                        : otherwise);
    }

    private static @Nullable Evidence repelling(Field field, Census census) {
        List<double[]> rows = new AbstractList<>() {
            @Override
            public double[] get(int i) {
                float[] rates = census.boundaryRates.get(i);
                double[] row = new double[rates.length];
                Arrays.setAll(row, k -> rates[k] - MARGIN * Math.abs(rates[k]));
                return row;
            }

            @Override
            public int size() {
                return census.boundaryRates.size();
            }
        };
        Optional<double[]> weights = weights(field.size, rows);
        if (weights.isPresent()) {
            return new Evidence(
                    Criterion.WEIGHTS, List.of(), Vectors.divided(weights.get(), Vectors.sum(weights.get())));
        }
        return !census.tied && new Invasions(census, done -> {}).acyclic ? new Evidence(Criterion.ACYCLIC) : null;
    }

    private static Optional<double[]> weights(int size, List<double[]> rows) {
        return CuttingPlanes.positiveWeights(size, rows).found();
    }

    /** Tells whether one of three tests shows that all orbits of a Lotka-Volterra system end in a bounded set. */
    static boolean isBounded(Field field) {
        int size = field.size;
        double[][] effects = field.matrix;
        // Each species limits itself more than all its helpers can make up for, in some units.
        List<double[]> helped = IntStream.range(0, size)
                .mapToObj(k ->
                        Vectors.of(size, l -> -field.unit(l) * (l == k ? effects[k][l] : Math.max(0, effects[k][l]))))
                .toList();
        // No encounter adds to some weighted total, and a species that does not limit itself dies out alone.
        List<double[]> encounters = new ArrayList<>();
        boolean limited = true;
        for (int k = 0; k < size; k++) {
            limited &= effects[k][k] < 0 || (effects[k][k] == 0 && field.constant[k] < 0);
            for (int l = 0; l < k; l++) {
                if (effects[k][l] > 0 || effects[l][k] > 0) {
                    double[] row = new double[size];
                    row[k] = -effects[k][l];
                    row[l] = -effects[l][k];
                    encounters.add(row);
                }
            }
        }
        return weights(size, helped).isPresent()
                || (limited && weights(size, encounters).isPresent())
                || LyapunovFunction.on(field, Supports.of(size, k -> true)).trend(Vectors.ones(size)) == Trend.RISES;
    }
}
