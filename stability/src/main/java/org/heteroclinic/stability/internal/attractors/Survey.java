package org.heteroclinic.stability.internal.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.community.Census;
import org.heteroclinic.ode.internal.community.Faces;
import org.heteroclinic.ode.internal.community.RestSet;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.stability.internal.attractors.Finding.Form;
import org.heteroclinic.stability.internal.nonhyperbolic.ConstantSum;
import org.heteroclinic.stability.internal.prose.DestinationText;
import org.heteroclinic.stability.internal.threads.Workers;
import org.heteroclinic.stability.outcomes.Attractor.Kind;
import org.jspecify.annotations.Nullable;

/** Puts together what theory finds and where random starts go. */
public final class Survey {
    /** Unless a number is asked for, starts are drawn in batches until there are enough or their work is used up. */
    private static final int BATCH = 8;

    private static final int FEWEST = 16;
    private static final int MOST = 1000;
    private static final double WORK = 4e7;

    /** Undecided orbits are listed by their survivors, but in no more groups than this. */
    private static final int UNDECIDED_GROUPS = 4;

    /** The settings; no number of samples means as many as the work allows. */
    public record Settings(
            Game game, OptionalInt samples, long seed, double effort, int threads, DoubleConsumer progress) {}

    public final List<Finding> findings = new ArrayList<>();

    /** How many starts ended at each. */
    public final List<Integer> counts = new ArrayList<>();

    public final List<String> notes = new ArrayList<>();
    public final Persistence.Evidence permanence;
    public int samples;
    public boolean exhaustive;

    /** Whether theory shows that every start ends at the one finding. */
    public final boolean certain;

    private final Field field;
    private final Fates fates;
    private final double[] typical;

    public Survey(Settings settings) {
        Game game = settings.game;
        Faces faces = Faces.of(game);
        field = faces.field;
        typical = typicalLogs(field);
        Optional<ConstantSum> constantSum = ConstantSum.of(game);
        certain = constantSum.isPresent();
        Census census = certain ? null : census(faces, settings.progress);
        Resting resting =
                new Resting(faces, census != null ? census.uninvaded : certain ? List.of() : pureEquilibria(faces));
        fates = new Fates(faces, resting, settings.effort);
        if (constantSum.isPresent()) {
            exhaustive = true;
            add(ofConstantSum(faces, resting, constantSum.get()), 0);
            notes.add("The game is " + DestinationText.constantSum(game)
                    + ", so a linear programme tells where every start goes.");
            permanence = Persistence.of(faces, null, List::of);
            return;
        }
        Cycles cycles = new Cycles(game);
        notes.addAll(cycles.notes);
        resting.known.forEach(finding -> add(finding, 0));
        cycles.found.forEach(finding -> add(finding, 0));
        sample(settings);
        permanence = Persistence.of(faces, census, () -> findings);
        mergeUndecided();
    }

    private @Nullable Census census(Faces faces, DoubleConsumer progress) {
        if (!field.affine && field.game.kind() == Game.Kind.NORMAL_FORM) {
            notes.add(
                    "With three players or more only the vertices were searched, since no isolated mixed rest point attracts.");
            return null;
        }
        try {
            Census census = new Census(faces, false, done -> progress.accept(done / 2));
            exhaustive = field.affine;
            if (!exhaustive) {
                notes.add("The faces were searched by Newton's method, which can miss a rest point.");
            }
            return census;
        } catch (IllegalArgumentException pastALimit) {
            if (field.game.kind() == Game.Kind.CUSTOM && Faces.tooLarge(field.game) == null) {
                // The payoff function itself has failed.
                throw pastALimit;
            }
            notes.add("Not all faces were searched, because " + pastALimit.getMessage()
                    + ". An attractor that no start reached may be missing.");
            return null;
        }
    }

    private List<RestSet> pureEquilibria(Faces faces) {
        Game game = field.game;
        return game.vertices().stream()
                .filter(vertex -> game.strategies().stream().allMatch(k -> game.growthRate(vertex, k) <= 0))
                .map(faces::at)
                .toList();
    }

    private Finding ofConstantSum(Faces faces, Resting resting, ConstantSum answer) {
        RestSet middle = faces.at(answer.equilibrium(), answer.dimension());
        RestSet whole = null;
        try {
            whole = answer.dimension() == 0
                    ? null
                    : faces.on(middle.support()).stream()
                            .findAny()
                            .map(faces::uninvaded)
                            .orElse(null);
        } catch (IllegalArgumentException vastContinuum) {
            notes.add("The equilibria have too many corners to list.");
        }
        RestSet set = whole == null ? middle : whole;
        Finding finding;
        if (answer.resting()) {
            finding = answer.dimension() == 0 ? resting.point(set) : resting.continuum(List.of(set));
        } else {
            finding = new Finding(Kind.NEUTRAL, Form.PLAIN, set.support(), start(1, 0));
            finding.state = set.state();
            finding.corners = Resting.corners(List.of(set));
        }
        finding.proved = true;
        return finding;
    }

