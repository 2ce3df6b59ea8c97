/** The phase portrait of a small game: its flow, what attracts, and the basins. */
@NullMarked
package org.heteroclinic.plot.internal.phase;

import org.jspecify.annotations.NullMarked;
