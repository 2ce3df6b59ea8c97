package org.heteroclinic.plot.internal.orbit;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.game.Population;
import org.heteroclinic.core.game.Strategy;
import org.heteroclinic.core.game.Vertex;
import org.heteroclinic.core.internal.dynamics.StateSpace;
import org.heteroclinic.core.internal.linear.Vectors;
import org.heteroclinic.ode.internal.field.Field;
import org.heteroclinic.plot.internal.network.NetworkLayout;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Frame;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Pen;
import org.heteroclinic.plot.internal.page.Scale;
import org.heteroclinic.plot.internal.page.Text;

/**
 * One panel of a phase portrait: where each state, given by its logarithms, lies on the page.
 *
 * @param outline the rim of a plane or a simplex, and empty for a solid
 */
public record Projection(Function<double[], Point2D> place, Shape outline) {
    /** The width of a panel that stands alone, which with its names fits a journal's column. */
    public static final double WIDTH = 200;

    static final double SIDE = 170;
    private static final double NAME_WIDTH = 70;
    private static final int PER_ROW = 2;
    private static final Pen EDGE = Pen.of(Palette.GREY, 0.6);

    public Point2D at(double[] logs) {
        return place.apply(logs);
    }

    /**
     * Returns the coordinates that a single panel shows: one for each dimension if there are at most three, and else the
     * same without the auxiliary variables. There are none unless that makes a simplex, a plane or a box.
     */
    public static int[] shown(StateSpace space) {
        int[] all = Window.axes(space);
        int[] axes = all.length <= 3
                ? all
                : Arrays.stream(all).filter(k -> k < space.size).toArray();
        boolean crossed = axes.length > 1
                && Arrays.stream(space.counts, space.abundances ? 1 : 0, space.populations)
                        .allMatch(count -> count <= 2);
        boolean simplex = !space.abundances && space.populations == 1 && space.size <= 4;
        return crossed && axes.length <= 3 ? axes : simplex ? Arrays.copyOf(all, space.size - 1) : new int[0];
    }

    /** Returns a remark if a model has auxiliary variables that are not shown. */
    public static Optional<String> omitted(StateSpace space, int[] shown) {
        return space.auxiliaries.isEmpty() || Arrays.stream(shown).anyMatch(k -> k >= space.size)
                ? Optional.empty()
                : Optional.of("A projection, without " + Text.cut(String.join(", ", space.auxiliaries), 200));
    }

    /** Draws the single panel of a model that has {@linkplain #shown one}. */
    public static Projection whole(Drawing drawing, Window window) {
        Game game = window.field().game;
        int[] axes = shown(window.field());
        if (!game.hasSpecies() && game.populations().size() == 1 && axes[axes.length - 1] < window.field().size) {
            return axes.length == 3
                    ? tetrahedron(drawing, game)
                    : simplex(drawing, game.strategies(), new Point2D.Double(), 1.08 * WIDTH / Math.sqrt(3));
        }
        return axes.length == 2
                ? plane(drawing, window, axes)
                : axes.length == game.populations().size() && !game.hasSpecies()
                        ? cube(drawing, game, 0.65 * WIDTH)
                        : box(drawing, window, axes);
    }

    private static Projection plane(Drawing drawing, Window window, int[] axes) {
        Rectangle2D box = new Rectangle2D.Double(0, 0, WIDTH, WIDTH);
        new Frame(box, scale(window, axes[0], WIDTH), scale(window, axes[1], WIDTH))
                .draw(drawing, title(window, axes[0]), title(window, axes[1]));
        return new Projection(
                logs -> {
                    double[] parts = window.parts(logs);
                    return new Point2D.Double(WIDTH * parts[axes[0]], WIDTH * (1 - parts[axes[1]]));
                },
                box);
    }

    /** Draws three axes from an origin at the back, so that the states at which species compete face the reader. */
    private static Projection box(Drawing drawing, Window window, int[] axes) {
        double[] across = {-72, 128, 0};
        double[] down = {62, 20, -128};
        for (int i = 0; i < 3; i++) {
            for (int corner = 1; corner < 4; corner++) {
                double x = corner % 2 * across[(i + 1) % 3] + (corner >> 1) * across[(i + 2) % 3];
                double y = corner % 2 * down[(i + 1) % 3] + (corner >> 1) * down[(i + 2) % 3];
                drawing.line(x, y, x + across[i], y + down[i], Pen.of(0xD4D4D4, 0.5));
            }
            drawing.line(0, 0, across[i], down[i], EDGE);
            // The numbers stand on an outer edge, clear of the orbits.
            int offset = i == 2 ? 0 : 1 - i;
            for (Scale.Tick tick : scale(window, axes[i], i == 0 ? 100 : 140).ticks()) {
                double x = across[offset] + tick.place() * across[i];
                double y = down[offset] + tick.place() * down[i];
                drawing.line(x, y, x + new int[] {3, -1, -3}[i], y + new int[] {1, 3, 0}[i], EDGE);
                if (tick.place() > 0 || window.low()[axes[i]] < 0) {
                    drawing.text(tick.label(), x + new int[] {6, -3, -5}[i], y + new int[] {3, 10, 0}[i], i / 2.0);
                }
            }
        }
        drawing.text(title(window, axes[0]), 100, 82, Drawing.START);
        drawing.text(title(window, axes[1]), -14, 97, Drawing.MIDDLE);
        drawing.textUpwards(
                title(window, axes[2]), -87 - scale(window, axes[2], 140).widestLabel(), 0);
        return linear(
                logs -> Arrays.stream(axes)
                        .mapToDouble(k -> window.parts(logs)[k])
                        .toArray(),
                across,
                down,
                new Path2D.Double());
    }

