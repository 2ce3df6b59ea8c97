package org.heteroclinic.stability.outcomes;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.attractors.Basin;
import org.heteroclinic.stability.internal.attractors.ClopperPearson;
import org.heteroclinic.stability.internal.attractors.Destination;
import org.heteroclinic.stability.internal.prose.OutcomeText;

/** One place where play ends up. States have one row for each population. */
public final class Attractor {
    /** What orbits do there. */
    public enum Kind {
        /** They come to rest at one point. */
        REST_POINT,
        /** They come to rest somewhere on a continuum of rest points. */
        REST_SET,
        /** They approach a heteroclinic cycle, staying ever longer at each of its communities. */
        CYCLE,
        /** They circle for ever, each keeping its distance. */
        NEUTRAL,
        /** A limit cycle, chaos, an irregular approach to the boundary, or orbits that were not decided. */
        OTHER,
        /** Abundances grow without bound. */
        UNBOUNDED
    }

    /** The kind, with {@link Kind#OTHER} told apart. */
    public enum Form {
        /** Orbits come to rest at one point. */
        REST_POINT(Kind.REST_POINT),
        /** They come to rest somewhere on a continuum of rest points. */
        REST_SET(Kind.REST_SET),
        /** They approach a heteroclinic cycle. */
        CYCLE(Kind.CYCLE),
        /** They circle for ever, each keeping its distance. */
        NEUTRAL(Kind.NEUTRAL),
        /** Abundances grow without bound. */
        UNBOUNDED(Kind.UNBOUNDED),
        /** They approach one closed orbit. */
        LIMIT_CYCLE(Kind.OTHER),
        /** They keep away from the boundary of a face, and neighbours part exponentially. */
        CHAOS(Kind.OTHER),
        /** They approach the boundary, with strategies that take turns in no fixed order. */
        SWITCHING(Kind.OTHER),
        /** They had come to no conclusion when their work was used up. */
        UNDECIDED(Kind.OTHER);

        private final Kind kind;

        Form(Kind kind) {
            this.kind = kind;
        }
    }

    private final Game game;
    private final Basin basin;
    private final Destination destination;
    private final int samples;
    private final boolean certain;

    Attractor(Game game, Basin basin, int samples, boolean certain) {
        this.game = game;
        this.basin = basin;
        this.destination = basin.destination;
        this.samples = samples;
        this.certain = certain;
    }

    /** Returns what orbits do there. */
    public Kind kind() {
        return form().kind;
    }

    /** Returns the same, and tells a limit cycle, chaos, switching and undecided orbits apart. */
    public Form form() {
        return destination.form;
    }

    /** Returns the strategies that survive; where abundances grow without bound, those that do. */
    public List<Strategy> support() {
        return Supports.strategies(game, destination.support);
    }

    /** Returns the share of the random starts that end there. It is 0 if only theory found it. */
    public double share() {
        return certain ? 1 : basin.count == 0 ? 0 : (double) basin.count / samples;
    }

    /** Returns the lower end of the exact 95% confidence interval of that share. */
    public double shareLower() {
        return certain ? 1 : ClopperPearson.lower(basin.count, samples);
    }

    /** Returns the upper end of that interval. */
    public double shareUpper() {
        return certain ? 1 : ClopperPearson.upper(basin.count, samples);
    }

    /** Tells whether theory shows that it attracts. Otherwise it has only been seen in the flow. */
    public boolean isFromTheory() {
        return destination.proved;
    }

    /** Tells whether it stands for orbits that had come to no conclusion when their work was used up. */
    public boolean isUndecided() {
        return form() == Form.UNDECIDED;
    }

    /** Returns the rest point, one point of a set of them, or the time average unless that depends on the start. */
    public Optional<double[][]> state() {
        return Optional.of(basin.state()).filter(state -> state.length > 0).map(StateSpace.of(game)::rows);
    }

    /** Returns the value of each {@linkplain Game#auxiliaries auxiliary variable} at that state, if it is a rest point. */
    public Map<String, Double> auxiliary() {
        return isNash() ? Dynamics.of(game).auxiliaries().in(destination.state) : Map.of();
    }

