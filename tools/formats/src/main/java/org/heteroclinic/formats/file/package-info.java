/**
 * Getting text out of files. A file is bytes, and spreadsheets, shells and editors encode the same text in different
 * ways; {@link TextFile} finds out which.
 */
@NullMarked
package org.heteroclinic.formats.file;

import org.jspecify.annotations.NullMarked;
