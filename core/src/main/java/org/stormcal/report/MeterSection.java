package org.stormcal.report;

import java.util.ArrayList;
import java.util.List;
import org.stormcal.assessment.MeterBalance;
import org.stormcal.assessment.MeterFit;

/** A survey's meters, one line each. */
final class MeterSection {
  private MeterSection() {}

  static void add(Page page, Survey survey, MeterChoice choice, List<MeterFit> fits) {
    if (fits.isEmpty()) {
      return;
    }
    page.section(
        "meters",
        "Meters",
        "Nash-Sutcliffe after calibration, with the figure before it in brackets; the error of volume; and the storms within the tolerances. A meter with several series shows the worst. Click a meter to see its storms.");
    List<String> events = fits.stream().map(MeterFit::event).distinct().toList();
    boolean drains =
        choice.names().stream()
            .anyMatch(meter -> !survey.meters().about(meter, "downstream").isEmpty());
    boolean notes = survey.balance().stream().anyMatch(MeterBalance::disagrees);
    List<String> headings =
        new ArrayList<>(drains ? List.of("Meter", "Drains to") : List.of("Meter"));
    events.forEach(
        event -> headings.addAll(List.of(ResultCells.heading(event), "Volume", "Storms")));
    if (notes) {
      headings.add("Against other meters");
    }
    page.open("div.meters")
        .table(
            drains ? 2 : 1,
            headings,
            () -> {
              for (String meter : choice.names()) {
                choice.heading(page.open("tr"), meter);
                if (drains) {
                  page.add("td", survey.meters().about(meter, "downstream"));
                }
                for (String event : events) {
                  MeterFit.find(fits, meter, event)
                      .ifPresentOrElse(
                          fit -> cells(page, fit),
                          () ->
                              page.open("td.number", "colspan", "3").text(Digits.MISSING).close());
                }
                if (notes) {
                  page.add(
                      "td.number.outside", MeterBalance.note(survey.balance(), meter).orElse(""));
                }
                page.close();
              }
            });
  }

  private static void cells(Page page, MeterFit fit) {
    page.open("td.number")
        .add("i.disc." + fit.grade().label(), "")
        .text(" " + fit.grade().label() + " ");
    page.add("b", Digits.fixed(fit.nse(), 2))
        .add("small", " (" + Digits.fixed(fit.nseBefore(), 2) + ")")
        .close();
    page.add("td.number", StormSection.percent(fit.volumeError()));
    page.add(
        "td.number", fit.storms() == 0 ? Digits.MISSING : fit.within() + " of " + fit.storms());
  }
}
