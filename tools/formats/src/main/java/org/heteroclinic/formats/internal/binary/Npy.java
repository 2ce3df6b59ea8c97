package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NumPy's .npy, versions 1 to 3, and archives of them. The header is matched, never evaluated. */
final class Npy {
    static final String FORMAT = "NumPy file";
    static final String MAGIC = "\223NUMPY";
    static final String ENDING = ".npy";

    private static final int SHORTEST = 12;
    private static final Pattern RECORDS = field("descr", "\\[");
    private static final Pattern TYPE = field("descr", "['\"]([<>|=]?[a-zA-Z]\\d*)[^'\"]*['\"]");
    private static final Pattern ORDER = field("fortran_order", "True|False");
    private static final Pattern SHAPE = field("shape", "\\((?:\\s*\\d{1,18}L?\\s*(?:,|(?=\\)))){0,64}\\s*\\)");

    private Npy() {}

    static List<NamedTable> readAll(Archive archive) throws IOException {
        if (archive.names().containsAll(List.of("format.npy", "shape.npy", "data.npy"))) {
            throw new Refusal("this is a sparse matrix of SciPy, which is not read; call numpy.save on its toarray()");
        }
        archive.verify();
        List<NamedTable> variables = new ArrayList<>();
        for (Archive.Part part : archive.parts()) {
            String entry = part.name();
            if (entry.endsWith(ENDING)) {
                String name = entry.substring(0, entry.length() - ENDING.length());
                variables.add(read(name, ByteBuffer.wrap(part.bytes())));
            }
        }
        return variables;
    }

    static NamedTable read(String name, ByteBuffer file) {
        String header = header(file);
        if (RECORDS.matcher(header).find()) {
            return NamedTable.refused(name, "holds records; save a plain matrix, as a data frame's to_numpy() gives");
        }
        String type = find(TYPE, header).group(2);
        String code = type.replaceFirst("[<>|=]", "");
        if (code.startsWith("c")) {
            return NamedTable.complex(name);
        }
        if (code.startsWith("O")) {
            return NamedTable.other(
                    name, "holds pickled Python objects, which are never loaded; save its astype(float)");
        }
        if (!code.matches("[biuf]\\d+")) {
            return NamedTable.notNumbers(name, code.matches("[US].*") ? "text" : "values of the type " + type);
        }
        if (!type.matches("[<>]([iuf][248])|.?[biu]1")) {
            return NamedTable.refused(
                    name, "has the type " + type + ", which differs between machines; save its astype(float)");
        }
        file.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return numbers(name, header, Storage.valueOf(code.toUpperCase(Locale.ROOT)), file);
    }

    private static NamedTable numbers(String name, String header, Storage storage, ByteBuffer data) {
        long[] shape = Arrays.stream(find(SHAPE, header).group(1).split("\\D+"))
                .filter(length -> !length.isEmpty())
                .mapToLong(Long::parseLong)
                .toArray();
        double bytes = Arrays.stream(shape).asDoubleStream().reduce(storage.bytes(), (a, b) -> a * b);
        if (bytes != data.remaining()) {
            String sizes = String.format(
                    Locale.ROOT, "%s needs %,.0f bytes and has %,d", Refusal.quoted(name), bytes, data.remaining());
            throw bytes > data.remaining()
                    ? Refusal.truncated(FORMAT, sizes)
                    : new Refusal(sizes + "; if several arrays were saved to one file, use numpy.savez");
        }
        boolean byColumns = find(ORDER, header).group(1).equals("True");
        return NamedTable.of(name, shape, byColumns, () -> storage.numbers(data));
    }

    /** Returns the header, and leaves the buffer at the data. */
    private static String header(ByteBuffer file) {
        if (file.remaining() < SHORTEST) {
            throw Refusal.truncated(FORMAT, "it ends before its header");
        }
        if (!text(file, MAGIC.length()).equals(MAGIC)) {
            throw Refusal.damaged(FORMAT, "an array does not begin as .npy does");
        }
        int version = Byte.toUnsignedInt(file.order(ByteOrder.LITTLE_ENDIAN).get());
        if (version < 1 || version > 3 || file.get() != 0) {
            throw Refusal.damaged(FORMAT, "its version is none of 1.0, 2.0 and 3.0");
        }
        int length = version == 1 ? file.getChar() : file.getInt();
        if (length < 0 || length > file.remaining()) {
            throw Refusal.truncated(FORMAT, "it ends inside its header");
        }
        return text(file, length);
    }

    private static String text(ByteBuffer file, int length) {
        byte[] bytes = new byte[length];
        file.get(bytes);
        return new String(bytes, ISO_8859_1);
    }

    private static Pattern field(String key, String value) {
        return Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*(" + value + ")");
    }

    private static Matcher find(Pattern field, String header) {
        Matcher matcher = field.matcher(header);
        if (!matcher.find()) {
            throw Refusal.damaged(FORMAT, "a type, order or shape is missing from " + Refusal.excerpt(header.strip()));
        }
        return matcher;
    }
}
