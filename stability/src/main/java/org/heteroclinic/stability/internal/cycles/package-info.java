/** Cycles through mixed rest points: how they are named, found and handed to the engine. */
@NullMarked
package org.heteroclinic.stability.internal.cycles;

import org.jspecify.annotations.NullMarked;
