package org.stormcal.knime.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stormcal.task.BadInputException;

class LocationsTests {
  @Test
  void aFullPathIsTakenLiterallyWithoutItsQuotes(@TempDir Path folder) {
    Path file = folder.resolve("R&D 100% #2.inp");
    assertThat(Locations.resolve(" \"" + file + "\" ", "Model")).isEqualTo(file);
  }

  @Test
  void emptyAndRemoteLocationsNameTheSetting() {
    assertThatThrownBy(() -> Locations.resolve(" ", "Model"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("\"Model\" is empty");
    assertThatThrownBy(() -> Locations.resolve("https://example.invalid/a.inp", "Model"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("\"Model\"", "not on this computer");
  }
}
