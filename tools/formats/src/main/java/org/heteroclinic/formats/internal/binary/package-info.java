/** From the bytes of a workbook, or of a file of arrays, to the cells of its tables. */
@NullMarked
package org.heteroclinic.formats.internal.binary;

import org.jspecify.annotations.NullMarked;
