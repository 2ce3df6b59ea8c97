package org.heteroclinic.formats.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.formats.internal.formula.CellFormula;
import org.jspecify.annotations.Nullable;

/** What a list of labels looks like, and which labels of two lists stand for the same strategy. */
public final class Names {
    private static final Pattern WORD = Pattern.compile("\\p{L}{3}");
    private static final Pattern NUMBERED = Pattern.compile("([^\\d.−-]*+)(\\d{1,4})(,?]|)");

    /** What R, MATLAB and spreadsheets call a row or column that has no name. */
    private static final Pattern AUTOMATIC = Pattern.compile("(?:V|X|Var|Column ?|\\[,?)\\d++,?]?");

    /** How papers name parameters, as against strategies: in lower case and short, or by a Greek letter. */
    private static final Pattern PARAMETER = Pattern.compile(
            "\\\\.*|(?:\\p{Ll}\\p{L}?|alpha|beta|gamma|delta|eps|epsilon|zeta|eta|theta|kappa|lambda|rho|sigma|tau|phi|chi|psi|omega)(?:[\\d_₀-₉′].*)?");

    private static final Pattern PROSE = Pattern.compile("[\\p{L}\\d .,:'’()-]*+");

    private static final int MAX_LOOSELY_MATCHED = 100;

    private Names() {}

    public static boolean isNamed(List<String> cells) {
        return !cells.isEmpty()
                && cells.stream().allMatch(cell -> !CellFormula.isNumber(cell) && mayBeLabels(List.of(cell)));
    }

    static boolean isWord(String cell) {
        return WORD.matcher(cell).find();
    }

    public static boolean looksLikeParameter(String cell) {
        return PARAMETER.matcher(cell).matches();
    }

    /** Tells whether a cell is words, with nothing that marks it as a formula. */
    public static boolean isProse(String cell) {
        return isWord(cell)
                && PROSE.matcher(cell).matches()
                && !looksLikeParameter(cell)
                && (!CellFormula.isValid(cell) || cell.matches("\\p{L}[\\p{L}-]*+"));
    }

    public static boolean sameSet(List<String> some, List<String> others) {
        return some.size() == others.size()
                && isDistinct(some)
                && Set.copyOf(some).equals(Set.copyOf(others));
    }

    public static List<String> without(List<String> labels, List<String> others) {
        Set<String> unwanted = Set.copyOf(others);
        return labels.stream().filter(label -> !unwanted.contains(label)).toList();
    }

    public static boolean isDistinct(List<String> cells) {
        return new HashSet<>(cells).size() == cells.size();
    }

    public static boolean isConstant(Stream<String> cells) {
        return cells.distinct().limit(2).count() == 1;
    }

    /** Tells whether cells count up from 0 or 1, or are names or text, all different. */
    public static boolean mayBeLabels(List<String> cells) {
        return isNumbering(cells) || (isDistinct(cells) && cells.stream().allMatch(Names::mayBeLabel));
    }

    private static boolean mayBeLabel(String cell) {
        List<String> parameters = CellFormula.parameters(cell);
        return !cell.isEmpty() && (parameters == null || parameters.equals(List.of(cell)) || isWord(cell));
    }

    /** Tells whether the labels only give positions, as 0, 1, 2 and V1, V2, V3 do. */
    public static boolean isCounting(List<String> labels) {
        return !labels.isEmpty()
                && number(labels.get(0)) >= 0
                && isConstant(labels.stream().map(label -> label.replaceAll("\\d", "")))
                && IntStream.range(0, labels.size()).allMatch(i -> number(labels.get(i)) == number(labels.get(0)) + i);
    }

    public static List<String> bySize(List<String> numbers) {
        return numbers.stream()
                .sorted(Comparator.comparingDouble(CellFormula::value))
                .toList();
    }

    /** Tells whether cells number some things from 0 or 1, in this order. */
    public static boolean isNumbering(List<String> cells) {
        return isCounting(cells) && number(cells.get(0)) <= 1;
    }

    public static boolean isAutomatic(List<String> labels) {
        return isCounting(labels) && AUTOMATIC.matcher(labels.get(0)).matches();
    }

