/** A report as a theorem in text or LaTeX, and as JSON. */
@NullMarked
package org.heteroclinic.symbolic.internal.write;

import org.jspecify.annotations.NullMarked;
