/**
 * Writing a file without the risk of losing the old one. A result takes time to write, and a run may fail or be stopped
 * halfway. Tables and figures are both saved through {@link org.heteroclinic.core.file.OutputFile}, which is why it is
 * in the module that they share.
 */
@NullMarked
package org.heteroclinic.core.file;

import org.jspecify.annotations.NullMarked;
