/**
 * Payoff tables from spreadsheets, R, NumPy, MATLAB and papers, read by {@link PayoffTable}.
 *
 * <p>No standard says how such a table is saved, so its form is worked out in steps: the lines that hold something, the
 * separator, the rectangle of cells between any titles and notes, whether its first row and column are labels, and the
 * decimal mark. A step that finds two sensible answers refuses, and names the option that decides. The cells are then
 * compiled into one short program that computes the matrices from the values of the parameters.
 */
@NullMarked
package org.heteroclinic.formats.table;

import org.jspecify.annotations.NullMarked;
