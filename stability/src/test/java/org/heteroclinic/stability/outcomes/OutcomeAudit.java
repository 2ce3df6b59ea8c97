package org.heteroclinic.stability.outcomes;

import static org.heteroclinic.stability.outcomes.PlainOrbit.flat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.Ending;
import org.heteroclinic.ode.Flow;
import org.heteroclinic.ode.Orbit;
import org.heteroclinic.ode.State;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.heteroclinic.stability.outcomes.PlainOrbit.Moment;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Checks each statement of a report by other means than those that made it. It knows only the game's payoffs and the
 * public flow, which takes accurate steps.
 */
public final class OutcomeAudit {
    /** What is said of one attractor. A test may change it, to see that a false statement is caught. */
    static final class Claim {
        Form form;
        BitSet support;
        double[] start;
        double[] state;
        List<double[]> corners;
        List<double[]> averageRange;
        List<BitSet> nodes;
        double period;
        double[] rates;
        boolean proved;
        boolean stable;
        boolean inStableSet;

        /** Whether the report lists another outcome among the same strategies, and so warns that it may capture switching or chaotic orbits. */
        boolean besideAnother;

        Claim(OutcomeReport report, Attractor attractor) {
            besideAnother = report.attractors().stream()
                    .anyMatch(other -> other != attractor
                            && !other.isUndecided()
                            && attractor.support().containsAll(other.support()));
            form = attractor.form();
            support = set(attractor.support());
            start = flat(attractor.logStart());
            state = attractor.state().map(PlainOrbit::flat).orElse(null);
            corners = attractor.corners().stream().map(PlainOrbit::flat).toList();
            averageRange =
                    attractor.averageRange().stream().map(PlainOrbit::flat).toList();
            nodes = attractor.communities().stream().map(OutcomeAudit::set).toList();
            period = attractor.period().orElse(Double.NaN);
            rates = attractor.approachRateRange().orElse(null);
            proved = attractor.isFromTheory();
            stable = attractor.isEvolutionarilyStable().orElse(false);
            inStableSet = attractor.isInEvolutionarilyStableSet().orElse(false);
        }
    }

    private static final int STEPS = 12_000;

    /** A strategy below this logarithm is absent. */
    private static final double ABSENT = -12;

    private final Game game;
    private final int size;
    private final boolean species;
    private final Claim claim;
    private final Random random = new Random(1);
    private final List<String> faults = new ArrayList<>();

    private OutcomeAudit(Game game, Claim claim) {
        this.game = game;
        this.claim = claim;
        size = game.strategies().size();
        species = game.kind() == Game.Kind.LOTKA_VOLTERRA;
    }

    /** Returns what is wrong with a report. */
    public static List<String> of(OutcomeReport report) {
        List<String> faults = new ArrayList<>();
        List<Attractor> all = report.attractors();
        for (Attractor attractor : all) {
            of(report.game(), new Claim(report, attractor))
                    .forEach(fault -> faults.add(attractor.name() + ": " + fault));
            boolean inside = attractor.support().size()
                            == report.game().strategies().size()
                    && !List.of(Form.CYCLE, Form.SWITCHING, Form.UNBOUNDED).contains(attractor.form());
            if (report.permanence().answer() == Permanence.Answer.YES && !inside && !attractor.isUndecided()) {
                faults.add(attractor.name() + ": the game is said to be permanent");
            }
            if (attractor.form() == Form.CYCLE
                    && attractor.report().isEmpty()
                    && all.stream()
                            .anyMatch(other ->
                                    other != attractor && other.communities().equals(attractor.communities()))) {
                faults.add(attractor.name() + ": it is listed twice");
            }
        }
        if (report.samples() > 0
                && Math.abs(all.stream().mapToDouble(Attractor::share).sum() - 1) > 1e-9) {
            faults.add("the shares do not sum to 1");
        }
        return faults;
    }

