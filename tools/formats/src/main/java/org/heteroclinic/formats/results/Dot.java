package org.heteroclinic.formats.results;

import java.io.IOException;
import java.io.Writer;
import java.util.function.Function;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.passing.Node;
import org.heteroclinic.core.network.Connection;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.stability.internal.cycles.NodeNetwork;
import org.heteroclinic.stability.outcomes.Community;
import org.heteroclinic.stability.outcomes.InvasionGraph;

/** Writes networks in the DOT language of Graphviz. */
public final class Dot {
    private Dot() {}

    /** Writes a directed graph with a node for each vertex, labelled with its strategies, and an edge per connection. Mixed nodes are boxes. */
    public static void write(Network network, Writer out) throws IOException {
        out.write("digraph network {\n");
        for (Vertex vertex : network.vertices()) {
            out.write("  v" + vertex.number() + " [label=\"" + escaped(vertex.toString()) + "\"];\n");
        }
        for (Vertex vertex : network.vertices()) {
            for (Connection connection : network.outgoing(vertex)) {
                out.write("  v" + vertex.number() + " -> v" + connection.to().number() + ";\n");
            }
        }
        NodeNetwork all = NodeNetwork.of(network);
        Function<Node, String> key = node -> node.vertex() != null
                ? "v" + node.vertex().number()
                : "m" + all.mixed().indexOf(node);
        for (Node node : all.mixed()) {
            out.write("  " + key.apply(node) + " [label=\"" + escaped(node.toString()) + "\", shape=box];\n");
        }
        for (NodeNetwork.Exit exit : all.exits()) {
            out.write("  " + key.apply(exit.from()) + " -> " + key.apply(exit.to()) + ";\n");
        }
        out.write("}\n");
        out.flush();
    }

    /** Writes an invasion graph. A continuum of rest points has a dashed rim. */
    public static void write(InvasionGraph graph, Writer out) throws IOException {
        out.write("digraph invasions {\n");
        for (int number = 0; number < graph.communities().size(); number++) {
            Community community = graph.communities().get(number);
            out.write("  c" + number + " [label=\"" + escaped(community.toString())
                    + (community.dimension() > 0 ? "\", style=dashed];\n" : "\"];\n"));
            for (int to : graph.successors(number)) {
                out.write("  c" + number + " -> c" + to + ";\n");
            }
        }
        out.write("}\n");
        out.flush();
    }

    /** Graphviz reads backslash codes and HTML entities even in a quoted label. */
    private static String escaped(String label) {
        return label.replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("&", "&amp;")
                .replaceAll("\\p{Cntrl}", " ");
    }
}
