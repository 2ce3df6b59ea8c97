package org.heteroclinic.symbolic.internal.derive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.symbolic.CycleFormulas.Piece;
import org.heteroclinic.symbolic.Formula;
import org.heteroclinic.symbolic.internal.algebra.Expression;
import org.heteroclinic.symbolic.internal.algebra.TooLarge;

/** Finds the pieces of a cycle's indices. No formula is given out unless the engine agrees at its point. */
final class Pieces {
    /** The most formulas that are tried for one index. */
    static final int MAX_PIECES = 12;

    /** A piece is listed if it holds about some point within one of these distances, the first that can be had. */
    private static final double[] RADII = {1e-2, 1e-3, 1e-4};

    /** The neighbours of a point to be near are at this distance. */
    private static final double NEAR = 1e-6;

    /** Of a piece's first samples, those that are furthest from other pieces are tried as its point. */
    private static final int CONSIDERED = 20;

    private static final int TRIED = 3;
    private static final int PAIRS = 4;
    private static final int MANY_PAIRS = 400;

    private record Found(Formula formula, double share, Map<String, Double> at) implements Piece {}

    private final Samples samples;
    private final Products products;
    private final Set<String> notes;
    private final Attempts<Decision, Expression> formulas = new Attempts<>();
    private final Map<Integer, List<SampledPoint>> neighbours = new HashMap<>();

    Pieces(Samples samples, Products products, Set<String> notes) {
        this.samples = samples;
        this.products = products;
        this.notes = notes;
    }

    List<Piece> of(int section, boolean firstReturn) {
        Index index = new Index(section, firstReturn);
        return samples.space.near != null ? index.near(samples.at(samples.space.near)) : index.everywhere();
    }

    private Expression formula(Decision decision, SampledPoint probe) {
        // Which factor has the dominant root depends on the point.
        return decision.rows().contains(Decision.Row.LIMIT)
                ? decision.formula(products, probe.point())
                : formulas.get(decision, () -> decision.formula(products, probe.point()));
    }

    /** Returns the point to be near, and then some pairs of its neighbours. */
    private List<SampledPoint> about(SampledPoint centre, int pairs) {
        return neighbours.computeIfAbsent(
                pairs,
                unused -> Stream.concat(Stream.of(centre), samples.round(centre, NEAR, pairs))
                        .toList());
    }

    /** One of the indices. */
    private final class Index {
        private final int section;
        private final boolean firstReturn;
        private final String name;

        Index(int section, boolean firstReturn) {
            this.section = section;
            this.firstReturn = firstReturn;
            name = (firstReturn ? "first-return index on " : "index on ") + products.cycle.sectionName(section);
        }

        private Predicate<SampledPoint> agreesWith(Expression formula) {
            return probe -> probe.agrees(formula, section, firstReturn);
        }

        /** Derives the formula for the largest group of samples that are decided alike, until few are left. */
        List<Piece> everywhere() {
            Map<Decision, List<SampledPoint>> groups = samples.attracting.stream()
                    .collect(Collectors.groupingBy(
                            probe -> Decision.at(probe, section, firstReturn),
                            LinkedHashMap::new,
                            Collectors.toCollection(ArrayList::new)));
            List<Piece> pieces = new ArrayList<>();
            Map<String, Integer> givenUp = new LinkedHashMap<>();
            for (int attempt = 0; attempt < MAX_PIECES && !groups.isEmpty(); attempt++) {
                Map.Entry<Decision, List<SampledPoint>> largest = Collections.max(
                        groups.entrySet(),
                        Comparator.comparingInt(group -> group.getValue().size()));
                List<SampledPoint> group = largest.getValue();
                try {
                    Expression formula = formula(largest.getKey(), group.get(0));
                    List<SampledPoint> claimed = new ArrayList<>();
                    for (List<SampledPoint> any : groups.values()) {
                        if (any.stream().limit(TRIED).anyMatch(agreesWith(formula))) {
                            any.removeIf(probe -> agreesWith(formula).test(probe) && claimed.add(probe));
                        }
                    }
                    inside(formula, claimed)
                            .ifPresent(probe -> pieces.add(piece(formula, claimed.size(), samples.attracting, probe)));
                    if (claimed.isEmpty()) {
                        group.clear();
                    }
                } catch (TooLarge e) {
                    givenUp.merge(String.valueOf(e.getMessage()), group.size(), Integer::sum);
                    group.clear();
                }
                groups.values().removeIf(List::isEmpty);
            }
            if (!givenUp.isEmpty()) {
                notes.add("Gave up on the " + name + " at "
                        + givenUp.values().stream().mapToInt(Integer::intValue).sum() + " of the "
                        + samples.attracting.size() + " points where the cycle attracts, because "
                        + String.join(", or ", givenUp.keySet()) + ".");
            }
            pieces.sort(Comparator.comparingDouble(piece -> -piece.share()));
            return List.copyOf(pieces);
        }

