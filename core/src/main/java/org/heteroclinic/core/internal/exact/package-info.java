/** Numbers that know how well they are known: exactly, as fractions, or within a bound. */
@NullMarked
package org.heteroclinic.core.internal.exact;

import org.jspecify.annotations.NullMarked;
