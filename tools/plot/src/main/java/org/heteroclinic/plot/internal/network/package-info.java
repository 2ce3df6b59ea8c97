/** Where the nodes and arrows of a network go on the page. */
@NullMarked
package org.heteroclinic.plot.internal.network;

import org.jspecify.annotations.NullMarked;
