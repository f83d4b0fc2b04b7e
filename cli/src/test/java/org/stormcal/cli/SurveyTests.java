package org.stormcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stormcal.calibration.Meter;
import org.stormcal.calibration.Study;
import org.stormcal.config.Configuration;
import org.stormcal.series.Observations;
import org.stormcal.series.SeriesGrid;
import org.stormcal.study.StudyReview;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

/** From the files of several meters to a configuration with zones. */
class SurveyTests {
  private static final String TIME = "2024-06-01 00:%d0";

  private Workspace work;

  @BeforeEach
  void copyModel(@TempDir Path folder) throws IOException {
    work = new Workspace(folder);
    Files.copy(Workspace.ROOT.resolve("test-workflows/data/model.inp"), work.path("model.inp"));
  }

  /** Writes a header, and some rows for each of five times. */
  private void write(String file, String header, String... rows) throws IOException {
    work.write(
        file,
        IntStream.rangeClosed(1, 5)
            .boxed()
            .flatMap(i -> Stream.of(rows).map(row -> TIME.formatted(i) + "," + row))
            .collect(Collectors.joining("\n", "time," + header + "\n", "\n")));
  }

  /** Says for each series of the printed configuration where it is, and its first reading. */
  private List<String> series(String arguments) throws IOException {
    work.write("c.toml", work.run("init ./model.inp " + arguments).succeeded().out());
    Study study = Configuration.read(work.path("c.toml")).study();
    List<Table> tables = study.measurements(null);
    List<SeriesGrid> grids = StudyReview.grids(study.meters());
    return IntStream.range(0, tables.size())
        .mapToObj(
            i -> {
              Meter meter = study.meters().get(i);
              return "%s: %s of %s %s = %s"
                  .formatted(
                      meter.name(),
                      meter.series().variableOrFlow(),
                      meter.series().kind().label(),
                      meter.series().object(),
                      Observations.tidy(
                              tables.get(i),
                              meter.format(),
                              List.of(grids.get(i)),
                              Monitor.silent())
                          .numbers("value")[0]);
            })
        .toList();
  }

  @Test
  void columnsRowsAndFilesAreKnownByTheirNames() throws IOException {
    write("wide.csv", "TRUNK (L/s),Flow_outlet", "1.5,2.5");
    write("stacked.csv", "trunk,outlet\n,flow,flow\n,-,-", "1.5,2.5");
    write("long.csv", "meter,flow", "trunk,1.5", "outlet,2.5");
    write("trunk.csv", "depth,flow", "0.1,1.5");
    write("outlet-flow.csv", "value", "2.5");

    for (String files :
        List.of(
            "./wide.csv",
            "./stacked.csv",
            "./long.csv",
            "./trunk.csv ./outlet-flow.csv",
            "./trunk.csv --observed ./outlet-flow.csv")) {
      assertThat(series("--observed " + files))
          .as(files)
          .containsExactly("trunk: flow of link trunk = 1.5", "outlet: flow of link outlet = 2.5");
    }
  }

  @Test
  void otherNamesArePlacedByHand() throws IOException {
    write("wide.csv", "FM1 flow,FM1 depth (cm)", "1.5,20");
    write("FM2.csv", "level", "0.5");

    assertThat(series("--observed ./wide.csv ./FM2.csv --meter fm1=trunk --meter FM2=node:lower"))
        .containsExactly(
            "fm1: flow of link trunk = 1.5",
            "fm1_depth: depth of link trunk = 0.2",
            "FM2_depth: depth of node lower = 0.5");
  }

  @Test
  void oneMeterNeedsNoZonesAndALinkDrawnBackwardsIsReversed() throws IOException {
    work.edit("model.inp", "upper  lower", "lower  upper");
    write("export.csv", "flow", "1.5");

    assertThat(series("--observed ./export.csv"))
        .containsExactly("outlet: flow of link outlet = 1.5");
    assertThat(series("--observed ./export.csv --meter trunk"))
        .containsExactly("trunk: reverse_flow of link trunk = 1.5");
    assertThat(work.read("c.toml")).doesNotContain("per_zone", "\nruns");
  }

  @Test
  void inspectAndSimulateTakeWhatInitProposes() throws IOException {
    Files.copy(Workspace.ROOT.resolve("test-workflows/data/two-meters.csv"), work.path("two.csv"));
    series("--observed ./two.csv");
    List<String> names =
        List.of(Configuration.read(work.path("c.toml")).parameters().texts("name"));
    work.write(
        "design.csv",
        String.join(",", names) + "\n" + String.join(",", Collections.nCopies(names.size(), "1")));

    assertThat(work.read("c.toml")).containsPattern("# +trunk +outlet +1 +4.0 ha +1\n");
    assertThat(work.run("inspect ./c.toml --out ./look --store ./store").succeeded().out())
        .containsPattern("\noutlet +- +1 +3.0 ha +1\n")
        .contains("Parameters: " + names.size(), "Nothing looks wrong");
    work.run("simulate ./c.toml --design ./design.csv --out ./runs --store ./store").succeeded();
    assertThat(work.read("runs/parameters.csv"))
        .contains("width.outlet,", "upstream:outlet !upstream:trunk");
  }

  @Test
  void twoSpellingsAreNotTwoMeters() throws IOException {
    write("long.csv", "meter,flow", "trunk,1.5", "TRUNK,2.5");

    assertThat(series("--observed ./long.csv")).containsExactly("trunk: flow of link trunk = 1.5");
    assertThat(work.run("init ./model.inp --observed ./long.csv").err())
        .contains("spell them alike");
  }

  @Test
  void whatIsLeftOutIsSaid() throws IOException {
    write("wide.csv", "trunk,outlet,FM9,rain", "1,2,3,4");
    write("FM8.csv", "flow", "1");

    assertThat(work.run("init ./model.inp --observed ./wide.csv ./FM8.csv").succeeded().err())
        .contains("--meter \"FM9=LINK\"", "FM8.csv is left out")
        .doesNotContain("rain");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ./wide.csv                                      | "FM1", "FM2"       | --meter NAME=LINK
      ./wide.csv ./flow.csv                           | wide.csv           | --meter
      ./wide.csv --meter FM1=trunc                    | "trunc"            | nearest name is trunk
      ./wide.csv --meter FM1=trunk --meter FM3=outlet | "FM3"              | "FM1", "FM2"
      ./wide.csv --meter FM1=trunk --meter fm1=outlet | twice              | one place
      ./wide.csv --meter FM1=                         | lacks a name       | FM01=C7
      """)
  void aMistakeIsRefusedWithItsRemedy(String arguments, String cause, String remedy)
      throws IOException {
    write("wide.csv", "FM1,FM2", "1,2");

    Workspace.Result result = work.run("init ./model.inp --observed " + arguments);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(cause, remedy);
  }
}
