package org.heteroclinic.formats.results;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.heteroclinic.core.catalogue.Catalogue;
import org.heteroclinic.core.file.OutputFile;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.formats.internal.output.LatexText;
import org.heteroclinic.ode.State;
import org.heteroclinic.stability.StabilityAnalyzer;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Sweep;
import org.junit.jupiter.api.Test;

class ResultsTest {
    private static final Game AWKWARD =
            Catalogue.RPS.family().at(1, 2).withStrategyNames(0, "<b>&\"x\"", "=1+1", "\\N 50%_{α}");

    private static String written(OutputFile.Content<Writer> content) throws IOException {
        StringWriter out = new StringWriter();
        content.writeTo(out);
        return out.toString();
    }

    @Test
    void jsonKeepsNamesAsTextAndInfinitiesAsStrings() throws IOException {
        JsonNode cycle = new ObjectMapper()
                .readTree(written(out -> Json.write(StabilityAnalyzer.forGame(AWKWARD), out)))
                .at("/cycles/0");
        assertThat(cycle.get("nodes").valueStream().map(node -> node.get(0).textValue()))
                .containsExactly("<b>&\"x\"", "=1+1", "\\N 50%_{α}");
        assertThat(cycle.get("indices").valueStream().map(JsonNode::textValue))
                .containsExactly("Infinity", "Infinity", "Infinity");
    }

    @Test
    void jsonGivesADegenerateCycleAReasonAndNoNumbersAndSaysWhatCutTheList() throws IOException {
        JsonNode root = new ObjectMapper()
                .readTree(written(out -> Json.write(StabilityAnalyzer.forGame(RspGame.of(0.2, -0.2)), out)));
        assertThat(root.at("/cycles/0/verdict").asText()).isEqualTo("DEGENERATE");
        assertThat(root.at("/cycles/0/reason").asText()).contains("exactly 1");
        assertThat(root.at("/cycles/0").has("indices")).isFalse();
        assertThat(root.get("truncated").asBoolean()).isFalse();
        assertThat(written(out -> Json.write(StabilityAnalyzer.forElementaryCycles(RspGame.of(0, 0), 9, 2), out)))
                .contains("\"truncated\": true", "\"limit\": {\"option\": \"--max-cycles\", \"value\": 2}");
    }

    @Test
    void csvQuotesNamesAndDefusesFormulas() throws IOException {
        List<String> lines = written(out ->
                        Csv.rows(AWKWARD, out).accept(State.ofShares(AWKWARD, new double[] {1, 0, 0})))
                .lines()
                .toList();
        assertThat(lines.get(0)).startsWith("time,\"<b>&\"\"x\"\"\",'=1+1,\\N 50%_{α},\"ln <b>");
        assertThat(lines.get(1)).isEqualTo("0.0,1.0,0.0,0.0,0.0,-Infinity,-Infinity");
    }

    @Test
    void aSweepHasOneRowPerPointAndAFailingOneSaysWhy() throws IOException {
        Sweep sweep = Sweep.of(RspGame.family(), Map.of("ey", 0.0), Axis.of("ex", -1, 0.5, 4))
                .withCycles("C0")
                .withIndices();
        assertThat(written(out -> sweep.run(Csv.rows(sweep, out))).replaceAll("(\\.\\d{4})\\d+", "$1"))
                .isEqualTo("""
                        ex,C0,"C0 index 0 into (R,P)","C0 index 1 into (S,P)",\
                        "C0 first-return index 0 into (R,P)","C0 first-return index 1 into (S,P)",note
                        -1.0,,,,,,"ex = -1.0 is outside (-1.0, 1.0)"
                        -0.5,EAS,0.5,1.0,0.5,1.0,
                        0.0,DEGENERATE,NaN,NaN,NaN,NaN,
                        0.5,CU,-Infinity,-Infinity,-Infinity,-Infinity,
                        """);
    }

    @Test
    void dotLabelsAreLiteral() throws IOException {
        assertThat(written(out -> Dot.write(Network.of(AWKWARD), out))).isEqualTo("""
                digraph network {
                  v0 [label="<b>&amp;\\"x\\""];
                  v1 [label="=1+1"];
                  v2 [label="\\\\N 50%_{α}"];
                  v0 -> v1;
                  v1 -> v2;
                  v2 -> v0;
                }
                """);
    }

    @Test
    void latexHasTheIndicesAndMatricesWithNamesEscaped() throws IOException {
        assertThat(written(out -> Latex.write(StabilityAnalyzer.forGame(RspGame.of(-0.7, 0.6)), out)))
                .contains(
                        "(R,S) $\\to$ (R,P) & $-0.126186$ & $0.05$ &",
                        "X:P} \\cr \\mbox{\\scriptsize Y:R} & 0.2 & 1 & 0 \\cr");
        assertThat(written(out -> Latex.write(StabilityAnalyzer.forGame(AWKWARD), out)))
                .contains(
                        "\\textbackslash{}N 50\\%\\_\\{$\\alpha$\\}", "\\textless{}b\\textgreater{}\\&", "$+\\infty$");
        assertThat(LatexText.escaped("ΑΔΦΩ")).isEqualTo("A$\\Delta$$\\Phi$$\\Omega$");
        assertThat(LatexText.number(-1.25e-7)).isEqualTo("-1.25\\times10^{-7}");
    }
}
