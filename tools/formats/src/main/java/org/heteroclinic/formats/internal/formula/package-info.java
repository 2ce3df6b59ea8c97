/** The numbers and formulas in a cell. */
@NullMarked
package org.heteroclinic.formats.internal.formula;

import org.jspecify.annotations.NullMarked;
