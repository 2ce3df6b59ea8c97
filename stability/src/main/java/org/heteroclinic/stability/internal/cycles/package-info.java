/** The networks and cycles of nodes of any kind: how they are read, found and handed to the engine. */
@NullMarked
package org.heteroclinic.stability.internal.cycles;

import org.jspecify.annotations.NullMarked;
