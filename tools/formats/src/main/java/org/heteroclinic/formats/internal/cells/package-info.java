/** From the text of a table to its grid of cells. */
@NullMarked
package org.heteroclinic.formats.internal.cells;

import org.jspecify.annotations.NullMarked;
