package org.heteroclinic.formats.results;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.formats.internal.output.JsonOutput;
import org.heteroclinic.ode.Orbit;
import org.heteroclinic.stability.GameReport;
import org.heteroclinic.stability.NetworkReport;
import org.heteroclinic.stability.StabilityIndex;
import org.heteroclinic.stability.StabilityProver;
import org.heteroclinic.stability.StabilityReport;
import org.heteroclinic.stability.TiedCycle;
import org.heteroclinic.stability.Verdict;
import org.heteroclinic.stability.check.MeasuredIndices;
import org.heteroclinic.stability.discovery.AttractingCycle;
import org.heteroclinic.stability.discovery.DiscoveryReport;
import org.heteroclinic.stability.discovery.Fate;
import org.heteroclinic.stability.internal.cycles.NodeNetwork;
import org.heteroclinic.stability.internal.cycles.Reports;
import org.heteroclinic.stability.internal.nonhyperbolic.TiedCycles;
import org.heteroclinic.stability.internal.prose.NetworkText;
import org.heteroclinic.stability.internal.prose.TiedText;
import org.heteroclinic.stability.outcomes.InvasionGraph;
import org.heteroclinic.stability.outcomes.OutcomeReport;
import org.heteroclinic.stability.sweep.Boundary;
import org.heteroclinic.stability.sweep.OutcomeBoundary;
import org.heteroclinic.stability.sweep.SweepColumn;
import org.heteroclinic.stability.sweep.SweepCounts;
import org.heteroclinic.stability.sweep.SweptCycle;

/**
 * Writes results as the JSON that the command line prints. A node is a list of strategy names, one per population.
 * Numbers that are not finite are the strings {@code "Infinity"}, {@code "-Infinity"} and {@code "NaN"}. Later releases
 * may add fields.
 */
public final class Json {
    private Json() {}

    /** Writes the cycles of a game, attracting ones first, and whether the list is complete. */
    public static void write(GameReport report, Writer out) throws IOException {
        write(report, List.of(), out);
    }

    /** Writes the cycles of a game, with the indices that were measured for some of the reports in it. */
    public static void write(GameReport report, List<MeasuredIndices> measured, Writer out) throws IOException {
        write(report, measured, false, out);
    }

    /** Writes the same, and with details also each cycle's coordinates, matrices, eigenvalues and witnesses. */
    public static void write(GameReport report, List<MeasuredIndices> measured, boolean details, Writer out)
            throws IOException {
        Map<StabilityReport, MeasuredIndices> checks =
                measured.stream().collect(Collectors.toMap(MeasuredIndices::report, check -> check));
        JsonOutput output = new JsonOutput(out);
        JsonOutput.Fields<StabilityReport> fields = cycle -> {
            cycle(cycle, output);
            if (details) {
                DetailsJson.write(cycle, output);
            }
            MeasuredIndices check = checks.get(cycle);
            if (check != null) {
                output.numbers("measuredIndices", check.values());
                output.json.writeBooleanField("measuredAgree", check.agrees());
            }
        };
        output.objects("cycles", report.reports(), fields);
        output.objects("mixedCycles", report.mixedCycles(), fields);
        output.json.writeBooleanField("allMixedCycles", report.hasAllMixedCycles());
        tied(report.tiedCycles(), output);
        output.json.writeBooleanField(
                "truncated",
                report.truncatedAtCount().isPresent()
                        || report.truncatedAtLength().isPresent());
        limit(report.truncatedAtCount(), "--max-cycles", output.json);
        limit(report.truncatedAtLength(), "--max-length", output.json);
        output.strings("notes", report.notes());
        output.finish();
    }

    /**
     * Writes a certificate: the game, and each verdict that {@link StabilityProver} has proved with its evidence, for
     * {@code check_certificate.py}. A cycle that is not proved is left out.
     *
     * @throws IllegalArgumentException if the report is not from that class, or the game's payoffs are a function
     */
    public static void writeCertificate(GameReport report, Writer out) throws IOException {
        CertificateJson.write(report, out);
    }

    /**
     * Writes a certificate of format 2: the game, and the weights for each verdict and each trap that is proved.
     *
     * @throws IllegalArgumentException if the game's payoffs are a function
     */
    public static void writeCertificate(NetworkReport report, Writer out) throws IOException {
        CertificateJson.write(report, out);
    }

    private static void tied(List<TiedCycle> cycles, JsonOutput output) throws IOException {
        output.objects("tiedCycles", cycles, cycle -> {
            output.nodes("nodes", cycle.nodes());
            output.json.writeStringField("reason", cycle.reason());
        });
    }

    private static void limit(OptionalInt value, String option, JsonGenerator json) throws IOException {
        if (value.isPresent()) {
            json.writeObjectFieldStart("limit");
            json.writeStringField("option", option);
            json.writeNumberField("value", value.getAsInt());
            json.writeEndObject();
        }
    }

