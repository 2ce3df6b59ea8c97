package org.heteroclinic.stability.internal.attractors;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.ode.internal.community.Census;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.Invasions;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.stability.internal.nonhyperbolic.ConstantSum;
import org.heteroclinic.stability.internal.programmes.CuttingPlanes;
import org.heteroclinic.stability.internal.prose.DestinationText;
import org.heteroclinic.stability.outcomes.Attractor.Kind;
import org.heteroclinic.stability.outcomes.Permanence.Answer;
import org.jspecify.annotations.Nullable;

/** Decides permanence, by the criteria in Hofbauer and Sigmund's <i>Evolutionary Games and Population Dynamics</i>. */
public final class Persistence {
    /** The rates are kept in single precision, so the weights must clear them by this fraction of their terms. */
    private static final double MARGIN = 1e-6;

    /** An answer with its reason, and Jansen's weights if they give it. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Evidence(Answer answer, String reason, double... weights) {}

    private Persistence() {}

    /**
     * Decides.
     *
     * @param census the search of all faces, if there has been one
     * @param attractors those known, which are asked for only if the rest points do not decide
     */
    public static Evidence of(Faces faces, @Nullable Census census, Supplier<List<Finding>> attractors) {
        Field field = faces.field;
        Game game = field.game;
        if (!field.abundances && field.size == field.populations) {
            return new Evidence(Answer.YES, "each population has a single strategy");
        }
        Optional<RestSet> closed = (census == null ? Stream.<RestSet>empty() : census.uninvaded.stream())
                .filter(set -> set.support().cardinality() < field.size && set.isUninvadable())
                .limit(100)
                .max(Comparator.comparing(faces::attractsWithinFace));
        if (closed.isPresent()) {
            return new Evidence(
                    Answer.NO,
                    "every absent strategy declines at "
                            + Supports.nodeName(game, closed.get().support())
                            + ", so they die out from the starts that lead there");
        }
        if (game.kind() == Game.Kind.NORMAL_FORM) {
            return new Evidence(
                    Answer.NO,
                    "the flow of a game in normal form preserves a volume, so no part of the interior attracts it all");
        }
        if (ConstantSum.is(game)) {
            return new Evidence(
                    Answer.NO,
                    "the game is " + DestinationText.constantSum(game) + ", so orbits beside the boundary stay there");
        }
        boolean complete = census != null && census.isComplete() && field.affine;
        if (census != null && complete && (census.interior == null || census.interior.dimension() > 0)) {
            return new Evidence(
                    Answer.NO,
                    census.interior == null
                            ? "there is no rest point at which all are present"
                            : "a continuum of rest points reaches from the interior to the boundary");
        }
        Evidence repelling = census != null && complete && !census.boundaryHolds ? repelling(field, census) : null;
        if (repelling != null && (!field.abundances || isBounded(field))) {
            return repelling;
        }
        for (Finding finding : repelling == null ? attractors.get() : List.<Finding>of()) {
            if (finding.proved && (finding.kind == Kind.CYCLE || finding.support.cardinality() < field.size)) {
                return new Evidence(
                        Answer.NO,
                        finding.kind == Kind.CYCLE
                                ? "the cycle "
                                        + finding.communities.stream()
                                                .map(set -> Supports.nodeName(game, set))
                                                .collect(Collectors.joining(" -> "))
                                        + " attracts"
                                : "the community " + Supports.nodeName(game, finding.support) + " attracts");
            }
        }
        return new Evidence(
                Answer.UNKNOWN,
                repelling != null
                        ? "the boundary repels, but the orbits were not shown to be bounded"
                        : complete
                                ? "no weights make the boundary repel, and nothing on it is known to attract"
                                : field.affine
                                        ? "not all communities are known"
                                        : "the criteria for it need payoffs that are linear");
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
            double[] scaled = Vectors.divided(weights.get(), Vectors.sum(weights.get()));
            return new Evidence(
                    Answer.YES,
                    "with the weights " + Numerals.of(scaled)
                            + " the growth rates have a positive sum at every rest point of the boundary (Jansen)",
                    scaled);
        }
        return !census.tied && new Invasions(census, done -> {}).acyclic
                ? new Evidence(
                        Answer.YES,
                        "the invasion graph is acyclic, no rate is zero, and every community on the boundary can be invaded")
                : null;
    }

    private static Optional<double[]> weights(int size, List<double[]> rows) {
        return CuttingPlanes.positiveWeights(size, rows).found();
    }

    /** Tells whether one of three tests shows that all orbits of a Lotka-Volterra system end in a bounded set. */
    private static boolean isBounded(Field field) {
        int size = field.size;
        double[][] effects = field.matrix;
        // Each species limits itself more than all its helpers can make up for, in some units.
        List<double[]> helped = IntStream.range(0, size)
                .mapToObj(k -> IntStream.range(0, size)
                        .mapToDouble(l -> -field.unit(l) * (l == k ? effects[k][l] : Math.max(0, effects[k][l])))
                        .toArray())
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
                || Definiteness.isGlobal(field);
    }
}
