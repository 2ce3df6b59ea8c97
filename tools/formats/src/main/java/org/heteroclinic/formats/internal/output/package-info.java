/** What the writers of JSON and of LaTeX share. */
@NullMarked
package org.heteroclinic.formats.internal.output;

import org.jspecify.annotations.NullMarked;