    static List<String> of(Game game, Claim claim) {
        OutcomeAudit audit = new OutcomeAudit(game, claim);
        switch (claim.form) {
            case REST_POINT, REST_SET -> audit.patiently(audit::rest);
            case CYCLE -> audit.patiently(audit::cycle);
            case NEUTRAL, LIMIT_CYCLE, CHAOS -> audit.patiently(steps -> audit.motion(Math.max(STEPS, steps)));
            case SWITCHING -> audit.patiently(steps -> audit.switching(Math.max(STEPS, steps)));
            case UNBOUNDED -> audit.patiently(audit::growthWithoutBound, 200 * STEPS);
            case UNDECIDED -> {}
        }
        return audit.faults;
    }

    static BitSet set(List<Strategy> strategies) {
        BitSet set = new BitSet();
        strategies.forEach(k -> set.set(k.ordinal()));
        return set;
    }

    /** Makes a check of a trend, which a run may be too short to show, again with a much longer one. */
    private void patiently(IntConsumer check, int... longerStill) {
        check.accept(STEPS / 2);
        IntStream.concat(IntStream.of(10 * STEPS), IntStream.of(longerStill)).forEach(steps -> {
            if (!faults.isEmpty()) {
                faults.clear();
                check.accept(steps);
            }
        });
    }

    private void require(boolean statement, String fault) {
        if (!statement) {
            faults.add(fault);
        }
    }

    private void requireOfEach(boolean survivor, IntPredicate statement, String fault) {
        IntStream.range(0, size)
                .filter(k -> claim.support.get(k) == survivor && !statement.test(k))
                .forEach(k -> faults.add(game.label(game.strategies().get(k)) + " " + fault));
    }

    private int population(int k) {
        return game.strategies().get(k).population();
    }

    private double[] growth(double[] state) {
        double[] fitness = new double[size];
        game.fitness(state, fitness);
        double[] mean = new double[size];
        for (int k = 0; k < size && !species; k++) {
            mean[population(k)] += state[k] * fitness[k];
        }
        Arrays.setAll(fitness, k -> fitness[k] - mean[population(k)]);
        return fitness;
    }

    /** Returns the growth rates, each over the most that it is at some states round about. */
    private double[] relativeGrowth(double[] state) {
        double[] sizes = new double[size];
        for (int l = 0; l < size; l++) {
            double[] logs = new double[size];
            Arrays.setAll(logs, k -> Math.log(state[k] + 0.01));
            logs[l] += 5;
            double[] there = growth(flat(PlainOrbit.state(game, logs).shares()));
            Arrays.setAll(sizes, k -> Math.max(sizes[k], Math.abs(there[k]) / (species ? 150 : 1)));
        }
        double[] growth = growth(state);
        Arrays.setAll(growth, k -> growth[k] / Math.max(sizes[k], 1e-5));
        return growth;
    }

    private double[] nudged(double by) {
        return IntStream.range(0, size)
                .mapToDouble(k -> claim.start[k] + (claim.support.get(k) ? by * random.nextDouble(-1, 1) : 0))
                .toArray();
    }

    private void rest(int steps) {
        List<double[]> points = new ArrayList<>(claim.corners);
        points.add(claim.state);
        for (double[] point : points) {
            double[] rates = relativeGrowth(point);
            require(
                    IntStream.range(0, size).allMatch(k -> point[k] == 0 || Math.abs(rates[k]) < 1e-9),
                    Arrays.toString(point) + " is no rest point");
            require(Vectors.greatest(rates) < 1e-9, Arrays.toString(point) + " is invaded");
        }
        requireOfEach(true, k -> claim.state[k] > 0, "is not present");
        requireOfEach(false, k -> claim.state[k] == 0, "is present");
        PlainOrbit run = new PlainOrbit(game, nudged(claim.proved ? 1e-3 : 0), 1e30, steps / 2);
        double[] end = flat(run.orbit.end().shares());
        if (claim.form == Form.REST_POINT) {
            double gap = distance(end, claim.state);
            require(
                    gap < 1e-5 || run.greatest(2, this::gapToState) <= run.greatest(0, this::gapToState),
                    "the flow leaves it, for " + Arrays.toString(end));
        } else {
            double[] rates = relativeGrowth(end);
            requireOfEach(
                    true,
                    k -> Math.abs(rates[k]) < 1e-5 && end[k] > Math.min(1e-9, claim.state[k] / 2),
                    "does not come to rest");
        }
        requireOfEach(
                false,
                k -> run.last().logs()[k] < run.first().logs()[k] - 1e-9
                        || run.last().logs()[k] < run.peak(1, k) - 1e-9,
                "does not decline");
        if (claim.stable || claim.inStableSet) {
            points.forEach(this::resistsMutants);
        }
    }

