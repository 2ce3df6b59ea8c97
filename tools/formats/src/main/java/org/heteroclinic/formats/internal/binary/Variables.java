package org.heteroclinic.formats.internal.binary;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** The arrays of one file, by name. */
final class Variables implements Container {
    private final String format;
    private final Map<String, Variable> byName = new LinkedHashMap<>();

    Variables(String format, Callable<List<Variable>> reader) {
        this.format = format;
        for (Variable variable : Refusal.guard(format, reader)) {
            byName.merge(variable.name(), variable, Variables::namesakes);
        }
        if (byName.isEmpty()) {
            throw new Refusal("the " + format + " holds no array");
        }
        if (names().isEmpty()) {
            // The first value's refusal tells what the file holds instead.
            read(byName.keySet().iterator().next(), CellRange.ALL);
        }
    }

    private static Variable namesakes(Variable first, Variable second) {
        return first.numeric() || second.numeric()
                ? Variable.refused(first.name(), "is the name of several arrays; save the game's array alone")
                : first;
    }

    @Override
    public Kind kind() {
        return Kind.ARRAYS;
    }

    @Override
    public List<String> names() {
        return byName.values().stream()
                .filter(Variable::numeric)
                .map(Variable::name)
                .toList();
    }

    @Override
    public SavedTable read(String name, CellRange wanted) {
        Variable variable = byName.get(name);
        if (variable == null) {
            throw Refusal.missing("array", name, names());
        }
        return new SavedTable(Refusal.guard(format, variable.cells()), Map.of());
    }
}
