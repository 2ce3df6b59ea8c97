/** From a grid of cells to labels, payoffs and a family of games. */
@NullMarked
package org.heteroclinic.formats.internal.layout;

import org.jspecify.annotations.NullMarked;
