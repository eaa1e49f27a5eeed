package org.tracksched.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;
import tech.tablesaw.plotly.traces.BarTrace;
import tech.tablesaw.plotly.traces.HeatmapTrace;
import tech.tablesaw.plotly.traces.HistogramTrace;
import tech.tablesaw.plotly.traces.ScatterTrace;

class FiguresTest {
    private static final String LABEL = "\"a\" </script> $b$\n日本語 \\";
    private static final double[] VALUES = {1, 2.5, 4};

    private static Figure labelled() {
        Layout layout = Layout.builder(LABEL)
                .xAxis(Axis.builder().title(LABEL).domain(0.1f, 0.9f).build())
                .yAxis(Axis.builder().range(0, 5.5).build())
                .showLegend(true)
                .build();
        return new Figure(
                layout,
                BarTrace.builder(new String[] {LABEL, "b", "c"}, VALUES)
                        .name(LABEL)
                        .build());
    }

    private static JsonNode json(Figure figure) {
        return PlotlySpec.JSON.valueToTree(Figures.plotly(figure));
    }

    private static List<Element> elements(Figure figure, String tag) throws Exception {
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(Figures.svg(figure))))
                .getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    private static double[] barHeights(Figure figure) throws Exception {
        return elements(figure, "rect").stream()
                .skip(1)
                .mapToDouble(bar -> Double.parseDouble(bar.getAttribute("height")))
                .toArray();
    }

    @Test
    void labelsStayAsTyped() throws Exception {
        JsonNode json = json(labelled());
        for (String place : List.of("/layout/title/text", "/layout/xaxis/title/text", "/data/0/name", "/data/0/x/0")) {
            assertThat(json.at(place).asText()).isEqualTo("\"a\" &lt;/script&gt; &#36;b&#36;<br>日本語 \\");
        }
        assertThat(elements(labelled(), "text").stream().map(Element::getTextContent))
                .filteredOn(LABEL.lines().toList()::contains)
                .hasSize(8);
        assertThat(Figures.html(labelled())).doesNotContain("</script> $b$");
    }

    @Test
    void theLocaleChangesNothing() {
        String svg = Figures.svg(labelled());
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(Figures.svg(labelled())).isEqualTo(svg);
            assertThat(json(labelled()).at("/layout/xaxis/domain")).hasToString("[0.1,0.9]");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void valuesHaveTheTypesThatPlotlyWants() {
        assertThat(json(labelled()).at("/layout/yaxis/autorange")).hasToString("false");
        assertThat(json(labelled()).at("/layout/yaxis/range")).hasToString("[0,5.5]");
        LocalDate day = LocalDate.of(2026, 7, 1);
        Figure figure = new Figure(
                ScatterTrace.builder(VALUES, new double[] {1, Double.NaN, Double.POSITIVE_INFINITY})
                        .build(),
                HeatmapTrace.builder(new Object[] {1}, new Object[] {2}, new double[][] {{3}})
                        .build(),
                ScatterTrace.builder(
                                DateColumn.create("d", day, day),
                                IntColumn.create("n").append(7).appendMissing())
                        .yAxis(ScatterTrace.YAxis.Y2)
                        .build(),
                BarTrace.builder(new String[] {"a", "b", "c"}, VALUES)
                        .orientation(BarTrace.Orientation.HORIZONTAL)
                        .build());
        JsonNode data = json(figure).get("data");
        assertThat(data.at("/0/x")).hasToString("[1,2.5,4]");
        assertThat(data.at("/0/y")).hasToString("[1,null,null]");
        assertThat(data.at("/1/z")).hasToString("[[3]]");
        assertThat(data.at("/2/x/0").asText()).isEqualTo("2026-07-01");
        assertThat(data.at("/2/y")).hasToString("[7,null]");
        assertThat(data.at("/2/yaxis").asText()).isEqualTo("y2");
        assertThat(data.at("/3/x")).hasToString("[1,2.5,4]");
        assertThat(data.at("/3/y/0").asText()).isEqualTo("a");
        assertThat(json(figure).get("layout").isObject()).isTrue();
    }

    @Test
    void barsAreAsTallAsTheirValues() throws Exception {
        double[] bars = barHeights(labelled());
        assertThat(new double[] {bars[1] / bars[0], bars[2] / bars[0]})
                .containsExactly(new double[] {2.5, 4}, offset(0.02));
        double[] bins = barHeights(
                new Figure(HistogramTrace.builder(new double[] {1, 1, 1, 9}).build()));
        assertThat(bins).hasSize(2);
        assertThat(bins[0] / bins[1]).isCloseTo(3, offset(0.02));
    }

    @Test
    void aLogarithmicAxisSpacesPowersEvenlyAndLeavesOutZero() throws Exception {
        Layout layout = Layout.builder()
                .yAxis(Axis.builder().type(Axis.Type.LOG).build())
                .build();
        Figure figure = new Figure(
                layout,
                ScatterTrace.builder(new double[] {0, 1, 2, 3}, new double[] {0, 1, 100, 10_000})
                        .build());
        double[] ys = elements(figure, "circle").stream()
                .mapToDouble(point -> Double.parseDouble(point.getAttribute("cy")))
                .toArray();
        assertThat(ys).hasSize(3);
        assertThat(ys[0] - ys[1]).isPositive().isCloseTo(ys[1] - ys[2], offset(0.2));
        assertThat(elements(figure, "text").stream().map(Element::getTextContent))
                .contains("100", "10k");
    }

    @Test
    void emptyAndConstantDataDraw() {
        for (double[] values : new double[][] {{}, {Double.NaN}, {5, 5}, {1e300, 1e300}, {0, 1e-300}}) {
            assertThat(Figures.svg(
                            new Figure(ScatterTrace.builder(values, values).build())))
                    .endsWith("</svg>")
                    .doesNotContain("NaN", "Infinity");
        }
    }

    @Test
    void savesByExtension(@TempDir Path folder) throws Exception {
        BufferedImage image = ImageIO.read(
                Figures.save(labelled(), folder.resolve("new folder/a.PNG")).toFile());
        assertThat(image.getRGB(0, 0) & 0xffffff).isEqualTo(0xffffff);
        assertThat(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .contains(0xff0072b2);
        assertThat(Files.readString(Figures.save(labelled(), folder.resolve("a.html"))))
                .contains(Figures.svg(labelled()));
        assertThat(PlotlySpec.JSON
                        .readTree(Figures.save(labelled(), folder.resolve("a.json"))
                                .toFile())
                        .at("/data/0/y"))
                .hasToString("[1,2.5,4]");
        assertThatThrownBy(() -> Figures.save(labelled(), folder.resolve("a.gif")))
                .hasMessageContaining(".svg, .png");
        assertThat(folder.resolve("a.gif")).doesNotExist();
    }

    @Test
    void aPageIsAnImageUntilPlotlyIsInstalled(@TempDir Path folder) throws Exception {
        Path plotlyJs = folder.resolve("plotly.min.js");
        assertThat(Figures.html(labelled(), plotlyJs)).contains("<svg").doesNotContain("<script");
        Files.writeString(plotlyJs, "var Plotly;");
        assertThat(Figures.html(labelled(), plotlyJs)).contains("<script>var Plotly;</script>", "Plotly.newPlot");
    }

    @Test
    void withNoBrowserShowGivesThePage() throws Exception {
        Path page = Figures.show(labelled());
        assertThat(Files.readString(page)).contains("日本語");
        Files.delete(page);
    }
}
