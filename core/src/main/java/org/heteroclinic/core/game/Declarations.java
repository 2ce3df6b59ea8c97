package org.heteroclinic.core.game;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All of a game but its payoffs: names, symmetries and named cycles. The members of a family share one. */
final class Declarations {
    /** A sweep makes millions of games of one shape in a row, so the latest is kept. */
    private static volatile Declarations latestBare = of(Shape.numbered(new int[] {1}, false));

    final Shape shape;
    final List<int[]> generators;
    final List<Symmetry> group;
    final Map<String, List<Vertex>> cycles;

    private Declarations(Shape shape, List<int[]> generators, Map<String, List<Vertex>> cycles) {
        this.shape = shape;
        this.generators = generators;
        this.group = Symmetry.group(shape, generators);
        this.cycles = Collections.unmodifiableMap(cycles);
    }

    static Declarations bare(int... counts) {
        return bare(counts, false);
    }

    static Declarations bare(int[] counts, boolean abundances) {
        Declarations latest = latestBare;
        if (!Arrays.equals(latest.shape.counts, counts) || latest.shape.abundances != abundances) {
            latest = of(Shape.numbered(counts, abundances));
            latestBare = latest;
        }
        return latest;
    }

    static Declarations of(Shape shape) {
        return new Declarations(shape, List.of(), Map.of());
    }

    Declarations renamed(Shape renamed) {
        Map<String, List<Vertex>> moved = new LinkedHashMap<>();
        cycles.forEach((name, nodes) -> moved.put(
                name,
                nodes.stream()
                        .map(node -> renamed.vertex(shape.profile(node.number())))
                        .toList()));
        return new Declarations(renamed, generators, moved);
    }

    Declarations with(Symmetry generator) {
        List<int[]> more = new ArrayList<>(generators);
        more.add(generator.images);
        return new Declarations(shape, more, cycles);
    }

    Declarations with(String name, List<Vertex> cycle) {
        if (name.isBlank() || cycles.containsKey(name)) {
            throw new IllegalArgumentException("the cycle name \"" + name + "\" is blank or already taken");
        }
        Map<String, List<Vertex>> more = new LinkedHashMap<>(cycles);
        more.put(name, cycle);
        return new Declarations(shape, generators, more);
    }
}
