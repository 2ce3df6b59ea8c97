package org.heteroclinic.formats.results;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.internal.dynamics.Dynamics;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.passing.Circuit;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.internal.passing.Supports;
import org.heteroclinic.core.network.Cycle;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.poincare.Conditions;
import org.heteroclinic.core.poincare.SectionMap;
import org.heteroclinic.core.poincare.Spectrum;
import org.heteroclinic.core.poincare.TransitionMatrix;
import org.heteroclinic.formats.internal.output.JsonOutput;
import org.heteroclinic.ode.Orbit;
import org.heteroclinic.ode.Phase;
import org.heteroclinic.stability.GameReport;
import org.heteroclinic.stability.NetworkReport;
import org.heteroclinic.stability.Proof;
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
                details(cycle, output);
            }
            MeasuredIndices check = checks.get(cycle);
            if (check != null) {
                output.field("measuredIndices", check.values());
                output.field("measuredAgree", check.agrees());
            }
        };
        output.objects("cycles", report.reports(), fields);
        output.objects("mixedCycles", report.mixedCycles(), fields);
        output.field("allMixedCycles", report.hasAllMixedCycles());
        tied(report.tiedCycles(), output);
        output.field(
                "truncated",
                report.truncatedAtCount().isPresent()
                        || report.truncatedAtLength().isPresent());
        limit(report.truncatedAtCount(), "--max-cycles", output);
        limit(report.truncatedAtLength(), "--max-length", output);
        output.field("notes", report.notes());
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
            output.field("nodes", cycle.nodes());
            output.field("reason", cycle.reason());
        });
    }

    private static void limit(OptionalInt limit, String option, JsonOutput output) throws IOException {
        if (limit.isPresent()) {
            output.field("limit", new TreeMap<>(Map.of("option", option, "value", limit.getAsInt())));
        }
    }

    private static void cycle(StabilityReport report, JsonOutput output) throws IOException {
        Circuit cycle = Reports.cycle(report);
        output.field("name", cycle.name());
        CertificateJson.nodes(report, output);
        if (report.mixedCycle().isPresent()) {
            output.field(
                    "invaders",
                    cycle.invaders().stream()
                            .map(cycle.game().strategies()::get)
                            .map(cycle.game()::label));
        }
        output.field("period", cycle.period());
        verdict(report, output);
    }

    static void verdict(StabilityReport report, JsonOutput output) throws IOException {
        output.field("verdict", report.verdict());
        if (report.verdict() != Verdict.DEGENERATE) {
            output.field("indices", report.indices().stream().map(StabilityIndex::value));
            output.field(
                    "firstReturnIndices",
                    report.firstReturn().indices().stream().map(StabilityIndex::value));
        }
        if (report.verdict().attracts()) {
            output.field("indexErrors", report.indices().stream().map(StabilityIndex::error));
            output.field("firstReturnVerdict", report.firstReturn().verdict());
            output.field("logGrowth", report.conditions().logGrowth());
        }
        Proof proof = report.proof().orElse(null);
        output.field("proved", report.proof().map(Proof::isProved));
        if (proof != null && proof.isProved()) {
            CertificateJson.exactIndices(proof, output);
            output.field("assumedConnections", proof.assumedConnections());
        }
        output.field("reason", report.reason());
        output.field("notes", report.notes());
    }

    /** Writes the evidence behind a verdict, as fields with an entry for each section of one period. */
    private static void details(StabilityReport report, JsonOutput output) throws IOException {
        List<TransitionMatrix> steps = report.basicMatrices();
        List<Integer> sections = IntStream.range(0, steps.size()).boxed().toList();
        Conditions conditions = report.conditions();
        output.field("coordinates", sections.stream().map(Reports.cycle(report).coordinateNames()::apply));
        output.field("basicMatrices", steps.stream().map(TransitionMatrix::toArray));
        output.field(
                "witnesses",
                sections.stream().map(j -> report.indices().get(j).witness().orElse(null)));
        output.field(
                "eigenvectors",
                sections.stream().map(j -> conditions.eigenvector(j).orElse(null)));
        TransitionMatrix product = SectionMap.of(steps).matrix();
        output.field("returnMatrix", product.toArray());
        output.field("returnExponent", product.exponent());
        if (!Double.isNaN(conditions.logGrowth())) {
            output.field("eigenvalues", Spectrum.of(product).eigenvalues());
        }
    }

    /** Writes everything that attracts, and whether the game is permanent. */
    public static void write(OutcomeReport report, Writer out) throws IOException {
        OutcomesJson.write(report, new JsonOutput(out));
    }

    /** Writes the counts of an invasion graph and whether the game is permanent, and perhaps all communities and edges. */
    public static void write(InvasionGraph graph, boolean lists, Writer out) throws IOException {
        OutcomesJson.write(graph, lists, new JsonOutput(out));
    }

    /** Writes the connections of a network, and the mixed nodes with theirs. */
    public static void write(Network network, Writer out) throws IOException {
        JsonOutput output = new JsonOutput(out);
        connections(network, output);
        output.field("notes", NetworkText.notes(network));
        output.finish();
    }

    /** Writes the same, and the completed networks with their verdicts. */
    public static void write(NetworkReport report, Writer out) throws IOException {
        Game game = report.network().game();
        JsonOutput output = new JsonOutput(out);
        connections(report.network(), output);
        output.objects("networks", report.networks(), network -> {
            output.supports("faces", game, network.faces());
            output.field("verdict", network.verdict());
            output.field("reason", network.reason());
            if (network.trap().isPresent()) {
                output.supports("trap", game, network.trap().get());
            }
            output.objects("attractors", network.attractors(), own -> OutcomesJson.attractor(game, own, output));
        });
        output.field("notes", report.notes());
        output.finish();
    }

    private static void connections(Network network, JsonOutput output) throws IOException {
        output.objects("connections", network.connections(), connection -> {
            output.field("from", connection.from());
            output.field("to", connection.to());
        });
        output.field("hasCycle", network.hasCycle());
        Game game = network.game();
        NodeNetwork all = NodeNetwork.of(network);
        output.objects("mixedNodes", all.mixed(), node -> {
            output.field("name", node.toString());
            support("support", node, output);
            output.field("state", StateSpace.of(game).rows(node.state()));
            output.unlessEmpty("auxiliary", Dynamics.of(game).auxiliaries().in(node.state()));
        });
        output.objects("mixedConnections", all.exits(), exit -> {
            output.field("name", exit.toString());
            support("from", exit.from(), output);
            output.field("invader", game.label(game.strategies().get(exit.invader())));
            support("to", exit.to(), output);
        });
        tied(TiedText.cycles(TiedCycles.of(network)), output);
    }

    private static void support(String field, Node node, JsonOutput output) throws IOException {
        output.support(field, node.game(), Supports.strategies(node.game(), node.support()));
    }

    /** Writes the end of an orbit, why it ends there, and its itinerary. */
    public static void write(Orbit orbit, Writer out) throws IOException {
        JsonOutput output = new JsonOutput(out);
        output.field("time", orbit.end().time());
        output.field("logState", orbit.end().logShares());
        output.unlessEmpty("auxiliary", orbit.end().auxiliary());
        output.field("timeAverage", orbit.end().timeAverage());
        output.field("ending", orbit.ending());
        output.field("converged", orbit.hasConverged());
        output.field("settledCycle", orbit.settledCycle().map(Cycle::nodes));
        output.objects("itinerary", orbit.itinerary(), visit -> {
            output.field("node", visit.node());
            output.field("time", visit.time());
            output.field("residence", visit.residence());
        });
        int populations = orbit.end().logShares().length;
        List<Phase> phases = orbit.communities();
        output.objects("communities", phases, phase -> {
            output.field("time", phase.time());
            output.field("support", JsonOutput.byPopulation(populations, phase.support()));
        });
        output.field(
                "survivors",
                JsonOutput.byPopulation(
                        populations, phases.get(phases.size() - 1).support()));
        output.field("notes", orbit.notes());
        output.finish();
    }

    /** Writes the attracting cycles that were discovered, the fates of the starts, and how far the search went. */
    public static void write(DiscoveryReport report, Writer out) throws IOException {
        JsonOutput output = new JsonOutput(out);
        JsonOutput.Fields<AttractingCycle> fields = found -> {
            output.field("word", found.word());
            cycle(found.report(), output);
            output.field("share", found.share());
            output.field("logStart", found.logStart());
        };
        output.objects("cycles", report.attracting(), fields);
        output.objects("mixedCycles", report.mixedCycles(), fields);
        output.field("samples", report.samples());
        output.objects("fates", List.of(Fate.values()), fate -> {
            output.field("fate", fate);
            output.field("share", report.share(fate));
            output.field("growthRate", report.growthRate(fate));
        });
        output.field("searchedLength", report.searchedLength());
        output.field("truncated", report.isSearchTruncated());
        output.objects("degenerate", report.degenerate(), walk -> cycle(walk, output));
        tied(report.tiedCycles(), output);
        output.field("notes", report.notes());
        output.finish();
    }

    /** Writes the counts of a sweep. */
    public static void write(SweepCounts counts, Writer out) throws IOException {
        JsonOutput output = new JsonOutput(out);
        output.object("counts", counts.cycles(), cycles -> {
            for (SweptCycle cycle : cycles) {
                output.object(cycle.name(), Verdict.values(), verdicts -> {
                    for (Verdict verdict : verdicts) {
                        output.field(verdict.code(), counts.count(cycle.name(), verdict));
                    }
                });
            }
        });
        output.field("points", counts.points());
        output.field("failed", counts.failed());
        output.field("unlisted", counts.unlisted());
        output.field("words", counts.words());
        for (SweepColumn column : counts.columns()) {
            output.field(column + "s", counts.texts(column));
        }
        output.field("notes", counts.notes());
        output.finish();
    }

    /** Writes the places at which verdicts change. A side on which there is no cycle is {@code null}. */
    public static void writeBoundaries(List<Boundary> boundaries, Writer out) throws IOException {
        JsonOutput output = new JsonOutput(out);
        output.objects("boundaries", boundaries, boundary -> {
            output.field("cycle", boundary.cycleName());
            output.field("values", boundary.values());
            output.field("error", boundary.error());
            output.field("before", boundary.before().orElse(null));
            output.field("after", boundary.after().orElse(null));
            output.field("cause", boundary.cause());
            output.field("failure", boundary.failure());
        });
        output.finish();
    }

    /** Writes the places at which outcomes change. A side on which there is no game is {@code null}. */
    public static void writeOutcomeBoundaries(List<OutcomeBoundary> boundaries, Writer out) throws IOException {
        JsonOutput output = new JsonOutput(out);
        output.objects("boundaries", boundaries, boundary -> {
            output.field("values", boundary.values());
            output.field("error", boundary.error());
            output.field("before", boundary.before().orElse(null));
            output.field("after", boundary.after().orElse(null));
            output.field("cause", boundary.cause());
            output.field("failure", boundary.failure());
            output.field("evidence", boundary.evidence());
        });
        output.finish();
    }
}
