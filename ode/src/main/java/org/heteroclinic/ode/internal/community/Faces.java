package org.heteroclinic.ode.internal.community;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.api.LimitExceeded;
import org.heteroclinic.core.internal.dynamics.Access;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.internal.linear.Eigenvalues;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.internal.text.Numerals;
import org.heteroclinic.core.internal.threads.Interruption;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.ode.internal.orbit.Walker;
import org.heteroclinic.ode.internal.rest.Face;
import org.heteroclinic.ode.internal.rest.FaceSearch;
import org.jspecify.annotations.Nullable;

/** The rest points of a game, face by face. Any thread may use it. */
public final class Faces {
    /** The most strategies for which all faces of a game with linear payoffs are searched. */
    public static final int MAX_STRATEGIES = 26;

    /** The most faces that are tried one by one: those of other games, by Newton's method. */
    public static final int MAX_NONLINEAR_FACES = 1 << 12;

    /** A real part below this, relative to the face's largest eigenvalue, is not told from zero. */
    public static final double NEUTRAL = 1e-7;

    /** The same where linear equations show that no eigenvalue is 0, since only a multiple one loses half of its digits. */
    private static final double SIMPLE_NEUTRAL = 1e-11;

    /** The bound on the work of elimination in a search of all faces, in operations on fractions. */
    private static final double WORK = 4e8;

    /** The flow gives Newton's method a start, after so many steps, in a game of up to so many faces. */
    private static final int SETTLING = 60;

    private static final int MAX_FOLLOWED = 64;

    private static final int KEPT = 20_000;

    private static final int MAX_PIVOTS = 10;

    /** The most that rounding is taken to move a multiple root. */
    private static final double BLURRED = 1e-2;

    public final Field field;

    private final @Nullable Coefficients rates;
    private final Map<BitSet, List<RestSet>> solved = new ConcurrentHashMap<>();

    private Faces(Game game) {
        field = new Field(game);
        rates = field.affine ? new Coefficients(field.dynamics.affineForm()) : null;
    }

    public static Faces of(Game game) {
        return Access.derived(game, Faces.class, () -> new Faces(game));
    }

    /** Returns why not all faces can be searched, or null if they can. */
    public static @Nullable String tooLarge(Game game) {
        StateSpace space = StateSpace.of(game);
        if (!Dynamics.of(game).isAffine() && space.faces() > MAX_NONLINEAR_FACES) {
            return "the game has " + Numerals.of(space.faces())
                    + " faces, and the limit for searching them by Newton's method is " + MAX_NONLINEAR_FACES;
        }
        return space.size <= MAX_STRATEGIES
                ? null
                : "the game has " + space.size + " strategies, and the limit for searching all faces is "
                        + MAX_STRATEGIES;
    }

    /** Returns the rest points inside a face, of which a game with linear payoffs has one set at most. */
    public List<RestSet> on(BitSet support) {
        List<RestSet> found = solved.get(support);
        if (found == null) {
            BitSet own = (BitSet) support.clone();
            found = !field.isFace(own)
                    ? List.of()
                    : rates == null
                            ? searched(own)
                            : Stream.ofNullable(new FaceSolver(field, rates, own).solve())
                                    .toList();
            if (solved.size() < KEPT * 16 / (16 + field.size)) {
                solved.put(own, found);
            }
        }
        return found;
    }

    /**
     * The rest points that are isolated within a face.
     *
     * @param degenerate whether its equations are singular, or nearly so, and yet have a solution
     */
    public record Isolated(List<RestSet> points, boolean degenerate) {}

    /** Returns those of a face, which is quicker than {@link #on} and meets no limit. */
    public Isolated isolatedOn(BitSet support) {
        if (rates == null || !field.isFace(support)) {
            List<RestSet> found = on(support);
            return new Isolated(
                    found.stream().filter(set -> set.dimension() == 0).toList(),
                    found.stream().anyMatch(set -> set.dimension() > 0));
        }
        FaceSolver solver = new FaceSolver(field, rates, (BitSet) support.clone());
        RestSet point = solver.isolated();
        return new Isolated(point == null ? List.of() : List.of(point), solver.singular);
    }

    /** Tells whether error bounds show that a face holds no rest point, however its payoffs were rounded. */
    public boolean isClearlyEmpty(BitSet support) {
        return rates != null && new FaceSolver(field, rates, support).isClearlyEmpty();
    }

    /** Receives a face that may hold a rest point, and whether some absent strategy then clearly grows there. */
    public interface Receiver {
        void accept(BitSet support, boolean invaded);
    }

