package org.heteroclinic.core.game;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Program;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A game that depends on named parameters.
 *
 * <pre>{@code
 * GameFamily family = GameFamily.of(
 *         List.of(Parameter.named("loss")),
 *         v -> Game.onePopulation(new double[][] {{0, -v[0], 1}, {1, 0, -v[0]}, {-v[0], 1, 0}}));
 * Game game = family.at(2.0);
 * }</pre>
 */
public final class GameFamily {
    private final List<Parameter> parameters;
    private final Access.Members members;
    final Program.@Nullable Listing listing;

    GameFamily(List<Parameter> parameters, Access.Members members, Program.@Nullable Listing listing) {
        this.listing = listing;
        this.parameters = List.copyOf(parameters);
        this.members = members;
        if (Set.copyOf(names()).size() < parameters.size()) {
            throw new IllegalArgumentException("a parameter's name is used twice in " + names());
        }
    }

    /**
     * Returns a family.
     *
     * @param members makes the game from the parameters' values, in their order; it must be a pure function that
     *     neither changes nor keeps its argument, since many threads may call it at once
     */
    public static GameFamily of(List<Parameter> parameters, Function<double[], Game> members) {
        return new GameFamily(parameters, (values, fractions) -> members.apply(values), null);
    }

    /**
     * Returns this family with names, symmetries or named cycles added to every member. That work is done once rather
     * than for each member, which makes sweeps much faster; the symmetries are still verified for each.
     *
     * @param declarations calls the {@code with…} methods of its argument, in the same way whatever the payoffs
     */
    public GameFamily declaring(UnaryOperator<Game> declarations) {
        Declaring declaring = new Declaring(declarations);
        return new GameFamily(
                parameters, (values, fractions) -> declaring.apply(members.at(values, fractions)), listing);
    }

    /** Returns the parameters. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** Returns the member with these values, one for each parameter in order. */
    public Game at(double... values) {
        return member(values.clone(), i -> null);
    }

    Game member(double[] values, IntFunction<@Nullable BigFraction> fractions) {
        if (values.length != parameters.size()) {
            throw new IllegalArgumentException(
                    "the parameters are " + names() + ", but the values are " + Arrays.toString(values));
        }
        for (int i = 0; i < values.length; i++) {
            parameters.get(i).check(values[i]);
        }
        return members.at(values, fractions);
    }

    /** Returns the member with these values by name, and the defaults for the other parameters. */
    public Game at(Map<String, Double> values) {
        return at(complete(values).values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray());
    }

    /**
     * Returns the value of every parameter, in order: the one given, or else its default.
     *
     * @throws IllegalArgumentException if a name is unknown, or a parameter without a default has no value
     */
    public Map<String, Double> complete(Map<String, Double> values) {
        Set<String> unknown = new TreeSet<>(values.keySet());
        names().forEach(unknown::remove);
        if (!unknown.isEmpty()) {
            throw new IllegalArgumentException("the game has no parameter " + String.join(" or ", unknown) + "; it has "
                    + (parameters.isEmpty() ? "none" : String.join(", ", names())));
        }
        Map<String, Double> all = new LinkedHashMap<>();
        for (Parameter parameter : parameters) {
            Double given = values.get(parameter.name());
            if (given != null || parameter.defaultValue().isPresent()) {
                all.put(
                        parameter.name(),
                        given != null ? given : parameter.defaultValue().getAsDouble());
            }
        }
        List<String> missing =
                names().stream().filter(name -> !all.containsKey(name)).toList();
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException("no value is set for " + String.join(", ", missing));
        }
        return Collections.unmodifiableMap(all);
    }

    /** Returns the parameters. */
    @Override
    public String toString() {
        return "games with the parameters " + parameters;
    }

    private List<String> names() {
        return parameters.stream().map(Parameter::name).toList();
    }

    /** Remembers what the declarations made of the last member, and gives the same to the next of that shape. */
    private static final class Declaring implements UnaryOperator<Game> {
        private record Change(Declarations before, Declarations after) {}

        private final UnaryOperator<Game> declarations;
        private volatile @Nullable Change latest;

        Declaring(UnaryOperator<Game> declarations) {
            this.declarations = declarations;
        }

        @Override
        public Game apply(Game member) {
            Change change = latest;
            if (change == null || !change.before.equals(member.declarations)) {
                Game declared = declarations.apply(member);
                if (!declared.dynamics.equals(member.dynamics)) {
                    throw new IllegalArgumentException("declarations may not replace the payoffs, as in " + declared);
                }
                latest = new Change(member.declarations, declared.declarations);
                return declared;
            }
            Game declared = new Game(change.after, member.dynamics);
            for (int i = change.before.generators.size(); i < change.after.generators.size(); i++) {
                Symmetry.verify(declared, change.after.generators.get(i));
            }
            return declared;
        }
    }
}
