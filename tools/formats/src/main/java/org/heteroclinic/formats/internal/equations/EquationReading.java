package org.heteroclinic.formats.internal.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.heteroclinic.formats.internal.cells.Notes;
import org.heteroclinic.formats.internal.cells.Source;
import org.heteroclinic.formats.internal.cells.TableOption;
import org.heteroclinic.ode.internal.equations.Model;

/** A model that was read from equations, with what a report says about that. */
public record EquationReading(Source source, Model model, int aside) {
    private static final int MAX_LISTED = 12;

    public static EquationReading of(EquationText text, List<List<String>> populations, List<String> species) {
        EquationText.Parsed parsed = text.parse(populations, species);
        return new EquationReading(text.source(), Model.of(parsed.system()), parsed.aside());
    }

    /** Says what was taken, and warns where something else may have been meant. */
    public void tell(Notes notes) {
        notes.equations().accept(summary());
        notes.take(source, summary());
        if (!model.undeclared().isEmpty()) {
            notes.warn(
                    source,
                    "the flow keeps " + String.join(" + ", model.undeclared())
                            + " at 1, but they are taken as species; if they are shares, "
                            + source.ask(TableOption.POPULATION));
        }
    }

    /** Returns what the equations were taken for. It holds no character that JSON would escape. */
    private String summary() {
        List<String> parts = new ArrayList<>();
        parts.add(
                switch (model.kind()) {
                    case LOTKA_VOLTERRA -> "the equations of a Lotka-Volterra system";
                    case ONE_POPULATION -> "the equations of a game of one population";
                    case NORMAL_FORM -> "the equations of a game in normal form";
                    case POLYMATRIX -> "the equations of a polymatrix game";
                    case CUSTOM -> "equations";
                });
        add(parts, "species ", model.species());
        add(
                parts,
                "shares ",
                model.populations().stream()
                        .map(names -> "(" + String.join(", ", names) + ")")
                        .toList());
        add(
                parts,
                "auxiliary ",
                model.auxiliaries().stream()
                        .map(name -> name + " (init " + model.starts().getOrDefault(name, 0.0) + ")")
                        .toList());
        add(
                parts,
                "only the positive orthant is treated, as the equations are symmetric in the sign of ",
                model.reflected());
        if (aside > 0) {
            parts.add(Source.count(aside, "line") + " outside the function left aside");
        }
        return String.join("; ", parts);
    }

    private static void add(List<String> parts, String heading, List<String> items) {
        if (!items.isEmpty()) {
            parts.add(heading + Source.listed(items, MAX_LISTED));
        }
    }

    /**
     * Returns the start of each population. Shares that the text gives none divide what the others leave, and such a species starts at
     * one over the number of species.
     */
    public double[][] start() {
        Stream<double[]> species = Stream.of(model.species())
                .filter(names -> !names.isEmpty())
                .map(names -> start(names, 1.0 / names.size()));
        Stream<double[]> shares = model.populations().stream().map(names -> {
            double given = names.stream()
                    .mapToDouble(name -> model.starts().getOrDefault(name, 0.0))
                    .sum();
            long open = names.stream()
                    .filter(name -> !model.starts().containsKey(name))
                    .count();
            return start(names, Math.max(0, 1 - given) / open);
        });
        return Stream.concat(species, shares).toArray(double[][]::new);
    }

    private double[] start(List<String> names, double otherwise) {
        return names.stream()
                .mapToDouble(name -> model.starts().getOrDefault(name, otherwise))
                .toArray();
    }
}