    /**
     * Hands over each face that may hold a rest point, and returns the number that were seen to be singular on the way. Affine rates
     * are screened. Otherwise, or if many populations have a single strategy, it hands over all.
     */
    public long forEachFace(Receiver receiver, DoubleConsumer progress) {
        if (rates != null && field.size <= MAX_STRATEGIES) {
            FaceScreen screen = new FaceScreen(field, receiver, progress);
            screen.run();
            return screen.singular;
        }
        for (int number = 0; number < field.faces(); number++) {
            Interruption.check();
            BitSet support = new BitSet();
            for (int p = 0, rest = number; p < field.populations; p++) {
                int first = field.offsets[p];
                int choices = (1 << field.counts[p]) - (field.isAbundance(first) ? 0 : 1);
                Supports.of((1L << field.counts[p]) - choices + rest % choices).stream()
                        .forEach(i -> support.set(first + i));
                rest /= choices;
            }
            receiver.accept(support, false);
            progress.accept(number / field.faces());
        }
        return 0;
    }

    /**
     * Hands over the rest points of every face, and returns the number of singular faces.
     *
     * @param wantsInvaded whether those at which some strategy grows are still wanted
     * @throws LimitExceeded past a limit
     */
    long forEach(Consumer<RestSet> receiver, BooleanSupplier wantsInvaded, DoubleConsumer progress) {
        String excuse = tooLarge(field.game);
        if (excuse != null) {
            throw new LimitExceeded(excuse);
        }
        double[] work = {0};
        long[] continua = {0};
        long singular = forEachFace(
                (support, invaded) -> {
                    if (rates == null) {
                        on(support).forEach(receiver);
                        continua[0] += isolatedOn(support).degenerate ? 1 : 0;
                    } else if (!invaded || wantsInvaded.getAsBoolean()) {
                        FaceSolver solver = new FaceSolver(field, rates, support);
                        RestSet found = solver.solve();
                        work[0] += solver.doubtful
                                ? (found == null ? 1 : 10) * field.size * Math.pow(support.cardinality(), 2)
                                : 0;
                        if (work[0] > WORK) {
                            throw new LimitExceeded(
                                    "the game has so many ties that the search of its faces reached its bound on work");
                        }
                        if (found != null) {
                            receiver.accept(found);
                        }
                    }
                },
                progress);
        return singular + continua[0];
    }

    /**
     * Hands over the rest points, and parts of continua, at which no strategy grows.
     *
     * @throws LimitExceeded past a limit
     */
    public void forEachEquilibrium(Consumer<RestSet> receiver) {
        forEach(set -> Optional.ofNullable(uninvaded(set)).ifPresent(receiver), () -> false, done -> {});
    }

    /**
     * Returns the part of a set at which no strategy grows, or null unless that has the dimension of the whole.
     *
     * @throws LimitExceeded if it has too many corners
     */
    public @Nullable RestSet uninvaded(RestSet set) {
        if (set.corners().isEmpty() || rates == null) {
            return set.isNash() ? set : null;
        }
        return new FaceSolver(field, rates, set.support()).uninvaded();
    }

    private List<RestSet> searched(BitSet support) {
        FaceSearch search = FaceSearch.of(field, support, field.isSimplices() ? List.of() : settled(support));
        List<RestSet> found = new ArrayList<>();
        search.points.forEach(state -> found.add(at(state, 0)));
        if (search.degenerate != null) {
            found.add(at(
                    search.degenerate,
                    Math.max(1, new Face(field, search.degenerate).new Linearised(search.degenerate).nullity)));
        }
        return List.copyOf(found);
    }

    /** Returns where the flow has got to from the middle of a face, unless it has left. Newton's method may miss a point behind a kink. */
    private List<double[]> settled(BitSet support) {
        double[] start = FaceSearch.centre(field, support);
        if (field.faces() > MAX_FOLLOWED || !Double.isFinite(Vectors.norm(field.fitness(field.shares(start))))) {
            return List.of();
        }
        Walker orbit = new Walker(field, start, 25, 1e-6);
        orbit.advance(Walker.HORIZON / Math.max(1, field.scale), SETTLING);
        return support.stream().allMatch(k -> Math.abs(orbit.levels[k]) < 20)
                ? List.of(field.shares(orbit.logs()))
                : List.of();
    }

    /** Returns the isolated rest points of a face that attract within it. */
    public List<RestSet> attractingOn(BitSet support) {
        return isolatedOn(support).points.stream()
                .filter(this::attractsWithinFace)
                .toList();
    }

    /** Returns the rest point that Newton's method finds beside a state and within its face, or null. */
    public @Nullable RestSet beside(double[] state) {
        double[] point = state.clone();
        Face face = new Face(field, point);
        int nullity = 0;
        for (int round = 0; round < 12 && face.residual(point).length > 0; round++) {
            Face.Linearised equations = face.new Linearised(point);
            double[] change = equations.newtonStep(point);
            nullity = equations.nullity;
            if (IntStream.range(0, point.length).anyMatch(k -> !(Math.abs(change[k]) <= point[k] / 2))) {
                return null;
            }
            Vectors.add(point, 1, change);
            if (Vectors.norm(face.residual(point)) < 1e-13) {
                break;
            }
        }
        double[] residual = face.residual(point);
        return Vectors.norm(residual) < 1e-12
                        && (field.affine || residual.length == 0 || face.new Linearised(point).isInside(point))
                ? at(point, nullity)
                : null;
    }

