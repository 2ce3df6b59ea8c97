package org.heteroclinic.symbolic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.heteroclinic.stability.sweep.Boundary.Cause;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Random families of every kind against the numerical engine. */
class RandomFamiliesTest {
    private static Audit audit(int seed, boolean near) {
        RandomFamily random = RandomFamily.of(seed);
        Formulas formulas = random.formulas();
        Audit audit = new Audit();
        FormulaReport report = (near
                        ? formulas.near(random.symbols().stream().collect(Collectors.toMap(name -> name, name -> 0.0)))
                        : formulas)
                .run();
        audit.check(random.family(), report);
        audit.checkRegions(random.family(), report, 100);
        return audit;
    }

    @Property(tries = 5, seed = "15", shrinking = ShrinkingMode.OFF)
    void theFormulaNearAPointIsTheEnginesIndex(@ForAll @IntRange(min = 20, max = 40) int seed) {
        assertThat(audit(seed, true).counts).containsKeys("comparisons", "characteristic polynomials");
    }

    /** In the first, one of the pieces that meet fills a narrow wedge. In the second, both have a pole at the point. */
    @Test
    void piecesThatMeetAtThePointAreJoinedOnlyWhereThatIsRight() {
        assertThat(audit(139, true).counts.keySet())
                .anyMatch(key -> key.contains("on an edge") || key.contains("Several pieces"));
        assertThat(audit(155, true).counts.keySet()).anyMatch(key -> key.contains("on an edge"));
    }

    @Test
    @Tag("campaign")
    void piecesAndBoundariesOfEveryKindAreTheEngines() {
        Set<String> seen = new TreeSet<>();
        IntStream.of(14, 19, 21, 25, 29)
                .forEach(seed -> seen.addAll(audit(seed, false).counts.keySet()));
        assertThat(seen)
                .contains(
                        "positive pieces",
                        "negative pieces",
                        "infinite pieces",
                        "pieces of several rows",
                        "pieces through a root",
                        "points proved to attract",
                        "points proved not to attract");
        assertThat(seen)
                .containsAll(Stream.of(Cause.values())
                        .filter(cause -> cause != Cause.DEGENERACY)
                        .map(cause -> "boundaries: " + cause)
                        .toList());
    }
}
