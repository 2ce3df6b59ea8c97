/** What can be said where the linear theory of cycles is silent. */
@NullMarked
package org.heteroclinic.stability.internal.beyond;

import org.jspecify.annotations.NullMarked;
