package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.stability.internal.proof.NetworkClaim.Grounds;
import org.heteroclinic.stability.internal.proof.NetworkClaim.Weights;

/**
 * Decides whether whole networks attract, by average Lyapunov functions: products of powers of the shares, an idea of
 * Hofbauer and of Garay and Hofbauer. The manual's page on certificates proves each rule.
 */
public final class NetworkProver {
    public static final int MAX_STRATEGIES = 16;

    /** A conserved product is sought on this many faces without weights, the smallest first. */
    private static final int MAX_CONSERVED = 500;

    /** A network, and the claim that a union of faces round it is stable, which is the same if it is so itself. */
    public record Judged(NetworkClaim claim, Optional<NetworkClaim> trap) {}

    /**
     * The different completions that are smaller than the game.
     *
     * @param fillsGame whether some completion is not
     * @param refusal why nothing was judged, if the game is beyond the test
     */
    public record Findings(List<Judged> networks, boolean fillsGame, Optional<String> refusal) {
        private static Findings refused(String cause) {
            return new Findings(List.of(), false, Optional.of(cause));
        }
    }

    private final ExactFaces game;
    private final boolean withTraps;

    private NetworkProver(ExactFaces game, boolean withTraps) {
        this.game = game;
        this.withTraps = withTraps;
    }

    /** Judges the network of some cycles together or, if there are none, each sink component of the response graph. */
    public static Findings of(Game game, List<Circuit> cycles) {
        return cycles.isEmpty()
                ? Access.derived(game, Findings.class, () -> of(game, cycles, true))
                : of(game, cycles, true);
    }

    /** Judges the sink components, but looks for no traps. */
    public static Findings briefly(Game game) {
        return of(game, List.of(), false);
    }

    private static Findings of(Game game, List<Circuit> cycles, boolean withTraps) {
        int size = game.strategies().size();
        if (size > MAX_STRATEGIES) {
            return Findings.refused("the game has " + size + " strategies, and the limit is " + MAX_STRATEGIES);
        }
        try {
            Optional<ExactGame> exact = ExactGame.of(game);
            Optional<FractionMatrix> fitness = exact.flatMap(ExactGame::affineFitness);
            if (fitness.isEmpty()) {
                return Findings.refused(
                        "the test does not apply to this model: it needs growth rates that are known to be"
                                + " linear, as in one population, two players, polymatrix games and Lotka-Volterra systems");
            }
            BitSet nodes = new BitSet();
            cycles.forEach(cycle -> cycle.nodes().forEach(node -> nodes.set(ExactFaces.mask(node.support()))));
            NetworkProver prover = new NetworkProver(new ExactFaces(game, exact.get(), fitness.get()), withTraps);
            return prover.findings(cycles.isEmpty() ? prover.sinks(game.vertices()) : List.of(nodes));
        } catch (ProofLimit limit) {
            return Findings.refused(String.valueOf(limit.getMessage()));
        }
    }

    /** Returns the sink components of more than one vertex, each as the set of its vertices' masks. */
    private List<BitSet> sinks(List<Vertex> vertices) {
        int[] masks = vertices.stream()
                .mapToInt(vertex -> ExactFaces.mask(Supports.of(vertex.strategies())))
                .toArray();
        Map<Integer, BitSet> reach = new LinkedHashMap<>();
        for (int from : masks) {
            int span = game.pointOn(from).orElseThrow().span();
            BitSet next = new BitSet();
            for (int to : masks) {
                next.set(to, (to & ~span) == 0 && Integer.bitCount(to & ~from) == 1);
            }
            reach.put(from, next);
        }
        reach.forEach((via, onward) -> reach.values().forEach(own -> own.or(own.get(via) ? onward : own)));
        return reach.values().stream()
                .distinct()
                .filter(own -> !own.isEmpty() && own.stream().allMatch(to -> own.equals(reach.get(to))))
                .toList();
    }

    private Findings findings(List<BitSet> starts) {
        Map<List<BitSet>, Judged> networks = new LinkedHashMap<>();
        boolean fillsGame = false;
        for (BitSet start : starts) {
            FaceUnion union = new FaceUnion(game);
            union.add(start.stream());
            fillsGame |= union.isWhole();
            if (!union.isWhole()) {
                networks.computeIfAbsent(union.largestFaces(), faces -> judged(union));
            }
        }
        return new Findings(List.copyOf(networks.values()), fillsGame, Optional.empty());
    }

    /** A face without weights has none beside a larger union either, so a trap must hold them all. */
    private Judged judged(FaceUnion union) {
        List<Integer> failing = new ArrayList<>();
        NetworkClaim first = stability(union, failing);
        NetworkClaim claim = first.grounds() == Grounds.NO_WEIGHTS
                ? refutation(union, first, failing).orElse(first)
                : first;
        NetworkClaim trap = first;
        while (withTraps && trap.grounds() == Grounds.NO_WEIGHTS && !union.isWhole()) {
            union.add(failing.stream().mapToInt(face -> face));
            failing.clear();
            trap = union.isWhole() ? trap : stability(union, failing);
        }
        return new Judged(claim, Optional.of(trap).filter(found -> found.grounds() == Grounds.ATTRACTING));
    }

    /** Tries to prove a union stable, and lists the faces that have no weights. */
    private NetworkClaim stability(FaceUnion union, List<Integer> failing) {
        List<BitSet> faces = union.largestFaces();
        List<Weights> bounds = new ArrayList<>();
        for (BitSet face : game.space.abundances ? faces : List.<BitSet>of()) {
            Optional<BigInteger[]> bound = game.boundOn(ExactFaces.mask(face));
            if (bound.isEmpty()) {
                return new NetworkClaim(faces, Grounds.NOT_BOUNDED, face, List.of(), List.of());
            }
            bounds.add(new Weights(ExactFaces.mask(face), bound.get()));
        }
        List<Weights> weights = new ArrayList<>();
        failing.addAll(union.against(-1, answer -> {
            if (answer.weights() != null) {
                weights.add(new Weights(answer.face(), answer.weights()));
            }
        }));
        return failing.isEmpty()
                ? new NetworkClaim(faces, Grounds.ATTRACTING, new BitSet(), weights, bounds)
                : new NetworkClaim(faces, Grounds.NO_WEIGHTS, Supports.of(failing.get(0)), List.of(), bounds);
    }

    /** The smallest face without weights mostly decides, but a face that repels may also have weights. */
    private Optional<NetworkClaim> refutation(FaceUnion union, NetworkClaim open, List<Integer> failing) {
        Function<Integer, Optional<NetworkClaim>> repelling = face -> ExactFaces.positiveWeights(
                        Integer.bitCount(face), union.rows(face, 1).values(), 1)
                .map(values -> open.refuted(Grounds.REPELLING, new Weights(face, values)));
        return repelling
                .apply(failing.get(0))
                .or(() -> union.against(1, answer -> {}).stream().findFirst().flatMap(repelling))
                .or(() -> failing.stream()
                        .limit(MAX_CONSERVED)
                        .flatMap(face -> game.conservedOn(face).map(values -> new Weights(face, values)).stream())
                        .findFirst()
                        .map(found -> open.refuted(Grounds.CONSERVED, found)));
    }
}
