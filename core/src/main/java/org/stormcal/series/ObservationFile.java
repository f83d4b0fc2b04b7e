package org.stormcal.series;

import java.nio.file.Path;
import org.stormcal.table.Csv;
import org.stormcal.table.Table;

/** A meter's export. */
public final class ObservationFile {
  private ObservationFile() {}

  /** Reads the cells of a file as they are, for {@link Observations#tidy}. */
  public static Table read(Path file, ObservationFormat format) {
    return Csv.read(file);
  }
}
