package org.heteroclinic.stability.discovery;

import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.network.Connection;
import org.heteroclinic.core.poincare.Cone;
import org.heteroclinic.core.poincare.Section;
import org.jspecify.annotations.Nullable;

/** The start of a walk: the cone of depths on its first section whose orbits follow it, and where they have got to. */
final class Prefix {
    /** Rows are brought back to order 1 when they stray this far from it. */
    private static final double RANGE = 1e50;

    private final Game game;
    private final Cone cone;

    /** For each strategy, its present depth as a linear function of the first depths; zero for those in play. */
    private final double[][] rows;

    private Prefix(Game game, Cone cone, double[][] rows) {
        this.game = game;
        this.cone = cone;
        this.rows = rows;
    }

    static Prefix on(Game game, Connection first) {
        List<Strategy> coordinates = Section.across(game, first).coordinates();
        double[][] rows = new double[game.strategies().size()][coordinates.size()];
        for (int i = 0; i < coordinates.size(); i++) {
            rows[coordinates.get(i).ordinal()][i] = 1;
        }
        return new Prefix(game, Cone.orthant(coordinates.size()), rows);
    }

    /** Returns the prefix that goes on along a connection, or null if no orbit does. */
    @Nullable
    Prefix then(Connection next) {
        double expanding = game.growthRate(next.from(), next.invader());
        double[] invader = rows[next.invader().ordinal()];
        double[][] moved = new double[rows.length][invader.length];
        Cone rest = cone;
        double largest = 0;
        for (Strategy strategy : game.strategies()) {
            double ratio = game.growthRate(next.from(), strategy) / expanding;
            double[] row = moved[strategy.ordinal()];
            for (int i = 0; i < row.length; i++) {
                row[i] = rows[strategy.ordinal()][i] - ratio * invader[i];
                largest = Math.max(largest, Math.abs(row[i]));
            }
            if (ratio > 0 && !strategy.equals(next.invader())) {
                rest = cut(rest, row);
                if (rest == null) {
                    return null;
                }
            }
        }
        if (largest > RANGE || largest < 1 / RANGE) {
            for (double[] row : moved) {
                for (int i = 0; i < row.length; i++) {
                    row[i] = Math.scalb(row[i], -Math.getExponent(largest));
                }
            }
        }
        return new Prefix(game, rest, moved);
    }

    /** In doubt the row is left out, which can only keep a walk that might have been dropped. */
    private static @Nullable Cone cut(Cone cone, double[] row) {
        boolean positive = false;
        boolean negative = false;
        for (double entry : row) {
            positive |= entry > 0;
            negative |= entry < 0;
        }
        if (!positive || !negative) {
            return positive ? cone : null;
        }
        try {
            return cone.cut(row).orElse(null);
        } catch (ArithmeticException inDoubt) {
            return cone;
        }
    }
}