    private static Projection tetrahedron(Drawing drawing, Game game) {
        double[] across = {92, 210, 150, 0};
        double[] down = {0, 122, 196, 164};
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < i; j++) {
                drawing.line(across[i], down[i], across[j], down[j], EDGE);
            }
            drawing.text(
                    name(game.strategies().get(i)),
                    across[i] + (i == 1 ? 7 : 0),
                    down[i] + (i == 0 ? -11 : i == 1 ? 0 : 12),
                    i == 1 ? Drawing.START : Drawing.MIDDLE);
        }
        return linear(logs -> shares(logs, 0, 4), across, down, new Path2D.Double());
    }

    private static Projection linear(UnaryOperator<double[]> weights, double[] across, double[] down, Shape outline) {
        return new Projection(
                weights.andThen(all -> new Point2D.Double(Vectors.dot(all, across), Vectors.dot(all, down))), outline);
    }

    /** Returns some amounts as parts of their sum. */
    private static double[] shares(double[] logs, int first, int count) {
        double[] shares = Arrays.copyOfRange(logs, first, first + count);
        double greatest = Vectors.greatest(shares);
        Arrays.setAll(shares, i -> StrictMath.exp(shares[i] - greatest));
        return Vectors.divided(shares, Vectors.sum(shares));
    }

    private static Scale scale(Window window, int k, double length) {
        return Scale.linear(window.low()[k], window.high()[k], length);
    }

    private static Text title(Window window, int k) {
        Field field = window.field();
        return Text.elided(
                k >= field.size
                        ? field.auxiliaries.get(k - field.size)
                        : (field.isAbundance(k) ? "abundance of " : "share of ") + field.label(k),
                170);
    }

    /** Draws the square or the cube of two or three populations of two strategies, as {@link NetworkLayout} has it. */
    static Projection cube(Drawing drawing, Game game, double side) {
        Projection projection = new Projection(
                logs -> {
                    double depth = game.populations().size() == 3 ? StrictMath.exp(logs[5]) : 0;
                    return new Point2D.Double(
                            side * (StrictMath.exp(logs[3]) + 0.42 * depth),
                            side * (StrictMath.exp(logs[1]) - 0.3 * depth));
                },
                new Path2D.Double());
        Function<Vertex, Point2D> corner = vertex -> projection.at(game.strategies().stream()
                .mapToDouble(s -> vertex.plays(s) ? 0 : Double.NEGATIVE_INFINITY)
                .toArray());
        for (Vertex vertex : game.vertices()) {
            Point2D from = corner.apply(vertex);
            for (Strategy strategy : game.strategies()) {
                if (strategy.index() == 1 && !vertex.plays(strategy)) {
                    Point2D to = corner.apply(game.neighbour(vertex, strategy));
                    drawing.line(from.getX(), from.getY(), to.getX(), to.getY(), EDGE);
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
        rim.moveTo(across[n - 1], down[n - 1]);
        for (int i = 0; i < n; i++) {
            rim.lineTo(across[i], down[i]);
            for (int j = i == n - 1 ? 1 : 0; j < i - 1; j++) {
                chords.moveTo(across[i], down[i]);
                chords.lineTo(across[j], down[j]);
            }
        }
        if (n > 3 && n <= 8) {
            drawing.stroke(chords, Pen.of(0xCCCCCC, 0.5));
        }
        if (n > 1) {
            drawing.stroke(rim, EDGE);
        }
        int first = strategies.get(0).ordinal();
        return linear(logs -> shares(logs, first, n), across, down, rim);
    }

    static int mostStrategies(Game game) {
        return game.populations().stream().mapToInt(p -> p.strategies().size()).reduce(0, Math::max);
    }

    private static Text name(Strategy strategy) {
        return Text.elided(strategy.name(), NAME_WIDTH);
    }
}