        private Piece piece(Expression formula, long count, List<SampledPoint> among, SampledPoint at) {
            return new Found(formula, (double) count / among.size(), samples.space.named(at.point()));
        }

        /** Returns a point of few digits about which a formula holds. */
        private Optional<SampledPoint> inside(Expression formula, List<SampledPoint> claimed) {
            Set<SampledPoint> own = Set.copyOf(claimed);
            List<SampledPoint> others = Stream.concat(
                            samples.existing.stream().limit(Samples.ATTRACTING),
                            samples.absent.stream().limit(Samples.ATTRACTING / 2))
                    .filter(probe -> !own.contains(probe))
                    .toList();
            Map<SampledPoint, Double> room = new LinkedHashMap<>();
            claimed.stream()
                    .limit(CONSIDERED)
                    .forEach(probe -> room.put(
                            probe,
                            DoubleStream.concat(
                                            others.stream()
                                                    .mapToDouble(
                                                            other -> Vectors.distance(probe.place(), other.place())),
                                            Arrays.stream(probe.place())
                                                    .map(u -> Math.min(u, 1 - u) * probe.place().length))
                                    .min()
                                    .orElse(0)));
            List<SampledPoint> deepest = room.keySet().stream()
                    .sorted(Comparator.comparing(room::get).reversed())
                    .limit(TRIED)
                    .toList();
            for (double radius : RADII) {
                for (SampledPoint sample : deepest) {
                    SampledPoint probe = samples.at(samples.space.shortened(sample.place(), radius));
                    if (agreesWith(formula).test(probe)
                            && samples.round(probe, radius, PAIRS).allMatch(agreesWith(formula))
                            && samples.confirms(probe)) {
                        return Optional.of(probe);
                    }
                }
            }
            return Optional.empty();
        }

        /** Adds a formula for each point at which none of those met so far holds. */
        private void meet(List<SampledPoint> probes, List<Expression> met) {
            for (SampledPoint probe : probes) {
                if (probe.attracts()
                        && met.size() < MAX_PIECES
                        && met.stream().noneMatch(formula -> agreesWith(formula).test(probe))) {
                    met.add(formula(Decision.at(probe, section, firstReturn), probe));
                }
            }
        }

        /** Where pieces meet at the point itself, the formula about it is the least or the greatest of theirs. */
        List<Piece> near(SampledPoint centre) {
            if (centre.is(Verdict.DEGENERATE)) {
                notes.add("The cycle is degenerate at the given point, so it has no index there.");
                return List.of();
            }
            List<SampledPoint> few = about(centre, PAIRS + samples.space.size());
            List<Expression> met = new ArrayList<>();
            try {
                meet(centre.attracts() ? few : List.of(), met);
                // Where several pieces meet, one more may fill only a narrow wedge.
                meet(met.size() > 1 ? about(centre, MANY_PAIRS) : List.of(), met);
            } catch (TooLarge e) {
                notes.add("Gave up on the " + name + (met.isEmpty() ? "" : " beside the given point") + ", because "
                        + e.getMessage() + ".");
                if (met.isEmpty()) {
                    return List.of();
                }
            }
            List<SampledPoint> all = met.size() > 1 ? about(centre, MANY_PAIRS) : few;
            if (met.isEmpty()) {
                met.add(Expression.infinite(products.algebra, Double.NEGATIVE_INFINITY));
            }
            Optional<Expression> about = Stream.of(met, met.subList(1, met.size()))
                    .filter(some -> !some.isEmpty())
                    .flatMap(some -> Stream.concat(
                            some.stream(),
                            Stream.of(true, false).flatMap(least -> Expression.extreme(some, least).stream())))
                    .filter(formula -> all.stream().allMatch(agreesWith(formula)))
                    .findFirst();
            Expression formula = about.orElse(met.get(0));
            if (!agreesWith(formula).test(centre)) {
                notes.add("Gave up on the " + name
                        + ", because the engine is not accurate enough at the given point to confirm a formula.");
                return List.of();
            }
            if (about.isPresent() && !met.contains(formula)) {
                notes.add("Several pieces of the " + name
                        + " meet at the given point. The formula joins those that were met at " + (all.size() - 1)
                        + " points round it.");
            }
            if (about.isEmpty()) {
                notes.add("The given point is on an edge: the formula of the " + name
                        + " holds there, but not on every side of it. Move the point, or set the parameters that tie.");
            }
            List<SampledPoint> among = centre.attracts() ? samples.attracting : samples.existing;
            return List.of(
                    piece(formula, among.stream().filter(agreesWith(formula)).count(), among, centre));
        }
    }
}
