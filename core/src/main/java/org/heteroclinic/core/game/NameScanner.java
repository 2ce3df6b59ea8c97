package org.heteroclinic.core.game;

import java.util.ArrayList;
import java.util.List;
import org.heteroclinic.core.internal.api.Checked;
import org.jspecify.annotations.Nullable;

/** Reads strategy names from text. Names may hold any character, so it looks for them before it skips punctuation. */
final class NameScanner {
    private static final String PUNCTUATION = ",;/()[]->→";

    private final Shape shape;
    private final String text;
    private int at;

    NameScanner(Shape shape, String text) {
        this.shape = shape;
        this.text = text;
    }

    /** Reads vertices to the end of the text. */
    Checked<List<Vertex>> vertices() {
        List<Vertex> nodes = new ArrayList<>();
        while (hasNext(0)) {
            int[] profile = new int[shape.counts.length];
            for (int p = 0; p < profile.length; p++) {
                Checked<Strategy> strategy = next(p);
                if (!strategy.isPresent()) {
                    return Checked.refused(strategy::reason);
                }
                profile[p] = strategy.orRefuse().index();
            }
            nodes.add(shape.vertex(profile));
        }
        return Checked.of(nodes);
    }

    /** Reads one name for each strategy, from that strategy's population, and returns their ordinals. */
    int[] images() {
        int[] images = shape.strategies.stream()
                .mapToInt(strategy -> next(strategy.population()).orRefuse().ordinal())
                .toArray();
        if (hasNext(0)) {
            throw new IllegalArgumentException("\"" + text + "\" goes on after " + images.length
                    + " names, one for each strategy, with \"" + excerpt() + "\"");
        }
        return images;
    }

    private boolean hasNext(int population) {
        while (at < text.length() && longestName(population) == null && isSeparator(text.charAt(at))) {
            at++;
        }
        return at < text.length();
    }

    private static boolean isSeparator(char c) {
        return Character.isWhitespace(c) || PUNCTUATION.indexOf(c) >= 0;
    }

    private Checked<Strategy> next(int population) {
        Strategy found = hasNext(population) ? longestName(population) : null;
        if (found == null) {
            Population owner = shape.players.get(population);
            return Checked.refused(() -> "expected a strategy of " + owner.name() + ", one of "
                    + owner.strategies() + ", but found "
                    + (at < text.length() ? "\"" + excerpt() + "\" at character " + (at + 1) : "the end")
                    + " of \"" + text + "\"");
        }
        at += found.name().length();
        return Checked.of(found);
    }

    private @Nullable Strategy longestName(int population) {
        Strategy longest = null;
        for (Strategy strategy : shape.players.get(population).strategies()) {
            String name = strategy.name();
            if (text.startsWith(name, at)
                    && !splitsNumber(at + name.length())
                    && (longest == null || name.length() > longest.name().length())) {
                longest = strategy;
            }
        }
        return longest;
    }

    /** With ten strategies or more, "13" is a strategy or a mistake, never 1 followed by 3. */
    private boolean splitsNumber(int end) {
        return end < text.length()
                && Character.isDigit(text.charAt(end))
                && Character.isDigit(text.charAt(end - 1))
                && shape.players.stream().anyMatch(p -> p.strategies().size() > 9);
    }

    private String excerpt() {
        return text.substring(at, Math.min(text.length(), at + 20));
    }
}
