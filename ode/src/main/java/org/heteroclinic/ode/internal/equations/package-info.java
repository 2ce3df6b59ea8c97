/** Models that are given as differential equations: what their variables are, and their rates with the factor of each taken out. */
@NullMarked
package org.heteroclinic.ode.internal.equations;

import org.jspecify.annotations.NullMarked;
