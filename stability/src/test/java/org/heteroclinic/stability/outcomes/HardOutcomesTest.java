package org.heteroclinic.stability.outcomes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.stability.outcomes.Attractor.Form;
import org.heteroclinic.stability.outcomes.Permanence.Answer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Games on which one moment of an orbit misleads. Every report here is audited too. */
class HardOutcomesTest {
    private static double[][] rows(String text) {
        return Arrays.stream(text.split(";"))
                .map(row -> Arrays.stream(row.trim().split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    static Game population(String payoffs) {
        return Game.onePopulation(rows(payoffs));
    }

    /** Each row has a growth rate, and then what each species adds to it. */
    static Game species(String table) {
        double[][] rows = rows(table);
        return Game.lotkaVolterra(
                Arrays.stream(rows).mapToDouble(row -> row[0]).toArray(),
                Arrays.stream(rows)
                        .map(row -> Arrays.stream(row)
                                .skip(1)
                                .map(effect -> 0 - effect)
                                .toArray())
                        .toArray(double[][]::new));
    }

    private static OutcomeReport audited(Game game, int samples) {
        OutcomeReport report = Outcomes.of(game).withSamples(samples).run();
        assertThat(OutcomeAudit.of(report)).isEmpty();
        return report;
    }

    private static Attractor only(Game game, int samples, Form form) {
        List<Attractor> found = audited(game, samples).attractors();
        assertThat(found).extracting(Attractor::form).containsExactly(form);
        return found.get(0);
    }

    /** The medians are those of 200 starts at t = 16,000, by a symplectic method. */
    @ParameterizedTest
    @CsvSource({"0.3, 0.2, 0.186", "0.1, -0.05, 0.018", "0.5, -0.1, 0.170"})
    void playersWhoLikeATieSwitchTowardsTheBoundary(double ex, double ey, double median) {
        Attractor switching = only(RspGame.of(ex, ey), 7, Form.SWITCHING);

        assertThat(switching.kind()).isEqualTo(Attractor.Kind.OTHER);
        assertThat(switching.support()).hasSize(6);
        assertThat(switching.approachRate().orElseThrow()).isCloseTo(median, within(0.25 * median));
    }

    @Test
    void switchingLastsBesideACycleThatAttracts() {
        List<Attractor> found = audited(RspGame.of(0.7, 0.5), 60).attractors();

        assertThat(found).extracting(Attractor::form).containsExactly(Form.CYCLE, Form.SWITCHING);
        assertThat(found.get(0).name()).contains("C2");
        assertThat(found.get(1).approachRateRange().orElseThrow()[0]).isBetween(0.45, 0.6);
    }

    @Test
    void playersWhoComeToMoveAtTheSameMomentAreDecided() {
        assertThat(audited(RspGame.of(0.95, 0.95), 60).undecided()).isZero();
    }

    @Test
    void aCycleIsOneOutcomeHoweverItIsRecognised() {
        Game game = Catalogue.RPSLS.family().at(Map.of("cA", 1.05, "cB", 1.2));

        assertThat(only(game, 40, Form.CYCLE).name()).startsWith("the cycle A:");
    }

    @Test
    void communitiesThatAlternateOnlyEarlyOnMakeNoCycle() {
        OutcomeReport report = audited(population("0 -1 -2 1 2; 1 0 -2 2 -2; 2 2 0 -1 -1; -1 -2 1 0 0; -2 1 1 0 0"), 4);

        assertThat(report.undecided()).isZero();
        assertThat(report.attractors())
                .allMatch(found -> found.communities().stream().allMatch(node -> node.size() == 1));
    }

    @Test
    void aStrategyThatFadesSlowlyIsNoPartOfANode() {
        assertThat(only(population("0 1 -1 -1; -1 0 -2 0; 1 0 0 -1; 1 -1 1 0"), 8, Form.CYCLE)
                        .name())
                .isEqualTo("the cycle 1 -> 4 -> 2");
    }

    @Test
    void setsThatTouchAreToldApartByTheirSurvivors() {
        List<Attractor> found = audited(population("2 2 2; 2 2 0; 2 1 2"), 300).attractors();

        assertThat(found).extracting(set -> set.support().toString()).containsExactly("[1, 3]", "[1, 2]");
        assertThat(2 / 3.0).isBetween(found.get(0).shareLower(), found.get(0).shareUpper());
        assertThat(found).allMatch(set -> set.isInEvolutionarilyStableSet().orElseThrow());
    }

    @Test
    void theCornerAtWhichASegmentStopsAttractingHasAllItsDigits() {
        Attractor segment =
                audited(population("0 2 -2; 2 0 -4; -2 4 0"), 20).attractors().get(1);

        assertThat(segment.corners().get(1)[0]).containsExactly(new double[] {0.5, 0.25, 0.25}, within(1e-11));
        assertThat(segment.isInEvolutionarilyStableSet()).contains(false);
    }

    @Test
    void anAverageThatDependsOnTheStartIsGivenAsARange() {
        Attractor circling = only(species("1 0 -1 0; -1 1 0 -1; -1 0 1 0"), 12, Form.NEUTRAL);
        double[] least = circling.averageRange().get(0)[0];
        double[] greatest = circling.averageRange().get(1)[0];

        assertThat(circling.state()).isEmpty();
        assertThat(greatest[0] - least[0]).isGreaterThan(0.05);
        // Each average is a rest point, and those are (1 + c, 1, c).
        assertThat(List.of(least, greatest))
                .allSatisfy(end -> assertThat(end).containsExactly(new double[] {1 + end[2], 1, end[2]}, within(1e-8)));
    }

    @Test
    void eachSpeciesIsJudgedByItsTrend() {
        assertThat(only(species("1 0 0; 0.2 0 0"), 20, Form.UNBOUNDED).support())
                .hasSize(2);
        assertThat(only(species("2 0 -1 0; -1 1 0 -1; -1 0 1 0"), 4, Form.UNBOUNDED)
                        .support())
                .hasSize(3);
    }

    /** The third species rises all through each excursion, and ends it, but mostly beyond the range of a double. */
    @Test
    void anExcursionThatReturnsIsNoGrowthWithoutBound() {
        Game game = species("2 -1 -1 -1 0 1; 1 2 0 -1 -1 -1; 2 2 2 0 -2 1; -1 0 2 1 0 -2; -1 -1 2 -1 1 0");

        assertThat(audited(game, 60).attractors())
                .allMatch(found -> found.isUndecided() && found.toString().contains("on its way back"));
    }

    /** The first species explodes from above 1/2, which is a quarter of the triangle below the total 1. */
    @Test
    void startsCanBeUniformUpToATotal() {
        Outcomes allee = Outcomes.of(Game.lotkaVolterra(new double[] {-1, -1}, new double[][] {{-2, 0}, {0, 1}}))
                .withSamples(400);

        assertThat(allee.withMaxTotal(0.5).run().attractors())
                .singleElement()
                .matches(end -> end.support().isEmpty());
        OutcomeReport report = allee.withMaxTotal(1).run();
        assertThat(report.attractors().get(1).form()).isEqualTo(Form.UNBOUNDED);
        assertThat(0.25)
                .isBetween(
                        report.attractors().get(1).shareLower(),
                        report.attractors().get(1).shareUpper());
        assertThat(report.notes()).noneMatch(note -> note.contains("total abundance"));
        assertThat(allee.run().notes()).anyMatch(note -> note.contains("--max-total bounds it"));
        assertThatThrownBy(() -> allee.withMaxTotal(0)).hasMessageContaining("is 0.0; it must be positive");
        assertThatThrownBy(() -> Outcomes.of(population("0 1; 1 0")).withMaxTotal(1))
                .hasMessageContaining("no species");
    }

    @Test
    void predatorAndPreyAreNotPermanent() {
        OutcomeReport report = audited(species("1 0 -1; -1 1 0"), 4);

        assertThat(report.permanence().answer()).isEqualTo(Answer.NO);
        assertThat(report.attractors().get(0).state().orElseThrow()[0]).containsExactly(1, 1);
    }

    /** For each of these the eigenvalues are exactly imaginary, and the swing falls as the root of the time. */
    @ParameterizedTest
    @CsvSource({"0.001", "-0.001", "0.1", "-0.1"})
    void aWeakFocusIsNoSmallLimitCycle(String payoff) {
        only(population("0 " + payoff + " 0 1; 1 0 0 0; 0 1 0 0; 0 0 1 0"), 8, Form.REST_POINT);
    }

    @Test
    void aWeakFocusIsReachedThoughAnAbsentStrategyTiesThere() {
        only(population("0 0 0 0 1; 1 0 0 0 0; 0 2 0 0 0; 0 0 1 0 0; 0 0 1 1 0"), 2, Form.REST_POINT);
    }

    @Test
    void theoryDecidesSlowConvergence() {
        Attractor spiral = only(population("0 -1 1.00000001; 1.00000001 0 -1; -1 1.00000001 0"), 50, Form.REST_POINT);
        Attractor hypercycle = only(population("0 0 0 1; 1 0 0 0; 0 1 0 0; 0 0 1 0"), 50, Form.REST_POINT);

        assertThat(List.of(spiral, hypercycle)).allMatch(centre -> centre.isFromTheory() && centre.share() == 1);
        assertThat(spiral.isEvolutionarilyStable()).contains(true);
        assertThat(hypercycle.support()).hasSize(4);
    }

    @Test
    void aSlowSpiralOutwardsEndsOnTheCycle() {
        assertThat(only(population("0 -1 0.999; 0.999 0 -1; -1 0.999 0"), 8, Form.CYCLE)
                        .share())
                .isOne();
    }

    @Test
    void speciesOfVeryDifferentSpeedsComeToRest() {
        Attractor coexistence = only(species("1000 -1000 -500; 0.001 -0.0005 -0.001"), 8, Form.REST_POINT);
        // No Lyapunov function helps two species of which either can exclude the other.
        OutcomeReport founders = audited(species("1000 -1000 -2000; 0.001 -0.002 -0.001"), 20);

        assertThat(coexistence.state().orElseThrow()[0])
                .containsExactly(new double[] {2 / 3.0, 2 / 3.0}, within(1e-12));
        assertThat(founders.attractors()).hasSize(2).allMatch(end -> end.form() == Form.REST_POINT && end.share() > 0);
    }

    @Test
    void aCycleIsSeenThoughFastSpeciesSpiralToItsNodes() {
        assertThat(audited(AuditedGames.SIX_DECADES.game(3112), 2).attractors())
                .extracting(Attractor::form)
                .containsExactlyInAnyOrder(Form.CYCLE, Form.REST_POINT);
    }

    /** Three strategies tie at 2. Their ratios lead back to it from some starts, and drift very slowly towards 4 from others. */
    @Test
    void tiedStrategiesHaveNotFallenBackWhileTheirRatiosDrift() {
        assertThat(audited(AuditedGames.WHOLE_NUMBERS.game(6041), 20).attractors())
                .extracting(Attractor::name)
                .contains("the rest point 2", "the rest point 4");
    }

    /** Strategy 2 ties all along the edge of 1 and 3. It falls as 1/t, and so 3 falls as its root. */
    @Test
    void aTiedStrategyPushesAnOrbitToTheEndOfAContinuum() {
        assertThat(only(population("0 0 0; 0 -2 0; 0 -1 0"), 8, Form.REST_POINT).name())
                .isEqualTo("the rest point 1");
    }

    @Test
    @Tag("campaign")
    void aStartBesideACirclingOrbitThatComesToRestSpoilsNoAverage() {
        assertThat(audited(AuditedGames.THREE_PLAYERS.game(7278), 4).toString())
                .contains("depends on the start")
                .doesNotContain("NaN");
    }

    @Test
    void growthIsOneOutcomeThoughSomeStartsHaveNotShownEveryTrend() {
        only(AuditedGames.UNLIMITED_FOOD_WEB.game(8218), 4, Form.UNBOUNDED);
    }

    @Test
    void aClosedOrbitTooDeepToNudgeIsNoLimitCycle() {
        only(AuditedGames.UNLIMITED_FOOD_WEB.game(20060), 4, Form.NEUTRAL);
        assertThat(audited(AuditedGames.THREE_PLAYERS.game(9246), 4).attractors())
                .extracting(Attractor::form)
                .containsExactly(Form.NEUTRAL, Form.UNDECIDED);
    }

    @Test
    void aTrendThatSomeOrbitsLeaveIsSaidToBePerhapsTransient() {
        assertThat(audited(AuditedGames.UNLIMITED_FOOD_WEB.game(13235), 4).attractors())
                .filteredOn(found -> found.form() == Form.UNBOUNDED)
                .singleElement()
                .asString()
                .contains("may capture it later");
    }

    @ParameterizedTest
    @CsvSource({"13250", "13149", "16000"})
    void aLimitCycleIsSeenThoughOneSpeciesSwingsFarMoreThanTheOthers(long seed) {
        only(AuditedGames.SIX_DECADES.game(seed), 1, Form.LIMIT_CYCLE);
    }

    /** Without a trial these pass for growth, for switching and twice for chaos. */
    @ParameterizedTest
    @CsvSource({
        "UNLIMITED_FOOD_WEB, 13235, 1, NEUTRAL",
        "CYCLIC, 15288, 2, CYCLE",
        "CYCLIC, 14199, 4, SWITCHING",
        "CYCLIC_TWO_PLAYERS, 12090, 4, CYCLE"
    })
    void aTrendThatEndsInItsTrialIsNotListed(AuditedGames kind, long seed, int samples, Form form) {
        only(kind.game(seed), samples, form);
    }

    @Test
    void aSpeciesThatMissesItsLastTurnStillGrowsAndOneThatDropsOutDoesNot() {
        assertThat(only(AuditedGames.UNLIMITED_FOOD_WEB.game(16076), 1, Form.UNBOUNDED)
                        .name())
                .endsWith("{2,3,4,5}");
        assertThat(only(AuditedGames.UNLIMITED_FOOD_WEB.game(15055), 1, Form.UNBOUNDED)
                        .name())
                .endsWith("{1,4,5,6}");
    }

    /** At 3, the ratio r of the tied strategies 4 and 6 obeys dr / d ln t = 2r² / 3, so that 4 takes over from any start. */
    @Test
    void aTiedStrategyThatGainsOnAnotherVerySlowlyIsWaitedFor() {
        assertThat(audited(AuditedGames.WHOLE_NUMBERS.game(16267), 1).attractors())
                .noneMatch(found -> found.name().equals("the rest point 3"));
    }

    @Test
    void speciesThatSwitchWithEverHigherPeaksGrowWithoutBound() {
        only(AuditedGames.UNLIMITED_FOOD_WEB.game(3152), 2, Form.UNBOUNDED);
    }

    @Test
    void theAverageOfAStrategyThatKeepsItsRatioToAnotherDependsOnTheStart() {
        assertThat(audited(AuditedGames.THREE_PLAYERS.game(4258), 4).attractors())
                .filteredOn(found -> found.form() == Form.NEUTRAL)
                .singleElement()
                .matches(found -> found.state().isEmpty());
    }

    @ParameterizedTest
    @CsvSource({
        "SIX_DECADES, 3028",
        "SIX_DECADES, 14204",
        "UNLIMITED_FOOD_WEB, 14004",
        "CYCLIC, 4136",
        "CYCLIC, 21096",
        "CYCLIC, 34047",
        "CYCLIC, 34222",
        "THREE_PLAYERS, 23054",
        "THREE_PLAYERS, 33270",
        "THREE_PLAYERS, 31206",
        "THREE_PLAYERS, 25238",
        "UNLIMITED_FOOD_WEB, 11296",
        "CYCLIC, 11042",
        "UNLIMITED_FOOD_WEB, 11251",
        "WHOLE_NUMBERS, 10130",
        "UNLIMITED_FOOD_WEB, 10038"
    })
    @Tag("campaign")
    void nothingIsListedOnATrendThatIsTooShortOrLostInRounding(AuditedGames kind, long seed) {
        assertThat(OutcomeAudit.of(Outcomes.of(kind.game(seed)).withSamples(4).run()))
                .isEmpty();
    }
}
