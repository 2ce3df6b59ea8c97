/** Models as their differential equations, in a plain text, an XPPAUT file, or a function for MATLAB, R, Julia or Python. */
@NullMarked
package org.heteroclinic.formats.equations;

import org.jspecify.annotations.NullMarked;
