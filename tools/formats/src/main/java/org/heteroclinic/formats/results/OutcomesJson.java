package org.heteroclinic.formats.results;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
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
        output.json.writeNumberField("samples", report.samples());
        output.json.writeNumberField("undecided", report.undecided());
        permanence(report.permanence(), output);
        output.json.writeBooleanField("exhaustive", report.isExhaustive());
        output.strings("notes", report.notes());
    }

    static void attractor(Game game, Attractor attractor, JsonOutput output) throws IOException {
        JsonGenerator json = output.json;
        json.writeStringField("kind", attractor.kind().name());
        json.writeStringField("form", attractor.form().name());
        json.writeStringField("name", attractor.name());
        output.support("support", game, attractor.support());
        json.writeNumberField("share", attractor.share());
        output.numbers("shareInterval", new double[] {attractor.shareLower(), attractor.shareUpper()});
        json.writeBooleanField("fromTheory", attractor.isFromTheory());
        json.writeBooleanField("undecided", attractor.isUndecided());
        if (attractor.state().isPresent()) {
            output.rows("state", attractor.state().get());
        }
        output.auxiliary("auxiliary", attractor.auxiliary());
        states("averageRange", attractor.averageRange(), output);
        states("corners", attractor.corners(), output);
        if (attractor.isNash()) {
            output.eigenvalues(attractor.eigenvalues());
            json.writeBooleanField("nash", attractor.isNash());
        }
        if (attractor.isEvolutionarilyStable().isPresent()) {
            json.writeBooleanField(
                    "evolutionarilyStable", attractor.isEvolutionarilyStable().get());
        }
        if (attractor.isInEvolutionarilyStableSet().isPresent()) {
            json.writeBooleanField(
                    "inEvolutionarilyStableSet",
                    attractor.isInEvolutionarilyStableSet().get());
        }
        if (attractor.kind() == Attractor.Kind.CYCLE) {
            json.writeObjectFieldStart("cycle");
            output.supports("nodes", game, attractor.communities());
            if (attractor.report().isPresent()) {
                Json.verdict(attractor.report().get(), output);
            }
            json.writeEndObject();
        }
        json.writeBooleanField("inStableNetwork", attractor.isInStableNetwork());
        if (attractor.period().isPresent()) {
            json.writeNumberField("period", attractor.period().getAsDouble());
        }
        if (attractor.exponent().isPresent()) {
            json.writeNumberField("exponent", attractor.exponent().getAsDouble());
        }
        if (attractor.approachRateRange().isPresent()) {
            json.writeNumberField("approachRate", attractor.approachRate().orElseThrow());
            output.numbers("approachRateRange", attractor.approachRateRange().get());
        }
        output.rows("logStart", attractor.logStart());
        output.auxiliary("startAuxiliary", attractor.startAuxiliary());
    }

    private static void states(String name, List<double[][]> states, JsonOutput output) throws IOException {
        if (!states.isEmpty()) {
            output.json.writeArrayFieldStart(name);
            for (double[][] state : states) {
                output.rows(state);
            }
            output.json.writeEndArray();
        }
    }

    private static void permanence(Permanence permanence, JsonOutput output) throws IOException {
        output.json.writeStringField("permanent", permanence.answer().name());
        output.json.writeStringField("permanenceReason", permanence.reason());
        if (permanence.weights().isPresent()) {
            output.numbers("permanenceWeights", permanence.weights().get());
        }
    }

    static void write(InvasionGraph graph, boolean lists, JsonOutput output) throws IOException {
        JsonGenerator json = output.json;
        List<Community> communities = graph.communities();
        json.writeNumberField("communityCount", communities.size());
        json.writeNumberField("edgeCount", graph.edgeCount());
        json.writeBooleanField("acyclic", graph.isAcyclic());
        permanence(graph.permanence(), output);
        json.writeNumberField("singularFaceCount", graph.singularFaceCount());
        json.writeNumberField("continuumCount", graph.continuumCount());
        json.writeBooleanField("exhaustive", graph.isExhaustive());
        if (lists) {
            output.objects("communities", communities, community -> {
                output.support("support", graph.game(), community.support());
                json.writeNumberField("dimension", community.dimension());
                output.rows("state", community.state());
                output.auxiliary("auxiliary", community.auxiliary());

                output.rows(
                        "rates",
                        StateSpace.of(graph.game())
                                .rows(graph.game().strategies().stream()
                                        .mapToDouble(community::growthRate)
                                        .toArray()));
                states("corners", community.corners(), output);
            });
            json.writeArrayFieldStart("edges");
            for (int from = 0; from < communities.size(); from++) {
                for (int to : graph.successors(from)) {
                    json.writeArray(new int[] {from, to}, 0, 2);
                }
            }
            json.writeEndArray();
        }
    }
}