    private double gapToState(double[] logs) {
        return distance(Arrays.stream(logs).map(Math::exp).toArray(), claim.state);
    }

    private static double distance(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(k -> Math.abs(one[k] - other[k]) / (1 + other[k]))
                .max()
                .orElse(0);
    }

    /** Maynard Smith's definition: the state earns more against each mixture beside it than that does against itself. */
    private void resistsMutants(double[] point) {
        for (int trial = 0; trial < 300; trial++) {
            double[] mutant = flat(PlainOrbit.state(
                            game,
                            random.doubles(size, 0, 1)
                                    .map(u -> u < 0.5 ? -80 * (1 + u) : 4 * u)
                                    .toArray())
                    .shares());
            double[] mixture = new double[size];
            Arrays.setAll(mixture, k -> point[k] + 1e-3 * (mutant[k] - point[k]));
            double lead = Vectors.dot(point, growth(mixture));
            double rounding = 1e-14 * (1 + Vectors.norm(growth(mixture)) + Vectors.norm(growth(mutant)));
            boolean level = lead < rounding
                    && Math.abs(Vectors.dot(point, growth(mutant))) < rounding
                    && distance(mutant, point) > 0.1;
            // The barrier against a mutant that loses only a little may be lower than that share.
            double[] rare = Vectors.between(point, mutant, 1e-6);
            if ((lead < -rounding && Vectors.dot(point, growth(rare)) < rounding)
                    || (level && (claim.stable || Vectors.greatest(growth(mixture)) > 1e-9))) {
                faults.add("it is not evolutionarily stable against " + Arrays.toString(mutant));
                return;
            }
        }
    }

    private void cycle(int steps) {
        // Where some stays grow more slowly than others, rounding loses them in the end.
        PlainOrbit run = new PlainOrbit(game, claim.start, claim.proved ? 1e290 : 1e12 * depth(claim.start), steps);
        List<Moment> late = run.moments.subList(run.moments.size() / 3, run.moments.size());
        boolean stalled = isStalled(run);
        for (int j = 0; j < claim.nodes.size(); j++) {
            BitSet node = claim.nodes.get(j);
            BitSet next = claim.nodes.get((j + 1) % claim.nodes.size());
            double[] point = late.stream()
                    .filter(moment -> IntStream.range(0, size)
                            .allMatch(k -> node.get(k) ? moment.logs()[k] > -25 : moment.logs()[k] < ABSENT))
                    .reduce((earlier, later) -> later)
                    .map(Moment::logs)
                    .orElse(null);
            require(point != null || stalled, node + " is not visited late");
            // The last moment of a visit may lie at the very end of a line of rest points.
            double[] rest = point == null ? null : restPointBeside(point, node);
            rest = rest != null ? rest : restPointBeside(new double[size], node);
            if (rest == null) {
                faults.add(node + " is no rest point");
            } else {
                double[] rates = relativeGrowth(rest);
                require(
                        claim.support.stream().anyMatch(k -> !node.get(k) && rates[k] > -1e-9),
                        "nothing leads away from " + node);
                require(
                        node.stream().allMatch(next::get)
                                || IntStream.range(0, size).anyMatch(k -> !node.get(k) && rates[k] > -1e-9),
                        "nothing leads on to " + next);
            }
        }
        staysOut(run);
        require(stalled || !run.orbit.hasConverged(), "the flow comes to rest");
        require(stalled || run.greatest(2, this::depth) > run.greatest(0, this::depth), "the flow does not sink");
    }