    private static void cycle(StabilityReport report, JsonOutput output) throws IOException {
        Circuit cycle = Reports.cycle(report);
        output.json.writeStringField("name", cycle.name());
        CertificateJson.nodes(report, output);
        if (report.mixedCycle().isPresent()) {
            output.strings(
                    "invaders",
                    cycle.invaders().stream()
                            .map(k ->
                                    cycle.game().label(cycle.game().strategies().get(k)))
                            .toList());
        }
        output.json.writeNumberField("period", cycle.period());
        verdict(report, output);
    }

    static void verdict(StabilityReport report, JsonOutput output) throws IOException {
        output.json.writeStringField("verdict", report.verdict().code());
        if (report.verdict() != Verdict.DEGENERATE) {
            output.numbers("indices", each(report.indices(), StabilityIndex::value));
            output.numbers("firstReturnIndices", each(report.firstReturn().indices(), StabilityIndex::value));
        }
        if (report.verdict().attracts()) {
            output.numbers("indexErrors", each(report.indices(), StabilityIndex::error));
            output.json.writeStringField(
                    "firstReturnVerdict", report.firstReturn().verdict().code());
            output.json.writeNumberField("logGrowth", report.conditions().logGrowth());
        }
        if (report.proof().isPresent()) {
            CertificateJson.outcome(report.proof().get(), output);
        }
        output.json.writeStringField("reason", report.reason());
        output.strings("notes", report.notes());
    }

    private static double[] each(List<StabilityIndex> indices, ToDoubleFunction<StabilityIndex> part) {
        return indices.stream().mapToDouble(part).toArray();
    }

    /** Writes everything that attracts, and whether the game is permanent. */
    public static void write(OutcomeReport report, Writer out) throws IOException {
        JsonOutput output = new JsonOutput(out);
        OutcomesJson.write(report, output);
        output.finish();
    }

    /** Writes the counts of an invasion graph and whether the game is permanent, and perhaps all communities and edges. */
    public static void write(InvasionGraph graph, boolean lists, Writer out) throws IOException {
        JsonOutput output = new JsonOutput(out);
        OutcomesJson.write(graph, lists, output);
        output.finish();
    }

    /** Writes the connections of a network, and the mixed nodes with theirs. */
    public static void write(Network network, Writer out) throws IOException {
        JsonOutput output = new JsonOutput(out);
        connections(network, output);
        output.strings("notes", NetworkText.notes(network));
        output.finish();
    }

    /** Writes the same, and the completed networks with their verdicts. */
    public static void write(NetworkReport report, Writer out) throws IOException {
        Game game = report.network().game();
        JsonOutput output = new JsonOutput(out);
        connections(report.network(), output);
        output.objects("networks", report.networks(), network -> {
            output.supports("faces", game, network.faces());
            output.json.writeStringField("verdict", network.verdict().name());
            output.json.writeStringField("reason", network.reason());
            if (network.trap().isPresent()) {
                output.supports("trap", game, network.trap().get());
            }
            output.objects("attractors", network.attractors(), own -> OutcomesJson.attractor(game, own, output));
        });
        output.strings("notes", report.notes());
        output.finish();
    }

    private static void connections(Network network, JsonOutput output) throws IOException {
        output.objects("connections", network.connections(), connection -> {
            output.node("from", connection.from());
            output.node("to", connection.to());
        });
        output.json.writeBooleanField("hasCycle", network.hasCycle());
        Game game = network.game();
        NodeNetwork all = NodeNetwork.of(network);
        output.objects("mixedNodes", all.mixed(), node -> {
            output.json.writeStringField("name", node.toString());
            support("support", node, output);
            output.rows("state", StateSpace.of(game).rows(node.state()));
            output.auxiliary("auxiliary", Dynamics.of(game).auxiliaries().in(node.state()));
        });
        output.objects("mixedConnections", all.exits(), exit -> {
            output.json.writeStringField("name", exit.toString());
            support("from", exit.from(), output);
            output.json.writeStringField("invader", game.label(game.strategies().get(exit.invader())));
            support("to", exit.to(), output);
        });
        tied(TiedText.cycles(TiedCycles.of(network)), output);
    }

    private static void support(String field, Node node, JsonOutput output) throws IOException {
        output.json.writeFieldName(field);
        output.support(node.game().populations().size(), Supports.strategies(node.game(), node.support()));
    }

