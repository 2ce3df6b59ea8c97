package org.heteroclinic.formats.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Dates that a workbook stores as ISO text. The library gives up at the first, so it is shown them as errors. */
final class IsoDates {
    private static final Pattern TYPE = Pattern.compile("[<:]c\\s[^<>]{0,200}?\\bt\\s*+=\\s*+[\"'](d)[\"']");

    private IsoDates() {}

    /** Returns the workbook with the type of each such cell changed. */
    static InputStream asErrors(Archive archive) throws IOException {
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(copy)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (String name : archive.names()) {
                byte[] part = archive.bytes(name);
                for (Matcher type = TYPE.matcher(new String(part, ISO_8859_1)); type.find(); ) {
                    part[type.start(1)] = 'e';
                }
                zip.putNextEntry(new ZipEntry(name));
                zip.write(part);
            }
        }
        return new ByteArrayInputStream(copy.toByteArray());
    }

    /** Tells such a date from a real error, such as #N/A. */
    static boolean isDate(String error) {
        return error.matches("-?[\\dTP].*");
    }
}
