package org.stormcal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stormcal.assessment.Meters;
import org.stormcal.table.Table;
import org.stormcal.table.Times;

/** A survey's meters by its storms, with one cell for each. */
final class StormGrid {
  /** One storm, and each meter's row of the events table in it. */
  private record Storm(
      String event, String model, String number, long start, long end, Map<String, Table> meters) {}

  private StormGrid() {}

  static void add(Page page, Table events, MeterChoice choice) {
    List<Storm> storms =
        storms(
            events.filter(row -> ResultCells.text(events, "model", row).equals("calibrated")),
            choice.meters());
    if (storms.isEmpty()) {
      return;
    }
    page.section(
        "meters-by-storms",
        "Meters by storms",
        "Nash-Sutcliffe in each storm: ✓ within the tolerances of peak and volume, ✗ outside them, with the errors that miss. A row of misses points to the meter or its zone, and a column to that storm's rain. Click a cell to see it.");
    List<String> headings = new ArrayList<>(List.of("Meter"));
    storms.forEach(
        storm ->
            headings.add(
                "%s %s\n%s"
                    .formatted(
                        ResultCells.heading(storm.event),
                        storm.number,
                        Times.local(storm.start).toLocalDate())));
    page.open("div.grid")
        .table(
            1,
            headings,
            () -> {
              for (String meter : choice.names()) {
                choice.heading(page.open("tr"), meter);
                for (Storm storm : storms) {
                  Table fit = storm.meters.get(meter);
                  if (fit == null) {
                    page.add("td.number", Digits.MISSING);
                  } else {
                    cell(page, fit, choice.key(meter));
                  }
                }
                page.close();
              }
            });
  }

  /** Storms of different models can share a number, so they must also meet in time. */
  private static List<Storm> storms(Table after, Meters meters) {
    List<Storm> storms = new ArrayList<>();
    for (int row = 0; row < after.rowCount(); row++) {
      Table fit = after.rows(row);
      String event = ResultCells.text(fit, "event", 0);
      String series = ResultCells.text(fit, "series", 0);
      Storm own =
          new Storm(
              event,
              meters.modelOf(event, series),
              ResultCells.text(fit, "storm", 0),
              fit.times("start")[0],
              fit.times("end")[0],
              new HashMap<>());
      Optional<Storm> known =
          storms.stream()
              .filter(
                  one ->
                      one.event.equals(event)
                          && one.model.equals(own.model)
                          && one.number.equals(own.number))
              .filter(one -> !own.model.isEmpty() || (one.start <= own.end && own.start <= one.end))
              .findFirst();
      if (known.isEmpty()) {
        storms.add(own);
      }
      known.orElse(own).meters.putIfAbsent(meters.meterOf(series), fit);
    }
    storms.sort(Comparator.comparing(Storm::event).thenComparingLong(Storm::start));
    return storms;
  }

  private static void cell(Page page, Table fit, String meter) {
    List<String> misses = new ArrayList<>();
    if (ResultCells.text(fit, "peak_ok", 0).equals("no")) {
      misses.add(
          ResultCells.anyNumber(fit, "level_error_m")
              ? "level " + Digits.fixed(fit.numbers("level_error_m")[0], 2) + " m"
              : "peak " + StormSection.percent(fit.numbers("peak_error")[0]));
    }
    if (ResultCells.text(fit, "volume_ok", 0).equals("no")) {
      misses.add("volume " + StormSection.percent(fit.numbers("volume_error")[0]));
    }
    boolean judged = !ResultCells.text(fit, "peak_ok", 0).isEmpty();
    page.open(
        !judged ? "td.number" : misses.isEmpty() ? "td.number.within" : "td.number.missed",
        "data-choose",
        meter,
        "data-storm",
        StormSection.title(fit, 0));
    misses.forEach(miss -> page.add("small", miss).text(" "));
    page.add(
            "span",
            (!judged ? "" : misses.isEmpty() ? "✓ " : "✗ ")
                + Digits.fixed(fit.numbers("nse")[0], 2))
        .close();
  }
}
