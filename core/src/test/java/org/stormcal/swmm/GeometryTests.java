package org.stormcal.swmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.stormcal.table.Table;

class GeometryTests {
  private static final String SEWER =
      """
      [SUBCATCHMENTS]
      S1 G A 1 50 100 1 0
      S2 G B 1 50 100 1 0
      [JUNCTIONS]
      A 1 2
      B 1 2
      Süd 1 2
      [CONDUITS]
      P a b 100 0.013 0 0
      Q B Süd 100 0.013 0 0
      """;

  @Test
  void linksRunThroughTheirVerticesAndWhatHasNoPlaceStaysInTheTable() {
    Table shapes =
        read(
            """
        [COORDINATES]
        A 0 0
        A 4879990.01 2070485.56
        B 4879000 2070000
        Süd 1e999 unknown
        Stranger 1 1
        [VERTICES]
        p 4879500 2070400
        [Polygons]
        S1 1 2
        S1 3 4
        S1 5 6
        """);
    assertThat(shapes.texts("object"))
        .containsExactly("P", "P", "P", "Q", "A", "B", "Süd", "S1", "S1", "S1", "S2");
    assertThat(shapes.numbers("x"))
        .containsExactly(
            4879990.01,
            4879500,
            4879000,
            4879000,
            4879990.01,
            4879000,
            Double.NaN,
            1,
            3,
            5,
            4879000);
  }

  @Test
  void degreesOfLongitudeAreShortenedButASmallDrawingIsNot() {
    assertThat(width("A 10.00 60\nB 10.02 60")).isCloseTo(0.01, within(1e-9));
    assertThat(width("A 10 60\nB 30 60")).isEqualTo(20);
    assertThat(width("A 10 60\nB 30 60\n[MAP]\nUnits Degrees")).isCloseTo(10, within(1e-9));
  }

  private static double width(String coordinates) {
    double[] x = read("[COORDINATES]\n" + coordinates).numbers("x");
    return x[1] - x[0];
  }

  private static Table read(String map) {
    return Geometry.of(
        new Model(InputFile.of(Path.of("m.inp"), (SEWER + map).getBytes(StandardCharsets.UTF_8))));
  }
}