    /**
     * Returns the logarithm of the mean of each start's abundances. They share one, which is the geometric mean of the
     * species' units over their number, unless a species' own unit is orders of magnitude away.
     */
    private static double[] typicalLogs(Field field) {
        double mean = Vectors.sum(field.influence) / field.size;
        double hundred = Math.log(100);
        return Arrays.stream(field.influence)
                .map(own -> -mean - hundred * Math.rint((own - mean) / hundred) - Math.log(field.size))
                .toArray();
    }

    /** Independent exponential amounts make shares that are uniform on each simplex. */
    private double[] start(long seed, int number) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + number);
        return field.normalised(Arrays.stream(typical)
                .map(log -> log + Math.log(-Math.log(random.nextDouble(Double.MIN_NORMAL, 1))))
                .toArray());
    }

    /** Returns the start with some shares. Species are given the total that random starts have on average. */
    public double[] startAt(double[] shares) {
        return field.normalised(IntStream.range(0, field.size)
                .mapToDouble(k -> typical[k] + Math.log(field.size * shares[k]))
                .toArray());
    }

    private void sample(Settings settings) {
        int wanted = settings.samples.orElse(MOST);
        double work = 0;
        try (Workers workers = new Workers(settings.threads)) {
            while (samples < wanted
                    && (settings.samples.isPresent() || samples < FEWEST || work < settings.effort * WORK)) {
                int first = samples;
                int batch = Math.min(wanted - samples, Math.min(4096, Math.max(BATCH, samples / 4)));
                for (Fates.Fate fate : workers.map(batch, i -> fates.of(start(settings.seed, first + i)))) {
                    add(fate.finding(), 1);
                    work += fate.steps() * field.stepCost();
                }
                samples += batch;
                double done = settings.samples.isPresent()
                        ? (double) samples / wanted
                        : Math.max(
                                (double) samples / MOST,
                                Math.min((double) samples / FEWEST, work / settings.effort / WORK));
                settings.progress.accept(0.5 + Math.min(1, done) / 2);
            }
        }
        if (samples < wanted) {
            notes.add("Only " + samples
                    + " starts were drawn, as many as the limit on work allows; --samples asks for more.");
        }
    }

    private int placeOf(Finding finding) {
        return IntStream.range(0, findings.size())
                .filter(i -> findings.get(i).equals(finding)
                        || (findings.get(i).matches(finding)
                                && !(findings.get(i).proved && finding.proved && finding.kind == Kind.REST_SET)))
                .findFirst()
                .orElse(-1);
    }

    private void add(Finding finding, int count) {
        int place = placeOf(finding);
        if (place < 0) {
            findings.add(finding);
            counts.add(count);
        } else {
            counts.set(place, counts.get(place) + count);
            findings.get(place).time = Math.min(findings.get(place).time, finding.time);
        }
    }

    private void mergeUndecided() {
        int[] groups = IntStream.range(0, findings.size())
                .filter(i -> findings.get(i).form == Form.UNDECIDED)
                .boxed()
                .sorted(Comparator.comparing(counts::get).reversed())
                .mapToInt(Integer::intValue)
                .toArray();
        for (int g = UNDECIDED_GROUPS; g < groups.length; g++) {
            Finding rest = findings.get(groups[UNDECIDED_GROUPS - 1]);
            rest.support.or(findings.get(groups[g]).support);
            rest.time = Math.min(rest.time, findings.get(groups[g]).time);
            counts.set(
                    groups[UNDECIDED_GROUPS - 1], counts.get(groups[UNDECIDED_GROUPS - 1]) + counts.set(groups[g], 0));
        }
        for (int i = findings.size() - 1; i >= 0; i--) {
            if (findings.get(i).form == Form.UNDECIDED && counts.get(i) == 0) {
                findings.remove(i);
                counts.remove(i);
            }
        }
    }

    /** Returns the place of the finding at which the orbit from some logarithms ends, or −1 if it is none of them. */
    public int placeFrom(double[] logs) {
        return certain && Double.isFinite(Vectors.least(logs))
                ? 0
                : placeOf(fates.of(logs).finding());
    }
}
