/** What lies between the public types and the machinery behind them. */
@NullMarked
package org.heteroclinic.core.internal.api;

import org.jspecify.annotations.NullMarked;
