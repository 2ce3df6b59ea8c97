/**
 * Figures for papers, as SVG, PDF and PNG.
 *
 * <p>{@link org.heteroclinic.plot.SweepPlot} draws stability diagrams, indices and itineraries over parameters, {@link
 * org.heteroclinic.plot.NetworkPlot} the network with a cycle and its indices, and {@link
 * org.heteroclinic.plot.OrbitPlot} orbits. Each gives a {@link org.heteroclinic.plot.Figure}, which writes itself in
 * any format without a display.
 *
 * <p>A figure is a list of lines, areas, images and text, which one short class writes as SVG, another as PDF with
 * Apache PDFBox, and a third draws with Java 2D. No charting library is used: simplices, networks and striped regions
 * would be drawn by hand in one too.
 *
 * <p>Lines and text in an SVG or a PDF can be edited. The cells of a map are one embedded image at 432 pixels to the inch, so a
 * million points make a small file and no viewer shows seams between them. Text is laid out for Helvetica from a table
 * of widths, and a name is never read as markup; a control character in it shows as U+FFFD, and one that is too long
 * is shortened with an ellipsis. The hues are those of Okabe and Ito, chosen for colour-blind readers, and a region is also named
 * on the map where there is room.
 */
@NullMarked
package org.heteroclinic.plot;

import org.jspecify.annotations.NullMarked;
