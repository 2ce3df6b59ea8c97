package org.heteroclinic.stability.outcomes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heteroclinic.stability.outcomes.HardOutcomesTest.population;
import static org.heteroclinic.stability.outcomes.HardOutcomesTest.species;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.heteroclinic.stability.outcomes.OutcomeAudit.Claim;
import org.junit.jupiter.api.Test;

class OutcomeAuditTest {
    private static final Game ZEEMAN = population("0 6 -4; -3 0 5; -1 3 0");
    private static final Game CHAIN = species("1 0 -1 0; -1 1 0 -1; -1 0 1 0");

    @Property(seed = "1", tries = 56)
    void itFindsNothingOnHardGames(@ForAll long seed) {
        Game game = List.of(AuditedGames.values())
                .get(new Random(seed).nextInt(AuditedGames.values().length))
                .game(seed);
        OutcomeReport report = Outcomes.of(game).withSamples(2).withThreads(1).run();

        assertThat(OutcomeAudit.of(report)).isEmpty();
        Statistics.collect(report.undecided() > 0);
        Statistics.coverage(coverage -> coverage.check(true).count(count -> count <= 1));
    }

    /** Returns the faults in what is said of a game's first attractor of some form, once that has been changed. */
    private static String faults(Game game, Form form, Consumer<Claim> forgery) {
        OutcomeReport report = Outcomes.of(game).withSamples(2).run();
        Claim claim = new Claim(
                report,
                report.attractors().stream()
                        .filter(found -> found.form() == form)
                        .findFirst()
                        .orElseThrow());
        forgery.accept(claim);
        return OutcomeAudit.of(game, claim).toString();
    }

    private static BitSet set(int... members) {
        return IntStream.of(members).collect(BitSet::new, BitSet::set, BitSet::or);
    }

    @Test
    void itCatchesAFaceThatIsInvaded() {
        assertThat(faults(RspGame.of(0.3, 0.2), Form.SWITCHING, claim -> {
                    claim.form = Form.NEUTRAL;
                    claim.support = set(0, 2, 4, 5);
                    claim.start = new double[] {-0.5, -900, -1, -900, -0.5, -1};
                }))
                .contains("does not die out");
    }

    @Test
    void itCatchesAWrongRateAndAFalseSwitching() {
        assertThat(faults(RspGame.of(0.3, 0.2), Form.SWITCHING, claim -> claim.rates = new double[] {2, 3}))
                .contains("at the rate");
        assertThat(faults(RspGame.of(-0.3, -0.2), Form.CYCLE, claim -> {
                    claim.form = Form.SWITCHING;
                    claim.besideAnother = false;
                }))
                .contains("settles on something else");
        assertThat(faults(ZEEMAN, Form.REST_POINT, claim -> {
                    claim.form = Form.SWITCHING;
                    claim.besideAnother = true;
                }))
                .contains("comes to rest");
    }

    @Test
    void itCatchesNodesThatAreNoRestPointsOrAreNotVisited() {
        assertThat(faults(
                        population("0 -2 1; 1 0 -2; -2 1 0"),
                        Form.CYCLE,
                        claim -> claim.nodes = List.of(set(0), set(0, 1), set(1), set(2))))
                .contains("{0, 1} is no rest point");
        assertThat(faults(RspGame.of(-0.3, -0.2), Form.CYCLE, claim -> claim.nodes = List.of(set(0, 3), set(1, 4))))
                .contains("is not visited late");
    }

    @Test
    void itCatchesFalseStatementsOnRestPoints() {
        Consumer<Claim> centre = claim -> {
            claim.support = set(0, 1, 2);
            claim.state = new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0};
            claim.start = new double[3];
        };

        assertThat(faults(ZEEMAN, Form.REST_POINT, centre.andThen(claim -> claim.stable = false)))
                .isEqualTo("[]");
        assertThat(faults(ZEEMAN, Form.REST_POINT, centre.andThen(claim -> claim.stable = true)))
                .contains("not evolutionarily stable");
        assertThat(faults(ZEEMAN, Form.REST_POINT, centre.andThen(claim -> claim.state = new double[] {0.3, 0.3, 0.4})))
                .contains("no rest point");
        assertThat(faults(
                        population("0 -2 1; 1 0 -2; -2 1 0"),
                        Form.CYCLE,
                        centre.andThen(claim -> claim.form = Form.REST_POINT)))
                .contains("leaves it");
        assertThat(faults(population("2 2 2; 2 2 0; 2 1 2"), Form.REST_SET, claim -> claim.support = set(0, 1, 2)))
                .contains("is not present");
    }

    @Test
    void itCatchesOneStartsAverageAndAFalseKindOfMotion() {
        assertThat(faults(CHAIN, Form.NEUTRAL, claim -> claim.state = new double[] {3, 1, 2}))
                .contains("another average");
        assertThat(faults(CHAIN, Form.NEUTRAL, claim -> claim.form = Form.CHAOS))
                .contains("stays beside it");
        assertThat(faults(CHAIN, Form.NEUTRAL, claim -> {
                    claim.form = Form.LIMIT_CYCLE;
                    claim.period = 6;
                }))
                .contains("not back after a period", "does not come to it");
    }

    @Test
    void itCatchesFalseStatementsOnGrowth() {
        assertThat(faults(species("1 0 0; 0.2 0 0"), Form.UNBOUNDED, claim -> claim.support = set(0)))
                .contains("grows too");
        assertThat(faults(species("1 -1 0; 1 0 -1"), Form.REST_POINT, claim -> claim.form = Form.UNBOUNDED))
                .contains("returns to");
    }
}
