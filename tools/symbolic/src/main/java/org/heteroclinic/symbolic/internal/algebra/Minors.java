package org.heteroclinic.symbolic.internal.algebra;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The minors of a matrix, by Laplace's expansion, which needs no division. Sets of rows and columns are bits. */
public final class Minors {
    public static final int MAX_SIZE = 30;

    /** Some rows and as many columns. */
    private record Choice(int rows, int columns) {}

    private final Algebra algebra;
    private final List<List<RationalFunction>> matrix;
    private final Map<Choice, RationalFunction> known = new HashMap<>();

    public Minors(Algebra algebra, List<List<RationalFunction>> matrix) {
        if (matrix.size() > MAX_SIZE || matrix.stream().anyMatch(row -> row.size() > MAX_SIZE)) {
            throw new TooLarge("it needs a determinant of more than " + MAX_SIZE + " rows or columns");
        }
        this.algebra = algebra;
        this.matrix = matrix;
    }

    private RationalFunction of(int rows, int columns) {
        algebra.spend(0);
        RationalFunction sum = rows == 0 ? algebra.constant(1) : known.get(new Choice(rows, columns));
        if (sum == null) {
            sum = algebra.constant(0);
            int row = Integer.numberOfTrailingZeros(rows);
            boolean even = true;
            for (int left = columns; left != 0; left &= left - 1, even = !even) {
                int column = Integer.numberOfTrailingZeros(left);
                RationalFunction entry = matrix.get(row).get(column);
                if (!entry.isZero()) {
                    RationalFunction term = entry.times(of(rows ^ 1 << row, columns ^ 1 << column));
                    sum = even ? sum.plus(term) : sum.minus(term);
                }
            }
            known.put(new Choice(rows, columns), sum);
        }
        return sum;
    }

    /** Takes a matrix by its entries. */
    public static Minors of(Algebra algebra, int size, BiFunction<Integer, Integer, RationalFunction> entry) {
        return new Minors(
                algebra,
                IntStream.range(0, size)
                        .mapToObj(i -> IntStream.range(0, size)
                                .mapToObj(j -> entry.apply(i, j))
                                .toList())
                        .toList());
    }

    /** Returns ρI − A, whose determinant is the characteristic polynomial of A. */
    public static Minors shifted(Algebra algebra, int size, BiFunction<Integer, Integer, RationalFunction> entry) {
        return of(
                algebra,
                size,
                (i, j) -> (i.equals(j) ? algebra.eigenvalue() : algebra.constant(0)).minus(entry.apply(i, j)));
    }

    public RationalFunction determinant() {
        int all = (1 << matrix.size()) - 1;
        return of(all, all);
    }

    /** Returns the cofactors of the first column. If the matrix is singular, they are a left null vector. */
    public List<RationalFunction> cofactors() {
        int all = (1 << matrix.size()) - 1;
        return IntStream.range(0, matrix.size())
                .mapToObj(i -> of(all ^ 1 << i, all ^ 1).times(algebra.constant(i % 2 == 0 ? 1 : -1)))
                .toList();
    }

    /** Returns a largest minor that is not identically zero. It vanishes wherever the rank drops. */
    public RationalFunction largest() {
        Choice choice = largest(matrix.size(), matrix.get(0).size());
        return of(choice.rows, choice.columns);
    }

    /** Borders a minor for as long as that leaves it different from zero. */
    private Choice largest(int height, int width) {
        int rows = 0;
        int columns = 0;
        for (int i = 0; i < height; i++) {
            for (int j = 0; j < width && (rows & 1 << i) == 0; j++) {
                if ((columns & 1 << j) == 0
                        && !of(rows | 1 << i, columns | 1 << j).isZero()) {
                    rows |= 1 << i;
                    columns |= 1 << j;
                }
            }
        }
        return new Choice(rows, columns);
    }

    /**
     * Returns the Schur complement in the last entry: for the matrix [[B, s], [c, 0]] it is c·x, where B x + s = 0.
     * Equations that depend on others are left out.
     *
     * @param simplified is applied to the numerator and to the denominator
     */
    public RationalFunction complement(UnaryOperator<RationalFunction> simplified) {
        int height = matrix.size() - 1;
        int width = matrix.get(0).size() - 1;
        Choice inner = largest(height, width);
        RationalFunction divisor = simplified.apply(of(inner.rows, inner.columns));
        if (divisor.isZero()) {
            throw new TooLarge("its rows depend on each other at the dominant root");
        }
        return simplified
                .apply(of(inner.rows | 1 << height, inner.columns | 1 << width))
                .over(divisor);
    }
}
