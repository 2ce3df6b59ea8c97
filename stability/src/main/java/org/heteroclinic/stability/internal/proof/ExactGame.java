package org.heteroclinic.stability.internal.proof;

import java.math.BigInteger;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.NormalFormDynamics;
import org.heteroclinic.core.internal.dynamics.TabulatedDynamics;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.exact.Fractions;
import org.hipparchus.fraction.BigFraction;

/** A game whose payoffs are all taken as fractions, and the growth rates at its nodes. */
public final class ExactGame {
    /** The most rates that are kept for later cycles. */
    private static final int KEPT = 1 << 18;

    private final Game game;
    private final TabulatedDynamics payoffs;
    private final int size;
    private final boolean abundances;

    /** The entries that are not exact. */
    private final int[] rounded;

    private final Map<BitSet, Optional<BigInteger[]>> rates = new ConcurrentHashMap<>();

    private ExactGame(Game game, TabulatedDynamics payoffs) {
        this.game = game;
        this.payoffs = payoffs;
        size = game.strategies().size();
        abundances = payoffs.space().abundances;
        rounded = IntStream.range(0, payoffs.entries().size())
                .filter(i -> payoffs.entries().get(i, true).exact() == null)
                .toArray();
    }

    /** Returns nothing for a payoff function, which has no table. */
    public static Optional<ExactGame> of(Game game) {
        return Dynamics.of(game) instanceof TabulatedDynamics table
                ? Optional.of(Access.derived(game, ExactGame.class, () -> new ExactGame(game, table)))
                : Optional.empty();
    }

    /** Returns an entry of the tables. One that is not exact is the shortest decimal that reads as its double. */
    private BigFraction entry(int i) {
        Estimate entry = payoffs.entries().get(i, true);
        return entry.exact() != null ? entry.exact() : Fractions.of(Fractions.shortestDecimal(entry.value()));
    }

    /** Returns a sentence on the payoffs that are not exact, if there are any. */
    public Optional<String> warning() {
        return Arrays.stream(rounded)
                .mapToObj(
                        i -> warning(rounded.length, "payoff", payoffs.entries().value(i)))
                .findFirst();
    }

    /** Returns what proofs and formulas say of the numbers that stand for no simple fraction. */
    public static String warning(int count, String noun, double example) {
        return (count == 1 ? "One " + noun + " is" : count + " " + noun + "s are") + " rounded, such as "
                + Fractions.shortestDecimal(example)
                + ". Such a " + noun
                + " is taken as written, as the shortest decimal of its double, and the exact results hold for that game."
                + " Give a fraction, such as 1/3, where you mean one.";
    }

