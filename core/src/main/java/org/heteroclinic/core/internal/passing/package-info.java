/** Nodes and cycles of any kind, and the one rule for passing a node. */
@NullMarked
package org.heteroclinic.core.internal.passing;

import org.jspecify.annotations.NullMarked;
