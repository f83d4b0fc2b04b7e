package org.stormcal.crossmatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

class WideGroupsTests {
  @ParameterizedTest
  @ValueSource(ints = {255, 600})
  void stagesWithMoreColumnsThanRowsAreStillCompared(int columns) {
    Random random = new Random(1);
    Table stages =
        Table.of(
                IntStream.range(0, columns)
                    .mapToObj(
                        j ->
                            Column.ofNumbers(
                                "p" + j,
                                IntStream.range(0, 600)
                                    .mapToDouble(
                                        row ->
                                            random.nextGaussian() * (row < 200 ? 3 : 1)
                                                + (row < 200 ? 2 : 0))
                                    .toArray()))
                    .toList())
            .with(
                Column.ofIntegers(
                    "stage", IntStream.range(0, 600).map(row -> row / 200).toArray()));

    double[] chances =
        CrossMatch.compareGroups(stages, "stage", CrossMatchSettings.defaults(), Monitor.silent())
            .numbers("p_value");

    assertThat(chances[0]).isLessThan(0.01);
    assertThat(chances[1]).isGreaterThan(0.01);
  }
}
