/** The verdicts, indices and itineraries of a sweep, drawn over its grid. */
@NullMarked
package org.heteroclinic.plot.internal.sweep;

import org.jspecify.annotations.NullMarked;
