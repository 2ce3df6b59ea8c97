package org.heteroclinic.core.game;

/** Verifies a declared symmetry against the growth rates, which are all that a quotient relies on. */
final class SymmetryCheck {
    private SymmetryCheck() {}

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
}
