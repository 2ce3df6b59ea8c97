package org.heteroclinic.stability.internal.cycles;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.StabilityReport;

/** Reads a walk whose nodes are vertices, or strategies in braces. */
public final class CircuitText {
    private static final Pattern MARKED = Pattern.compile("\\{([^{}]*)}|-\\((.+?)\\)->");

    private CircuitText() {}

    /** Tells whether a text is meant as such a walk: it has a brace that is no part of a name. */
    public static boolean hasMixedNode(Game game, String text) {
        return text.contains("{")
                && !game.namedCycles().containsKey(text)
                && game.strategies().stream().noneMatch(k -> k.name().contains("{") && text.contains(k.name()));
    }

    /** Analyses the cycle of either kind that a text stands for. */
    public static StabilityReport report(Game game, String text) {
        return hasMixedNode(game, text) ? read(game, text).report() : StabilityAnalyzer.forCycle(Cycle.of(game, text));
    }

    public static Circuit read(Game game, String text) {
        List<BitSet> supports = new ArrayList<>();
        List<Integer> invaders = new ArrayList<>();
        Matcher marked = MARKED.matcher(text);
        for (int at = 0; at < text.length(); ) {
            boolean found = marked.find();
            for (Vertex vertex :
                    Access.get().vertices(game, text.substring(at, found ? marked.start() : text.length()))) {
                supports.add(Supports.of(vertex.strategies()));
                invaders.add(Circuit.ANY);
            }
            if (found && marked.group(1) != null) {
                supports.add(strategies(game, marked.group(1)));
                invaders.add(Circuit.ANY);
            } else if (found && !invaders.isEmpty()) {
                invaders.set(
                        invaders.size() - 1, strategies(game, marked.group(2)).nextSetBit(0));
            }
            at = found ? marked.end() : text.length();
        }
        int length = supports.size() > 1 && supports.get(0).equals(supports.get(supports.size() - 1))
                ? supports.size() - 1
                : supports.size();
        return Circuit.through(game, supports.subList(0, length), invaders.subList(0, length));
    }

    /** Reads labels with commas or spaces between them. A label may hold those too, so the longest that fits is taken. */
    private static BitSet strategies(Game game, String list) {
        BitSet support = new BitSet();
        for (String rest = list.strip(); !rest.isEmpty(); ) {
            String text = rest + ",";
            Strategy next = game.strategies().stream()
                    .filter(k -> text.startsWith(game.label(k) + ",") || text.startsWith(game.label(k) + " "))
                    .max(Comparator.comparingInt(k -> game.label(k).length()))
                    .orElseThrow(() -> new IllegalArgumentException("\"" + text.split("[, ]", 2)[0] + "\" in {" + list
                            + "} is none of the strategies "
                            + game.strategies().stream().map(game::label).toList()));
            support.set(next.ordinal());
            rest = rest.substring(game.label(next).length()).replaceFirst("^[, ]+", "");
        }
        return support;
    }
}
