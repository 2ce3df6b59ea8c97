/**
 * The results for a family of games as formulas in its parameters: the eigenvalues at each vertex, and for each cycle
 * its matrices, the boundaries of its stability and its indices.
 *
 * <p>Start at {@link org.heteroclinic.symbolic.Formulas}. Every formula is exact. With one or two parameters it is
 * proved where a cycle attracts. The rest is found by sampling the parameters with the numerical engine, so a piece of an
 * index that no sample met is missing.
 */
@NullMarked
package org.heteroclinic.symbolic;

import org.jspecify.annotations.NullMarked;
