/**
 * Getting text out of files and results into them.
 *
 * <p>A file is bytes, and spreadsheets, shells and editors encode the same text in different ways; {@link TextFile}
 * finds out which. A result takes time to write, and a run may fail or be stopped halfway; {@link OutputFile} keeps the
 * old file until the new one is complete.
 */
@NullMarked
package org.heteroclinic.formats.file;

import org.jspecify.annotations.NullMarked;
