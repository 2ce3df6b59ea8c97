package org.heteroclinic.formats.internal.gambit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.heteroclinic.core.game.Game;

/** The grammar of a .nfg file. Memory grows with what the file holds, never with what its header claims. */
public final class NfgParser {
    private static final int MAX_NAME_LENGTH = 4000;

    private final Tokens tokens;

    private NfgParser(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Takes what messages begin with, such as the name of the file and a comma. */
    public static Game parse(String place, String text) {
        return new NfgParser(new Tokens(place, text)).game();
    }

    private Game game() {
        header();
        List<String> players = names("a player");
        List<List<String>> strategies = strategies(players.size());
        int[] counts = strategies.stream().mapToInt(List::size).toArray();
        int profiles = profiles(counts);
        if (tokens.nextIs('"')) {
            tokens.string("the comment");
        }
        int n = counts.length;
        Game game;
        if (tokens.skip('{')) {
            double[] outcomes = outcomes(n);
            double[] chosen = body(profiles, "outcome numbers, one per profile", () -> outcome(outcomes.length / n));
            game = Game.normalForm(counts, (p, profile) -> outcomes[((int) chosen[number(counts, profile)]) * n + p]);
        } else {
            double[] payoffs = body(profiles * n, "payoffs, " + n + " per profile", tokens::barePayoff);
            game = Game.normalForm(counts, (p, profile) -> payoffs[number(counts, profile) * n + p]);
        }
        for (int p = 0; p < n; p++) {
            game = game.withStrategyNames(p, distinct(strategies.get(p)));
        }
        return game.withPopulationNames(distinct(players));
    }

    private void header() {
        if (tokens.word(Pattern.compile("[NE]FG"), "NFG, which begins a Gambit file")
                .equals("EFG")) {
            throw tokens.error("this game is in extensive form; export it from Gambit in normal form, as .nfg");
        }
        tokens.word(Pattern.compile("1"), "the version 1");
        tokens.word(Pattern.compile("[RD]"), "R or D");
        tokens.string("the title");
    }

    private List<String> names(String owner) {
        tokens.expect('{', "before the name of " + owner);
        List<String> names = new ArrayList<>();
        do {
            String name = tokens.string("the name of " + owner);
            if (name.length() > MAX_NAME_LENGTH) {
                throw tokens.error("the name of " + owner + " has " + name.length() + " characters; the limit is "
                        + MAX_NAME_LENGTH);
            }
            names.add(name);
            requireFewStrategies(names.size());
        } while (!tokens.skip('}'));
        return names;
    }

    private List<List<String>> strategies(int players) {
        tokens.expect('{', "before the strategies");
        List<List<String>> all = new ArrayList<>();
        int total = 0;
        for (int p = 1; p <= players; p++) {
            List<String> own = tokens.nextIs('{') ? names("a strategy") : unnamed(p);
            all.add(own);
            total += own.size();
            requireFewStrategies(total);
        }
        tokens.expect('}', "after the strategies of the " + players + " players");
        return all;
    }

    private List<String> unnamed(int player) {
        long count = tokens.whole("the strategies of player " + player + ", counted or named");
        if (count == 0) {
            throw tokens.error("player " + player + " has no strategy");
        }
        requireFewStrategies(count);
        return Collections.nCopies((int) count, "");
    }

    private void requireFewStrategies(long count) {
        if (count > Game.MAX_STRATEGIES) {
            throw tokens.error(
                    "the game has at least " + count + " strategies in all; the limit is " + Game.MAX_STRATEGIES);
        }
    }

    private int profiles(int[] counts) {
        long profiles = 1;
        for (int count : counts) {
            profiles *= count;
            if (profiles > Game.MAX_VERTICES || profiles * counts.length > Game.MAX_TABLE_PAYOFFS) {
                throw tokens.error("the game has at least " + profiles + " profiles of " + counts.length
                        + " players; the limits are " + Game.MAX_VERTICES + " profiles and " + Game.MAX_TABLE_PAYOFFS
                        + " payoffs");
            }
        }
        return (int) profiles;
    }

    /** Returns the payoffs outcome by outcome, starting with the zeros of outcome 0. */
    private double[] outcomes(int players) {
        DoubleStream.Builder payoffs = DoubleStream.builder();
        DoubleStream.of(new double[players]).forEach(payoffs);
        for (int outcome = 1; !tokens.skip('}'); outcome++) {
            if (outcome * players > Game.MAX_TABLE_PAYOFFS) {
                throw tokens.error("the outcomes hold more than " + Game.MAX_TABLE_PAYOFFS + " payoffs, the limit");
            }
            tokens.expect('{', "before outcome " + outcome + ", or } after the last");
            tokens.string("the name of an outcome");
            for (int p = 0; p < players; p++) {
                payoffs.add(tokens.payoff());
            }
            tokens.expect('}', "after the " + players + " payoffs of outcome " + outcome);
        }
        return payoffs.build().toArray();
    }

    private long outcome(int outcomes) {
        long number = tokens.whole("the number of an outcome");
        if (number >= outcomes) {
            throw tokens.error("there is no outcome " + number + ": the file lists " + (outcomes - 1));
        }
        return number;
    }

    private double[] body(int expected, String what, DoubleSupplier next) {
        DoubleStream.Builder values = DoubleStream.builder();
        int found = 0;
        for (; tokens.hasNext(); found++) {
            if (found < expected) {
                values.add(next.getAsDouble());
            } else {
                tokens.skipNumber();
            }
        }
        if (found != expected) {
            throw tokens.error("expected " + expected + " " + what + ", but found " + found);
        }
        return values.build().toArray();
    }

    private static int number(int[] counts, int[] profile) {
        int number = 0;
        for (int p = counts.length - 1; p >= 0; p--) {
            number = number * counts[p] + profile[p];
        }
        return number;
    }

    /** Makes names distinct and not blank, and never takes away a name that the file gives. */
    private static String[] distinct(List<String> given) {
        String[] names = given.stream()
                .map(name -> name.replaceAll("[\\s\\p{Z}]+", " ").strip())
                .toArray(String[]::new);
        Set<String> taken = new HashSet<>(List.of(names));
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < names.length; i++) {
            if (names[i].isEmpty() || !seen.add(names[i])) {
                String stem = names[i].isEmpty() ? Integer.toString(i + 1) : names[i];
                names[i] = stem;
                for (int use = 2; !taken.add(names[i]); use++) {
                    names[i] = stem + "_" + use;
                }
            }
        }
        return names;
    }
}
