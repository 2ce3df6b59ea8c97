package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.stability.internal.cycles.Route;
import org.heteroclinic.stability.internal.proof.ExactGame;
import org.heteroclinic.symbolic.CycleFormulas.Boundary;
import org.heteroclinic.symbolic.CycleFormulas.Piece;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.FormulaReport;
import org.heteroclinic.symbolic.VertexFormulas;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.heteroclinic.symbolic.internal.algebra.RationalFunction;
import org.heteroclinic.symbolic.internal.algebra.TooLarge;
import org.heteroclinic.symbolic.internal.write.Report;
import org.heteroclinic.symbolic.internal.write.Theorem;

/** Carries out a request: first the vertices, then each cycle in turn. */
public final class Derivation {
    /** The most rates in the table of vertices. */
    static final int MAX_RATES = 20_000;

    /** The most entries of a cycle's basic matrices, and of its return matrices, that are written out. */
    static final int MAX_ENTRIES = 5000;

    private record OfVertex(
            Vertex node,
            Map<Strategy, Formula> rates,
            Optional<Formula> radialRate,
            List<Formula> conditions,
            boolean neverAttracts,
            boolean isTied)
            implements VertexFormulas {}

    private final Space space;
    private final Walks walks;
    private final SymbolicRates rates;
    private final List<String> notes = new ArrayList<>();

    private Derivation(Request request) {
        space = new Space(request);
        walks = new Walks(space, notes);
        rates = SymbolicRates.of(space, walks, notes);
    }

    public static FormulaReport of(Request request, DoubleConsumer progress) {
        return new Derivation(request).report(request.cycles(), progress);
    }

    private FormulaReport report(List<String> asked, DoubleConsumer progress) {
        List<Route> chosen = walks.choose(asked);
        List<VertexFormulas> vertices = vertices();
        List<Report.OfCycle> cycles = new ArrayList<>();
        for (int c = 0; c < chosen.size(); c++) {
            int done = c;
            rates.algebra.beginCycle();
            cycle(chosen.get(c), !asked.isEmpty(), part -> progress.accept((done + part) / chosen.size()))
                    .ifPresent(cycles::add);
        }
        progress.accept(1);
        notes.add("Mixed rest points that attract, and cycles along tied edges, were not looked at.");
        notes.addAll(space.notes);
        if (!space.rounded.isEmpty()) {
            notes.add(ExactGame.warning(
                    space.rounded.size(), "number", space.rounded.iterator().next()));
        }

        return new Report(
                rates.game,
                rates.algebra.symbols(),
                space.symbols(),
                Collections.unmodifiableMap(space.fixed),
                Optional.ofNullable(space.near).map(space::named),
                vertices,
                List.copyOf(cycles),
                List.copyOf(notes),
                () -> Curve.of(space, cycles));
    }

    /** Returns the result of some work, or says in a note that it passed a limit. */
    private <T> Optional<T> attempt(String what, Collection<String> notes, Supplier<T> work) {
        try {
            rates.algebra.begin();
            return Optional.of(work.get());
        } catch (TooLarge e) {
            notes.add("Gave up on " + what + ", because " + e.getMessage() + ".");
            return Optional.empty();
        }
    }

    private List<VertexFormulas> vertices() {
        Game game = rates.game;
        StateSpace states = StateSpace.of(game);
        int listed = Math.min(states.profiles(), MAX_RATES / Math.max(1, states.size - states.populations));
        if (listed < states.profiles()) {
            notes.add("Only the first " + listed + " of the " + states.profiles()
                    + " vertices are listed, at the limit of " + MAX_RATES + " rates.");
        }
        // A species that does not settle in this member may do so in another.
        return IntStream.range(0, listed)
                .mapToObj(states::profile)
                .map(profile -> Access.get()
                        .vertex(
                                game,
                                IntStream.range(0, profile.length)
                                        .map(p -> states.offsets[p] + profile[p])
                                        .toArray()))
                .flatMap(node ->
                        attempt("the eigenvalues at " + node, notes, () -> vertex(node))
                                .flatMap(found -> found)
                                .stream())
                .toList();
    }

    private Optional<VertexFormulas> vertex(Vertex node) {
        BitSet support = Supports.of(node.strategies());
        List<RationalFunction> conditions = new ArrayList<>(rates.settling(support));
        if (conditions.stream().anyMatch(entry -> entry.isZero() || rates.sign(entry) < 0)) {
            notes.add(node + (rates instanceof TableRates ? " never settles" : " was not seen to settle")
                    + " at a positive abundance alone, so it has no vertex.");
            return Optional.empty();
        }
        List<RationalFunction> within = rates.attraction(support);
        conditions.addAll(within);
        Optional<Formula> radial = within.size() == 1
                ? Optional.of(Expression.of(within.get(0).negated(), walks.typical))
                : Optional.empty();
        Map<Strategy, Formula> eigenvalues = new LinkedHashMap<>();
        for (Strategy k : rates.game.strategies()) {
            if (!node.plays(k)) {
                eigenvalues.put(k, Expression.of(rates.at(support, k.ordinal()), walks.typical));
                conditions.add(rates.at(support, k.ordinal()).negated());
            }
        }
        boolean tied = conditions.removeIf(RationalFunction::isZero);
        boolean never = conditions.stream().anyMatch(c -> rates.sign(c) < 0 || conditions.contains(c.negated()));
        return Optional.of(new OfVertex(
                node,
                Collections.unmodifiableMap(eigenvalues),
                radial,
                rates.shortened(conditions, walks.typical),
                never,
                tied));
    }

