package org.heteroclinic.plot.internal.orbit;

import java.awt.geom.Arc2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.heteroclinic.ode.RestPoint;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Palette;
import org.heteroclinic.plot.internal.page.Pen;

/** The one way in which figures mark rest points: filled if they attract, open if they repel, and half of each for a saddle. */
public final class StateMarks {
    private static final double RADIUS = 2.5;

    /** From the bottom to the top, where marks meet. */
    private static final List<RestPoint.Type> ORDER =
            List.of(RestPoint.Type.SOURCE, RestPoint.Type.SADDLE, RestPoint.Type.NON_HYPERBOLIC, RestPoint.Type.SINK);

    private StateMarks() {}

    /** Marks places by their types, and explains the marks that were used. A place that is not a number is left out. */
    public static void draw(Drawing drawing, Legend legend, List<Map.Entry<RestPoint.Type, Point2D>> places) {
        for (RestPoint.Type type : ORDER) {
            Set<List<Long>> drawn = new HashSet<>();
            for (Map.Entry<RestPoint.Type, Point2D> place : places) {
                Point2D at = place.getValue();
                if (place.getKey() == type
                        && !Double.isNaN(at.getX())
                        && drawn.add(List.of(Math.round(10 * at.getX()), Math.round(10 * at.getY())))) {
                    mark(drawing, type, at.getX(), at.getY());
                }
            }
            if (!drawn.isEmpty()) {
                legend.add(
                        (on, x, y) -> mark(on, type, x, y),
                        type.name().toLowerCase(Locale.ROOT).replace('_', '-'));
            }
        }
    }

    /** Marks where an orbit starts. */
    public static void start(Drawing drawing, double x, double y) {
        drawing.fill(new Rectangle2D.Double(x - 1.7, y - 1.7, 3.4, 3.4), Palette.INK);
    }

    private static void mark(Drawing drawing, RestPoint.Type type, double x, double y) {
        int colour = switch (type) {
            case SINK -> Palette.INK;
            case NON_HYPERBOLIC -> 0xA6A6A6;
            case SOURCE, SADDLE -> Palette.WHITE;
        };
        drawing.dot(x, y, RADIUS, colour, Pen.of(Palette.INK, 0.7));
        if (type == RestPoint.Type.SADDLE) {
            drawing.fill(
                    new Arc2D.Double(x - RADIUS, y - RADIUS, 2 * RADIUS, 2 * RADIUS, 90, 180, Arc2D.CHORD),
                    Palette.INK);
        }
    }
}
