package org.heteroclinic.formats.internal.layout;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** What the heading of a column says that it holds. */
final class Headings {
    private static final String UNIT = "(?: ?[(\\[].*)?";

    private static final Pattern GROWTH = Pattern.compile("r(?:_?(?:i|0|m|max))?" + UNIT
            + "|(?iu:(?:.*[ _.])?(?:growth|wachstum|croissance|crecimiento|crescimento|crescita).*|(?:intrinsic[ _.])?rates?"
            + UNIT + ")");

    /** Letters that papers use for growth rates, and for other things too. */
    private static final Pattern GROWTH_LETTER =
            Pattern.compile("(?:[Rbg]|mu|μ|µ|rho|ρ|lambda|λ|epsilon|ε|intrinsic)(?:_?i)?" + UNIT);

    private static final Pattern CAPACITY = Pattern.compile("[Kk](?:_?i)?" + UNIT + "|(?i:.*capacit.*)");
    private static final Pattern STATE =
            Pattern.compile("(?i)[nx]_?(?:0|\\(0\\))|.*(?:initial|abundance|density|biomass|death|mortality).*");

    private static final Pattern PLAYER =
            Pattern.compile("(?i)rows?|col(?:umn)?s?|[ij]|(?:player|strategy|action|agent|focal|opponent).*");
    private static final Pattern ROW_AND_COLUMN = Pattern.compile("(?i)row col(?:umn)?");
    private static final Pattern PAYOFF =
            Pattern.compile("(?i).*(?:payoff|utility|reward|score).*|values?|(?:u|pi|π)(?:_?\\w|_\\w++)?");
    private static final Pattern STATISTIC = Pattern.compile(
            "(?i)n|counts?|games|remarks?|notes?|comments?|(?:.*[ _.])?(?:sd|se|sem|std|stdev|stderr|var|variance|error|ci)");

    private Headings() {}

    /** Returns the place of the first heading of some kind, or -1. */
    static int find(List<String> headings, Predicate<String> kind) {
        return headings.stream().filter(kind).findFirst().map(headings::indexOf).orElse(-1);
    }

    static boolean isGrowth(String heading) {
        return GROWTH.matcher(heading).matches();
    }

    static boolean mayBeGrowth(String heading) {
        return isGrowth(heading) || GROWTH_LETTER.matcher(heading).matches();
    }

    static boolean isCapacity(String heading) {
        return CAPACITY.matcher(heading).matches();
    }

    /** Tells whether a column is plainly something else than growth rates. */
    static boolean isNoGrowth(String heading) {
        return isCapacity(heading) || STATE.matcher(heading).matches();
    }

    /** Tells whether headings are those of a long table. One alone does not tell, since a strategy may be "Reward". */
    static boolean areOfProfiles(List<String> headings) {
        int last = headings.size() - 1;
        boolean players = PLAYER.matcher(headings.get(0)).matches()
                && PLAYER.matcher(headings.get(1)).matches();
        return ROW_AND_COLUMN.matcher(headings.get(0) + " " + headings.get(1)).matches()
                || (isPayoff(headings.get(last))
                        && !isPayoff(headings.get(0))
                        && (players || isPayoff(headings.get(last - 1))));
    }

    private static boolean isPayoff(String heading) {
        return PAYOFF.matcher(heading).matches();
    }

    /** Tells whether headings would be those of a long table if its payoffs came last. */
    static boolean havePayoffsFirst(List<String> headings) {
        int last = headings.size() - 1;
        return last > 1
                && isPayoff(headings.get(0))
                && headings.stream().skip(last - 1L).allMatch(PLAYER.asMatchPredicate());
    }

    /** Tells whether a column holds the error or the size of a sample, or remarks. */
    static boolean isStatistic(String heading) {
        return STATISTIC.matcher(heading).matches();
    }
}
