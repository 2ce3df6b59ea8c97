/**
 * Games from the literature on heteroclinic cycles, ready to analyse.
 *
 * <pre>{@code
 * Game game = Catalogue.MAY_LEONARD.family().at(Map.of("alpha", 0.8, "beta", 1.3));
 * }</pre>
 */
@NullMarked
package org.heteroclinic.core.catalogue;

import org.jspecify.annotations.NullMarked;
