/** Work on several threads, with results that do not depend on their number. */
@NullMarked
package org.heteroclinic.stability.internal.threads;

import org.jspecify.annotations.NullMarked;
