/**
 * What the Python package cannot do through the public API at a fair cost: exact fractions on the way in, whole arrays on
 * the way out, and every callback, since Java never calls Python.
 */
@NullMarked
package org.heteroclinic.python.internal;

import org.jspecify.annotations.NullMarked;
