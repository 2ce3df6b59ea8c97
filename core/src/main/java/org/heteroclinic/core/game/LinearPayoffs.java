package org.heteroclinic.core.game;

/** Payoffs that are linear in the state: one-population, bimatrix and polymatrix games, as one square matrix. */
final class LinearPayoffs implements Payoffs {
    private final Game.Kind kind;
    private final int[] offsets;
    private final int size;

    /** Row by row, what each strategy earns against each strategy. */
    private final double[] entries;

    /** The sum of their sizes. */
    private double total;

    LinearPayoffs(Game.Kind kind, Shape shape) {
        this.kind = kind;
        this.offsets = shape.offsets;
        this.size = shape.size();
        this.entries = new double[size * size];
    }

    /** Fills in what population p earns against population q, while the game is being built. */
    LinearPayoffs with(int p, int q, double[][] matrix, boolean transposed, String name) {
        int own = offsets[p + 1] - offsets[p];
        int other = offsets[q + 1] - offsets[q];
        int rows = transposed ? other : own;
        int columns = transposed ? own : other;
        requireMatrix(matrix, rows, columns, name);
        int corner = offsets[p] * size + offsets[q];
        int down = transposed ? 1 : size;
        int across = transposed ? size : 1;
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                entries[corner + i * down + j * across] = matrix[i][j];
                total += Math.abs(matrix[i][j]);
            }
        }
        return this;
    }

    static void requireMatrix(double[][] matrix, int rows, int columns, String name) {
        if (matrix.length != rows) {
            throw new IllegalArgumentException(
                    name + " must be " + rows + " by " + columns + ", but it has " + matrix.length + " rows");
        }
        for (int i = 0; i < rows; i++) {
            if (matrix[i].length != columns) {
                throw new IllegalArgumentException(name + " must be " + rows + " by " + columns + ", but row " + (i + 1)
                        + " has " + matrix[i].length + " entries");
            }
            for (int j = 0; j < columns; j++) {
                if (!Payoffs.isUsable(matrix[i][j])) {
                    throw Payoffs.unusable("row " + (i + 1) + ", column " + (j + 1) + " of " + name, matrix[i][j]);
                }
            }
        }
    }

    @Override
    public Game.Kind kind() {
        return kind;
    }

    @Override
    public double payoff(Vertex vertex, int k) {
        double sum = 0;
        for (int played : vertex.ordinals) {
            sum += entries[k * size + played];
        }
        return sum;
    }

    @Override
    public double rate(Vertex vertex, int k, int resident) {
        double sum = 0;
        for (int played : vertex.ordinals) {
            sum += entries[k * size + played] - entries[resident * size + played];
        }
        return sum;
    }

    @Override
    public double rateError(Vertex vertex, int k, int resident) {
        double sum = 0;
        for (int played : vertex.ordinals) {
            double own = entries[k * size + played];
            double other = entries[resident * size + played];
            sum += Payoffs.error(own)
                    + Payoffs.error(other)
                    + vertex.ordinals.length * ROUNDING * Math.abs(own - other);
        }
        return sum;
    }

    @Override
    public double clearRate() {
        return (offsets.length + 2) * 2 * ROUNDING * total;
    }

    @Override
    public void fitness(double[] state, double[] into) {
        for (int p = 0; p + 1 < offsets.length; p++) {
            int first = offsets[p];
            into[first] = 0;
            for (int k = first + 1; k < offsets[p + 1]; k++) {
                double sum = 0;
                for (int l = 0; l < size; l++) {
                    sum += (entries[k * size + l] - entries[first * size + l]) * state[l];
                }
                into[k] = sum;
            }
        }
    }

    @Override
    public boolean isPlainlyInvariant(int[] images) {
        for (int k = 0; k < size; k++) {
            int row = images[k] * size;
            for (int l = 0; l < size; l++) {
                if (entries[k * size + l] != entries[row + images[l]]) {
                    return false;
                }
            }
        }
        return true;
    }
}
