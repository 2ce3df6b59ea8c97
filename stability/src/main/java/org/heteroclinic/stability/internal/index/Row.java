package org.heteroclinic.stability.internal.index;

/**
 * A row of a product of basic matrices, each divided by the growth that it gives the dominant eigenvector.
 *
 * @param steps how many matrices the product has, or {@link #LIMIT} for the dominant left eigenvector
 */
@SuppressWarnings("ArrayRecordComponent")
public record Row(int steps, int coordinate, double[] entries) {
    public static final int LIMIT = 0;
}
