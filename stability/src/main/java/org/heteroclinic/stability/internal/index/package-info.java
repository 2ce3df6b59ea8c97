/** The engine, from basic matrices to indices. Read {@code Definition} first: the rest computes the same, quickly and with error bounds. */
@NullMarked
package org.heteroclinic.stability.internal.index;

import org.jspecify.annotations.NullMarked;
