package org.heteroclinic.ode.internal.equations;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Dynamics;

/**
 * What some equations were taken for.
 *
 * @param species the variables that can die out, in order; they are the first population
 * @param populations the strategies of each population of shares, such as x and 1-x
 * @param auxiliaries the variables that cannot die out
 * @param undeclared species whose sum the flow keeps at 1, though nothing declares it
 * @param reflected species whose sign the equations do not see, and of which only the positive values are treated
 * @param starts the start of each variable that has one
 */
public record Model(
        GameFamily family,
        Game.Kind kind,
        List<String> species,
        List<List<String>> populations,
        List<String> auxiliaries,
        List<String> undeclared,
        List<String> reflected,
        Map<String, Double> starts) {
    /**
     * Works out what the variables are, and compiles the rates.
     *
     * @throws IllegalArgumentException if no variable can die out, or a declaration does not hold
     */
    public static Model of(EquationSystem system) {
        Variables variables = Variables.of(system);
        Function<List<Integer>, List<String>> named =
                places -> places.stream().map(variables.names::get).toList();
        List<List<String>> populations =
                variables.populations.stream().map(named).toList();
        List<List<String>> all = Stream.concat(
                        Stream.of(named.apply(variables.species)).filter(species -> !species.isEmpty()),
                        populations.stream())
                .toList();
        Map<String, Double> starts = new LinkedHashMap<>();
        system.variables().forEach(variable -> variable.start().ifPresent(start -> starts.put(variable.name(), start)));
        Access.Form form = Access.get().form(all, !variables.species.isEmpty(), named.apply(variables.auxiliaries));
        FactoredRates rates = FactoredRates.of(system, variables, form.space());
        KnownKinds kinds = new KnownKinds(rates);
        Game.Kind kind = kinds.kind();
        Optional<GameFamily> known =
                kind == Game.Kind.CUSTOM ? Optional.empty() : kinds.family(kind, game -> form.game(Dynamics.of(game)));
        return new Model(
                known.orElseGet(() -> new CompiledRates(rates, form, starts).family()),
                known.isPresent() ? kind : Game.Kind.CUSTOM,
                named.apply(variables.species),
                populations,
                named.apply(variables.auxiliaries),
                named.apply(variables.undeclared()),
                named.apply(variables.reflected()),
                Collections.unmodifiableMap(starts));
    }
}
