package org.heteroclinic.plot.internal.page;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;

/** One thing on the page. Lengths are in points, and y runs downwards. */
public sealed interface Mark {
    Rectangle2D bounds();

    record Area(Shape shape, int colour) implements Mark {
        @Override
        public Rectangle2D bounds() {
            return shape.getBounds2D();
        }
    }

    record Line(Shape shape, Pen pen) implements Mark {
        @Override
        public Rectangle2D bounds() {
            return shape.getBounds2D();
        }
    }

    record Picture(Rectangle2D bounds, Raster raster) implements Mark {}

    /**
     * Text on a baseline through (x, y).
     *
     * @param anchor the part of its width that lies before that point: 0, 0.5 or 1
     * @param upwards whether it reads from bottom to top
     */
    record Label(Text text, double x, double y, double anchor, int colour, boolean upwards) implements Mark {
        /** Room for a viewer that has only a wider font. */
        private static final double SLACK = 1.12;

        @Override
        public Rectangle2D bounds() {
            double width = SLACK * text.width();
            return upwards
                    ? new Rectangle2D.Double(x - Text.SIZE, y - (1 - anchor) * width, 1.3 * Text.SIZE, width)
                    : new Rectangle2D.Double(x - anchor * width, y - Text.SIZE, width, 1.3 * Text.SIZE);
        }

        /** Takes glyphs of this width from the origin to their place, narrowed if the layout gave them less room. */
        AffineTransform placing(double width) {
            AffineTransform place = AffineTransform.getTranslateInstance(x, y);
            place.quadrantRotate(upwards ? -1 : 0);
            place.scale(width > text.width() ? text.width() / width : 1, 1);
            place.translate(-anchor * width, 0);
            return place;
        }
    }
}
