package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.ode.State;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.stability.internal.threads.Workers;
import org.heteroclinic.stability.outcomes.Attractor.Form;

/** Follows random starts, and counts where they end beside what theory has found. */
public final class StartSampler {
    /** Unless a number is asked for, starts are drawn in batches until there are enough or their work is used up. */
    private static final int BATCH = 8;

    private static final int FEWEST = 16;
    private static final int MOST = 1000;
    private static final double WORK = 4e7;

    /** Where a step costs no more than in a game of two players with three strategies, this many are drawn if they are being decided without trials. */
    private static final int ENOUGH = 200;

    private static final double CHEAP_STEP = 160;

    /** Undecided orbits are listed by their survivors, but in no more groups than this. */
    private static final int UNDECIDED_GROUPS = 4;

    /** The settings; no number of samples means as many as the work allows. */
    public static final class Settings {
        public final Game game;
        public OptionalInt samples = OptionalInt.empty();
        public long seed = 1;
        public OptionalDouble maxTotal = OptionalDouble.empty();
        public double[] auxiliary;
        public double effort = 1;
        public int threads = Runtime.getRuntime().availableProcessors();
        public DoubleConsumer progress = done -> {};

        public Settings(Game game) {
            this.game = game;
            auxiliary = Dynamics.of(game).auxiliaries().starts();
        }

        public Settings copy() {
            Settings copy = new Settings(game);
            copy.samples = samples;
            copy.seed = seed;
            copy.maxTotal = maxTotal;
            copy.auxiliary = auxiliary.clone();
            copy.effort = effort;
            copy.threads = threads;
            copy.progress = progress;
            return copy;
        }
    }

    public final AttractorTheory theory;
    public final List<Basin> basins = new ArrayList<>();
    public final List<OutcomeScope> scope;
    public final Starts starts;
    public int samples;

    private final Field field;
    private final OrbitFollower follower;

    /** The trends that have ended in a trial. */
    private final List<Destination> transients = new ArrayList<>();

    /** The starts that show a trend which has yet to be borne out, by their numbers. */
    private final Map<Integer, OrbitFollower.Result> waiting = new TreeMap<>();

    /** The work so far, and the starts that have had a trial or stayed undecided. */
    private double work;

    private int dear;

    private StartSampler(AttractorTheory theory, Settings settings) {
        this.theory = theory;
        field = theory.faces.field;
        scope = new ArrayList<>(theory.scope);
        starts = new Starts(settings);
        follower = new OrbitFollower(theory, settings.effort, 1_000_000_000);
    }

    /** Searches and samples. */
    public static StartSampler run(Settings settings) {
        StartSampler sampler = new StartSampler(
                AttractorTheory.of(settings.game, done -> settings.progress.accept(done / 2)), settings);
        sampler.theory.known.forEach(attractor -> sampler.basins.add(new Basin(attractor)));
        if (!sampler.isSolved()) {
            sampler.sample(settings);
            sampler.mergeUndecided();
            sampler.basins.forEach(basin -> basin.mayBeCaptured = sampler.mayBeCaptured(basin.destination));
        }
        return sampler;
    }

    private boolean mayBeCaptured(Destination end) {
        return isTransient(end)
                || ((end.form == Form.SWITCHING || end.form == Form.CHAOS)
                        && basins.stream()
                                .map(other -> other.destination)
                                .anyMatch(other -> other.form != Form.UNDECIDED
                                        && !other.equals(end)
                                        && Supports.contains(end.support, other.support)));
    }

    /** Tells whether the game is constant-sum, and needs no starts. */
    public boolean isSolved() {
        return scope.contains(OutcomeScope.Plain.BY_PROGRAMME);
    }

    /** Each round follows a batch of new starts, beside the trials that the round before has asked for. */
    private void sample(Settings settings) {
        int wanted = settings.samples.orElse(MOST);
        double allowed = settings.samples.isPresent() ? Double.POSITIVE_INFINITY : settings.effort * WORK;
        double enough = field.stepCost() <= CHEAP_STEP ? Math.min(1, settings.effort) * ENOUGH : 0;
        try (Workers workers = new Workers(settings.threads)) {
            for (int batch = batch(wanted, allowed, enough);
                    batch > 0 || !waiting.isEmpty();
                    batch = batch(wanted, allowed, enough)) {
                List<Integer> numbers = nextTrials();
                int trials = numbers.size();
                IntStream.range(samples, samples + batch).forEach(numbers::add);
                samples += batch;
                List<OrbitFollower.Result> results = workers.map(numbers.size(), i -> {
                    double[] start = starts.get(numbers.get(i));
                    return i < trials ? follower.trial(start) : follower.follow(start);
                });
                for (int i = 0; i < numbers.size(); i++) {
                    receive(numbers.get(i), results.get(i));
                }
                waiting.values().stream()
                        .filter(result -> !needsTrial(result))
                        .forEach(result -> count(result.destination()));
                waiting.values().removeIf(result -> !needsTrial(result));
                double done = Math.max(
                        (double) samples / wanted, Math.min(samples / Math.max(FEWEST, enough), work / allowed));
                settings.progress.accept(0.5 + Math.min(1, done) / 2);
            }
        }
        if (samples < wanted) {
            scope.add(OutcomeScope.Plain.FEW_STARTS);
        }
    }