    /** Returns the certificate's fields on the game. Its tables are read only as they are written. */
    public Map<String, Object> description() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put(
                "kind",
                abundances ? "lotka-volterra" : payoffs instanceof NormalFormDynamics ? "normal-form" : "matrix");
        fields.put(
                "strategies",
                game.populations().stream()
                        .map(p -> p.strategies().stream().map(Strategy::name).toList())
                        .toList());
        int height = payoffs instanceof NormalFormDynamics ? game.populations().size() : size;
        int width = payoffs instanceof NormalFormDynamics ? payoffs.entries().size() / height : size;
        fields.put(
                abundances ? "competition" : "payoffs",
                IntStream.range(0, height)
                        .mapToObj(i -> texts(i * width, width))
                        .toList());
        if (abundances) {
            fields.put("growth", texts(size * size, size));
        }
        return fields;
    }

    private List<String> texts(int from, int count) {
        return new AbstractList<>() {
            @Override
            public String get(int i) {
                return Bounds.text(entry(from + i));
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    /** Returns the growth rates at a support, times a positive factor that makes them whole, if it is that of a node. */
    Optional<BigInteger[]> rates(BitSet support) {
        Optional<BigInteger[]> known = rates.get(support);
        if (known == null) {
            known = computed(support.stream().toArray());
            if (rates.size() < KEPT / size) {
                rates.put(support, known);
            }
        }
        return known;
    }

    private Optional<BigInteger[]> computed(int[] members) {
        FractionMatrix fitness = FractionMatrix.of(size, members.length + 1, (k, j) -> coefficient(members, k, j));
        return restPoint(members, fitness)
                .filter(state -> members.length == 0 || attractsWithinFace(members, state, fitness))
                .map(state -> IntegerVectors.reduced(rates(members, fitness, state)));
    }

    /**
     * Returns the growth rates at any state of a face, times a positive factor. A species' rate is its fitness, and a
     * strategy's is its fitness less the mean of its population.
     *
     * @param fitness has a column for each member and one for the constant
     * @param state the members' shares, followed by their denominator
     */
    BigInteger[] rates(int[] members, FractionMatrix fitness, BigInteger[] state) {
        BigInteger[] own = fitness.apply(state);
        BigInteger[] means = IntegerVectors.unit(game.populations().size(), -1);
        for (int i = 0; i < members.length && !abundances; i++) {
            means[population(members[i])] = means[population(members[i])].add(state[i].multiply(own[members[i]]));
        }
        return IntegerVectors.of(
                size, k -> own[k].multiply(state[members.length]).subtract(means[population(k)]));
    }

    /** Returns the fitness throughout the game if it is affine, as it is in a table of any players who meet only in pairs. */
    Optional<FractionMatrix> affineFitness() {
        int[] all = IntStream.range(0, size).toArray();
        if (payoffs.isAffine()) {
            return Optional.of(FractionMatrix.of(size, size + 1, (k, l) -> coefficient(all, k, l)));
        }
        int[] first = Arrays.copyOf(payoffs.space().offsets, game.populations().size());
        BiFunction<int[], Integer, BigFraction> lead = (played, k) -> coefficient(played, k, played.length)
                .subtract(coefficient(played, first[population(k)], played.length));
        FractionMatrix fitness = FractionMatrix.of(size, size + 1, (k, l) -> {
            int[] played = first.clone();
            Arrays.setAll(played, p -> l < size && p == population(l) ? l : first[p]);
            return lead.apply(played, k).subtract(l < size ? lead.apply(first, k) : BigFraction.ZERO);
        });
        boolean fits = game.vertices().stream()
                .map(Dynamics::played)
                .allMatch(played -> IntStream.of(all)
                        .allMatch(k -> IntStream.of(played)
                                .mapToObj(l -> fitness.get(k, l))
                                .reduce(fitness.get(k, size), BigFraction::add)
                                .equals(lead.apply(played, k))));
        return fits ? Optional.of(fitness) : Optional.empty();
    }

    /** Returns what a strategy earns against member j of a support; after the last member, its constant term. */
    private BigFraction coefficient(int[] members, int k, int j) {
        IntFunction<Estimate> entries = i -> Estimate.of(entry(i));
        boolean constant = j == members.length;
        // Rates that are not affine have only vertices for nodes, where each is a constant.
        Estimate coefficient = payoffs.isAffine()
                ? payoffs.affineForm().coefficient(k, constant ? size : members[j], entries, Estimate.ZERO)
                : constant ? payoffs.advantage(members, k, members[population(k)], entries) : Estimate.ZERO;
        if (coefficient.exact() == null) {
            throw new ProofLimit("a payoff has more than " + Estimate.MAX_BITS + " bits, which is the limit");
        }
        return coefficient.exact();
    }

    private int population(int k) {
        return game.strategies().get(k).population();
    }

    /** Returns the members' shares, followed by their denominator, if just one rest point lies inside their face. */
    Optional<BigInteger[]> restPoint(int[] members, FractionMatrix fitness) {
        int m = members.length;
        int[] leaders = new int[game.populations().size()];
        IntStream.of(members).forEach(k -> leaders[population(k)] = k);
        // Each member does as well as its leader, whose own row says that its population's shares add up to 1.
        BigInteger[][] equations = new BigInteger[m][];
        Arrays.setAll(equations, i -> {
            int k = members[i];
            int leader = leaders[population(k)];
            return IntegerVectors.of(
                    m + 1,
                    j -> abundances
                            ? fitness.rows[k][j]
                            : k != leader
                                    ? fitness.rows[k][j].subtract(fitness.rows[leader][j])
                                    : BigInteger.valueOf(
                                            j == m ? -1 : population(members[j]) == population(k) ? 1 : 0));
        });
        BigInteger last = FractionMatrix.diagonalise(equations);
        BigInteger[] state = IntegerVectors.of(m + 1, i -> i < m ? equations[i][m].negate() : last);
        return Optional.of(last.signum() < 0 ? IntegerVectors.negated(state) : state)
                .filter(shares -> IntegerVectors.least(shares).signum() > 0);
    }

    /** The Jacobian is given the eigenvalue −1 across each simplex. */
    private boolean attractsWithinFace(int[] members, BigInteger[] state, FractionMatrix fitness) {
        int m = members.length;
        IntFunction<BigFraction> share = i -> new BigFraction(state[i], state[m]);
        FractionMatrix jacobian = FractionMatrix.of(m, m, (i, j) -> {
            BigFraction slope = fitness.get(members[i], j);
            for (int l = 0; l < m && !abundances; l++) {
                if (population(members[l]) == population(members[i])) {
                    slope = slope.subtract(share.apply(l).multiply(fitness.get(members[l], j)))
                            .subtract(l == j ? 1 : 0);
                }
            }
            return share.apply(i).multiply(slope);
        });
        return new Characteristic(jacobian).rootsAreLeft();
    }
}
