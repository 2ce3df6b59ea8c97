/** What reports say, in words. */
@NullMarked
package org.heteroclinic.stability.internal.prose;

import org.jspecify.annotations.NullMarked;