    private int batch(int wanted, double allowed, double enough) {
        int batch = Math.min(wanted - samples, Math.min(4096, Math.max(BATCH, samples / 4)));
        if (work < allowed || samples < FEWEST) {
            return batch;
        }
        return 4 * (dear + waiting.size()) < samples
                ? Math.max(0, Math.min(batch, (int) Math.ceil(enough) - samples))
                : 0;
    }

    /** Returns the first waiting start of each trend, and all of one that is doubted. */
    private List<Integer> nextTrials() {
        List<Integer> numbers = new ArrayList<>();
        List<Destination> claims = new ArrayList<>();
        waiting.forEach((number, result) -> {
            Destination claim = result.destination();
            if (isDoubted(claim) || claims.stream().noneMatch(claim::matches)) {
                numbers.add(number);
                claims.add(claim);
            }
        });
        return numbers;
    }

    private void receive(int number, OrbitFollower.Result result) {
        Destination reached = result.destination();
        OrbitFollower.Result before = waiting.remove(number);
        work += result.steps() * field.stepCost();
        dear += before != null || reached.form == Form.UNDECIDED ? 1 : 0;
        if (before != null && !before.destination().matches(reached) && !isTransient(before.destination())) {
            transients.add(before.destination());
        }
        if (result.untried()) {
            waiting.put(number, result);
        } else {
            count(reached);
        }
    }

    private void count(Destination reached) {
        Basin basin = basinOf(reached).orElseGet(() -> new Basin(reached));
        if (!basins.contains(basin)) {
            basins.add(basin);
        }
        basin.add(reached);
    }

    /** Switching may be captured at any depth, so no trial would settle it. One that it survives is enough, and the report warns. */
    private boolean isDoubted(Destination trend) {
        return trend.form != Form.SWITCHING && isTransient(trend);
    }

    private boolean isTransient(Destination trend) {
        return transients.stream().anyMatch(trend::matches);
    }

    /** Tells whether a result is a trend that no trial has borne out yet, or that is doubted. */
    private boolean needsTrial(OrbitFollower.Result result) {
        Destination claim = result.destination();
        return result.untried() && (basinOf(claim).isEmpty() || isDoubted(claim));
    }

    private Optional<Basin> basinOf(Destination reached) {
        return basins.stream()
                .filter(basin -> basin.destination.matches(reached))
                .findFirst();
    }

    private void mergeUndecided() {
        List<Basin> small = basins.stream()
                .filter(basin -> basin.destination.form == Form.UNDECIDED)
                .sorted(Comparator.comparingInt(basin -> -basin.count))
                .skip(UNDECIDED_GROUPS - 1)
                .toList();
        for (Basin other : small.subList(Math.min(1, small.size()), small.size())) {
            small.get(0).destination.support.or(other.destination.support);
            small.get(0).time = Math.min(small.get(0).time, other.time);
            small.get(0).count += other.count;
            basins.remove(other);
        }
    }

    /** Returns the listed outcome at which the orbit from some shares ends, if it is one. */
    public Optional<Basin> from(double[] shares) {
        return fromLogs(starts.with(shares));
    }

    /** Does the same from a state, which is not scaled. */
    public Optional<Basin> from(State start) {
        return fromLogs(field.logs(start));
    }

    private Optional<Basin> fromLogs(double[] start) {
        OrbitFollower.Result result = follower.follow(start);
        return basinOf((needsTrial(result) ? follower.trial(start) : result).destination());
    }

    /** Returns whether all strategies survive, with the evidence. */
    public PermanenceCriteria.Evidence permanence() {
        return PermanenceCriteria.of(
                theory.faces,
                theory.census,
                () -> basins.stream().map(basin -> basin.destination).toList());
    }
}
