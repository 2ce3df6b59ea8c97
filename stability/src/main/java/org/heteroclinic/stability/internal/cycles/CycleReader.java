package org.heteroclinic.stability.internal.cycles;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.api.Checked;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.graph.Words;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Supports;

/** Reads a cycle from its name, its word, or its nodes, which are vertices or strategies in braces. */
public final class CycleReader {
    private static final Pattern MARKED = Pattern.compile("\\{([^{}]*)}(?:#([1-9]\\d{0,3}))?|-\\((.+?)\\)->");

    private CycleReader() {}

    /** Returns the cycle of any kind that a text stands for in a game. */
    public static Checked<Circuit> cycle(Game game, String text) {
        boolean braces = text.contains("{")
                && !game.namedCycles().containsKey(text)
                && game.strategies().stream().noneMatch(k -> k.name().contains("{") && text.contains(k.name()));
        return braces
                ? route(game, text).then(route -> route.in(game))
                : Circuit.READER.get().apply(game, text);
    }

    /** Returns the walk that a list of nodes stands for, whether or not it is a cycle at this game's payoffs. */
    public static Checked<Route> route(Game game, String text) {
        List<BitSet> supports = new ArrayList<>();
        List<Integer> ranks = new ArrayList<>();
        List<Integer> invaders = new ArrayList<>();
        Matcher marked = MARKED.matcher(text);
        for (int at = 0; at < text.length(); ) {
            boolean found = marked.find();
            Checked<List<Vertex>> vertices =
                    Access.get().vertices(game, text.substring(at, found ? marked.start() : text.length()));
            Checked<BitSet> listed =
                    strategies(game, found ? Objects.requireNonNullElse(marked.group(1), marked.group(3)) : "");
            if (!vertices.isPresent() || !listed.isPresent()) {
                return Checked.refused(vertices.isPresent() ? listed::reason : vertices::reason);
            }
            vertices.orRefuse().forEach(vertex -> supports.add(Supports.of(vertex.strategies())));
            ranks.addAll(Collections.nCopies(supports.size() - ranks.size(), 1));
            invaders.addAll(Collections.nCopies(supports.size() - invaders.size(), Route.ANY));
            if (found && marked.group(1) != null) {
                supports.add(listed.orRefuse());
                ranks.add(marked.group(2) == null ? 0 : Integer.parseInt(marked.group(2)));
                invaders.add(Route.ANY);
            } else if (found && !invaders.isEmpty()) {
                invaders.set(invaders.size() - 1, listed.orRefuse().nextSetBit(0));
            }
            at = found ? marked.end() : text.length();
        }
        List<BitSet> nodes = Words.open(supports);
        return Checked.of(
                new Route(nodes, ranks.subList(0, nodes.size()), invaders.subList(0, nodes.size()), List.of()));
    }

    /** Reads labels with commas or spaces between them. A label may hold those too, so the longest that fits is taken. */
    private static Checked<BitSet> strategies(Game game, String list) {
        BitSet support = new BitSet();
        for (String rest = list.strip(); !rest.isEmpty(); ) {
            String text = rest + ",";
            Strategy next = game.strategies().stream()
                    .filter(k -> text.startsWith(game.label(k) + ",") || text.startsWith(game.label(k) + " "))
                    .max(Comparator.comparingInt(k -> game.label(k).length()))
                    .orElse(null);
            if (next == null) {
                return Checked.refused(
                        () -> "\"" + text.split("[, ]", 2)[0] + "\" in {" + list + "} is none of the strategies "
                                + game.strategies().stream().map(game::label).toList());
            }
            support.set(next.ordinal());
            rest = rest.substring(game.label(next).length()).replaceFirst("^[, ]+", "");
        }
        return Checked.of(support);
    }
}
