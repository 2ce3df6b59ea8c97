package org.heteroclinic.stability.internal.proof;

/** A stated limit on the size of a proof has been reached. The message completes "Not proved, because …". */
final class ProofLimit extends RuntimeException {
    private static final long serialVersionUID = 1;

    ProofLimit(String reason) {
        super(reason, null, false, false);
    }
}