    private Optional<Report.OfCycle> cycle(Route route, boolean asked, DoubleConsumer progress) {
        String walk = route.supports().stream()
                .map(node -> Supports.nodeName(rates.game, node))
                .collect(Collectors.joining(" -> "));
        List<RationalFunction> conditions = attempt(
                        "the cycle " + walk, notes, () -> new ArrayList<>(rates.existence(route)))
                .orElse(null);
        if (conditions == null) {
            return Optional.empty();
        }
        Set<String> said = new LinkedHashSet<>();
        for (BitSet node : route.supports()) {
            attempt(
                    "the conditions for " + Supports.nodeName(rates.game, node) + " to attract within its face",
                    said,
                    () -> conditions.addAll(rates.attraction(node)));
        }

        if (space.near != null
                && SampledPoint.at(space, route, space.near).verdict().isEmpty()) {
            notes.add(walk + " is no cycle at the given point.");
            return Optional.empty();
        }
        Samples samples = new Samples(space, route, conditions, Dynamics.of(rates.game));
        if (samples.existing.isEmpty()) {
            String nowhere = walk + " is a cycle at none of the " + samples.drawn + " points sampled";
            Space.require(!asked, nowhere + "; give ranges in which it is one, or a point to be near");
            notes.add(nowhere + ".");
            return Optional.empty();
        }
        return Optional.of(cycle(samples, conditions, said, progress));
    }

    private Report.OfCycle cycle(
            Samples samples, List<RationalFunction> existence, Set<String> said, DoubleConsumer progress) {
        double[] typical = (space.near != null || samples.attracting.isEmpty() ? samples.existing : samples.attracting)
                .get(0)
                .point();
        Circuit cycle = SampledPoint.cycle(space, samples.walk, typical).orElseThrow();
        Products products = Products.of(rates, cycle);
        int period = cycle.period();
        List<Formula> conditions = attempt(
                        "the conditions for it to exist", said, () -> rates.shortened(existence, typical))
                .orElse(List.of());
        List<List<List<Formula>>> basic = attempt("the basic matrices", said, () -> matrices(products, 1, typical))
                .orElse(List.of());
        List<List<List<Formula>>> returns = attempt(
                        "the return matrices", said, () -> matrices(products, period, typical))
                .orElse(List.of());
        Optional<Formula> polynomial = attempt(
                "the characteristic polynomial",
                said,
                () -> Expression.of(products.characteristicPolynomial(), typical));
        progress.accept(0.25);
        List<String> unexplained = new ArrayList<>();
        List<Boundary> boundaries = Boundaries.of(samples, rates, products, unexplained);
        said.addAll(unexplained);
        Pieces pieces = new Pieces(samples, products, said);
        List<List<Piece>> firstReturn = new ArrayList<>();
        List<List<Piece>> indices = new ArrayList<>();
        for (int j = 0; j < cycle.length(); j++) {
            progress.accept(0.5 + 0.5 * Math.min(j, period) / period);
            firstReturn.add(j < period ? pieces.of(j, true) : firstReturn.get(j - period));
            indices.add(j < period ? pieces.of(j, false) : indices.get(j - period));
        }
        Optional<List<Formula>> region = attempt(
                        "the region of attraction", said, () -> Boundaries.region(samples, boundaries, products))
                .flatMap(found -> found);
        if (samples.followed) {
            said.add(connections(samples));
        }
        return new Report.OfCycle(
                cycle,
                conditions,
                IntStream.range(0, period).mapToObj(products::coordinates).toList(),
                basic,
                returns,
                polynomial,
                samples.counts(),
                boundaries,
                region,
                unexplained.isEmpty() && samples.broken.isEmpty(),
                List.copyOf(indices),
                List.copyOf(firstReturn),
                List.copyOf(said));
    }

    /** Says what the flow has shown of the connections that no inequality decides. */
    private String connections(Samples samples) {
        String followed = "The connections" + (rates instanceof TableRates ? " to and from mixed rest points" : "")
                + " were followed in the flow at every point that is counted or quoted";
        if (samples.broken.isEmpty()) {
            return followed + ", and none was seen to break.";
        }
        double[] point = samples.broken.get(0).point();
        return followed + ". They were not established at " + samples.broken.size()
                + " other points that meet the conditions, such as "
                + Theorem.words(space.named(point)) + ", where "
                + space.game(point).then(samples.walk::in).reason()
                + ". The boundary of such points is not listed.";
    }

    /** Returns the product of some basic matrices from each section on. */
    private static List<List<List<Formula>>> matrices(Products products, int count, double[] typical) {
        if (IntStream.range(0, products.period)
                        .mapToLong(j -> (long) products.size(j) * products.size(j + count))
                        .sum()
                > MAX_ENTRIES) {
            throw new TooLarge("they have more than " + MAX_ENTRIES + " entries");
        }
        return IntStream.range(0, products.period)
                .mapToObj(j -> products.matrix(j, count).stream()
                        .map(row -> row.stream()
                                .<Formula>map(entry -> Expression.of(entry, typical))
                                .toList())
                        .toList())
                .toList();
    }
}