    /** Returns the rest point with some strategies that Newton's method in logarithms finds, or null. */
    private double[] restPointBeside(double[] start, BitSet node) {
        int[] members = node.stream().toArray();
        double[] logs = new double[size];
        Arrays.setAll(logs, k -> node.get(k) ? start[k] : Double.NEGATIVE_INFINITY);
        for (int round = 0; round < 60; round++) {
            double[] state = flat(PlainOrbit.state(game, logs).shares());
            double[] residual = residual(state, members);
            if (Vectors.norm(residual) < 1e-11) {
                return node.stream().allMatch(k -> state[k] > 1e-8) ? state : null;
            }
            Array2DRowRealMatrix slopes = new Array2DRowRealMatrix(members.length, members.length);
            for (int j = 0; j < members.length; j++) {
                double[] moved = logs.clone();
                moved[members[j]] += 1e-6;
                double[] there = residual(flat(PlainOrbit.state(game, moved).shares()), members);
                for (int i = 0; i < members.length; i++) {
                    slopes.setEntry(i, j, (there[i] - residual[i]) / 1e-6);
                }
            }
            // Levenberg's damping, since the equations of a population or a continuum are singular.
            double[] step = new SingularValueDecomposition(slopes.transposeMultiply(slopes)
                            .add(MatrixUtils.createRealIdentityMatrix(members.length)
                                    .scalarMultiply(1e-10)))
                    .getSolver()
                    .solve(slopes.preMultiply(new ArrayRealVector(residual)))
                    .toArray();
            for (int j = 0; j < members.length; j++) {
                logs[members[j]] -= step[j] / Math.max(1, Vectors.norm(step));
            }
        }
        return null;
    }

    /** Returns the rate of each of some species, or that of each of some strategies less that of its population's first. */
    private double[] residual(double[] state, int[] members) {
        double[] growth = species ? relativeGrowth(state) : growth(state);
        return Arrays.stream(members)
                .mapToDouble(k -> growth[k]
                        - (species
                                ? 0
                                : growth[
                                        Arrays.stream(members)
                                                .filter(l -> population(l) == population(k))
                                                .findFirst()
                                                .orElseThrow()]))
                .toArray();
    }

    /** A strategy that ties takes longer to lead away than any clock can tell, so the plain flow ends there. */
    private boolean isStalled(PlainOrbit run) {
        double[] atEnd = relativeGrowth(flat(run.orbit.end().shares()));
        return Vectors.greatest(atEnd) < 1e-7
                && claim.support.stream().anyMatch(k -> run.last().logs()[k] < ABSENT && atEnd[k] > -1e-7);
    }

    private void staysOut(PlainOrbit run) {
        requireOfEach(
                false,
                k -> run.peak(2, k) < ABSENT && (isStalled(run) || run.peak(2, k) <= run.peak(0, k) + 1e-6),
                "comes back");
    }

    /** Returns the total depth of the survivors. */
    private double depth(double[] logs) {
        double[] tops = new double[size];
        for (int k = 0; k < size && !species; k++) {
            int own = population(k);
            tops[k] = IntStream.range(0, size)
                    .filter(l -> population(l) == own)
                    .mapToDouble(l -> logs[l])
                    .max()
                    .orElseThrow();
        }
        return claim.support.stream()
                .mapToDouble(k -> Math.max(0, tops[k] - logs[k]))
                .sum();
    }

