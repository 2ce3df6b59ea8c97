/** What any figure is made of: marks, text, axes and legends, and their writing as SVG and PNG. */
@NullMarked
package org.heteroclinic.plot.internal.page;

import org.jspecify.annotations.NullMarked;
