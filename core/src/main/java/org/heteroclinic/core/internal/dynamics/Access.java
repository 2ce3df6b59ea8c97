package org.heteroclinic.core.internal.dynamics;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.api.Checked;
import org.heteroclinic.core.internal.api.Hatch;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The library's own way into games and families, which {@link Game} provides so that their public faces stay small. */
public abstract class Access {
    public static final Hatch<Access> GAMES = new Hatch<>(Game.class);

    /** Makes the member of a family. */
    public interface Members {
        /** Keeps the parameters' values, and the fraction for each whose double may not tell it, or else null. */
        Game at(double[] values, IntFunction<@Nullable BigFraction> fractions);

        /** Returns the member at some values, or why they are refused. The failure of a payoff function passes through. */
        default Checked<Game> attempt(double[] values) {
            try {
                return Checked.of(at(values, parameter -> null));
            } catch (FunctionDynamics.Failure e) {
                throw e;
            } catch (IllegalArgumentException e) {
                return Checked.refused(() -> String.valueOf(e.getMessage()));
            }
        }
    }

    public static Access get() {
        return GAMES.get();
    }

    protected abstract Dynamics dynamics(Game game);

    /** All of a game but its dynamics. */
    public record Form(StateSpace space, Function<Dynamics, Game> maker) {
        public Game game(Dynamics dynamics) {
            return maker.apply(dynamics);
        }
    }
    /** Returns the form with some strategies in each population, whose names are all different and so serve as their labels. */
    public abstract Form form(List<List<String>> strategies, boolean abundances, List<String> auxiliaries);

    /** Returns the vertex at which each population plays the strategy with a given ordinal. */
    public abstract Vertex vertex(Game game, int[] played);

    protected abstract int[] played(Vertex vertex);

    protected abstract Game withDynamics(Game game, Dynamics dynamics);

    /** Returns a family whose members may be told the fractions that their values stand for. */
    public abstract GameFamily family(List<Parameter> parameters, Members members, Program.Listing listing);

    /** Returns the formulas of a family's payoffs, or null if a Java function computes them. */
    public abstract Program.@Nullable Listing listing(GameFamily family);

    /** Returns the place where a game keeps what has been derived from it. Any thread may use it. */
    public abstract Map<Object, Object> memo(Game game);

    /** Returns the one object of a type that a game keeps, which is made at first need. */
    public static <T> T derived(Game game, Class<T> type, Supplier<T> maker) {
        Map<Object, Object> memo = get().memo(game);
        Object known = memo.get(type);
        if (known == null) {
            T made = maker.get();
            known = Objects.requireNonNullElse(memo.putIfAbsent(type, made), made);
        }
        return type.cast(known);
    }

    /** Reads vertices as {@link Game#walk} does, but keeps a last one that repeats the first. */
    public abstract Checked<List<Vertex>> vertices(Game game, String text);

    /** Returns a family's members, with the values checked. */
    public abstract Members members(GameFamily family);
}
