/** From the text of differential equations to statements, from those to assignments, and from those to a model. */
@NullMarked
package org.heteroclinic.formats.internal.equations;

import org.jspecify.annotations.NullMarked;
