package org.heteroclinic.core.game;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.heteroclinic.core.internal.api.Checked;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.Program;
import org.jspecify.annotations.Nullable;

/** Opens this package to the library's internal ones. */
final class GameAccess extends Access {
    @Override
    protected Dynamics dynamics(Game game) {
        return game.dynamics;
    }

    @Override
    protected int[] played(Vertex vertex) {
        return vertex.ordinals;
    }

    @Override
    protected Game withDynamics(Game game, Dynamics dynamics) {
        return new Game(game.declarations, dynamics);
    }

    @Override
    public GameFamily family(List<Parameter> parameters, Members members, Program.Listing listing) {
        return new GameFamily(parameters, members, listing);
    }

    @Override
    public Program.@Nullable Listing listing(GameFamily family) {
        return family.listing;
    }

    @Override
    public Map<Object, Object> memo(Game game) {
        return game.memo();
    }

    @Override
    public Checked<List<Vertex>> vertices(Game game, String text) {
        return new NameScanner(game.declarations.shape, text).vertices();
    }

    @Override
    public Members members(GameFamily family) {
        return family::member;
    }

    @Override
    public Vertex vertex(Game game, int[] played) {
        Shape shape = game.declarations.shape;
        int[] profile = new int[played.length];
        Arrays.setAll(profile, p -> played[p] - shape.offsets[p]);
        return shape.vertex(profile);
    }

    @Override
    public Form form(List<List<String>> strategies, boolean abundances, List<String> auxiliaries) {
        Declarations declarations = Declarations.of(Shape.ofVariables(strategies, abundances, auxiliaries));
        return new Form(declarations.shape, dynamics -> new Game(declarations, dynamics));
    }
}
