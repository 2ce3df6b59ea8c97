package org.heteroclinic.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.heteroclinic.core.game.Game;
import org.heteroclinic.core.network.Network;
import org.heteroclinic.core.rsp.RspGame;
import org.heteroclinic.plot.internal.page.Drawing;
import org.heteroclinic.plot.internal.page.Scale;
import org.heteroclinic.plot.internal.page.Text;
import org.heteroclinic.stability.sweep.Axis;
import org.heteroclinic.stability.sweep.Sweep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FigureTest {
    static Figure diagram() {
        return SweepPlot.verdicts(
                        Sweep.of(RspGame.family(), Axis.of("ex", -0.9, 0.9, 10), Axis.of("ey", -0.85, 0.95, 10)))
                .figure();
    }

    /** Saves the diagram under each name, in a JVM of its own. */
    public static void main(String[] files) throws IOException {
        for (String file : files) {
            diagram().save(Path.of(file));
        }
    }

    @Test
    void anotherLocaleAndADeadDisplayChangeNoByte(@TempDir Path folder) throws Exception {
        Path svg = folder.resolve("a.svg");
        Path png = Files.writeString(folder.resolve("a.PNG"), "old");
        Path pdf = folder.resolve("a.pdf");
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Duser.language=tr",
                "-cp",
                System.getProperty("java.class.path"),
                FigureTest.class.getName(),
                svg.toString(),
                png.toString(),
                pdf.toString());
        builder.environment().put("DISPLAY", "no display");
        Path log = folder.resolve("log");
        int status = builder.redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        assertThat(status).as(Files.readString(log)).isZero();
        assertThat(svg).hasBinaryContent(Page.bytes(diagram(), Figure.Format.SVG));
        assertThat(png).hasBinaryContent(Page.bytes(diagram(), Figure.Format.PNG));
        assertThat(pdf).hasBinaryContent(Page.bytes(diagram(), Figure.Format.PDF));
    }

    @Test
    void thePngShowsWhatTheSvgDoes() throws Exception {
        Figure figure = diagram();
        Page page = new Page(figure);
        BufferedImage png = ImageIO.read(new ByteArrayInputStream(Page.bytes(figure, Figure.Format.PNG)));
        int[] box = Arrays.stream(page.attribute("viewBox").split(" ", 0))
                .mapToInt(Integer::parseInt)
                .toArray();
        assertThat(List.of(png.getWidth(), png.getHeight())).containsExactly(6 * box[2], 6 * box[3]);
        for (int x : List.of(2, 248)) {
            for (int y = 2; y < 250; y += 5) {
                assertThat(png.getRGB(6 * (x - box[0]), 6 * (y - box[1]))).isEqualTo(page.colour(x, y));
            }
        }
        Point2D title = Page.place(page.texts("ex").get(0));
        Set<Integer> inks = new HashSet<>();
        for (int dx = -30; dx < 30; dx++) {
            inks.add(png.getRGB((int) (6 * (title.getX() - box[0])) + dx, (int) (6 * (title.getY() - box[1]))));
        }
        assertThat(inks).contains(0xFFFFFFFF, 0xFF1A1A1A);
    }

    @Test
    void aNameOfNoKnownFormatLeavesTheFileAlone(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.eps"), "old");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> diagram().save(file))
                .withMessageContaining(".svg, .png or .pdf");
        assertThat(file).hasContent("old");
    }

    @Test
    void markupInANameStaysText() throws Exception {
        Game game =
                Game.onePopulation(new double[3][3]).withStrategyNames(0, "<b>&\"x\"", "]]>=1+1", "a\0\u001b\ud800ü𝜀");
        Figure figure = NetworkPlot.of(Network.of(game));
        assertThat(new Page(figure).texts()).containsExactly("<b>&\"x\"", "]]>=1+1", "a\ufffd\ufffd\ufffdü𝜀");
        assertThat(ImageIO.read(new ByteArrayInputStream(Page.bytes(figure, Figure.Format.PNG))))
                .isNotNull();
    }

    @Property(seed = "1", tries = 200)
    @Tag("campaign")
    void anyCharactersGiveWellFormedTextOfBoundedWidth(
            @ForAll @Size(max = 300) List<@IntRange(max = 0xFFFF) Integer> codes) throws Exception {
        StringBuilder name = new StringBuilder("x");
        codes.forEach(code -> name.append((char) code.intValue()));
        Drawing drawing = new Drawing();
        Text text = Text.elided(name.toString(), 100);
        drawing.text(text, 0, 0, Drawing.START);
        assertThat(new Page(new Figure(drawing)).texts())
                .containsExactly(text.spans().get(0).characters());
        assertThat(Page.bytes(new Figure(drawing), Figure.Format.PDF)).startsWith('%', 'P', 'D', 'F');
        assertThat(text.width()).isLessThan(110);
    }

    @Property(seed = "1", tries = 500)
    void ticksSayWhereTheyAreAtAnyScale(
            @ForAll @IntRange(min = -999, max = 999) int start,
            @ForAll @IntRange(min = 1, max = 999) int span,
            @ForAll @IntRange(min = -200, max = 200) int exponent) {
        double unit = Math.pow(10, exponent);
        Scale scale = Scale.linear(start * unit, (start + span) * unit, 250);
        assertThat(scale.ticks()).hasSizeBetween(2, 10).allSatisfy(tick -> {
            String label = String.join(
                    "", tick.label().spans().stream().map(Text.Span::characters).toList());
            double value = Double.parseDouble(label.replace("×10", "e").replace('−', '-'));
            assertThat(tick.place())
                    .isCloseTo((value / unit - start) / span, within(1e-9))
                    .isBetween(-1e-6, 1 + 1e-6);
        });
    }
}
