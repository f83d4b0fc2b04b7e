package org.stormcal.report;

import java.util.Arrays;
import org.stormcal.table.Column;
import org.stormcal.table.Table;

/** What is about to be calibrated, with the rain, the measurements and the model as it stands. */
final class StudySection {
  private StudySection() {}

  static void add(
      Page page,
      Table settings,
      Table meters,
      Table parameters,
      Table curves,
      Table read,
      Table warnings) {
    page.section("study", "Study", "").definitions(settings);
    table(page, meters);
    Arrays.stream(read.texts("read")).forEach(line -> page.add("p.introduction", line));
    if (warnings.rowCount() > 0) {
      page.section("warnings", "Warnings", "").open("ul");
      Arrays.stream(warnings.texts("warning")).forEach(warning -> page.add("li", warning));
    }
    page.section(
        "before",
        "Before calibration",
        "The model should rise and fall with the measurements. If it is far off in size or in time, check the meter's place, unit and clock before you calibrate.");
    FitSection.figures(page, Hydrograph.read(curves), Table.of(), MeterChoice.among(curves));
    page.section("parameters", "Parameters", "");
    table(page, parameters);
  }

  private static void table(Page page, Table table) {
    page.table(
        table.columns().size(),
        table.names().stream().map(ResultCells::heading).toList(),
        () -> {
          for (int row = 0; row < table.rowCount(); row++) {
            page.open("tr");
            for (Column column : table.columns()) {
              String cell = column.text(row);
              page.add(
                  "td",
                  column.type() == Column.Type.TIME
                      ? cell.replace('T', ' ').replaceFirst(":00$", "")
                      : cell);
            }
            page.close();
          }
        });
  }
}
