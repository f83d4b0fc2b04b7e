package org.stormcal.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stormcal.Listener;
import org.stormcal.design.Schedule;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.run.SlurmSettings;
import org.stormcal.series.ObservationFormat;
import org.stormcal.swmm.ObjectKind;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.table.Table;

class AutomaticBudgetTests {
  private final Listener listener = new Listener();

  private static Study.Builder study(int parameters, int workers) {
    return Study.builder()
        .meters(
            List.of(
                new Meter(
                    Meter.Use.CALIBRATION,
                    new SeriesRequest("M", Path.of("absent.inp"), ObjectKind.LINK, "M", ""),
                    null,
                    ObservationFormat.defaults(),
                    "")))
        .parameters(
            new Parameters(
                IntStream.range(0, parameters)
                    .mapToObj(i -> Parameter.scaling("p" + i, 0.5, 1.5))
                    .toList()))
        .runner(usual -> usual.withWorkers(workers));
  }

  private int budget(Study.Builder study) {
    return study.build().resolved(listener).plan(List.of(Table.of())).budget();
  }

  @ParameterizedTest
  @CsvSource({
    "8, 500, 0, 128",
    "20, 500, 0, 128",
    "21, 20, 0, 160",
    "100, 2, 0, 256",
    "100, 64, 150, 150"
  })
  void itFollowsTheSizeWithinTheMostRuns(int parameters, int workers, int mostRuns, int expected) {
    assertThat(budget(study(parameters, workers).mostRuns(mostRuns))).isEqualTo(expected);
    assertThat(listener.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"21, 21, 168", "100, 64, 512", "100, 1000, 1024"})
  void aLargeStudyFillsItsWorkersAndSaysHowToRepeatIt(int parameters, int workers, int expected) {
    assertThat(budget(study(parameters, workers))).isEqualTo(expected);
    assertThat(listener.warnings).singleElement().asString().contains("runs = " + expected);
    assertThat(Schedule.ADAPTIVE.batch(expected, Schedule.ADAPTIVE.firstRuns(expected)))
        .isEqualTo(Math.min(workers, 128));
  }

  @Test
  void aStatedBudgetStays() {
    assertThat(budget(study(100, 64).budget(128))).isEqualTo(128);
  }

  @ParameterizedTest
  @CsvSource({"0, 256", "50, 400"})
  void onAClusterOnlyAStatedConcurrencyCounts(int concurrency, int expected) {
    SlurmSettings slurm = new SlurmSettings("", "", Duration.ZERO, 0, concurrency, "");

    assertThat(budget(study(100, 64).runner(usual -> usual.withSlurm(slurm)))).isEqualTo(expected);
  }
}
