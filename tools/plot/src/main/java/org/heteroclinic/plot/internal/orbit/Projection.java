package org.heteroclinic.plot.internal.orbit;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Population;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.plot.internal.network.NetworkLayout;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Frame;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.plot.internal.page.Scale;
import org.heteroclinic.plot.internal.page.Text;

/** One panel of a phase portrait: where each state, given by the logarithms of its shares, lies on the page. */
record Projection(Function<double[], Point2D> place) {
    private static final double SIDE = 170;
    private static final double NAME_WIDTH = 70;
    private static final int PER_ROW = 2;

    Point2D at(double[] logs) {
        return place.apply(logs);
    }

    /** Draws the plane of two abundances, up to the greatest of each. */
    static Projection plane(Drawing drawing, Game game, double[] greatest) {
        Frame frame = new Frame(
                new Rectangle2D.Double(0, 0, 200, 200),
                Scale.linear(-0.04 * greatest[0], 1.06 * greatest[0], 200),
                Scale.linear(-0.04 * greatest[1], 1.06 * greatest[1], 200));
        List<Text> titles = game.strategies().stream()
                .map(s -> Text.of("abundance of " + Text.cut(s.name(), 130)))
                .toList();
        frame.draw(drawing, titles.get(0), titles.get(1));
        return new Projection(
                logs -> new Point2D.Double(frame.x(StrictMath.exp(logs[0])), frame.y(StrictMath.exp(logs[1]))));
    }

    /** Draws the square or the cube of two or three populations of two strategies, as {@link NetworkLayout} has it. */
    static Projection box(Drawing drawing, Game game) {
        Projection projection = new Projection(logs -> {
            double depth = game.populations().size() == 3 ? StrictMath.exp(logs[5]) : 0;
            return new Point2D.Double(
                    SIDE * (StrictMath.exp(logs[3]) + 0.42 * depth), SIDE * (StrictMath.exp(logs[1]) - 0.3 * depth));
        });
        Function<Vertex, Point2D> corner = vertex -> projection.at(game.strategies().stream()
                .mapToDouble(s -> vertex.plays(s) ? 0 : Double.NEGATIVE_INFINITY)
                .toArray());
        for (Vertex vertex : game.vertices()) {
            Point2D from = corner.apply(vertex);
            for (Strategy strategy : game.strategies()) {
                if (strategy.index() == 1 && !vertex.plays(strategy)) {
                    Point2D to = corner.apply(game.neighbour(vertex, strategy));
                    drawing.line(from.getX(), from.getY(), to.getX(), to.getY(), Pen.of(Palette.GREY, 0.6));
                }
            }
            boolean left = vertex.strategies().get(1).index() == 0;
            boolean upper = vertex.strategies().get(0).index() == 0;
            // Two corners of a cube lie within its outline, where an edge takes the usual place of the name.
            boolean inner = vertex.strategies().size() == 3
                    && upper != left
                    && upper == (vertex.strategies().get(2).index() == 0);
            double x = from.getX() + (left ? -4 : 4);
            double y = from.getY() + (upper != inner ? -8 : 8);
            drawing.text(NetworkLayout.name(vertex), x, y, left ? Drawing.END : Drawing.START);
        }
        return projection;
    }

    /** Draws each population's simplex as a regular polygon, with the first strategy at the top and the rest clockwise. */
    static List<Projection> simplices(Drawing drawing, Game game) {
        List<Projection> panels = new ArrayList<>();
        double widest = Text.widest(game.strategies().stream().map(Projection::name));
        int most = mostStrategies(game);
        double radius = Math.max(SIDE / Math.sqrt(3), 5 * most);
        for (Population population : game.populations()) {
            double x = panels.size() % PER_ROW * ((most <= 3 ? SIDE + widest : 2 * (radius + widest)) + 28);
            int row = panels.size() / PER_ROW;
            double y = row * ((most <= 3 ? 1.5 : 2) * radius + 56);
            panels.add(simplex(drawing, population.strategies(), new Point2D.Double(x, y), radius));
            if (game.populations().size() > 1) {
                drawing.text(
                        Text.of("population " + Text.cut(population.name(), 110)), x, y - radius - 27, Drawing.MIDDLE);
            }
        }
        return panels;
    }

    private static Projection simplex(Drawing drawing, List<Strategy> strategies, Point2D centre, double radius) {
        int n = strategies.size();
        double[] across = new double[n];
        double[] down = new double[n];
        Path2D rim = new Path2D.Double();
        Path2D chords = new Path2D.Double();
        double reach = n == 1 ? 0 : n == 2 ? SIDE / 2 : radius;
        for (int i = 0; i < n; i++) {
            double angle = 2 * Math.PI * i / n - (n == 2 ? Math.PI / 2 : 0);
            double sine = StrictMath.sin(angle);
            double cosine = StrictMath.cos(angle);
            across[i] = centre.getX() + reach * sine;
            down[i] = centre.getY() - reach * cosine;
            Text name = name(strategies.get(i));
            if (n <= 3 || Math.abs(sine) < 0.1) {
                drawing.text(name, across[i], down[i] + (cosine > 0.5 ? -11 : 11), Drawing.MIDDLE);
            } else {
                drawing.text(name, across[i] + 7 * sine, down[i] - 9 * cosine, sine > 0 ? Drawing.START : Drawing.END);
            }
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                Path2D edges = j == i - 1 || i - j == n - 1 ? rim : chords;
                edges.moveTo(across[i], down[i]);
                edges.lineTo(across[j], down[j]);
            }
        }
        if (n > 3 && n <= 8) {
            drawing.stroke(chords, Pen.of(0xCCCCCC, 0.5));
        }
        if (n > 1) {
            drawing.stroke(rim, Pen.of(Palette.GREY, 0.6));
        }
        int first = strategies.get(0).ordinal();
        return new Projection(logs -> {
            double greatest = Arrays.stream(logs, first, first + n).max().orElseThrow();
            double[] weights = new double[n];
            Arrays.setAll(weights, i -> StrictMath.exp(logs[first + i] - greatest));
            double total = Vectors.sum(weights);
            return new Point2D.Double(Vectors.dot(weights, across) / total, Vectors.dot(weights, down) / total);
        });
    }

    static int mostStrategies(Game game) {
        return game.populations().stream().mapToInt(p -> p.strategies().size()).reduce(0, Math::max);
    }

    private static Text name(Strategy strategy) {
        return Text.elided(strategy.name(), NAME_WIDTH);
    }
}