    /**
     * Returns a rest point at which no strategy grows, or null. From the strategies of a state, those that come out negative
     * are dropped and those that grow are taken in, which is block principal pivoting. Payoffs must be linear.
     */
    public @Nullable RestSet uninvadedFrom(double[] state) {
        double[] point = state.clone();
        for (int round = 0; round < MAX_PIVOTS; round++) {
            Face face = new Face(field, point);
            double[] solved = point.clone();
            if (face.residual(point).length > 0) {
                Face.Linearised equations = face.new Linearised(point);
                if (equations.nullity > 0) {
                    return null;
                }
                Vectors.add(solved, 1, equations.newtonStep(point));
            }
            boolean feasible = Vectors.least(solved) >= 0;
            double[] rates = field.invasionRates(solved);
            BitSet support = Supports.of(field.size, k -> solved[k] > 0 || (feasible && rates[k] > 0));
            if (feasible && support.equals(Supports.of(field.size, k -> solved[k] > 0))) {
                return on(support).stream()
                        .filter(RestSet::isUninvadable)
                        .findAny()
                        .orElse(null);
            }
            point = field.shares(IntStream.range(0, field.size)
                    .mapToDouble(k -> support.get(k)
                            ? Math.log(Math.max(solved[k], 1e-9 * field.unit(k)))
                            : Double.NEGATIVE_INFINITY)
                    .toArray());
        }
        return null;
    }

    public RestSet at(Vertex vertex) {
        return at(Node.at(field.game, vertex).state(), 0);
    }

    /** Returns a rest point that has been found, with the growth rates there. */
    public RestSet at(double[] state, int dimension) {
        BitSet support = Supports.of(field.size, k -> state[k] > 0);
        Optional<Vertex> vertex =
                field.dynamics.hasPlainEdges() ? Supports.vertex(field.game, support) : Optional.empty();
        Estimate[] growth = new Estimate[field.size];
        if (vertex.isPresent()) {
            Arrays.setAll(growth, Node.at(field.game, vertex.get())::rate);
        } else {
            double[] values = field.invasionRates(state);
            double[] sizes = field.termSizes(state, field.leaders(state));
            Arrays.setAll(
                    growth,
                    k -> support.get(k) ? Estimate.ZERO : new Estimate(values[k], Field.STILL * sizes[k], null));
        }
        return new RestSet(support, dimension, new RestSet.Point(state, growth, false), List.of());
    }

    /** Returns how far an isolated rest point can be from where it was found, relative to its size. That is much only beside a multiple root. */
    public double uncertainty(RestSet point) {
        double[] state = point.state();
        Face face = new Face(field, state);
        if (field.affine || face.residual(state).length == 0) {
            return 0;
        }
        Face.Linearised equations = face.new Linearised(state);
        return Math.min(
                BLURRED, equations.nullity > 0 ? 1 : Vectors.norm(equations.uncertainty(state)) / Vectors.norm(state));
    }
    /** Returns the eigenvalues within the face of a rest point. They are NaN if the iteration fails. */
    public List<Eigenvalue> unroundedEigenvalues(double[] state) {
        int[] leaders = field.leaders(state);
        int[] coordinates = field.coordinates(state, leaders);
        return Eigenvalues.of(field.logJacobian(state, leaders, coordinates))
                .orElse(Collections.nCopies(coordinates.length, new Eigenvalue(Double.NaN, 0)));
    }

    /** Returns the same with parts of 0 where they are not told from it. */
    public List<Eigenvalue> eigenvalues(RestSet set) {
        List<Eigenvalue> all = unroundedEigenvalues(set.state());
        double noise = Math.max(
                (field.affine ? 1e-14 : Field.STILL) * field.scale,
                (field.affine && set.dimension() == 0 ? SIMPLE_NEUTRAL : NEUTRAL)
                        * all.stream().mapToDouble(Eigenvalue::modulus).max().orElse(0));
        return all.stream()
                .map(z -> new Eigenvalue(
                        Math.abs(z.real()) <= noise ? 0 : z.real(),
                        Math.abs(z.imaginary()) <= noise ? 0 : z.imaginary()))
                .toList();
    }

    /** Tells whether all eigenvalues within its face decay, but for the zeros along a continuum. */
    public boolean attractsWithinFace(RestSet set) {
        List<Eigenvalue> all = eigenvalues(set);
        return all.stream().filter(z -> z.real() < 0).count() == all.size() - set.dimension()
                && all.stream().noneMatch(z -> z.real() > 0);
    }
}
