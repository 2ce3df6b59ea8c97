package org.heteroclinic.core.internal.api;

/** Input that is sound, but beyond a stated limit. A report that can do without the part says that it left it out. */
public final class LimitExceeded extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Takes a clause that names the size and the limit, and can follow "because". */
    public LimitExceeded(String cause) {
        super(cause);
    }
}
