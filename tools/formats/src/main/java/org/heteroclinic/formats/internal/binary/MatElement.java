package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A data element of a MAT-file of level 5: a tag with its type and length, then its data, which may be elements. */
record MatElement(int type, ByteBuffer data) {
    static final int MATRIX = 14;
    static final int COMPRESSED = 15;
    static final int TAG = 8;

    /** Takes the next element from a buffer, and refuses a length that the buffer does not have. */
    static MatElement next(ByteBuffer from) {
        if (from.remaining() < TAG) {
            throw Refusal.truncated(MatLevel5.FORMAT, "it ends where an array, or a part of one, should begin");
        }
        int start = from.position();
        int word = from.getInt();
        // Up to four bytes of data share the tag's eight.
        boolean small = word >>> 16 != 0;
        long length = small ? word >>> 16 : Integer.toUnsignedLong(from.getInt());
        if (word == MATRIX) {
            // An array fills a multiple of eight bytes. Octave states four too many for text such as ['R';'P';'S'].
            length &= -8;
        }
        int room = small ? 4 : from.remaining();
        if (length > room) {
            throw new Refusal("the " + MatLevel5.FORMAT + " is truncated or damaged: an element needs " + length
                    + " bytes and has " + room);
        }
        MatElement element = new MatElement(
                word & 0xffff, from.slice(from.position(), (int) length).order(from.order()));
        int used = from.position() - start + (int) length;
        from.position(Math.min(from.limit(), start + (element.type == COMPRESSED ? used : (used + 7) & -8)));
        return element;
    }

    /** Takes all the elements that are left in a buffer. */
    static List<MatElement> rest(ByteBuffer from) {
        List<MatElement> elements = new ArrayList<>();
        while (from.hasRemaining()) {
            elements.add(next(from));
            Limits.requireParts(elements.size());
        }
        return elements;
    }

    /** Returns how the numbers in this element are stored. MATLAB keeps whole numbers in the smallest type that holds them. */
    Storage storage() {
        return Storage.ofMatType(type)
                .orElseThrow(() -> Refusal.damaged(
                        MatLevel5.FORMAT, "an element of type " + type + " stands where numbers should"));
    }

    /** Returns the text in some of the data's bytes, without the zeros that fill them up. */
    String text(int from, int length) {
        return UTF_8.decode(data.slice(from, length)).toString().trim();
    }
}
