/**
 * The {@code heteroclinic} command. It parses, calls the library and prints; it is no API itself.
 *
 * <p>Results go to standard output in UTF-8, and progress and warnings to standard error. The exit status is 0 for an
 * answer, 2 for bad input or a file that cannot be read or written, and 1 for anything else.
 */
@NullMarked
package org.heteroclinic.cli;

import org.jspecify.annotations.NullMarked;
