package org.heteroclinic.stability.outcomes;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.poincare.Eigenvalue;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.internal.attractors.ClopperPearson;
import org.heteroclinic.stability.internal.attractors.Finding;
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

    private final Game game;
    private final Finding finding;
    private final int count;
    private final int samples;
    private final boolean certain;

    Attractor(Game game, Finding finding, int count, int samples, boolean certain) {
        this.game = game;
        this.finding = finding;
        this.count = count;
        this.samples = samples;
        this.certain = certain;
    }

    /** Returns what orbits do there. */
    public Kind kind() {
        return finding.kind;
    }

    /** Returns the strategies that survive; where abundances grow without bound, those that do. */
    public List<Strategy> support() {
        return Supports.strategies(game, finding.support);
    }

    /** Returns the share of the random starts that end there. It is 0 if only theory found it. */
    public double share() {
        return certain ? 1 : count == 0 ? 0 : (double) count / samples;
    }

    /** Returns the lower end of the exact 95% confidence interval of that share. */
    public double shareLower() {
        return certain ? 1 : ClopperPearson.lower(count, samples);
    }

    /** Returns the upper end of that interval. */
    public double shareUpper() {
        return certain ? 1 : ClopperPearson.upper(count, samples);
    }

    /** Tells whether theory shows that it attracts. Otherwise it has only been seen in the flow. */
    public boolean isFromTheory() {
        return finding.proved;
    }

    /** Tells whether it stands for orbits that had come to no conclusion when their work was used up. */
    public boolean isUndecided() {
        return finding.form == Finding.Form.UNDECIDED;
    }

    /** Returns the rest point, or the time average. Where that depends on the start, this is one example. */
    public Optional<double[][]> state() {
        return finding.state.length == 0
                ? Optional.empty()
                : Optional.of(StateSpace.of(game).rows(finding.state));
    }

    /** Returns the corners of the set on which the rest point or the time average lies, where those are known. */
    public List<double[][]> corners() {
        return finding.corners.stream()
                .map(corner -> StateSpace.of(game).rows(corner))
                .toList();
    }

    /** Returns the eigenvalues at the {@link #state} if that is a rest point, by decreasing real part. */
    public List<Eigenvalue> eigenvalues() {
        return finding.eigenvalues;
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
        return Optional.ofNullable(finding.evolutionarilyStable);
    }

    /** Returns the communities of a cycle, in the order of travel. */
    public List<List<Strategy>> communities() {
        return finding.communities.stream()
                .map(community -> Supports.strategies(game, community))
                .toList();
    }

    /** Returns the verdict and the indices of a cycle, if the linear theory covers it. */
    public Optional<StabilityReport> report() {
        return Optional.ofNullable(finding.report);
    }

    /** Returns the period of a limit cycle. */
    public OptionalDouble period() {
        return Double.isNaN(finding.period) ? OptionalDouble.empty() : OptionalDouble.of(finding.period);
    }

    /** Returns the largest Lyapunov exponent of chaos, as measured on one orbit over a finite time. */
    public OptionalDouble exponent() {
        return Double.isNaN(finding.exponent) ? OptionalDouble.empty() : OptionalDouble.of(finding.exponent);
    }

    /** Returns the logarithms of a start from which the real flow ends there. */
    public double[][] logStart() {
        return StateSpace.of(game).rows(finding.start);
    }

    /** Returns a few words that tell it from the game's other attractors. */
    public String name() {
        return new OutcomeText(game, finding).name();
    }

    /** Returns its name and what is known of it, on several lines. */
    @Override
    public String toString() {
        return new OutcomeText(game, finding).toString();
    }
}
