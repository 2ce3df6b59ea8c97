/** What the command line shares with the Python package. */
@NullMarked
package org.heteroclinic.cli.internal;

import org.jspecify.annotations.NullMarked;
