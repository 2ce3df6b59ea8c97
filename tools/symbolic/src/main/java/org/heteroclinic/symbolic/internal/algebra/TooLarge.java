package org.heteroclinic.symbolic.internal.algebra;

/** Ends the work on one formula. The message continues a sentence that ends in "because". */
public final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    public TooLarge(String cause) {
        super(cause, null, false, false);
    }
}
