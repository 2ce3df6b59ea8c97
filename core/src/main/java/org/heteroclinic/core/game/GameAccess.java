package org.heteroclinic.core.game;

import java.util.List;
import java.util.Map;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.Program;
import org.jspecify.annotations.Nullable;

/** Opens this package to the library's internal ones. */
final class GameAccess extends Access {
    @Override
    protected Dynamics payoffs(Game game) {
        return game.payoffs;
    }

    @Override
    protected int[] played(Vertex vertex) {
        return vertex.ordinals;
    }

    @Override
    protected Game withPayoffs(Game game, Dynamics payoffs) {
        return new Game(game.declarations, payoffs);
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
    public List<Vertex> vertices(Game game, String text) {
        return new NameScanner(game.declarations.shape, text).vertices();
    }

    @Override
    public Members members(GameFamily family) {
        return family::member;
    }
}
