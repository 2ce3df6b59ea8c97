/**
 * Payoff tables from spreadsheets, R, NumPy, MATLAB and papers, read by {@link PayoffTable}.
 *
 * <p>No standard says how such a table is saved, so its form is worked out in steps: the format, the
 * rows of cells, whether they hold pairs, profiles or a matrix, the rectangle between any titles and notes, whether its
 * first row and column are labels, and the decimal mark. A step that finds two sensible answers refuses, and names the option that decides. The cells are then
 * compiled into one short program that computes the matrices from the values of the parameters.
 */
@NullMarked
package org.heteroclinic.formats.table;

import org.jspecify.annotations.NullMarked;
