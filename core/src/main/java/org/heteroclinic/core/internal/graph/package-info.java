/** Which edges of a game carry orbits, and the cycles of a directed graph. */
@NullMarked
package org.heteroclinic.core.internal.graph;

import org.jspecify.annotations.NullMarked;
