package org.heteroclinic.formats.internal.equations;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a text is written in, which the head of a function shows. The grammar is the same for all. They differ in where a comment and a
 * function end, and in the signs that mean different things to them, such as % and the spaces in [a -b].
 */
enum Language {
    PYTHON(
            "def +\\w++ *(?=\\()|\\w++ *= *lambda(?=[\\w ,=.]*+:)",
            "#.*",
            "(?s:\"{3}.*?(?:\"{3}|\\z)|'{3}.*?(?:'{3}|\\z))|'(?:[^'\\\\\\n]|\\\\.)*+'?"),
    R("[\\w.]++ *(?:<-|=) *function *(?=\\()", "#.*", "'(?:[^'\\\\\\n]|\\\\.)*+'?"),
    // Octave and Scilab have # and //, and Scilab's %e and %pi are no comments.
    MATLAB(
            "function\\b(?<output>[\\w ,\\[\\]]++)= *\\w++ *(?=\\()|\\w++ *= *@ *(?=\\()",
            "(?s:%\\{ *\\n.*?(?:%\\}|\\z))|(?:#|//|%(?!(?:e|pi)\\b(?<=[-+*/^(=] ?%(?:e|pi)))).*",
            "(?<![\\w)\\]}.'])'(?:[^'\\n]|'')*+'?"),
    JULIA(
            "function +[\\w!]++(?=\\()|(?:\\w++ *= *)?@ode_def\\w*+ +(?:\\w++ +)?begin"
                    + "|\\w++(?=\\(\\w++, *\\w++, *t\\) *= *(?:\\[|SA\\[|SVector))",
            "(?s:#=.*?(?:=#|\\z))|#.*",
            "(?s:\"{3}.*?(?:\"{3}|\\z))|(?<![\\w)\\]}.'])'.'"),
    // Papers and XPPAUT. After a number, % may be a percentage.
    PLAIN(
            "(?!)",
            "/\\*[^*]*+\\*/|(?:#(?!include)|^ *+[%\"]|(?<![\\d.])(?:%|//)(?! *+(?:[*)]|[\\d.]*+ *+$))).*",
            "(?!)");

    private static final int FLAGS = Pattern.MULTILINE | Pattern.UNIX_LINES | Pattern.UNICODE_CHARACTER_CLASS;

    /** The head of a function, up to its arguments. */
    final Pattern head;

    /** A mark that continues a line, a comment or a string. */
    final Pattern remark;

    Language(String head, String comment, String string) {
        this.head = Pattern.compile("^ *+(?:" + head + ")", FLAGS);
        remark = Pattern.compile(
                "(?<continued>(?:\\\\ *+|\\.{3}(?![,)]).*+)\\n(?: *+[%#].*+\\n)*+)|" + comment + "|(?<string>" + string
                        + "|\"(?:[^\"\\\\\\n]|\\\\.)*+\"?)",
                FLAGS);
    }

    static Language of(String text) {
        return Stream.of(values())
                .filter(language -> language.head.matcher(text).find())
                .findFirst()
                .orElse(PLAIN);
    }

    int firstIndex() {
        return this == PYTHON ? 0 : 1;
    }

    /** Tells whether a space or a line break separates entries in square brackets. */
    boolean hasSpacedEntries() {
        return this == MATLAB || this == JULIA;
    }
}
