package org.heteroclinic.core.game;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A permutation of a game's strategies that keeps every growth rate: one element of {@link Game#symmetries()}. */
public final class Symmetry {
    private final Shape shape;

    /** The ordinal of the image of each strategy. */
    final int[] images;

    Symmetry(Shape shape, int[] images) {
        this.shape = shape;
        this.images = images;
    }

    static Symmetry checked(Shape shape, int[] images) {
        int[] sorted = images.clone();
        Arrays.sort(sorted);
        if (!Arrays.equals(sorted, IntStream.range(0, shape.size).toArray())) {
            throw new IllegalArgumentException("a symmetry must have each of the " + shape.size
                    + " strategies as an image once, but the images have the ordinals " + Arrays.toString(images));
        }
        Symmetry symmetry = new Symmetry(shape, images.clone());
        for (Population population : shape.players) {
            if (population.strategies().stream()
                            .map(strategy -> symmetry.apply(strategy).population())
                            .distinct()
                            .count()
                    > 1) {
                throw new IllegalArgumentException("the symmetry " + symmetry + " spreads the strategies of "
                        + population.name() + " over several populations");
            }
        }
        return symmetry;
    }

    /** Verifies a declared symmetry against the growth rates, which are all that a quotient relies on. */
    static void verify(Game game, int[] images) {
        if (game.dynamics.isPlainlyInvariant(images)) {
            return;
        }
        Symmetry symmetry = new Symmetry(game.declarations.shape, images);
        for (Vertex vertex : game.vertices()) {
            Vertex image = symmetry.apply(vertex);
            if (!game.hasVertex(image)) {
                throw new IllegalArgumentException(symmetry + " is no symmetry of the game: it takes the rest point "
                        + vertex + " to " + image + ", which is none");
            }
            for (Strategy strategy : game.strategies()) {
                Strategy moved = symmetry.apply(strategy);
                double rate = game.growthRate(vertex, strategy);
                double imageRate = game.growthRate(image, moved);
                if (Math.abs(rate - imageRate)
                        > 2 * (game.growthRateError(vertex, strategy) + game.growthRateError(image, moved))) {
                    throw new IllegalArgumentException(symmetry + " is no symmetry of the game: "
                            + game.label(strategy) + " grows at " + rate + " at " + vertex + ", but "
                            + game.label(moved) + " at " + imageRate + " at " + image);
                }
            }
        }
    }

    /** Returns the group that the permutations generate, the identity first. */
    static List<Symmetry> group(Shape shape, List<int[]> generators) {
        List<Symmetry> group = new ArrayList<>();
        group.add(new Symmetry(shape, IntStream.range(0, shape.size).toArray()));
        Set<Symmetry> seen = new HashSet<>(group);
        for (int next = 0; next < group.size(); next++) {
            for (int[] generator : generators) {
                Symmetry product = new Symmetry(
                        shape,
                        Arrays.stream(group.get(next).images)
                                .map(k -> generator[k])
                                .toArray());
                if (seen.add(product)) {
                    group.add(product);
                }
            }
            if (group.size() > Game.MAX_SYMMETRIES) {
                throw new IllegalArgumentException("the declared symmetries generate more than " + Game.MAX_SYMMETRIES
                        + " elements, which is the limit; declare fewer");
            }
        }
        return List.copyOf(group);
    }

    /** Returns the image of a strategy. */
    public Strategy apply(Strategy strategy) {
        return shape.strategies.get(images[strategy.ordinal()]);
    }

    /** Returns the image of a vertex. */
    public Vertex apply(Vertex vertex) {
        int[] profile = new int[vertex.ordinals.length];
        for (int ordinal : vertex.ordinals) {
            Strategy image = shape.strategies.get(images[ordinal]);
            profile[image.population()] = image.index();
        }
        return shape.vertex(profile);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Symmetry symmetry && Arrays.equals(images, symmetry.images);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(images);
    }

    /** Returns the images of the strategies, in order. */
    @Override
    public String toString() {
        return shape.strategies.stream()
                .map(s -> shape.label(apply(s)))
                .toList()
                .toString();
    }
}
