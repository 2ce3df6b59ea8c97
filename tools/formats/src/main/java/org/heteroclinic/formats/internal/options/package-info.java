/** The options for reading a file, as the command line and Python take them. */
@NullMarked
package org.heteroclinic.formats.internal.options;

import org.jspecify.annotations.NullMarked;
