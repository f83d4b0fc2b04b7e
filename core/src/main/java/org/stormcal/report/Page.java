package org.stormcal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.stormcal.table.Table;

/**
 * An HTML page under construction. All text passes through {@link #text}, which escapes it.
 * Elements are written as in CSS: {@code "td.number"} is a cell of class number.
 */
final class Page {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      """;
  private static final List<String> SCRIPTS =
      List.of(
          "echarts/echarts.common.min.js",
          "axes.js",
          "series.js",
          "storms.js",
          "draws.js",
          "scenario.js",
          "map.js",
          "meters.js",
          "page.js");

  private final StringBuilder body = new StringBuilder();
  private final StringBuilder contents = new StringBuilder();
  private final Deque<String> unclosed = new ArrayDeque<>();
  private boolean hasScripts;

  /** Ends the current section, and starts one with a heading and a line on how to read it. */
  Page section(String id, String heading, String introduction) {
    closeAll();
    contents.append("<a href=\"#").append(id).append("\">").append(heading).append("</a>");
    body.append("\n<section id=\"").append(id).append("\">");
    unclosed.push("section");
    add("h2", heading);
    return introduction.isEmpty() ? this : add("p.introduction", introduction);
  }

  /** Opens an element, with pairs of an attribute's name and its value. */
  Page open(String element, String... attributes) {
    int dot = element.indexOf('.');
    String tag = dot < 0 ? element : element.substring(0, dot);
    body.append('<').append(tag);
    if (dot >= 0) {
      body.append(" class=\"").append(element.substring(dot + 1).replace('.', ' ')).append('"');
    }
    for (int i = 0; i < attributes.length; i += 2) {
      body.append(' ')
          .append(attributes[i])
          .append("=\"")
          .append(escaped(attributes[i + 1]))
          .append('"');
    }
    body.append('>');
    unclosed.push(tag);
    return this;
  }

  Page close() {
    body.append("</").append(unclosed.pop()).append('>');
    return this;
  }

  Page text(String text) {
    body.append(escaped(text));
    return this;
  }

  Page add(String element, String text) {
    return open(element).text(text).close();
  }

  /**
   * Adds content that stays closed, and whose charts are not drawn, until its summary is clicked.
   */
  Page folded(String summary, Runnable content) {
    open("details").add("summary", summary);
    content.run();
    return close();
  }

  /** Adds content, folded if it is long. */
  Page foldedIf(boolean isLong, String summary, Runnable content) {
    if (isLong) {
      return folded(summary, content);
    }
    content.run();
    return this;
  }

  /** Makes the page carry its scripts. */
  Page withScripts() {
    hasScripts = true;
    return this;
  }

  /** Adds a chart, which the script's function of the name {@code kind} draws from the data. */
  Page chart(String kind, String description, Json data) {
    withScripts();
    body.append("\n<div class=\"chart\" role=\"img\" data-kind=\"").append(kind);
    body.append("\" aria-label=\"").append(escaped(description));
    body.append("\"><script type=\"application/json\">").append(data).append("</script></div>");
    return this;
  }

  /** Adds a legend from pairs of a swatch's classes and its label. */
  Page legend(String... swatchesAndLabels) {
    open("div.legend");
    for (int i = 0; i < swatchesAndLabels.length; i += 2) {
      open("span").add("i." + swatchesAndLabels[i], "").text(swatchesAndLabels[i + 1]).close();
    }
    return close();
  }

  /**
   * Adds a table whose first columns hold words and the rest numbers. Rows come from the caller.
   */
  Page table(int wordColumns, List<String> headings, Runnable rows) {
    open("div.scroll").open("table").open("thead").open("tr");
    for (int i = 0; i < headings.size(); i++) {
      add(i < wordColumns ? "th" : "th.number", headings.get(i));
    }
    close().close().open("tbody");
    rows.run();
    return close().close().close();
  }

  /** Adds a table's rows as terms, each with the rest of its row. */
  Page definitions(Table table) {
    open("dl");
    for (int row = 0; row < table.rowCount(); row++) {
      open("div");
      for (int j = 0; j < table.columns().size(); j++) {
        add(j == 0 ? "dt" : "dd", ResultCells.shown(table.columns().get(j), row));
      }
      close();
    }
    return close();
  }

  String asReport(String title) {
    return asReport("calibration", title);
  }

  String asReport(String kind, String title) {
    return document(
        title + " · StormCal",
        "<header><p>StormCal "
            + kind
            + " report</p><h1>"
            + escaped(title)
            + "</h1><nav>"
            + contents
            + "</nav></header>");
  }

  String asView(String title) {
    if (body.isEmpty()) {
      add("p.introduction", "There is nothing to show: the table has no rows.");
    }
    return document(title, "");
  }

  private String document(String title, String header) {
    closeAll();
    StringBuilder html = new StringBuilder(HEAD);
    html.append("<title>").append(escaped(title)).append("</title>\n");
    html.append("<style>\n")
        .append(resource("page.css"))
        .append(resource("survey.css"))
        .append(resource("scenario.css"))
        .append("</style>\n</head>\n<body>\n");
    html.append(header).append("<main>").append(body).append("</main>\n");
    if (hasScripts) {
      html.append("<noscript>The charts need JavaScript.</noscript>\n");
      html.append("<!--\n").append(resource("echarts/NOTICE")).append("-->\n");
      for (String script : SCRIPTS) {
        html.append("<script>\n").append(resource(script)).append("</script>\n");
      }
    }
    return html.append("</body>\n</html>\n").toString();
  }

  private void closeAll() {
    while (!unclosed.isEmpty()) {
      close();
    }
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String resource(String name) {
    try (InputStream stream = Page.class.getResourceAsStream(name)) {
      Objects.requireNonNull(stream, () -> name + " is missing from this build of StormCal.");
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