    /** Writes the end of an orbit, why it ends there, and its itinerary. */
    public static void write(Orbit orbit, Writer out) throws IOException {
        JsonOutput output = new JsonOutput(out);
        output.json.writeNumberField("time", orbit.end().time());
        output.rows("logState", orbit.end().logShares());
        output.auxiliary("auxiliary", orbit.end().auxiliary());
        output.rows("timeAverage", orbit.end().timeAverage());
        output.json.writeStringField("ending", orbit.ending().name());
        output.json.writeBooleanField("converged", orbit.hasConverged());
        Cycle settled = orbit.settledCycle().orElse(null);
        if (settled != null) {
            output.nodes("settledCycle", settled.nodes());
        }
        output.objects("itinerary", orbit.itinerary(), visit -> {
            output.node("node", visit.node());
            output.json.writeNumberField("time", visit.time());
            output.json.writeNumberField("residence", visit.residence());
        });
        int populations = orbit.end().logShares().length;
        output.objects("communities", orbit.communities(), phase -> {
            output.json.writeNumberField("time", phase.time());
            output.json.writeFieldName("support");
            output.support(populations, phase.support());
        });
        output.json.writeFieldName("survivors");
        output.support(
                populations,
                orbit.communities().get(orbit.communities().size() - 1).support());
        output.strings("notes", orbit.notes());
        output.finish();
    }

    /** Writes the attracting cycles that were discovered, the fates of the starts, and how far the search went. */
    public static void write(DiscoveryReport report, Writer out) throws IOException {
        JsonOutput output = new JsonOutput(out);
        JsonGenerator json = output.json;
        JsonOutput.Fields<AttractingCycle> fields = found -> {
            json.writeStringField("word", found.word());
            cycle(found.report(), output);
            json.writeNumberField("share", found.share());
            output.rows("logStart", found.logStart());
        };
        output.objects("cycles", report.attracting(), fields);
        output.objects("mixedCycles", report.mixedCycles(), fields);
        json.writeNumberField("samples", report.samples());
        output.objects("fates", List.of(Fate.values()), fate -> {
            json.writeStringField("fate", fate.name());
            json.writeNumberField("share", report.share(fate));
            OptionalDouble growth = report.growthRate(fate);
            if (growth.isPresent()) {
                json.writeNumberField("growthRate", growth.getAsDouble());
            }
        });
        json.writeNumberField("searchedLength", report.searchedLength());
        json.writeBooleanField("truncated", report.isSearchTruncated());
        output.objects("degenerate", report.degenerate(), walk -> cycle(walk, output));
        tied(report.tiedCycles(), output);
        output.strings("notes", report.notes());
        output.finish();
    }

    /** Writes the counts of a sweep. */
    public static void write(SweepCounts counts, Writer out) throws IOException {
        JsonOutput output = new JsonOutput(out);
        JsonGenerator json = output.json;
        json.writeObjectFieldStart("counts");
        for (SweptCycle cycle : counts.cycles()) {
            json.writeObjectFieldStart(cycle.name());
            for (Verdict verdict : Verdict.values()) {
                json.writeNumberField(verdict.code(), counts.count(cycle.name(), verdict));
            }
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeNumberField("points", counts.points());
        json.writeNumberField("failed", counts.failed());
        json.writeNumberField("unlisted", counts.unlisted());
        output.field("words", counts.words());
        for (SweepColumn column : counts.columns()) {
            output.field(column + "s", counts.texts(column));
        }
        output.strings("notes", counts.notes());
        output.finish();
    }

    /** Writes the places at which verdicts change. A side on which there is no cycle is {@code null}. */
    public static void writeBoundaries(List<Boundary> boundaries, Writer out) throws IOException {
        JsonOutput output = new JsonOutput(out);
        output.objects("boundaries", boundaries, boundary -> {
            output.json.writeStringField("cycle", boundary.cycleName());
            place(boundary.values(), boundary.error(), output);
            change(
                    boundary.before().map(Verdict::code),
                    boundary.after().map(Verdict::code),
                    boundary.cause().name(),
                    boundary.failure(),
                    output);
        });
        output.finish();
    }

    /** Writes the places at which outcomes change. A side on which there is no game is {@code null}. */
    public static void writeOutcomeBoundaries(List<OutcomeBoundary> boundaries, Writer out) throws IOException {
        JsonOutput output = new JsonOutput(out);
        output.objects("boundaries", boundaries, boundary -> {
            place(boundary.values(), boundary.error(), output);
            change(boundary.before(), boundary.after(), boundary.cause().name(), boundary.failure(), output);
            output.strings("evidence", boundary.evidence());
        });
        output.finish();
    }

    private static void place(Map<String, Double> values, double error, JsonOutput output) throws IOException {
        output.json.writeObjectFieldStart("values");
        for (Map.Entry<String, Double> value : values.entrySet()) {
            output.json.writeNumberField(value.getKey(), value.getValue());
        }
        output.json.writeEndObject();
        output.json.writeNumberField("error", error);
    }

    private static void change(
            Optional<String> before, Optional<String> after, String cause, Optional<String> failure, JsonOutput output)
            throws IOException {
        output.json.writeStringField("before", before.orElse(null));
        output.json.writeStringField("after", after.orElse(null));
        output.json.writeStringField("cause", cause);
        if (failure.isPresent()) {
            output.json.writeStringField("failure", failure.get());
        }
    }
}