    private void motion(int steps) {
        PlainOrbit run = new PlainOrbit(game, claim.start, 1e290, steps);
        if (claim.form == Form.CHAOS
                && claim.besideAnother
                && (run.orbit.hasConverged() || run.orbit.settledCycle().isPresent())) {
            return;
        }
        if (run.orbit.ending() != Ending.WORK_LIMIT) {
            faults.add("the flow ends with " + run.orbit.ending());
            return;
        }
        // The mean rate of an absent strategy is the slope of its logarithm, which swings about that trend.
        requireOfEach(
                false, k -> run.peak(2, k) < run.peak(1, k) + 1e-3 && run.peak(2, k) < ABSENT, "does not die out");
        requireOfEach(
                true,
                k -> run.trough(2, k) > run.trough(0, k) - 1 - 0.5 * (run.peak(0, k) - run.trough(0, k)),
                "sinks");
        double[] swings = IntStream.range(0, 3)
                .mapToDouble(third -> claim.support.stream()
                        .mapToDouble(k -> run.peak(third, k) - run.trough(third, k))
                        .sum())
                .toArray();
        double change = Math.abs(Math.log(swings[2] / swings[claim.proved ? 1 : 0]));
        require(change < (claim.form == Form.LIMIT_CYCLE ? 0.02 : 0.4), "its swings are " + Arrays.toString(swings));
        PlainOrbit second = new PlainOrbit(game, nudged(0.05), 1e290, steps / 2);
        if (claim.state != null) {
            hasAverage(run, claim.state, claim.state);
            hasAverage(second, claim.state, claim.state);
        } else if (!claim.averageRange.isEmpty()) {
            hasAverage(run, claim.averageRange.get(0), claim.averageRange.get(1));
        }
        if (claim.form == Form.LIMIT_CYCLE) {
            require(!Dynamics.of(game).preservesVolume(), "the flow preserves a volume, so no closed orbit attracts");
            require(gapAfterAPeriod(run.last()) < 1e-4 * swings[2], "it is not back after a period");
            PlainOrbit beside = new PlainOrbit(game, nudged(0.01), 1e290, steps);
            double[] gaps = IntStream.of(0, 2)
                    .mapToDouble(third -> IntStream.range(0, 12)
                            .mapToDouble(i -> gapAfterAPeriod(beside.third(third)
                                    .get(i * beside.third(third).size() / 12)))
                            .max()
                            .orElseThrow())
                    .toArray();
            require(gaps[1] < Math.max(1e-5 * swings[2], 0.97 * gaps[0]), "an orbit beside it does not come to it");
        }
        if (claim.form == Form.CHAOS) {
            double[] beside = new PlainOrbit(game, nudged(1e-7), run.last().time(), 2 * steps)
                    .last()
                    .logs();
            require(
                    claim.support.stream()
                            .anyMatch(k -> Math.abs(beside[k] - run.last().logs()[k]) > 1e-3),
                    "an orbit beside it stays beside it");
        }
    }

    private double gapAfterAPeriod(Moment moment) {
        double[] later =
                new PlainOrbit(game, moment.logs(), claim.period, STEPS).last().logs();
        return claim.support.stream()
                .mapToDouble(k -> Math.abs(later[k] - moment.logs()[k]))
                .max()
                .orElseThrow();
    }

    /** The error of an average over a finite time is judged by how much it has still changed in the latter half. */
    private void hasAverage(PlainOrbit run, double[] least, double[] greatest) {
        double[] average = flat(run.orbit.end().timeAverage());
        double[] doubt = new double[size];
        double[] integral = new double[size];
        for (int i = 1; i < run.moments.size(); i++) {
            Moment before = run.moments.get(i - 1);
            Moment now = run.moments.get(i);
            for (int k = 0; k < size; k++) {
                integral[k] +=
                        (now.time() - before.time()) * (Math.exp(now.logs()[k]) + Math.exp(before.logs()[k])) / 2;
                doubt[k] = 2 * i < run.moments.size()
                        ? 0
                        : Math.max(doubt[k], Math.abs(integral[k] / now.time() - average[k]));
            }
        }
        requireOfEach(
                true,
                k -> Math.max(least[k] - average[k], average[k] - greatest[k]) < 3 * doubt[k] + 0.02 * average[k],
                "has another average: " + Arrays.toString(average));
    }

    /** Tells whether a run has settled on a cycle that attracts, or in a face from which some of the switchers sink away. */
    private boolean isCaptured(PlainOrbit run) {
        double[] changes = Vectors.of(size, k -> PlainOrbit.steadyChange(run.third(2), k));
        return run.orbit
                        .settledCycle()
                        .filter(cycle ->
                                StabilityAnalyzer.forCycle(cycle).verdict().attracts())
                        .isPresent()
                || (run.last().time() > 100 * depth(run.first().logs()) / claim.rates[1]
                        && Vectors.greatest(changes) <= 0
                        && IntStream.range(0, size)
                                .allMatch(k -> changes[k] < 0 || run.trough(2, k) > 1.1 * run.trough(1, k) - 10)
                        && claim.support.stream().anyMatch(k -> changes[k] < 0));
    }

