/** What a phase diagram keeps of one game: its attractors by theory and a few starts, and its branches. */
@NullMarked
package org.heteroclinic.stability.internal.diagram;

import org.jspecify.annotations.NullMarked;
