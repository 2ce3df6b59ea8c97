package org.heteroclinic.ode.internal.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Program;
import org.heteroclinic.core.internal.dynamics.Program.Term;
import org.jspecify.annotations.Nullable;

/** What the members of a family of equations share: their rates, and at first need the derivatives of those that are not 0. */
final class CompiledRates {
    /** A tape of derivatives, and for each of its values the rate and then the variable. */
    @SuppressWarnings("ArrayRecordComponent")
    record Jacobian(Tape tape, int[] places) {}

    final FactoredRates model;
    final Access.Form form;
    final Tape rates;
    final double[] auxiliaryStarts;
    final List<Integer> rateSlots;
    private final Program.Listing listing;
    private @Nullable Jacobian jacobian;

    CompiledRates(FactoredRates model, Access.Form form, Map<String, Double> starts) {
        this.model = model;
        this.form = form;
        rates = new Tape(model.terms.program, model.rates, model.space.dimension);
        auxiliaryStarts = model.space.auxiliaries.stream()
                .mapToDouble(name -> starts.getOrDefault(name, 0.0))
                .toArray();
        Expressions pruned = new Expressions(model.terms.program.parameters());
        rateSlots = pruned
                .copy(
                        model.terms.program,
                        Stream.concat(model.rates.stream(), model.derivatives.stream())
                                .toList(),
                        Map.of())
                .stream()
                .map(pruned.program::slot)
                .toList();
        Program.Listing all = pruned.program.listing();
        listing = new Program.Listing(
                all.start(),
                all.inputs().subList(model.space.dimension, all.inputs().size()),
                all.steps(),
                all.irrational());
    }

    GameFamily family() {
        return Access.get()
                .family(
                        model.parameters,
                        (values, fractions) -> form.game(new EquationDynamics(this, values.clone())),
                        listing);
    }

    synchronized Jacobian jacobian() {
        if (jacobian == null) {
            List<Term> entries = new ArrayList<>();
            IntStream.Builder places = IntStream.builder();
            for (int l = 0; l < model.space.dimension; l++) {
                List<Term> column = DividedDifferences.derivatives(model.terms, model.rates, model.variable(l));
                for (int k = 0; k < column.size(); k++) {
                    if (!Expressions.is(column.get(k), 0)) {
                        entries.add(column.get(k));
                        places.add(k).add(l);
                    }
                }
            }
            jacobian = new Jacobian(
                    new Tape(model.terms.program, entries, model.space.dimension),
                    places.build().toArray());
        }
        return jacobian;
    }
}
