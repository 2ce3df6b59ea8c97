package org.heteroclinic.core.catalogue;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.rsp.RspGame;

/** Well-known families of games, each with its symmetry and its named cycles. Later releases may add more. */
public enum Catalogue {
    /** Two-person Rock-Scissors-Paper; see {@link RspGame}. */
    RSP("Two-person Rock-Scissors-Paper; a tie pays ex to X and ey to Y"),
    /** Rock-Paper-Scissors in one population: the winner gains {@code win} and the loser pays {@code loss}. */
    RPS("Rock-Paper-Scissors in one population; a tie pays 0"),
    /** Shapley's 3×3 game: a player earns 1 for being one strategy ahead of the other, and else nothing. */
    SHAPLEY("Shapley's 3x3 game, in which only a win pays"),
    /** Jordan's matching pennies: X wants to match Y, Y to match Z, and Z to differ from X. */
    JORDAN("Jordan's matching pennies for three players"),
    /** x<sub>i</sub>′ = x<sub>i</sub> (1 − x<sub>i</sub> − alpha x<sub>i+1</sub> − beta x<sub>i−1</sub>). */
    MAY_LEONARD("Three competing species: x_i' = x_i (1 - x_i - alpha x_(i+1) - beta x_(i-1))"),
    /**
     * z<sub>i</sub>′ = z<sub>i</sub> (1 − a z<sub>i</sub>² − b z<sub>i+1</sub>² − c z<sub>i−1</sub>²), as a
     * Lotka-Volterra system in x = z². The cycle exists for b &lt; a &lt; c.
     */
    GUCKENHEIMER_HOLMES("z_i' = z_i (1 - a z_i^2 - b z_(i+1)^2 - c z_(i-1)^2), in the coordinates x = z^2"),
    /**
     * Two cycles of three nodes that share the connection 1 → 2. At node i the eigenvalue towards j is {@code eij} or
     * −{@code cij}.
     */
    KIRK_SILBER("Two 3-cycles that share 1 -> 2; at node i the eigenvalue towards j is eij or -cij"),
    /**
     * Rock-Paper-Scissors-Lizard-Spock in one population, whose payoff matrix is circulant with the first row (0, −cA,
     * eB, −cB, eA). Step A goes one strategy on and step B three, in the order Rock, Paper, Scissors, Spock, Lizard.
     */
    RPSLS("Rock-Paper-Scissors-Lizard-Spock; circulant payoffs with the first row (0, -cA, eB, -cB, eA)");

    private final String description;

    Catalogue(String description) {
        this.description = description;
    }

    /** Returns the entry with this {@linkplain #id() id}, if there is one. */
    public static Optional<Catalogue> find(String id) {
        return Arrays.stream(values()).filter(entry -> entry.id().equals(id)).findFirst();
    }

    /** Returns the name that the command line knows it by, such as {@code may-leonard}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns a description in one line. */
    public String description() {
        return description;
    }

    /** Returns the family of games. */
    public GameFamily family() {
        return switch (this) {
            case RSP -> RspGame.family();
            case RPS -> Families.rockPaperScissors();
            case SHAPLEY -> Families.shapley();
            case JORDAN -> Families.jordan();
            case MAY_LEONARD -> Families.mayLeonard();
            case GUCKENHEIMER_HOLMES -> Families.guckenheimerHolmes();
            case KIRK_SILBER -> Families.kirkSilber();
            case RPSLS -> Families.lizardSpock();
        };
    }
}