    private static int number(String label) {
        Matcher numbered = NUMBERED.matcher(label);
        return numbered.matches() ? Integer.parseInt(numbered.group(2)) : -1;
    }

    /** Returns the better names of two lists, given the place in the second of each strategy. Either may be empty. */
    public static List<String> better(List<String> preferred, List<String> second, int[] places) {
        List<String> other = picked(second, places);
        List<String> names = rank(other) > rank(preferred) ? other : preferred;
        return isAutomatic(names) ? List.of() : names;
    }

    /** Returns the items at some places, or nothing if there are no items. */
    public static <T> List<T> picked(List<T> items, int[] places) {
        return items.isEmpty()
                ? items
                : Arrays.stream(places).mapToObj(items::get).toList();
    }

    private static int rank(List<String> labels) {
        if (labels.isEmpty() || isAutomatic(labels)) {
            return 0;
        }
        return isCounting(labels) && CellFormula.isNumber(labels.get(0)) ? 1 : 2;
    }

    /**
     * Returns the place in {@code found} of each label of {@code wanted}, or null if they do not correspond. Where a
     * list is empty or only counts, position decides.
     */
    public static int @Nullable [] match(List<String> wanted, List<String> found, int size) {
        int[] inOrder = IntStream.range(0, size).toArray();
        if (wanted.isEmpty() || found.isEmpty() || (isCounting(wanted) && isCounting(found))) {
            return inOrder;
        }
        List<UnaryOperator<String>> keys =
                List.of(label -> label, Names::key, label -> number(label) < 0 ? label : "#" + number(label));
        for (UnaryOperator<String> key : keys) {
            List<String> some = wanted.stream().map(key).toList();
            List<String> others = found.stream().map(key).toList();
            if (sameSet(some, others)) {
                return some.stream().mapToInt(others::indexOf).toArray();
            }
        }
        if (isCounting(wanted) || isCounting(found)) {
            List<String> named = isCounting(wanted) ? found : wanted;
            return named.stream().allMatch(CellFormula::isNumber)
                            || wanted.stream().anyMatch(found::contains)
                    ? null
                    : inOrder;
        }
        if (size > MAX_LOOSELY_MATCHED) {
            return null;
        }
        int[] byEnd = loosely(wanted, found, (part, whole) -> whole.equals(part) || whole.endsWith(" " + part));
        return byEnd != null ? byEnd : loosely(wanted, found, (part, whole) -> whole.startsWith(part));
    }

    /** Matches Rock with "vs Rock" and with R, if that leaves no choice. */
    private static int @Nullable [] loosely(List<String> wanted, List<String> found, BiPredicate<String, String> part) {
        BiPredicate<String, String> within = (key, whole) -> !key.isEmpty()
                && (!Character.isDigit(key.charAt(key.length() - 1)) || whole.endsWith(key))
                && !CellFormula.isNumber(key)
                && part.test(key, whole);
        List<String> keys = found.stream().map(Names::key).toList();
        List<Integer> places = new ArrayList<>();
        for (String label : wanted) {
            String key = key(label);
            int[] fitting = IntStream.range(0, keys.size())
                    .filter(i -> within.test(key, keys.get(i)) || within.test(keys.get(i), key))
                    .toArray();
            if (fitting.length != 1 || places.contains(fitting[0])) {
                return null;
            }
            places.add(fitting[0]);
        }
        return places.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Drops case and punctuation, which R changes in the names of columns. A number keeps its sign. */
    private static String key(String label) {
        if (CellFormula.isNumber(label)) {
            return label.replaceFirst("[.,]0*+$", "");
        }
        return label.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", " ")
                .strip();
    }

    /** Says which labels each of two lists has that the other lacks. */
    public static String difference(String oneHas, List<String> some, String otherHas, List<String> others) {
        return oneHas + " " + show(without(some, others)) + " where " + otherHas + " " + show(without(others, some));
    }

    public static String show(List<String> labels) {
        return Source.quote(String.join(", ", labels));
    }
}
