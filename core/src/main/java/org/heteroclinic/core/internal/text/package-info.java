/** Numbers and tables as text, the same in every locale. */
@NullMarked
package org.heteroclinic.core.internal.text;

import org.jspecify.annotations.NullMarked;
