/**
 * Proofs of verdicts and indices in exact arithmetic. Rounded numbers may suggest the evidence, but only what holds
 * exactly is claimed. The manual's page on proofs states each rule, and the certificate checker applies them again.
 */
@NullMarked
package org.heteroclinic.stability.internal.proof;

import org.jspecify.annotations.NullMarked;