    private void switching(int steps) {
        PlainOrbit run = PlainOrbit.acrossStays(game, claim.start, steps);
        requireOfEach(false, k -> run.peak(2, k) < ABSENT, "comes back");
        if (run.orbit.hasConverged()) {
            // The report warns of a capture, but the orbit must not be at rest already.
            require(
                    claim.besideAnother
                            && claim.support.stream()
                                    .anyMatch(k -> claim.start[k] < ABSENT
                                            && run.last().logs()[k] > ABSENT),
                    "the flow comes to rest");
            return;
        }
        if (isStalled(run)) {
            return;
        }
        if (isCaptured(run)) {
            require(claim.besideAnother, "the flow settles on something else");
            return;
        }
        // The start is itself late in an orbit, by its depth over the rate at the least. A run that adds little to that
        // cannot show the rate or a trend, so a shallower start of the same proportions does.
        double age = depth(claim.start) / claim.rates[1];
        PlainOrbit timed = run.last().time() > 1e4 * age
                ? run
                : PlainOrbit.acrossStays(
                        game, Vectors.times(claim.start, Math.min(1, 200 / depth(claim.start))), steps);
        double before = depth(timed.first().logs()) / claim.rates[1];
        // Steps crowd at the switches, so the looks are spread evenly over the logarithm of the time.
        double first = Math.min(timed.third(1).get(0).time(), timed.last().time() / 16);
        double[] rates = IntStream.range(0, 41)
                .mapToDouble(i -> first * Math.pow(timed.last().time() / first, i / 41.0))
                .map(time -> depth(timed.at(time)) / (before + time))
                .sorted()
                .toArray();
        double rate = rates[rates.length / 2];
        boolean strayed = timed != run && (timed.orbit.hasConverged() || isCaptured(timed));
        if (!strayed) {
            staysOut(timed);
        }
        require(
                strayed || (rate > claim.rates[0] / 2.5 && rate < 2.5 * claim.rates[1]),
                "the depth grows at the rate " + rate);
        double since = Math.sqrt(age) * Math.sqrt(run.last().time());
        requireOfEach(
                true,
                k -> claim.besideAnother
                        || run.last().time() < 1e6 * age
                        || run.moments.stream().anyMatch(moment -> moment.time() > since && moment.logs()[k] > ABSENT),
                "does not come back");
    }

    private void growthWithoutBound(int steps) {
        PlainOrbit run = PlainOrbit.acrossStays(game, claim.start, steps);
        require(!claim.support.isEmpty(), "nothing is said to grow");
        require(
                run.orbit.ending() == Ending.BLOW_UP || !run.orbit.hasConverged(),
                "the flow returns to " + run.orbit.end());
        requireOfEach(
                true,
                k -> Math.max(run.peak(1, k), run.peak(2, k)) > run.peak(0, k) + 0.01 || run.risesInTime(k) > 0.01,
                "has no higher peaks");
        requireOfEach(false, k -> run.peak(2, k) < Math.max(10, run.peak(1, k) + 2), "grows too");
    }

    /** Returns what is wrong with the outcome that a report gives for some shares, if the flow soon comes to rest. */
    public static List<String> ofStart(OutcomeReport report, double[][] shares) {
        Game game = report.game();
        Orbit orbit = Flow.of(game)
                .from(State.ofShares(game, shares))
                .withMaxSteps(600)
                .orbit();
        return report.from(shares)
                .filter(end -> orbit.hasConverged()
                        && !(end.isNash()
                                && game.strategies().stream()
                                        .allMatch(k -> end.support().contains(k)
                                                || orbit.end().shares()[k.population()][k.index()] < 1e-9)))
                .map(end -> List.of("the start " + Arrays.deepToString(shares) + " is put down to " + end.name()))
                .orElse(List.of());
    }
}