    /**
     * Returns, if the time average depends on the start, two states: the least and the greatest average that each strategy
     * has had. A constant-sum game needs no starts, and has the extremes of its {@link #corners} instead.
     */
    public List<double[][]> averageRange() {
        return basin.averageRange().stream().map(StateSpace.of(game)::rows).toList();
    }

    /** Returns, for a limit cycle or chaos, two states: the least and the greatest amount of each strategy, to about three digits. */
    public List<double[][]> range() {
        return destination.range(Faces.of(game).field).stream()
                .map(StateSpace.of(game)::rows)
                .toList();
    }

    /**
     * Returns how fast switching approaches the boundary: the survivors' total depth over the time, as the median of the
     * starts. A depth is −ln of a share over the greatest of its population, or −ln of an abundance.
     */
    public OptionalDouble approachRate() {
        return Arrays.stream(basin.approachRates()).skip(1).findFirst();
    }

    /** Returns the least and the greatest such rate among the starts. */
    public Optional<double[]> approachRateRange() {
        return Optional.of(basin.approachRates())
                .filter(rates -> rates.length > 0)
                .map(rates -> new double[] {rates[0], rates[2]});
    }

    /** Returns the corners of the set on which the rest point or the time average lies, where those are known. */
    public List<double[][]> corners() {
        return destination.corners.stream()
                .map(corner -> StateSpace.of(game).rows(corner))
                .toList();
    }

    /** Returns the eigenvalues at the {@link #state} if that is a rest point, by decreasing real part. */
    public List<Eigenvalue> eigenvalues() {
        return destination.eigenvalues;
    }

    /** Tells whether it consists of rest points at which no absent strategy grows, as all that attract do. */
    public boolean isNash() {
        return kind() == Kind.REST_POINT || kind() == Kind.REST_SET;
    }

    /**
     * Tells whether a rest point is evolutionarily stable; no point of a continuum is. There is no answer for species,
     * for more than ten tied strategies, or where a payoff function leaves it open.
     */
    public Optional<Boolean> isEvolutionarilyStable() {
        return Optional.ofNullable(destination.evolutionarilyStable);
    }

    /**
     * Tells whether a set of rest points is evolutionarily stable as a set, in the sense of Thomas, together with any sets that
     * it touches. There is an answer only for such sets, if their corners are known, and not for species.
     */
    public Optional<Boolean> isInEvolutionarilyStableSet() {
        return Optional.ofNullable(destination.inStableSet);
    }

    /** Returns the communities of a cycle, in the order of travel. */
    public List<List<Strategy>> communities() {
        return destination.communities.stream()
                .map(community -> Supports.strategies(game, community))
                .toList();
    }

    /** Returns the verdict and the indices of a cycle, if the linear theory covers it. */
    public Optional<StabilityReport> report() {
        return Optional.ofNullable(destination.report);
    }

    /** Tells whether a cycle or switching lies in a {@linkplain org.heteroclinic.stability.CompletedNetwork network} that is proved to attract. */
    public boolean isInStableNetwork() {
        return destination.isInStableNetwork(game);
    }

    /** Returns the period of a limit cycle. */
    public OptionalDouble period() {
        return Double.isNaN(destination.period) ? OptionalDouble.empty() : OptionalDouble.of(destination.period);
    }

    /** Returns the largest Lyapunov exponent of chaos, as measured on one orbit over a finite time. */
    public OptionalDouble exponent() {
        return Double.isNaN(destination.exponent) ? OptionalDouble.empty() : OptionalDouble.of(destination.exponent);
    }

    /** Returns the logarithms of a start from which the real flow ends there. */
    public double[][] logStart() {
        return StateSpace.of(game).rows(destination.start);
    }

    /** Returns the value of each auxiliary variable at that start. */
    public Map<String, Double> startAuxiliary() {
        return Dynamics.of(game).auxiliaries().in(StateSpace.of(game).shares(destination.start));
    }

    /** Returns a few words that tell it from the game's other attractors. */
    public String name() {
        return new OutcomeText(game, basin).name();
    }

    /** Returns clauses on what is in doubt, such as that it may be a long transient. */
    public List<String> notes() {
        return new OutcomeText(game, basin).notes();
    }

    /** Returns its name and what is known of it, on several lines. */
    @Override
    public String toString() {
        return new OutcomeText(game, basin).toString();
    }
}
