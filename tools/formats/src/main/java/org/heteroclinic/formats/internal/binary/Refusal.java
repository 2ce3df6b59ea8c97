package org.heteroclinic.formats.internal.binary;

import java.io.EOFException;
import java.nio.BufferUnderflowException;
import java.util.concurrent.Callable;
import java.util.zip.ZipException;
import javax.xml.stream.XMLStreamException;

/** A failure in our own words, as opposed to whatever the JDK throws at a damaged file. */
final class Refusal extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
        super(message);
    }

    static Refusal damaged(String format, String cause) {
        return new Refusal("the " + format + " is damaged: " + cause);
    }

    static Refusal truncated(String format, String cause) {
        return new Refusal("the " + format + " is truncated: " + cause);
    }

    /** Reads, and reports any failure that is not yet a refusal as damage. */
    static <T> T guard(String format, Callable<T> reading) {
        try {
            return reading.call();
        } catch (Refusal e) {
            throw e;
        } catch (Exception e) {
            Refusal refusal = damaged(format, cause(e));
            refusal.initCause(e);
            throw refusal;
        }
    }

    private static String cause(Exception failure) {
        if (failure instanceof EOFException || failure instanceof BufferUnderflowException) {
            return "its data end too early";
        }
        if (failure instanceof XMLStreamException) {
            return "a part is no well-formed XML";
        }
        return failure instanceof ZipException ? String.valueOf(failure.getMessage()) : "its parts do not fit together";
    }

    /** Returns text from a file as a message can show it. */
    static String excerpt(String text) {
        return (text.length() > 120 ? text.substring(0, 120) + "..." : text).replaceAll("\\p{Cc}", "?");
    }

    static String quoted(String name) {
        return "'" + excerpt(name) + "'";
    }
}
