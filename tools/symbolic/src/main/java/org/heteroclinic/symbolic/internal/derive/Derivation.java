package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.api.Checked;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.stability.internal.cycles.Route;
import org.heteroclinic.stability.internal.proof.ExactGame;
import org.heteroclinic.symbolic.CycleFormulas.Piece;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.FormulaReport;
import org.heteroclinic.symbolic.RestPointFormulas;
import org.heteroclinic.symbolic.VertexFormulas;
import org.heteroclinic.symbolic.internal.algebra.Box;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.heteroclinic.symbolic.internal.algebra.Polynomial;
import org.heteroclinic.symbolic.internal.algebra.RationalFunction;
import org.heteroclinic.symbolic.internal.algebra.SignCondition;
import org.heteroclinic.symbolic.internal.algebra.TooLarge;
import org.heteroclinic.symbolic.internal.write.ProvedRegion.Cell;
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
        List<Route> chosen = walks.choose(asked, this::scouts);
        List<VertexFormulas> vertices = vertices();
        List<RestPointFormulas> restPoints = RestPointTable.of(rates, walks.typical, notes);
        List<Report.OfCycle> cycles = new ArrayList<>();
        for (int c = 0; c < chosen.size(); c++) {
            int done = c;
            rates.algebra.beginCycle();
            cycle(chosen.get(c), !asked.isEmpty(), part -> progress.accept((done + part) / chosen.size()))
                    .ifPresent(cycles::add);
        }
        progress.accept(1);
        notes.add("Rest points that are not isolated, and cycles along tied edges, were not looked at.");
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
                restPoints,
                SignCondition.of(rates.algebra, List.of()).positive(),
                List.copyOf(cycles),
                family(cycles),
                List.copyOf(notes),
                () -> Curve.of(space, cycles));
    }

    /** Returns points with networks that even sampling could miss. */
    private List<double[]> scouts() {
        return rates.scouts(() -> profiles()
                .map(node -> Supports.of(node.strategies()))
                .filter(node -> rates instanceof TableRates
                        && rates.settling(node).stream().noneMatch(RationalFunction::isZero))
                .flatMap(node -> Stream.concat(
                        rates.settling(node).stream(),
                        rates.game.strategies().stream().map(k -> rates.at(node, k.ordinal()))))
                .toList());
    }

    /** Returns what may be a vertex, up to the limit. A species that does not settle in one member may do so in another. */
    private Stream<Vertex> profiles() {
        StateSpace states = StateSpace.of(rates.game);
        return IntStream.range(
                        0, Math.min(states.profiles(), MAX_RATES / Math.max(1, states.size - states.populations)))
                .mapToObj(states::profile)
                .map(profile -> IntStream.range(0, profile.length)
                        .map(p -> states.offsets[p] + profile[p])
                        .toArray())
                .map(played -> Access.get().vertex(rates.game, played));
    }

    /** Returns a certificate's description of the game, with a formula for each entry, if some region is proved. */
    private Map<String, Object> family(List<Report.OfCycle> cycles) {
        Map<String, Object> fields = new LinkedHashMap<>();
        if (rates instanceof TableRates table
                && cycles.stream().anyMatch(cycle -> cycle.region().isPresent())) {
            Iterator<RationalFunction> entries = table.entries().iterator();
            fields.putAll(ExactGame.of(rates.game).orElseThrow().description());
            fields.replaceAll(
                    (name, value) -> name.equals("kind") || name.equals("strategies") ? value : filled(value, entries));
        }
        return fields;
    }

    private Object filled(Object table, Iterator<RationalFunction> entries) {
        return table instanceof List<?> rows
                ? rows.stream().map(row -> filled(row, entries)).toList()
                : Expression.of(entries.next(), walks.typical).toString();
    }

    private List<VertexFormulas> vertices() {
        List<Vertex> listed = profiles().toList();
        int all = StateSpace.of(rates.game).profiles();
        if (listed.size() < all) {
            notes.add("Only the first " + listed.size() + " of the " + all + " vertices are listed, at the limit of "
                    + MAX_RATES + " rates.");
        }
        List<VertexFormulas> vertices = new ArrayList<>();
        for (Vertex node : listed) {
            rates.attempt("the eigenvalues at " + node, notes, () -> vertex(node))
                    .orElse(Optional.empty())
                    .ifPresent(vertices::add);
        }
        return List.copyOf(vertices);
    }

    private Optional<VertexFormulas> vertex(Vertex node) {
        BitSet support = Supports.of(node.strategies());
        List<RationalFunction> conditions = new ArrayList<>(rates.settling(support));
        if (conditions.stream().anyMatch(entry -> entry.isZero() || rates.box.sign(entry) < 0)) {
            notes.add(node + (rates instanceof TableRates ? " never settles" : " was not seen to settle")
                    + " at a positive abundance alone, so it has no vertex.");
            return Optional.empty();
        }
        List<RationalFunction> within = rates.attraction(support);
        conditions.addAll(within);
        Optional<Formula> radial = within.size() == 1
                ? Optional.of(Expression.of(within.get(0).negated(), walks.typical))
                : Optional.empty();
        Map<Strategy, Formula> eigenvalues = rates.invaders(support, walks.typical, conditions);
        boolean tied = conditions.removeIf(RationalFunction::isZero);
        // A table has one short condition for each rate, where equations have long ones that repeat each other.
        SignCondition region = rates instanceof TableRates ? null : rates.region(conditions, walks.typical);
        boolean never = rates.contradict(conditions) || (region != null && region.holdsNowhere());
        return Optional.of(new OfVertex(
                node,
                eigenvalues,
                radial,
                region == null || never ? rates.shortened(conditions, walks.typical) : region.positive(),
                never,
                tied));
    }

    private Optional<Report.OfCycle> cycle(Route route, boolean asked, DoubleConsumer progress) {
        String walk = route.supports().stream()
                .map(node -> Supports.nodeName(rates.game, node))
                .collect(Collectors.joining(" -> "));
        List<RationalFunction> conditions = rates.attempt(
                        "the cycle " + walk, notes, () -> new ArrayList<>(rates.existence(route)))
                .orElse(null);
        if (conditions == null) {
            return Optional.empty();
        }
        Set<String> said = new LinkedHashSet<>();
        for (BitSet node : route.supports()) {
            rates.attempt(
                    "the conditions for " + Supports.nodeName(rates.game, node) + " to attract within its face",
                    said,
                    () -> conditions.addAll(rates.attraction(node)));
        }

        if (space.near != null
                && SampledPoint.at(space, route, space.near).verdict().isEmpty()) {
            notes.add(walk + " is no cycle at the given point.");
            return Optional.empty();
        }
        Samples samples = new Samples(space, route, conditions, rates.game);
        if (samples.existing.size() < Samples.FEWEST) {
            rates.scouts(() -> conditions).stream().limit(samples.wanted * 5L).forEach(samples::offer);
        }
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
        List<Formula> conditions = rates.attempt(
                        "the conditions for it to exist", said, () -> rates.shortened(existence, typical))
                .orElse(List.of());
        List<List<List<Formula>>> basic = rates.attempt(
                        "the basic matrices", said, () -> matrices(products, 1, typical))
                .orElse(List.of());
        List<List<List<Formula>>> returns = rates.attempt(
                        "the return matrices", said, () -> matrices(products, period, typical))
                .orElse(List.of());
        Optional<Formula> polynomial = rates.attempt(
                "the characteristic polynomial",
                said,
                () -> Expression.of(products.characteristicPolynomial(), typical));
        progress.accept(0.25);
        Causes causes = new Causes(rates, products, samples);
        Checked<RegionProver.Result> proof = proved(products, existence, causes);
        Optional<RegionProver.Result> proved = proof.optional();
        if (proved.filter(RegionProver.Result::neutral).isPresent()) {
            said.add(
                    "The cycle bounds a face that is filled with closed orbits, so its eigenvalue is 1, and the linear theory of a single"
                            + " game calls it degenerate. Where all other strategies die out, a nearby orbit ends on a closed one, and not on the cycle.");
        }
        Set<Polynomial> candidates = proved.map(RegionProver.Result::curves).orElseGet(() -> causes.candidates(said));
        List<double[]> cells = proved.stream()
                .flatMap(result -> result.region().cells().stream())
                .filter(Cell::attracts)
                .map(Cell::rounded)
                .toList();
        (proved.isPresent() || samples.followed ? cells : space.atEveryScale()).forEach(samples::offer);
        List<String> unexplained = new ArrayList<>();
        Boundaries search = new Boundaries(samples, causes, rates, candidates);
        List<Boundaries.Found> boundaries =
                search.find(proved.map(RegionProver.Result::changes).orElse(Map.of()), unexplained);
        Optional<SignCondition> attracts = proved.isPresent()
                ? proved.get().region().attracts()
                : rates.attempt("the region of attraction", said, () -> search.sampledRegion(boundaries))
                        .flatMap(found -> found);
        said.addAll(unexplained);
        Pieces pieces = new Pieces(samples, products, said);
        List<List<Piece>> firstReturn = new ArrayList<>();
        List<List<Piece>> indices = new ArrayList<>();
        for (int j = 0; j < cycle.length(); j++) {
            progress.accept(0.5 + 0.5 * Math.min(j, period) / period);
            firstReturn.add(j < period ? pieces.of(j, true) : firstReturn.get(j - period));
            indices.add(j < period ? pieces.of(j, false) : indices.get(j - period));
        }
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
                List.copyOf(boundaries),
                attracts,
                proof.then(result -> Checked.of(result.region())),
                cells.stream().map(space::named).toList(),
                unexplained.isEmpty() && samples.broken.isEmpty(),
                List.copyOf(indices),
                List.copyOf(firstReturn),
                List.copyOf(said));
    }

    private Checked<RegionProver.Result> proved(Products products, List<RationalFunction> existence, Causes causes) {
        if (!(rates instanceof TableRates table) || products.cycle.isMixed()) {
            return Checked.refused(() -> "its connections are only followed in the flow");
        }
        if (space.size() > Box.MAX_PARAMETERS) {
            return Checked.refused(() -> "there are more than " + Box.MAX_PARAMETERS + " free parameters");
        }
        try {
            rates.algebra.begin();
            return Checked.of(new RegionProver(table, products, existence).prove(causes));
        } catch (TooLarge e) {
            return Checked.refused(e::getMessage);
        }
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
