package org.heteroclinic.core.game;

import java.util.Arrays;

/** A Lotka-Volterra system, in which a species' payoff is its growth rate per head. */
final class LotkaVolterraPayoffs implements Payoffs {
    private final double[] growth;
    private final double[][] competition;

    LotkaVolterraPayoffs(double[] growth, double[][] competition) {
        LinearPayoffs.requireMatrix(competition, growth.length, growth.length, "the competition matrix");
        this.growth = growth.clone();
        this.competition = Arrays.stream(competition).map(double[]::clone).toArray(double[][]::new);
        for (int i = 0; i < growth.length; i++) {
            if (!Payoffs.isUsable(growth[i])) {
                throw Payoffs.unusable("growth rate " + (i + 1), growth[i]);
            }
            for (int k = 0; k < growth.length; k++) {
                double pressure = competition[k][i] * abundance(i);
                if (abundance(i) > 0 && !Payoffs.isUsable(pressure)) {
                    throw Payoffs.unusable("the effect of species " + (i + 1) + " on species " + (k + 1), pressure);
                }
            }
        }
    }

    @Override
    public Game.Kind kind() {
        return Game.Kind.LOTKA_VOLTERRA;
    }

    @Override
    public double abundance(int k) {
        return growth[k] > 0 && competition[k][k] > 0 ? growth[k] / competition[k][k] : Double.NaN;
    }

    @Override
    public double payoff(Vertex vertex, int k) {
        int alone = vertex.ordinals[0];
        return k == alone ? 0 : growth[k] - competition[k][alone] * abundance(alone);
    }

    @Override
    public double rateError(Vertex vertex, int k, int resident) {
        return ROUNDING * (3 * Math.abs(growth[k]) + 9 * Math.abs(competition[k][resident] * abundance(resident)));
    }

    @Override
    public void fitness(double[] state, double[] into) {
        for (int k = 0; k < growth.length; k++) {
            double sum = growth[k];
            for (int l = 0; l < growth.length; l++) {
                sum -= competition[k][l] * state[l];
            }
            into[k] = sum;
        }
    }
}
