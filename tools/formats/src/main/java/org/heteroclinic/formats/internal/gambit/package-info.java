/** Parses Gambit's files. */
@NullMarked
package org.heteroclinic.formats.internal.gambit;

import org.jspecify.annotations.NullMarked;
