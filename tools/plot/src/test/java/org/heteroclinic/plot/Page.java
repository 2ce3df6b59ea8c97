package org.heteroclinic.plot;

import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Reads a figure as a person would: from its SVG alone, by its tick labels and its legend. */
final class Page {
    /** From a baseline up to the middle of a digit. */
    private static final double RISE = 3.2;

    private final Document document;
    private final BufferedImage map;

    Page(Figure figure) throws Exception {
        document = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(bytes(figure, Figure.Format.SVG)));
        map = all("image").isEmpty() ? null : decode(all("image").get(0));
    }

    static byte[] bytes(Figure figure, Figure.Format format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        figure.write(out, format);
        return out.toByteArray();
    }

    static double number(Element element, String attribute) {
        return Double.parseDouble(element.getAttribute(attribute));
    }

    static Point2D place(Element text) {
        return new Point2D.Double(number(text, "x"), number(text, "y") - RISE);
    }

    static List<Point2D> points(Element path) {
        String[] numbers = path.getAttribute("d").substring(1).split("[MLCZ ]+", 0);
        List<Point2D> points = new ArrayList<>();
        for (int i = 0; i < numbers.length; i += 2) {
            points.add(new Point2D.Double(Double.parseDouble(numbers[i]), Double.parseDouble(numbers[i + 1])));
        }
        return points;
    }

    String attribute(String name) {
        return document.getDocumentElement().getAttribute(name);
    }

    List<Element> all(String tag) {
        NodeList nodes = document.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    List<String> texts() {
        return all("text").stream().map(Element::getTextContent).toList();
    }

    List<Element> texts(String content) {
        return all("text").stream()
                .filter(text -> text.getTextContent().equals(content))
                .toList();
    }

    List<Element> paths(String attribute, String value) {
        return all("path").stream()
                .filter(path -> path.getAttribute(attribute).equals(value))
                .toList();
    }

    /** Returns the text that is nearest a point, among some. */
    String nearest(Point2D point, List<String> among) {
        return all("text").stream()
                .filter(text -> among.contains(text.getTextContent()))
                .min(Comparator.comparingDouble(text -> place(text).distance(point)))
                .orElseThrow()
                .getTextContent();
    }

    /** Returns the page's x for a value, by two tick labels. */
    DoubleUnaryOperator across(String label, double value, String otherLabel, double other) {
        return through(
                value,
                tick(label, "middle").getX(),
                other,
                tick(otherLabel, "middle").getX());
    }

    DoubleUnaryOperator up(String label, double value, String otherLabel, double other) {
        return through(
                value, tick(label, "end").getY(), other, tick(otherLabel, "end").getY());
    }

    Point2D tick(String label, String anchor) {
        return place(texts(label).stream()
                .filter(text -> text.getAttribute("text-anchor").equals(anchor))
                .findFirst()
                .orElseThrow());
    }

    private static DoubleUnaryOperator through(double x0, double y0, double x1, double y1) {
        return x -> y0 + (x - x0) * (y1 - y0) / (x1 - x0);
    }

    /** Returns the colour of the map at a point of the page. */
    int colour(double x, double y) {
        Element image = all("image").get(0);
        return map.getRGB((int) ((x - number(image, "x")) / number(image, "width") * map.getWidth()), (int)
                ((y - number(image, "y")) / number(image, "height") * map.getHeight()));
    }

    /** Returns the colour of the swatch in front of a legend's entry. */
    int swatch(String meaning) throws IOException {
        List<Element> texts = texts(meaning);
        Point2D at = place(texts.get(texts.size() - 1));
        Element image = all("image").stream()
                .min(Comparator.comparingDouble(i ->
                        at.distance(number(i, "x") + number(i, "width"), number(i, "y") + number(i, "height") / 2)))
                .orElseThrow();
        return decode(image).getRGB(0, 0);
    }

    static BufferedImage decode(Element image) throws IOException {
        String link = image.getAttribute("xlink:href");
        return ImageIO.read(
                new ByteArrayInputStream(Base64.getDecoder().decode(link.substring(link.indexOf(',') + 1))));
    }
}
