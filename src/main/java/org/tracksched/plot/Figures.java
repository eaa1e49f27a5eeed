package org.tracksched.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import java.awt.AWTError;
import java.awt.Desktop;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.imageio.ImageIO;
import tech.tablesaw.plotly.components.Figure;

/**
 * Turns any Tablesaw figure into plotly JSON, an image or a page. Nothing here uses the network, and
 * labels appear as typed, in any locale.
 *
 * <pre>{@code
 * Figures.save(Charts.line(table, "gamma", "conflicts"), Path.of("conflicts.svg"));
 * }</pre>
 */
public final class Figures {
    private static final int PNG_SCALE = 2;

    private Figures() {}

    /** The figure in plotly's JSON schema, as nested maps and lists. A missing value is null. */
    public static Map<String, Object> plotly(Figure figure) {
        return PlotlySpec.JSON.convertValue(PlotlySpec.literal(PlotlySpec.of(figure)), new TypeReference<>() {});
    }

    /** The figure as an SVG image. A violin is drawn as a box, a pie as bars, a contour as cells. */
    public static String svg(Figure figure) {
        return StaticImage.of(PlotlySpec.of(figure));
    }

    /**
     * The figure as a page that needs no other file. It is interactive when the environment variable
     * {@code TRACKSCHED_PLOTLY_JS} names a copy of {@code plotly.min.js} to embed, else an image.
     */
    public static String html(Figure figure) {
        return html(figure, Path.of(System.getenv().getOrDefault("TRACKSCHED_PLOTLY_JS", "")));
    }

    static String html(Figure figure, Path plotlyJs) {
        JsonNode spec = PlotlySpec.of(figure);
        String scripts = "";
        if (Files.isRegularFile(plotlyJs)) {
            try {
                scripts = "<script>%s</script>\n<script>plot.replaceChildren(); Plotly.newPlot(plot, %s);</script>\n"
                        .formatted(
                                Files.readString(plotlyJs).replace("</script", "<\\/script"),
                                PlotlySpec.literal(spec).toString().replace("<", "\\u003c"));
            } catch (IOException e) {
                throw new UncheckedIOException(
                        "Cannot read " + plotlyJs + ": set TRACKSCHED_PLOTLY_JS to plotly.min.js, or unset it", e);
            }
        }
        return """
        <!doctype html>
        <html lang="en"><meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>%s</title>
        <style>#plot > svg { max-width: 100%%; height: auto }</style>
        <div id="plot">%s</div>
        %s</html>
        """.formatted(
                        Svg.escape(spec.at("/layout/title/text").asText("Plot"), false), StaticImage.of(spec), scripts);
    }

    /**
     * Writes the figure in the format of the file's extension: html, svg, png or json.
     *
     * @return the file
     */
    public static Path save(Figure figure, Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        try {
            byte[] content =
                    switch (name.substring(name.lastIndexOf('.') + 1)) {
                        case "html" -> html(figure).getBytes(UTF_8);
                        case "svg" -> svg(figure).getBytes(UTF_8);
                        case "png" -> png(figure);
                        case "json" -> PlotlySpec.JSON.writeValueAsBytes(plotly(figure));
                        default ->
                            throw new IllegalArgumentException(
                                    "Cannot save a figure as " + file + ": end the name in .html, .svg, .png or .json");
                    };
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            return Files.write(file, content);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file + ": " + e, e);
        }
    }

    /**
     * Saves the figure as a temporary page, and opens it in the browser if there is one.
     *
     * @return the page, to open by hand where there is no browser
     */
    public static Path show(Figure figure) {
        Path page;
        try {
            page = save(figure, Files.createTempFile("tracksched-plot-", ".html"));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write to the temporary folder", e);
        }
        try {
            Desktop.getDesktop().browse(page.toUri());
            return page;
        } catch (IOException | UnsupportedOperationException | LinkageError | AWTError noBrowser) {
            return page;
        }
    }

    private static byte[] png(Figure figure) throws IOException {
        SVGDocument document = Objects.requireNonNull(new SVGLoader()
                .load(new ByteArrayInputStream(svg(figure).getBytes(UTF_8)), null, LoaderContext.createDefault()));
        BufferedImage image = new BufferedImage(
                PNG_SCALE * (int) document.size().width,
                PNG_SCALE * (int) document.size().height,
                BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.scale(PNG_SCALE, PNG_SCALE);
        document.render(null, graphics);
        graphics.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, "png", bytes);
        return bytes.toByteArray();
    }
}
