package org.heteroclinic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.rsp.RspGame;

/** Reads the reference values, and compares indices. */
public final class References {
    private static final ObjectMapper JSON = new ObjectMapper();

    private References() {}

    public static List<JsonNode> cases(String file) {
        try (InputStream in = References.class.getResourceAsStream("/reference/" + file)) {
            return JSON.readTree(in).valueStream().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Game game(JsonNode entry) {
        JsonNode payoffs = entry.path("payoffs");
        return switch (entry.path("kind").asText("rsp")) {
            case "rsp" -> RspGame.of(entry.get("ex").asDouble(), entry.get("ey").asDouble());
            case "symmetric" -> Game.onePopulation(JSON.convertValue(payoffs, double[][].class));
            case "lotka-volterra" ->
                Game.lotkaVolterra(
                        numbers(entry.get("growth")), JSON.convertValue(entry.get("competition"), double[][].class));
            default -> normalForm(payoffs);
        };
    }

    private static Game normalForm(JsonNode payoffs) {
        int[] counts = new int[payoffs.size()];
        JsonNode level = payoffs.get(0);
        for (int p = 0; p < counts.length; p++, level = level.get(0)) {
            counts[p] = level.size();
        }
        return Game.normalForm(counts, (player, profile) -> {
            JsonNode cell = payoffs.get(player);
            for (int strategy : profile) {
                cell = cell.get(strategy);
            }
            return cell.asDouble();
        });
    }

    public static Cycle cycle(Game game, JsonNode entry) {
        return Cycle.of(
                game,
                entry.get("nodes")
                        .valueStream()
                        .map(node -> game.vertex(JSON.convertValue(node, String[].class)))
                        .toList());
    }

    public static double[] numbers(JsonNode array) {
        return array.valueStream()
                .mapToDouble(value -> Double.parseDouble(value.asText()))
                .toArray();
    }

    public static double[] values(List<StabilityIndex> indices) {
        return indices.stream().mapToDouble(StabilityIndex::value).toArray();
    }

    /** Compares to a tolerance that is relative above 1; infinities and NaN must be the same. */
    public static void assertClose(double[] actual, double[] expected, double tolerance) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int j = 0; j < expected.length; j++) {
            if (Double.isFinite(expected[j])) {
                assertThat(actual[j])
                        .as("index %d", j)
                        .isCloseTo(expected[j], within(tolerance * Math.max(1, Math.abs(expected[j]))));
            } else {
                assertThat((Double) actual[j]).as("index %d", j).isEqualTo((Double) expected[j]);
            }
        }
    }
}
