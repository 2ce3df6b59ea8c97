package org.heteroclinic.formats.internal.layout;

import java.util.List;
import java.util.regex.Pattern;
import org.heteroclinic.formats.internal.cells.Names;

/** What the heading of a column says that it holds. */
final class Headings {
    private static final String UNIT = "(?: ?[(\\[].*)?";

    private static final Pattern GROWTH = Pattern.compile("r(?:_?(?:i|0|m|max))?" + UNIT
            + "|(?iu:(?:.*[ _.])?(?:growth|wachstum|croissance|crecimiento|crescimento|crescita).*|(?:intrinsic[ _.])?rates?"
            + UNIT + ")");

    /** Letters that papers use for growth rates, and for other things too. */
    private static final Pattern GROWTH_LETTER =
            Pattern.compile("(?:[Rbg]|mu|μ|µ|rho|ρ|lambda|λ|epsilon|ε|intrinsic)(?:_?i)?" + UNIT);

    private static final Pattern CAPACITY = Pattern.compile("K(?:_?i)?" + UNIT + "|(?i:.*capacit.*)");
    private static final Pattern STATE =
            Pattern.compile("(?i)[nx]_?(?:0|\\(0\\))|.*(?:initial|abundance|density|biomass|death|mortality).*");

    private static final Pattern PLAYER = Pattern.compile("(?i)rows?|i|(?:player|strategy|action|agent|focal).*");
    private static final Pattern OPPONENT =
            Pattern.compile("(?i)col(?:umn)?s?|j|(?:player|strategy|action|agent|opponent).*");
    private static final Pattern PAYOFF =
            Pattern.compile("(?i).*(?:payoff|utility|reward|score).*|values?|(?:u|pi|π)(?:_?\\w|_\\w++)?");
    private static final Pattern STATISTIC =
            Pattern.compile("(?i)n|counts?|games|(?:.*[ _.])?(?:sd|se|sem|std|stdev|stderr|var|variance|error|ci)");

    private Headings() {}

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

    /** Tells whether the headings are those of a long table: of two players first, or of a payoff last. */
    static boolean areOfProfiles(List<String> headings) {
        return (PLAYER.matcher(headings.get(0)).matches()
                        && OPPONENT.matcher(headings.get(1)).matches()
                        && !Names.isCounting(headings))
                || (PAYOFF.matcher(headings.get(headings.size() - 1)).matches()
                        && !PAYOFF.matcher(headings.get(0)).matches());
    }

    /** Tells whether a column holds the error or the size of a sample. */
    static boolean isStatistic(String heading) {
        return STATISTIC.matcher(heading).matches();
    }
}
