package org.heteroclinic.formats.internal.binary;

import java.util.List;
import java.util.regex.Pattern;

/** Formats that are known but not read, and how to export from each. */
final class OtherFormats {
    private static final String AS_WORKBOOK = "save it as .xlsx or CSV";
    private static final String FROM_R = "in R, load it and call write.csv(A, \"game.csv\")";
    private static final String FROM_MATLAB = "load it and call save('game.mat', 'A', '-v7')";
    private static final String FROM_PYTHON = "in Python, load it and call numpy.save or a data frame's to_csv";
    private static final String AS_CSV = "export the table as CSV";

    /** A format, with a pattern for the first bytes of a file or for the name of an archive's entry. */
    private record Format(String pattern, String name, String cure) {
        void refuseIfBegins(String text) {
            if (Pattern.compile(pattern).matcher(text).lookingAt()) {
                throw new Refusal("this is " + name + ", which is not read; " + cure);
            }
        }
    }

    private static final List<Format> BY_START = List.of(
            new Format(
                    "\\x80[\\x02-\\x05]|c(numpy|pandas|copy_reg)[\\w.]*\\n_?\\w+\\n[pq]|\\([ld]p0\\n|[\\]}]q\\x00",
                    "a Python pickle",
                    FROM_PYTHON),
            new Format(
                    "RD[ABX][23]\\n|X\\n\\x00{3}[\\x02\\x03]|A\\n[23]\\n\\d{6}\\n\\d{6}\\n",
                    "R's .rds or .RData", FROM_R),
            new Format(
                    "\\x1f\\x8b|BZh[1-9]1AY&SY|\\xfd7zXZ\\x00|\\x28\\xb5\\x2f\\xfd",
                    "a compressed file (.gz, .bz2, .xz, .zst, or R's .rds or .RData)",
                    "unpack it, or " + FROM_R),
            new Format("MATLAB 7\\.3 MAT-file", "a MAT-file of version 7.3 (HDF5)", "in MATLAB, " + FROM_MATLAB),
            new Format("Octave-1-[LB]", "Octave's own binary format", "in Octave, " + FROM_MATLAB),
            new Format("\\x89HDF\\r\\n|CDF[\\x01\\x02\\x05]", "an HDF5 or NetCDF file", AS_CSV + " or .npy"),
            new Format(
                    "HDF5-based Julia|Julia data file \\(HDF5\\)|7JL[\\x00-\\x1f]",
                    "a Julia data file",
                    "in Julia, load it and call writedlm(\"game.csv\", A, ',')"),
            new Format(
                    "\\xd0\\xcf\\x11\\xe0",
                    "an old Excel workbook (.xls) or one with a password",
                    AS_WORKBOOK + ", without a password"),
            new Format(
                    "(?s)(\\xef\\xbb\\xbf)?<\\?xml.*(office:document|Excel\\.Sheet)",
                    "a spreadsheet in flat XML",
                    AS_WORKBOOK),
            new Format("PAR1\\x15|ARROW1\\x00", "a Parquet or Feather file", AS_CSV),
            new Format("SQLite format 3\\x00", "an SQLite database", AS_CSV),
            new Format("<stata_dta>|\\$FL[23]@", "a Stata or SPSS file", AS_CSV),
            new Format("\\x89PNG|\\xff\\xd8\\xff", "an image", "type the table into a text file"));

    private static final List<Format> BY_ENTRY = List.of(
            new Format("content\\.xml$", "an OpenDocument file (.ods)", AS_WORKBOOK),
            new Format("xl/workbook\\.bin$", "a binary Excel workbook (.xlsb)", AS_WORKBOOK),
            new Format("Index/Document\\.iwa$", "an Apple Numbers document", AS_WORKBOOK),
            new Format("word/document\\.xml$", "a Word document", "copy the table into a text file"),
            new Format(".*\\.pkl$", "an archive of Python pickles", FROM_PYTHON));

    private OtherFormats() {}

    /** Refuses a file whose first bytes, given as the characters of ISO 8859-1, show such a format. */
    static void refuseByStart(String start) {
        BY_START.forEach(format -> format.refuseIfBegins(start));
    }

    /** Refuses an archive whose entries show such a format. */
    static void refuseByEntries(List<String> entries) {
        BY_ENTRY.forEach(format -> entries.forEach(format::refuseIfBegins));
    }
}
