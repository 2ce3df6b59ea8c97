/** The equations of a rest point within one face, and their solution. */
@NullMarked
package org.heteroclinic.ode.internal.rest;

import org.jspecify.annotations.NullMarked;
