/** What can be said where the linear theory of cycles is silent. */
@NullMarked
package org.heteroclinic.stability.internal.nonhyperbolic;

import org.jspecify.annotations.NullMarked;
