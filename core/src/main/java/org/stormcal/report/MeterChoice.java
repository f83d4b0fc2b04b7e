package org.stormcal.report;

import java.util.List;
import org.stormcal.assessment.MeterFit;
import org.stormcal.assessment.Meters;
import org.stormcal.table.Table;

/**
 * Shows a survey's charts one meter at a time. With fewer meters it shows them all, and offers no
 * choice.
 *
 * @param first the meter that is shown when the page opens
 */
record MeterChoice(Meters meters, List<String> names, String first, boolean isSurvey) {
  /** Returns a choice among the series of a table. */
  static MeterChoice among(Table rows) {
    return among(rows, Meters.unknown(), List.of());
  }

  /** Returns a choice among the meters of a table, which starts at the one with the worst fit. */
  static MeterChoice among(Table rows, Meters meters, List<MeterFit> fits) {
    List<String> names = meters.in(rows);
    String first =
        fits.stream()
            .min(MeterFit.worstFirst())
            .map(MeterFit::meter)
            .orElse(names.isEmpty() ? "" : names.get(0));
    return new MeterChoice(meters, names, first, meters.isSurvey(rows));
  }

  /** Adds a list to choose from. All such lists on a page change together. */
  void offer(Page page) {
    if (isSurvey) {
      page.withScripts().open("label.choice").text("Meter").open("select.meter");
      for (String name : names) {
        (name.equals(first)
                ? page.open("option", "value", key(name), "selected", "")
                : page.open("option", "value", key(name)))
            .text(name)
            .close();
      }
      page.close().close();
    }
  }

  /** Adds content that is seen while a series' meter is chosen. */
  void show(Page page, String series, Runnable content) {
    String meter = meters.meterOf(series);
    if (!isSurvey || !names.contains(meter)) {
      content.run();
      return;
    }
    if (meter.equals(first)) {
      page.open("div", "data-meter", key(meter));
    } else {
      page.open("div", "data-meter", key(meter), "hidden", "");
    }
    content.run();
    page.close();
  }

  /** Returns the value of {@code data-choose} by which a click chooses a meter. */
  String key(String meter) {
    return Integer.toString(names.indexOf(meter));
  }

  /** Adds the first cell of a meter's row. */
  void heading(Page page, String meter) {
    page.open("th").open("button", "data-choose", key(meter)).text(meter).close().close();
  }
}
