package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.RestPointFormulas;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.heteroclinic.symbolic.internal.algebra.RationalFunction;
import org.heteroclinic.symbolic.internal.algebra.SignCondition;

/** The rest point of each face of a game with linear payoffs, by Cramer's rule, and its stability, by that of Routh and Hurwitz. */
final class RestPointTable {
    /** The most faces: those of eight strategies or species, or of two players with four each. */
    static final int MAX_FACES = 256;

    private record Row(
            Map<Strategy, Formula> state,
            Map<Strategy, Formula> rates,
            List<Formula> exists,
            Optional<List<Formula>> attractsWhere)
            implements RestPointFormulas {}

    private final TableRates rates;
    private final double[] typical;
    private final List<String> notes;

    private RestPointTable(TableRates rates, double[] typical, List<String> notes) {
        this.rates = rates;
        this.typical = typical;
        this.notes = notes;
    }

    static List<RestPointFormulas> of(SymbolicRates rates, double[] typical, List<String> notes) {
        StateSpace states = StateSpace.of(rates.game);
        if (!(rates instanceof TableRates table) || !Dynamics.of(rates.game).isAffine() || states.faces() > MAX_FACES) {
            notes.add("Mixed rest points are listed only for linear payoffs and at most " + MAX_FACES + " faces.");
            return List.of();
        }
        List<BitSet> faces = new ArrayList<>(List.of(new BitSet()));
        for (int k = 0; k < states.size; k++) {
            int added = k;
            faces.addAll(faces.stream().map(face -> Supports.with(face, added)).toList());
            int first = states.offsets[states.population[k]];
            faces.removeIf(face -> !states.isAbundance(added)
                    && added + 1 == states.offsets[states.population[added] + 1]
                    && face.nextSetBit(first) < 0);
        }
        faces.sort(Supports.SMALLEST_FIRST);
        rates.algebra.beginCycle();
        RestPointTable rows = new RestPointTable(table, typical, notes);
        return faces.stream()
                .flatMap(face -> rates
                        .attempt("the rest point " + Supports.name(rates.game, face), notes, () -> rows.row(face))
                        .flatMap(row -> row)
                        .stream())
                .toList();
    }

    private Optional<RestPointFormulas> row(BitSet face) {
        List<RationalFunction> shares = rates.state(face);
        SignCondition exists = rates.region(shares, typical);
        if (exists.holdsNowhere()) {
            return Optional.empty();
        }
        List<RationalFunction> conditions = new ArrayList<>(shares);
        Map<Strategy, Formula> state = new LinkedHashMap<>();
        Supports.strategies(rates.game, face)
                .forEach(k -> state.put(k, Expression.of(shares.get(state.size()), typical)));
        Map<Strategy, Formula> absent = rates.invaders(face, typical, conditions);
        if (Dynamics.of(rates.game).preservesVolume()
                && face.cardinality() > rates.game.populations().size()) {
            // The trace is 0.
            conditions.add(rates.algebra.constant(0));
        }
        Optional<List<Formula>> attracts =
                rates.attempt("the stability of " + Supports.name(rates.game, face), notes, () -> {
                    // The determinants are dear, and often the rates have settled the matter.
                    if (!rates.region(conditions, typical).holdsNowhere()) {
                        conditions.addAll(rates.attraction(face));
                    }
                    return rates.region(conditions, typical).positive();
                });
        return Optional.of(new Row(Collections.unmodifiableMap(state), absent, exists.positive(), attracts));
    }
}
