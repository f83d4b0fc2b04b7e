package org.stormcal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.stormcal.parameter.Parameter;
import org.stormcal.swmm.Model;
import org.stormcal.swmm.OutputFile;
import org.stormcal.swmm.Readout;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

class CalibratedModelsTests {
  private static final Table PARAMETERS =
      Town.table(Parameter.scaling("width", 0.5, 1.5), Parameter.scaling("rain", 0.5, 1.5));
  private static final Table DIAGNOSTICS =
      Table.of(
          Column.ofText("name", "rain", "sigma_e", "width"), Column.ofNumbers("mode", 1.2, 9, 0.7));
  private static final Table DRAWS =
      Town.widths(0.6, 0.8, 1.1, 1.3).with(Column.ofNumbers("rain", 1, 0.9, 1, 1));
  @TempDir Path folder;

  private Table write(int ensemble, Path out, Path... models) {
    return CalibratedModels.write(
        DIAGNOSTICS, DRAWS, PARAMETERS, List.of(models), ensemble, out, Monitor.silent());
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void eachFileReproducesItsRunInPlainSwmmAfterTheFolderMoves() throws Exception {
    Town town =
        Town.in(folder.resolve("town"))
            .append("[FILES]\nSAVE HOTSTART " + folder.resolve("mine.hsf") + "\n");
    Table design = Town.widths(0.7, 0.8).with(Column.ofNumbers("rain", 1.2, 0.9));
    double[] expected =
        SwmmRunner.run(design, PARAMETERS, town.settings(), Monitor.silent())
            .series()
            .numbers("value");
    assertThat(write(2, folder.resolve("out"), town.model()).integers("draw"))
        .containsExactly(0, 2, 4);
    Path moved = Files.move(folder.resolve("out"), folder.resolve("moved"));
    Readout readout = Readout.of(Model.read(town.model()), town.settings().series());
    Path program = PlainSwmm.install(folder, "");
    int at = 0;
    for (String name : List.of("calibrated.inp", "ensemble/draw-0001.inp")) {
      float[] plain =
          OutputFile.read(
              PlainSwmm.run(program, moved.resolve(name)), readout.probes(), readout.times())[0];
      assertThat(IntStream.range(0, 36).mapToDouble(i -> plain[i]).toArray())
          .isEqualTo(java.util.Arrays.copyOfRange(expected, at, at + 36));
      at += 36;
    }
    assertThat(folder.resolve("mine.hsf")).doesNotExist();
    assertThat(moved.resolve("calibrated-mine.hsf")).exists();
  }

  @Test
  void modelsOfOneNameGetFilesOfTheirOwn() {
    Path first = Town.in(folder.resolve("a")).model();
    Table files = write(0, folder, first, Town.in(folder.resolve("b")).model(), first);
    assertThat(files.texts("file"))
        .containsExactly(
            folder.resolve("calibrated-town.inp").toString(),
            folder.resolve("calibrated-town-2.inp").toString());
  }

  @Test
  void theUsersModelIsNeverOverwritten() throws IOException {
    Path model = Files.copy(Town.in(folder).model(), folder.resolve("calibrated.inp"));
    assertThatThrownBy(() -> write(0, folder, model))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("would be overwritten");
    assertThat(model).hasSameBinaryContentAs(folder.resolve("town.inp"));
  }
}
