package org.stormcal.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stormcal.calibration.Study;
import org.stormcal.table.Table;

class ConfigurationTextTests {
  private static final String EVERY_KEY =
      """
      seed = -9007199254740993
      emulator = "gp"
      correlation_length = 3
      design = { runs = 50, schedule = "paper" }
      storms = { dry_hours = 3, least_rain_mm = 0.5 }
      tolerances = { peak = [-0.1, 0.3], volume = [-0.2, 0.1], depth_m = 0.2, peak_minutes = 45, nse = 0.6 }
      sampler = { moves = "stretch", ensembles = 6, walkers = 40, draws = 2000, max_steps = 500, threads = 1 }
      check = { draws = 17, max_runs = 70 }
      output.ensemble = 2
      runner = { workers = 3, timeout_seconds = 1.5, store = "kept", store_limit_gb = 0.25, executable = "runswmm", retry_failed = true }
      slurm = { partition = "p", account = "a", time_limit_minutes = 2.5, memory_mb = 100, concurrency = 7, java = "j" }
      error = { model = "paper", lambda = 0, shift = 1e-7, tau_minutes = 9, noise_variance = { mean = 1, sd = 2 }, bias_variance.mean = 3, average_minutes = 10 }

      [[series]]
      name = "Mühle \\"1\\" \\\\ #"
      model = "in here/a.inp"
      subcatchment = 17
      variable = "infiltration"
      observed = "in here/a.inp"
      from = 2024-06-01T00:00:00
      to = 2024-06-03T10:00:00.5
      exclude = [[2024-06-01T05:00:00, 2024-06-01], [2024-06-02, 2024-06-02T01:00:00]]
      time_column = "t"
      date_column = "d"
      value_column = 3
      series_column = "s"
      meter = ""
      sheet = "June"
      date_order = "mdy"
      decimal_mark = "comma"
      unit = "cfs"
      model_unit = "L/s"
      utc_offset = "+00:00"
      clock_shift_minutes = -60
      start = 2024-06-01
      missing = [-1, "n/a"]
      repeats = "last"
      weight = 0.5
      error.lambda = 1

      [[series]]
      time_zone = "Europe/Zurich"
      meter_time_zone = "UTC"
      bad_flags = [3, "E"]
      model = "in here/a.inp"
      link = "L"

      [[validation]]
      model = "in here/a.inp"
      node = "N"
      errors_of = "L"

      [[parameter]]
      name = "k"
      property = "LOSSES.Kentry"
      where = ["a*", "!b"]
      change = "set"
      lower = 1e-5
      upper = 0.30000000000000004
      prior = "lognormal(sd=2)"
      group = "losses"
      zone = "north"
      shared = 0.2
      """;

  @TempDir Path folder;

  private Study read(String text) throws IOException {
    Files.write(Files.createDirectories(folder.resolve("in here")).resolve("a.inp"), new byte[0]);
    return Configuration.parse(text, folder.resolve("a.toml")).study();
  }

  @Test
  void everyKeyIsWrittenAndReadsBackTheSame() throws IOException {
    Study study = read(EVERY_KEY);
    String text = ConfigurationText.of(study, folder);

    assertThat(read(text).plan(Collections.nCopies(3, Table.of())))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(study.plan(Collections.nCopies(3, Table.of())));
    assertThat(read(text).meters()).isEqualTo(study.meters());
    assertThat(text).doesNotContain(folder.toString());
    // A validation rules hold_out out, and per_zone needs a model that can be read.
    assertThat(
            Schema.TABLES.keySet().stream()
                .flatMap(table -> Schema.keys(table).stream())
                .filter(key -> !key.equals("hold_out") && !key.equals("per_zone")))
        .allSatisfy(
            key -> assertThat(text).containsPattern("(?m)(^|[\\[.])" + key + "( =|[\\].])"));
  }

  @Test
  void defaultsAreLeftOutAndAnEmptySlurmTableIsNot() throws IOException {
    String text =
        """
        seed = 1
        emulator = "none"

        [[series]]
        name = "L"
        model = "in here/a.inp"
        link = "L"

        [[parameter]]
        name = "width"
        lower = 0.5
        upper = 2.0

        [design]
        runs = 128

        [storms]
        hold_out = 0.3

        [slurm]
        """;

    assertThat(ConfigurationText.of(read(text), folder)).isEqualTo(text);
  }
}
