package org.heteroclinic.core.internal.dynamics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.exact.Estimate;
import org.heteroclinic.core.rsp.RspGame;

class DifferencesTest {
    @Property(tries = 50, seed = "1")
    void theRatesOfAnotherMemberAreThoseOfThePlainWay(@ForAll long seed) {
        Random random = new Random(seed);
        Game first = RspGame.of(0, 0);
        List<int[]> vertices = new ArrayList<>();
        List<Strategy> strategies = new ArrayList<>();
        for (Vertex vertex : first.vertices()) {
            vertices.addAll(Collections.nCopies(first.strategies().size(), Dynamics.played(vertex)));
            strategies.addAll(first.strategies());
        }
        Differences differences = Differences.of(Dynamics.of(first), vertices, strategies);
        Dynamics member = Dynamics.of(RspGame.of(random.nextDouble(-1, 1), random.nextInt(-9, 10) / 10.0));
        double[] rates = new double[vertices.size()];
        double[] errors = new double[vertices.size()];
        assertThat(differences.read(member, rates, errors)).isTrue();
        for (int r = 0; r < rates.length; r++) {
            Strategy k = strategies.get(r);
            assertThat(new Estimate(rates[r], errors[r], null))
                    .isEqualTo(member.advantage(vertices.get(r), k.ordinal(), vertices.get(r)[k.population()], false));
        }
        assertThat(differences.read(Dynamics.of(Catalogue.SHAPLEY.family().at()), rates, errors))
                .isFalse();
    }
}
