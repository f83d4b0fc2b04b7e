package org.stormcal.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.swmm.ObjectKind;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

/** A copy of the synthetic model town.inp, which runs in milliseconds, with a store beside it. */
public record Town(Path folder) {
  public static final Table WIDTH = table(Parameter.scaling("width", 0.5, 1.5));

  public static Town in(Path folder) {
    try {
      Files.createDirectories(folder);
      for (String name : List.of("town.inp", "rain.dat")) {
        try (InputStream in = Town.class.getResourceAsStream(name)) {
          Files.write(folder.resolve(name), in.readAllBytes());
        }
      }
      return new Town(folder);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  public static Table table(Parameter... parameters) {
    return new Parameters(List.of(parameters)).toTable();
  }

  public static Table widths(double... values) {
    return Table.of(Column.ofNumbers("width", values));
  }

  public static Table spread(int runs) {
    return widths(IntStream.range(0, runs).mapToDouble(i -> 0.5 + i / (runs + 0.5)).toArray());
  }

  public Path model() {
    return folder.resolve("town.inp");
  }

  public Path store() {
    return folder.resolve("store");
  }

  public String text() throws IOException {
    return Files.readString(model(), ISO_8859_1);
  }

  /** Replaces raw text, which must be there. */
  public Town edit(String old, String replacement) throws IOException {
    assertThat(text()).contains(old);
    Files.writeString(model(), text().replace(old, replacement), ISO_8859_1);
    return this;
  }

  public Town append(String lines) throws IOException {
    Files.writeString(model(), text() + lines, ISO_8859_1);
    return this;
  }

  /** Makes each run take days. */
  public Town endless() throws IOException {
    return edit("END_DATE 06/01/2024", "END_DATE 06/01/2026")
        .edit("ROUTING_STEP 15", "ROUTING_STEP 0.01")
        .edit("REPORT_STEP 00:05:00", "REPORT_STEP 24:00:00");
  }

  public SeriesRequest series(String name, ObjectKind kind, String object, String variable) {
    return new SeriesRequest(name, model(), kind, object, variable);
  }

  public RunnerSettings settings() {
    return RunnerSettings.of(List.of(series("q", ObjectKind.LINK, "Brook", "")))
        .withStore(store())
        .withWorkers(1);
  }

  /** Returns the outflow with the model left as it is. */
  public double[] flow() {
    return SwmmRunner.run(widths(1), WIDTH, settings(), Monitor.silent()).series().numbers("value");
  }
}
