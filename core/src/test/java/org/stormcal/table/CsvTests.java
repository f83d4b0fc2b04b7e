package org.stormcal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.task.BadInputException;
import org.stormcal.task.ComputationException;

class CsvTests {
  @TempDir Path folder;

  private Table read(String text) throws IOException {
    return Csv.read(Files.writeString(folder.resolve("a.csv"), text));
  }

  private Table again(Table table) {
    Csv.write(table, folder.resolve("a.csv"));
    return Csv.read(folder.resolve("a.csv"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,lower\nwidth,0.5\nslope,1250\n",
        "name;lower\r\nwidth;0,5\r\nslope;1.250\r\n",
        "sep=;\nMy parameters;\n;\nname;lower;\n(-);[m]\nwidth;0,5;\n\nslope;1250",
        "Parameters, version 2\nname\tlower\twhere\n width \t0.5\nslope\t1,250.0\n",
        ",name,lower\n0,width,0.5\n1,slope,1250\n",
        "name   lower\nwidth  0,5\nslope  1250\n",
        "# made by hand\n\"name\", \"lower\"\n\"width\", 5e-1\nname,lower\n\"slope\", 1250\n"
      })
  void aTableReadsTheSameHoweverItIsSaved(String text) throws IOException {
    Table table = read(text);
    assertThat(table.texts("name")).containsExactly("width", "slope");
    assertThat(table.numbers("lower")).containsExactly(0.5, 1250);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          a,b/1,2/3,4,5   @ line 3: there are 3 cells
          a,a/1,2         @ line 1: two columns
          1,2/3,4         @ line 1: the table has no header
          a|b/1,234|2     @ decimals or thousands
          a;b/0,5;0.5/1.250;1 @ decimals or thousands
          /               @ empty
          """)
  void aFaultNamesItsPlace(String lines, String cause) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.csv", cause);
  }

  @Test
  void linesAreCountedThroughEmptyOnesAndBreaksInCells() throws IOException {
    Table table = read("a,b\n\n1,\"two\nlines\"\nx,3\n");
    assertThatThrownBy(() -> table.numbers("a")).hasMessageContaining("a.csv, line 5");
  }

  @Test
  void everyTypeComesBackExactly() {
    double[] values = {0.1 + 0.2, -1e-300, Double.NaN, 1.234};
    String[] texts = {"Zürich, \"Nord\"", "", "a\nb;c", "007"};
    Table back =
        again(
            Table.of(
                Column.ofIntegers("run", 1, -1, 3, 4), Column.ofNumbers("value", values),
                Column.ofText("message", texts), Column.ofTimes("time", 0, 60_000, 1500, -1000)));
    assertThat(back.integers("run")).containsExactly(1, -1, 3, 4);
    assertThat(back.numbers("value")).containsExactly(values);
    assertThat(back.texts("message")).containsExactly(texts);
    assertThat(back.times("time")).containsExactly(0, 60_000, 1500, -1000);
  }

  @Test
  void textNeverBecomesAFormula() throws IOException {
    String[] texts = {
      "=1+1", "+A1", "-A1", "@SUM(A1)", "'=kept", "a;=1+1", "a\t=1", "a\n=1", "\"=1"
    };
    Table back =
        again(
            Table.of(Column.ofText("=name", texts), Column.ofIntegers("n", new int[texts.length])));
    assertThat(back.texts("=name")).containsExactly(texts);
    assertThat(Files.readString(folder.resolve("a.csv")))
        .doesNotContainPattern("(^|[,;\t\n])\"*[=+@-]");
  }

  @Test
  void aLongColumnOfNumbersIsKeptAsNumbers() {
    double[] values = new Random(1).doubles(60_000).toArray();
    values[59_000] = Double.NaN;
    Table back =
        again(
            Table.of(
                Column.ofIntegers("run", IntStream.range(0, 60_000).map(i -> i / 100).toArray()),
                Column.ofNumbers("value", values)));
    assertThat(back.column("value").type()).isEqualTo(Column.Type.NUMBER);
    assertThat(back.numbers("value")).isEqualTo(values);
    assertThat(back.texts("run")[1]).isSameAs(back.texts("run")[2]);
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "old");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(new byte[100_000]);
                      throw new IOException("No space left on device");
                    }))
        .isInstanceOf(ComputationException.class)
        .hasMessageContainingAll("a.csv", "No space left");
    assertThat(file).hasContent("old");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactly(file);
    }
  }
}
