package org.stormcal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stormcal.calibration.CalibrationPlan;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.parameter.Zoning;
import org.stormcal.series.ObservationFormat;
import org.stormcal.task.BadInputException;

/** The form in which a workflow stores the study at a port. */
class StudyFileTests {
  @TempDir Path folder;

  private static byte[] bytes(PreparedStudy study) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StudyFile.write(study, out);
    return out.toByteArray();
  }

  private static PreparedStudy read(byte[] bytes) throws IOException {
    return StudyFile.read(new ByteArrayInputStream(bytes));
  }

  private static byte[] format1() throws IOException {
    try (InputStream in = StudyFileTests.class.getResourceAsStream("format-1.study")) {
      return in.readAllBytes();
    }
  }

  @Test
  void aStoredStudyStillWorksAfterItsFolderHasMovedAndLostTheExports() throws IOException {
    Desk desk = new Desk(folder.resolve("before"));
    desk.validateOn("second-storm.inp", "second-flow.csv", ObservationFormat.defaults());
    StudySetup setup = desk.setUp();
    byte[] stored = bytes(setup.prepared(desk.folder));
    Files.delete(desk.resolve("flow.csv"));
    Path moved = Files.move(desk.folder, folder.resolve("after"));

    CalibrationPlan plan = read(stored).plan(moved);

    assertThat(plan.runner().series().get(0).model()).isEqualTo(moved.resolve("model.inp"));
    assertThat(List.of(plan.observations().get(0).table(), plan.validations().get(0).table()))
        .usingRecursiveComparison()
        .isEqualTo(setup.measurements());
    assertThat(read(stored).inputs(moved)).contains(moved.resolve("second-flow.csv"));
  }

  @Test
  void format1Opens() throws IOException {
    PreparedStudy study = read(format1());
    Files.writeString(folder.resolve("model.inp"), "[TITLE]\n");
    CalibrationPlan plan = study.plan(folder);

    assertThat(plan.title()).isEqualTo("Mühlenstraße");
    assertThat(plan.budget()).isEqualTo(24);
    assertThat(plan.observations().get(0).table().numbers("value")).containsExactly(0.18, 2.74);
    assertThat(plan.observations().get(0).table().texts("time"))
        .containsExactly("2024-06-01T00:05:00", "2024-06-01T00:10:00");
    assertThat(plan.observations().get(0).table().properties()).containsEntry("unit.outlet", "L/s");
  }

  @Test
  void format2OpensWithItsGroups() throws IOException {
    Files.writeString(folder.resolve("model.inp"), "[TITLE]\n");
    try (InputStream in = StudyFileTests.class.getResourceAsStream("format-2.study")) {
      Parameter factor = Parameters.fromTable(StudyFile.read(in).plan(folder).parameters()).get(0);

      assertThat(factor.zoning()).isEqualTo(new Zoning("width", "outlet", 0.3));
      assertThat(factor.where()).isEqualTo("upstream:outlet");
    }
  }

  @Test
  void aModelThatIsGoneOrEditedIsNamedWhenTheStudyIsUsed() throws IOException {
    PreparedStudy study = read(format1());
    assertThatThrownBy(() -> study.plan(folder))
        .hasMessageContainingAll("model.inp cannot be read", "Study Setup");

    Files.writeString(folder.resolve("model.inp"), "[TITLE]\nedited\n");
    assertThatThrownBy(() -> study.plan(folder))
        .hasMessageContainingAll("model.inp has changed", "Reset Study Setup");
  }

  @Test
  void everyCutAndEveryChangedByteIsRefused() throws IOException {
    byte[] whole = format1();
    for (int i = 0; i < whole.length; i++) {
      byte[] cut = Arrays.copyOf(whole, i);
      byte[] changed = whole.clone();
      changed[i] ^= 0x40;
      assertThatThrownBy(() -> read(cut)).isInstanceOf(BadInputException.class);
      assertThatThrownBy(() -> read(changed)).isInstanceOf(BadInputException.class);
    }
  }

  @Test
  void aNewerFormatAsksForAnUpdate() throws IOException {
    byte[] newer = format1();
    newer["StormCal study\n".length() + 3] = 3;

    assertThatThrownBy(() -> read(newer)).hasMessageContainingAll("format 3", "Update StormCal");
  }
}
