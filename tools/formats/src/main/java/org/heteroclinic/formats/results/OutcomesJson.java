package org.heteroclinic.formats.results;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.formats.internal.output.JsonOutput;
import org.heteroclinic.stability.outcomes.Attractor;
import org.heteroclinic.stability.outcomes.Community;
import org.heteroclinic.stability.outcomes.InvasionGraph;
import org.heteroclinic.stability.outcomes.OutcomeReport;
import org.heteroclinic.stability.outcomes.Permanence;

/** The fields of outcomes and of invasion graphs. */
final class OutcomesJson {
    private OutcomesJson() {}

    static void write(OutcomeReport report, JsonOutput output) throws IOException {
        output.objects("attractors", report.attractors(), attractor -> attractor(report.game(), attractor, output));
        output.field("samples", report.samples());
        output.field("undecided", report.undecided());
        permanence(report.permanence(), output);
        output.field("exhaustive", report.isExhaustive());
        output.field("notes", report.notes());
        output.finish();
    }

    static void attractor(Game game, Attractor attractor, JsonOutput output) throws IOException {
        output.field("kind", attractor.kind());
        output.field("form", attractor.form());
        output.field("name", attractor.name());
        output.support("support", game, attractor.support());
        output.field("share", attractor.share());
        output.field("shareInterval", new double[] {attractor.shareLower(), attractor.shareUpper()});
        output.field("fromTheory", attractor.isFromTheory());
        output.field("undecided", attractor.isUndecided());
        output.field("state", attractor.state());
        output.unlessEmpty("auxiliary", attractor.auxiliary());
        output.unlessEmpty("averageRange", attractor.averageRange());
        output.unlessEmpty("range", attractor.range());
        output.unlessEmpty("corners", attractor.corners());
        if (attractor.isNash()) {
            output.field("eigenvalues", attractor.eigenvalues());
            output.field("nash", attractor.isNash());
        }
        output.field("evolutionarilyStable", attractor.isEvolutionarilyStable());
        output.field("inEvolutionarilyStableSet", attractor.isInEvolutionarilyStableSet());
        if (attractor.kind() == Attractor.Kind.CYCLE) {
            output.object("cycle", attractor.report(), report -> {
                output.supports("nodes", game, attractor.communities());
                if (report.isPresent()) {
                    Json.verdict(report.get(), output);
                }
            });
        }
        output.field("inStableNetwork", attractor.isInStableNetwork());
        output.field("notes", attractor.notes());
        output.field("period", attractor.period());
        output.field("exponent", attractor.exponent());
        if (attractor.approachRateRange().isPresent()) {
            output.field("approachRate", attractor.approachRate().orElseThrow());
            output.field("approachRateRange", attractor.approachRateRange().get());
        }
        output.field("logStart", attractor.logStart());
        output.unlessEmpty("startAuxiliary", attractor.startAuxiliary());
    }

    private static void permanence(Permanence permanence, JsonOutput output) throws IOException {
        output.field("permanent", permanence.answer());
        output.field("permanenceReason", permanence.reason());
        output.field("permanenceWeights", permanence.weights());
    }

    static void write(InvasionGraph graph, boolean lists, JsonOutput output) throws IOException {
        List<Community> communities = graph.communities();
        output.field("communityCount", communities.size());
        output.field("edgeCount", graph.edgeCount());
        output.field("acyclic", graph.isAcyclic());
        permanence(graph.permanence(), output);
        output.field("singularFaceCount", graph.singularFaceCount());
        output.field("continuumCount", graph.continuumCount());
        output.field("exhaustive", graph.isExhaustive());
        if (lists) {
            output.objects("communities", communities, community -> {
                output.support("support", graph.game(), community.support());
                output.field("dimension", community.dimension());
                output.field("state", community.state());
                output.unlessEmpty("auxiliary", community.auxiliary());

                output.field(
                        "rates",
                        StateSpace.of(graph.game())
                                .rows(graph.game().strategies().stream()
                                        .mapToDouble(community::growthRate)
                                        .toArray()));
                output.unlessEmpty("corners", community.corners());
            });
            output.field(
                    "edges",
                    IntStream.range(0, communities.size())
                            .boxed()
                            .flatMap(
                                    from -> IntStream.of(graph.successors(from)).mapToObj(to -> List.of(from, to))));
        }
        output.finish();
    }
}
