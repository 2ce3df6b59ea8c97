package org.heteroclinic.stability;

import java.util.List;
import java.util.Optional;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.stability.internal.proof.NetworkClaim;
import org.heteroclinic.stability.internal.proof.NetworkProver;
import org.heteroclinic.stability.internal.prose.Excerpt;
import org.heteroclinic.stability.internal.prose.NetworkText;
import org.heteroclinic.stability.outcomes.Attractor;

/**
 * A network with the faces over which its orbits fan out, and whether it attracts. Each of its rest points brings the face that it spans
 * with all its invaders. The verdict concerns this union of faces, and for species the bounded set in which its orbits end.
 */
public final class CompletedNetwork {
    private final Game game;
    private final NetworkProver.Judged judged;
    private final List<Attractor> attractors;

    CompletedNetwork(Game game, NetworkProver.Judged judged, List<Attractor> attractors) {
        this.game = game;
        this.judged = judged;
        this.attractors = attractors;
    }

    /** Returns its largest faces, each as the strategies that are present. */
    public List<List<Strategy>> faces() {
        return faces(judged.claim());
    }

    /** Returns whether it attracts. */
    public NetworkVerdict verdict() {
        return judged.claim().grounds().verdict;
    }

    /** Returns why, in words that can follow "because". */
    public String reason() {
        return NetworkText.reason(game, judged.claim());
    }

    /**
     * Returns the largest faces of an asymptotically stable union round it, if one that is smaller than the game was found. That is
     * the network itself if its verdict is {@link NetworkVerdict#AS}.
     */
    public Optional<List<List<Strategy>>> trap() {
        return judged.trap().map(this::faces);
    }

    /** Returns what lies in it and attracts by theory, as {@code Outcomes} finds without sampling. There may be more. */
    public List<Attractor> attractors() {
        return attractors;
    }

    private List<List<Strategy>> faces(NetworkClaim claim) {
        return claim.faces().stream()
                .map(face -> Supports.strategies(game, face))
                .toList();
    }

    /** Returns its faces, the verdict with its reason, the trap and the attractors, on several lines. */
    @Override
    public String toString() {
        return NetworkText.of(game, this, Excerpt.UNLESS_ALL);
    }
}
