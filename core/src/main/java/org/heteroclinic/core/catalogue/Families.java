package org.heteroclinic.core.catalogue;

import java.util.List;
import java.util.function.BiFunction;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;
import org.heteroclinic.core.internal.exact.Operation;

/** The payoffs of the catalogue's games. */
final class Families {
    private Families() {}

    static GameFamily rockPaperScissors() {
        return withMultiples(
                        List.of(positive("win", 1), positive("loss", 2)),
                        -1,
                        (v, minus) -> Game.onePopulation(circulant(0, minus[1], v[0])))
                .declaring(game -> game.withStrategyNames(0, "R", "P", "S")
                        .withSymmetry("P S R")
                        .withCycle("RPS", "R P S"));
    }

    static GameFamily shapley() {
        return GameFamily.of(List.of(), v -> Game.bimatrixOwnRows(circulant(0, 0, 1), circulant(0, 0, 1)))
                .declaring(game -> game.withSymmetry("2,3,1 / 2,3,1").withCycle("Shapley", "12 32 31 21 23 13"));
    }

    static GameFamily jordan() {
        return GameFamily.of(List.of(), v -> Game.normalForm(new int[] {2, 2, 2}, Families::pennies))
                .declaring(game -> game.withStrategyNames(0, "H", "T")
                        .withStrategyNames(1, "H", "T")
                        .withStrategyNames(2, "H", "T")
                        .withSymmetry("T,H / T,H / T,H")
                        .withCycle("Jordan", "HHH HHT HTT TTT TTH THH"));
    }

    private static double pennies(int player, int[] coins) {
        boolean matches = coins[player] == coins[(player + 1) % 3];
        boolean wantsMatch = player < 2;
        return matches == wantsMatch ? 1 : -1;
    }

    static GameFamily mayLeonard() {
        return withMultiples(
                        List.of(
                                Parameter.named("alpha").within(0, 1).withDefault(0.8),
                                Parameter.named("beta")
                                        .within(1, Double.POSITIVE_INFINITY)
                                        .withDefault(1.3)),
                        1,
                        (v, same) -> Game.lotkaVolterra(new double[] {1, 1, 1}, circulant(1, v[0], v[1])))
                .declaring(Families::threeSpecies);
    }

    static GameFamily guckenheimerHolmes() {
        return withMultiples(
                        List.of(positive("a", 1), Parameter.named("b").withDefault(0.55), positive("c", 1.5)),
                        2,
                        (v, twice) ->
                                Game.lotkaVolterra(new double[] {2, 2, 2}, circulant(twice[0], twice[1], twice[2])))
                .declaring(Families::threeSpecies);
    }

    private static Game threeSpecies(Game game) {
        return game.withSymmetry("2 3 1").withCycle("132", "1 3 2");
    }

    static GameFamily kirkSilber() {
        return withMultiples(
                        List.of(
                                positive("e12", 1),
                                positive("c13", 1),
                                positive("c14", 1),
                                positive("c21", 1),
                                positive("e23", 1),
                                positive("e24", 0.5),
                                positive("e31", 1),
                                positive("c32", 1.5),
                                positive("c34", 0.5),
                                positive("e41", 1),
                                positive("c42", 1.5),
                                positive("c43", 0.5)),
                        -1,
                        (v, minus) -> Game.onePopulation(new double[][] {
                            {0, minus[3], v[6], v[9]},
                            {v[0], 0, minus[7], minus[10]},
                            {minus[1], v[4], 0, minus[11]},
                            {minus[2], v[5], minus[8], 0}
                        }))
                .declaring(game -> game.withCycle("123", "1 2 3").withCycle("124", "1 2 4"));
    }

    static GameFamily lizardSpock() {
        return withMultiples(
                        List.of(positive("cA", 1.2), positive("cB", 1), positive("eA", 1), positive("eB", 0.8)),
                        -1,
                        (v, minus) -> Game.onePopulation(circulant(0, minus[0], v[3], minus[1], v[2])))
                .declaring(game -> game.withStrategyNames(0, "Rock", "Paper", "Scissors", "Spock", "Lizard")
                        .withSymmetry("Paper Scissors Spock Lizard Rock")
                        .withCycle("A", "Rock Paper Scissors Spock Lizard")
                        .withCycle("B", "Rock Spock Paper Lizard Scissors")
                        .withCycle("AAB", "Rock Paper Scissors"));
    }

    /** Returns a family of formulas, in which each payoff is a constant, a parameter, or a parameter times a factor. */
    private static GameFamily withMultiples(
            List<Parameter> parameters, int factor, BiFunction<double[], double[], Game> layout) {
        Program program = new Program();
        List<Term> terms =
                parameters.stream().map(Parameter::name).map(program::parameter).toList();
        List<Term> multiples = terms.stream()
                .map(term -> factor == 1
                        ? term
                        : factor == -1
                                ? program.apply(Operation.NEGATE, term, term)
                                : program.apply(Operation.MULTIPLY, Term.of(factor), term))
                .toList();
        return program.family(parameters, slots -> layout.apply(values(terms, slots), values(multiples, slots)));
    }

    private static double[] values(List<Term> terms, double[] slots) {
        return terms.stream().mapToDouble(term -> slots[term.slot()]).toArray();
    }

    private static Parameter positive(String name, double defaultValue) {
        return Parameter.named(name).within(0, Double.POSITIVE_INFINITY).withDefault(defaultValue);
    }

    private static double[][] circulant(double... firstRow) {
        int n = firstRow.length;
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                matrix[i][(i + j) % n] = firstRow[j];
            }
        }
        return matrix;
    }
}
