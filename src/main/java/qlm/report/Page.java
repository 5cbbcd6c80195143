package qlm.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import qlm.Version;
import qlm.report.text.Json;

/**
 * One HTML file that needs nothing outside itself, built from the top down. All text that it is given stays text.
 *
 * <p>The prose and the tables are written here. A figure is an empty element with a description in JSON, which the
 * script {@code page.js} hands to the function for its kind.
 */
final class Page {
    /** No page is larger than this many bytes. */
    static final int MAX_BYTES = 5_000_000;

    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
    private static final List<String> SCRIPTS =
            List.of(ECHARTS, "charts.js", "lattice.js", "controls.js", "views.js", "page.js");

    /** The browser itself refuses any request, so a page cannot come to depend on the network. */
    private static final String POLICY =
            "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

    /** The longest name or message, and the longest listing, that is shown whole. */
    private static final int MAX_TEXT = 1000;

    private static final int MAX_LISTING = 20_000;

    private final String title;
    private final StringBuilder body = new StringBuilder();
    private final Map<String, Object> data = new LinkedHashMap<>();

    Page(String title) {
        this.title = clip(title, MAX_TEXT);
        element("h1", "", this.title);
    }

    void heading(String text) {
        element("h2", "", text);
    }

    void subheading(String text) {
        element("h3", "", clip(text, MAX_TEXT));
    }

    void paragraph(String text) {
        element("p", "", clip(text, MAX_TEXT));
    }

    /** A paragraph that the reader must not miss. */
    void notice(String text) {
        element("p", " class=\"notice\"", clip(text, MAX_TEXT));
    }

    /** Text whose lines and spaces are kept. */
    void listing(String text) {
        element("pre", "", clip(text, MAX_LISTING));
    }

    /** Names, each with a short value. */
    void facts(Map<String, String> facts) {
        body.append("<dl>\n");
        facts.forEach((name, value) -> {
            body.append("<div>");
            element("dt", "", name);
            element("dd", "", clip(value, MAX_TEXT));
            body.append("</div>");
        });
        body.append("</dl>\n");
    }

    /** A row of a table, which stands out if it is {@code marked}. */
    record Row(List<String> cells, boolean marked) {}

    void table(List<String> header, List<Row> rows) {
        body.append("<div class=\"table\"><table>\n<tr>");
        header.forEach(name -> element("th", "", name));
        for (Row row : rows) {
            body.append(row.marked() ? "</tr><tr class=\"marked\">" : "</tr><tr>");
            row.cells().forEach(cell -> element("td", "", clip(cell, MAX_TEXT)));
        }
        body.append("</tr></table></div>\n");
    }

    /**
     * A figure to be drawn by the page's script.
     *
     * @param id the element's name, and that of the file when the plot is saved
     * @param kind which of the script's functions draws it
     * @param description what that function is given
     */
    record Figure(String id, String kind, Map<String, ?> description, String caption) {}

    /** Figures side by side, as far as the window allows. */
    void figures(List<Figure> figures) {
        body.append("<div class=\"figures\">\n");
        for (Figure figure : figures) {
            body.append("<figure id=\"" + escape(figure.id()) + "\" data-kind=\"" + escape(figure.kind()) + "\">");
            element("figcaption", "", clip(figure.caption(), MAX_TEXT));
            body.append("</figure>\n");
            share(figure.id(), figure.description());
        }
        body.append("</div>\n");
    }

    /** Hands data to the script under a name, by which several figures can use it. */
    void share(String name, Map<String, ?> value) {
        data.put(name, value);
    }

    byte[] html() throws IOException {
        StringBuilder json = new StringBuilder();
        Json.append(json, data);
        StringBuilder html = new StringBuilder("""
                <!DOCTYPE html>
                <html lang="en">
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="%s">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <link rel="icon" href="data:,">
                <title>%s</title>
                <style>%s</style>
                <main>
                %s<footer>Made by qlm %s. Plots by Apache ECharts, under the Apache License 2.0.</footer>
                </main>
                <script type="application/json" id="data">%s</script>
                """.formatted(
                        POLICY,
                        escape(title),
                        resource("page.css"),
                        body,
                        Version.current(),
                        // No text may end the element, or open a comment in it.
                        json.toString().replace("<", "\\u003c")));
        for (String script : SCRIPTS) {
            html.append("<script>\n").append(resource(script)).append("</script>\n");
        }
        return html.append("</html>\n").toString().getBytes(UTF_8);
    }

    /** A text file of this package, or of the class path if its name starts with a slash. */
    static String resource(String name) throws IOException {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
        }
    }

    static String clip(String text, int most) {
        return text.length() <= most ? text : text.substring(0, most) + "… (cut short)";
    }

    private void element(String tag, String attributes, String text) {
        body.append("<" + tag + attributes + ">" + escape(text) + "</" + tag + ">\n");
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
