package org.stormcal.series;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.stormcal.series.Storm.flow;
import static org.stormcal.series.Storm.time;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;

class ObservationPropertyTests {
  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /**
   * Writes the day with a separator, decimal mark, time form, header and order chosen at random.
   */
  private static String export(Random random) {
    String separator = pick(random, ",", ";", "\t", " ", "   ", ", ", " ; ", "|");
    String mark = separator.contains(",") ? "." : pick(random, ".", ",");
    String date = pick(random, "yyyy-MM-dd", "dd.MM.yyyy", "M/d/yyyy", "dd/MM/yyyy", "dd-MMM-yyyy");
    boolean apart = random.nextBoolean();
    String clock = pick(random, "HH:mm", "H:mm:ss", "h:mm a");
    String quote = pick(random, "", "", "\"");
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < Storm.ROWS; row++) {
      String stamp = time(row, date) + (apart ? quote + separator + quote : " ") + time(row, clock);
      String start = quote + stamp + quote + separator;
      lines.add(start + Double.toString(flow(row)).replace(".", mark));
      switch (random.nextInt(20)) {
        case 0 -> lines.add("");
        case 1 -> lines.add(lines.get(lines.size() - 1));
        case 2 -> lines.add(start + pick(random, "NaN", "NA", "-9999", ""));
        default -> {}
      }
    }
    if (random.nextBoolean()) {
      Collections.shuffle(lines, random);
    }
    if (random.nextBoolean()) {
      lines.add(0, (apart ? "Date" + separator : "") + "Time" + separator + "Débit");
    }
    lines.add(0, pick(random, "", "Meter 4, Main Street", "# exported 2024-01-01 10:00"));
    return String.join(pick(random, "\n", "\r\n", "\r"), lines);
  }

  @Property(seed = "1", tries = 150)
  void anyExportGivesTheCleanResult(@ForAll long seed) {
    Random random = new Random(seed);
    Charset encoding = Charset.forName(pick(random, "UTF-8", "UTF-16", "UTF-16LE", "windows-1252"));
    Storm storm = Storm.midday();
    storm.assertClean(storm.read(export(random).getBytes(encoding), ObservationFormat.defaults()));
  }

  @Property(seed = "2", tries = 150)
  void aDamagedFileGivesATidyTableOrAMessage(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = export(random).getBytes(UTF_8);
    for (int edits = random.nextInt(8); edits > 0; edits--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    try {
      Table tidy =
          Storm.midday()
              .read(
                  Arrays.copyOf(bytes, 1 + random.nextInt(bytes.length)),
                  ObservationFormat.defaults());
      assertThat(tidy.times("time")).isNotEmpty().isSorted().doesNotHaveDuplicates();
      assertThat(Arrays.stream(tidy.numbers("value"))).allMatch(Double::isFinite);
    } catch (BadInputException refusal) {
      assertThat(refusal.getMessage()).contains(".csv").endsWith(".");
    }
  }
}
