/** What a model is: its state space, and the growth rates that follow from its payoffs. */
@NullMarked
package org.heteroclinic.core.internal.dynamics;

import org.jspecify.annotations.NullMarked;
