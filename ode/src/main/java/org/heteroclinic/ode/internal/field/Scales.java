package org.heteroclinic.ode.internal.field;

import java.util.Arrays;
import org.heteroclinic.core.internal.dynamics.Auxiliaries;
import org.heteroclinic.core.internal.linear.Vectors;

/**
 * The sizes that tolerances are relative to, found by probing the rates.
 *
 * @param rates a typical large difference of growth rates in each population
 * @param scale a typical large growth rate
 * @param influence the logarithm of how strongly a unit of each strategy acts on growth rates, relative to the scale
 */
@SuppressWarnings("ArrayRecordComponent")
record Scales(double[] rates, double scale, double[] influence) {
    /** The amounts of a species whose effect is tried are the powers of e up to this, and their reciprocals. */
    private static final int RANGE = 30;

    /** Probes a field, which need only know its rates so far. */
    static Scales of(Field field) {
        double[] centre = new double[field.size];
        Arrays.setAll(centre, k -> field.isAbundance(k) ? -RANGE - 5 : 0);
        double[] base = field.shares(field.dynamics
                .auxiliaries()
                .appended(centre, field.dynamics.auxiliaries().typical()));
        double[] atBase = field.affine
                ? field.constant
                : field.isSimplices() ? field.corner(field.leaders(base)).rates : field.fitness(base);
        double[] rates = new double[field.populations];
        for (int l = 0; l < field.size; l++) {
            double[] moved = field.affine || field.isAbundance(l) ? atBase : field.fitness(field.towards(base, l, 1));
            for (int k = 0; k < field.size; k++) {
                double rate = Math.max(Math.abs(atBase[k]), Math.abs(field.affine ? field.matrix[k][l] : moved[k]));
                rates[field.population[k]] = Math.max(rates[field.population[k]], Double.isFinite(rate) ? rate : 0);
            }
        }
        double largest = field.abundances && Vectors.norm(field.constant) > 0
                ? Vectors.norm(field.constant)
                : Vectors.norm(rates);
        double scale = largest > 0 ? largest : 1;
        Arrays.setAll(rates, p -> rates[p] > 0 ? rates[p] : scale);
        double[] influence = new double[field.dimension];
        for (int l = 0; field.abundances && l < field.counts[0]; l++) {
            double strongest = 0;
            for (double[] row : field.matrix) {
                strongest = Math.max(strongest, Math.abs(row[l]));
            }
            influence[l] = !field.affine
                    ? probed(field, base, l, scale)
                    : strongest > 0 ? Math.log(strongest) - Math.log(scale) : 0;
        }
        if (field.abundances && !field.affine) {
            probeAmongOthers(field, base, influence, scale);
        }
        return new Scales(rates, scale, influence);
    }

    /**
     * Where all are rare, a species that acts only together with another seems powerless, and one whose ratio to another counts seems
     * almighty. So an extreme estimate is made again among the others, and the milder one stands.
     */
    private static void probeAmongOthers(Field field, double[] rare, double[] influence, double scale) {
        double[] among = rare.clone();
        for (int k = 0; k < field.dimension; k++) {
            if (k >= field.size) {
                among[k] = rare[k] < 1 ? rare[k] : Math.max(rare[k], 2 / Auxiliaries.RESOLVED);
            } else if (field.isAbundance(k)) {
                among[k] = Math.abs(influence[k]) < RANGE - 2 ? Math.exp(-influence[k]) : 1;
            }
        }
        for (int l = 0; l < field.counts[0]; l++) {
            if (!(Math.abs(influence[l]) < RANGE / 2.0)) {
                double again = probed(field, among, l, scale);
                influence[l] =
                        Double.isNaN(influence[l]) || Math.abs(again) < Math.abs(influence[l]) ? again : influence[l];
                influence[l] = Double.isNaN(influence[l]) ? 0 : influence[l];
            }
        }
    }

    /**
     * Finds the least amount of a species that changes some rate by half the scale, or by half of what it can. Auxiliary variables count
     * only if it acts on nothing else. Returns minus its logarithm, or NaN if it has no effect.
     */
    private static double probed(Field field, double[] base, int species, double scale) {
        double[] state = base.clone();
        state[species] = Math.exp(-RANGE);
        double[] before = field.fitness(state);
        for (int rows : new int[] {field.size, field.dimension}) {
            double[] effects = new double[2 * RANGE + 1];
            for (int j = 0; j < effects.length; j++) {
                state[species] = Math.exp(j - RANGE);
                double[] after = field.fitness(state);
                for (int k = 0; k < rows; k++) {
                    effects[j] = Math.max(
                            effects[j], Double.isFinite(after[k] - before[k]) ? Math.abs(after[k] - before[k]) : 0);
                }
            }
            double enough = Math.min(scale, Vectors.greatest(effects)) / 2;
            for (int j = 0; enough > Field.STILL * scale && j < effects.length; j++) {
                if (effects[j] >= enough) {
                    return RANGE - j;
                }
            }
        }
        return Double.NaN;
    }
}
