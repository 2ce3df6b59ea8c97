package org.heteroclinic.core.game;

import java.util.Arrays;

/** The payoffs of a game in normal form: one number for each player and profile. */
final class TablePayoffs implements Payoffs {
    private final Shape shape;
    private final double[][] table;

    TablePayoffs(Shape shape, ProfilePayoff payoff) {
        this.shape = shape;
        long size = (long) shape.counts.length * shape.profiles();
        if (size > Game.MAX_TABLE_PAYOFFS) {
            throw new IllegalArgumentException(
                    "the payoff table has " + size + " entries; the limit is " + Game.MAX_TABLE_PAYOFFS);
        }
        table = new double[shape.counts.length][shape.profiles()];
        for (int number = 0; number < shape.profiles(); number++) {
            for (int p = 0; p < table.length; p++) {
                table[p][number] = payoff.payoff(p, shape.profile(number));
                if (!Payoffs.isUsable(table[p][number])) {
                    throw Payoffs.unusable(
                            "the payoff of player " + p + " at " + Arrays.toString(shape.profile(number)),
                            table[p][number]);
                }
            }
        }
    }

    @Override
    public Game.Kind kind() {
        return Game.Kind.NORMAL_FORM;
    }

    @Override
    public double payoff(Vertex vertex, int k) {
        int p = shape.strategies.get(k).population();
        return table[p][vertex.number() + (k - vertex.ordinals[p]) * shape.strides[p]];
    }

    @Override
    public double rateError(Vertex vertex, int k, int resident) {
        double own = payoff(vertex, k);
        double other = payoff(vertex, resident);
        return Payoffs.error(own) + Payoffs.error(other) + ROUNDING * Math.abs(own - other);
    }

    @Override
    public void fitness(double[] state, double[] into) {
        Arrays.fill(into, 0);
        for (int p = 0; p < table.length; p++) {
            accumulate(p, table.length - 1, 0, 1, state, into);
        }
    }

    /** Adds player p's payoffs over all choices of the players up to q, given those of the later ones. */
    private void accumulate(int p, int q, int number, double weight, double[] state, double[] into) {
        if (q < 0) {
            for (int i = 1; i < shape.counts[p]; i++) {
                into[shape.offsets[p] + i] += weight * (table[p][number + i * shape.strides[p]] - table[p][number]);
            }
        } else if (q == p) {
            accumulate(p, q - 1, number, weight, state, into);
        } else {
            for (int i = 0; i < shape.counts[q]; i++) {
                double share = state[shape.offsets[q] + i];
                if (share != 0) {
                    accumulate(p, q - 1, number + i * shape.strides[q], weight * share, state, into);
                }
            }
        }
    }
}
