package org.heteroclinic.plot.internal.sweep;

import java.awt.geom.Point2D;
import java.util.List;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Frame;
import org.heteroclinic.plot.internal.page.Legend;
import org.heteroclinic.plot.internal.page.Text;
import org.heteroclinic.stability.sweep.SweepPoint;

/** What one kind of figure keeps of a sweep's points, and how it shows that. */
public interface Layer {
    void put(int cell, SweepPoint point);

    /** Draws the data, adds to the legend what they need, and returns the frame, which is still to be drawn. */
    Frame draw(Drawing drawing, Legend legend);

    /** Returns the title of the vertical axis when the sweep has only one. */
    default Text quantity() {
        return Text.of("");
    }

    default void drawLegend(Drawing drawing, Legend legend) {
        legend.draw(drawing, 0);
    }

    /** Names the regions of a map where there is room, clear of the points of some curves. */
    default void annotate(Drawing drawing, List<Point2D> curves) {}
}
