/** How each kind of game pays, and the growth rates that follow. */
@NullMarked
package org.heteroclinic.core.internal.dynamics;

import org.jspecify.annotations.NullMarked;
