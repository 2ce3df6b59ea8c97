package org.heteroclinic.stability.internal.proof;

/** Ends the attempt to prove a cycle's verdict. The message completes "Not proved, because …". */
final class Unproved extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unproved(String reason) {
        super(reason, null, false, false);
    }
}
