package org.stormcal.swmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;

class OutputFileTests {
  private static final List<ObjectKind> KINDS =
      List.of(ObjectKind.SUBCATCHMENT, ObjectKind.NODE, ObjectKind.LINK);
  private Path file;

  @BeforeTry
  void createTheFile() throws IOException {
    file = Files.createTempFile("stormcal", ".out");
  }

  @AfterTry
  void deleteTheFile() throws IOException {
    Files.delete(file);
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static ReportTimes minutes(int count) {
    return new ReportTimes(60_000, 60_000, count);
  }

  /**
   * Writes a file in the engine's layout, and returns its probes in the order of a record. Only the
   * last {@code filled} values of a record are written; value v of period t is v + t / 4.
   */
  private List<Probe> write(int[] counts, int pollutants, int periods, int filled)
      throws IOException {
    ByteBuffer head = buffer(1000 + 40 * Arrays.stream(counts).sum());
    head.putInt(516114522)
        .putInt(52004)
        .putInt(3)
        .putInt(counts[0])
        .putInt(counts[1])
        .putInt(counts[2])
        .putInt(pollutants);
    int[] variables = {8 + pollutants, 6 + pollutants, 5 + pollutants, 15};
    List<Probe> probes = new ArrayList<>();
    for (int kind = 0; kind < 3; kind++) {
      for (int object = 0; object < counts[kind]; object++) {
        String name = "o" + object;
        head.putInt(name.length()).put(name.getBytes("US-ASCII"));
        for (int variable = 0; variable < variables[kind]; variable++) {
          probes.add(new Probe(KINDS.get(kind), "O" + object, variable));
        }
      }
    }
    for (int variable = 0; variable < 15; variable++) {
      probes.add(new Probe(ObjectKind.LINK, "", variable));
    }
    int properties = head.position() + 9 * pollutants;
    head.position(properties);
    for (int kind = 0; kind < 3; kind++) {
      head.putInt(1 + 2 * kind).put(new byte[4 * (1 + 2 * kind) * (1 + counts[kind])]);
    }
    Arrays.stream(variables).forEach(count -> head.putInt(count).put(new byte[4 * count]));
    int start = head.putDouble(25569).putInt(60).position();
    long size = 8 + 4L * probes.size();
    try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      out.write(head.flip());
      for (int t = 0; t < periods; t++) {
        out.write(
            buffer(8).putDouble(25569 + (t + 1) / 1440.0 + 1 / 86400e3).flip(), start + t * size);
        ByteBuffer values = buffer(4 * Math.min(filled, probes.size()));
        for (int v = Math.max(0, probes.size() - filled); v < probes.size(); v++) {
          values.putFloat(v + t / 4f);
        }
        out.write(values.flip(), start + (t + 1) * size - values.limit());
      }
      out.write(
          buffer(24)
              .putInt(28)
              .putInt(properties)
              .putInt(start)
              .putInt(periods)
              .putInt(0)
              .putInt(516114522)
              .flip(),
          start + periods * size);
    }
    return probes;
  }

  private void assertRead(List<Probe> all, int[] chosen, int periods) throws IOException {
    float[][] values =
        OutputFile.read(file, Arrays.stream(chosen).mapToObj(all::get).toList(), minutes(periods));
    for (int p = 0; p < chosen.length; p++) {
      float[] expected = new float[periods];
      for (int t = 0; t < periods; t++) {
        expected[t] = chosen[p] + t / 4f;
      }
      assertThat(values[p]).isEqualTo(expected);
    }
  }

  @net.jqwik.api.Property(seed = "1", tries = 100)
  void anySeriesOfAnyLayoutIsRead(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int periods = 1 + random.nextInt(60);
    List<Probe> all =
        write(
            random.ints(3, 0, random.nextBoolean() ? 3 : 300).toArray(),
            random.nextInt(4),
            periods,
            Integer.MAX_VALUE);
    assertRead(all, random.ints(6, 0, all.size()).toArray(), periods);
  }

  @net.jqwik.api.Example
  void aFileOfFiveGigabytesIsReadWithoutLoadingIt() throws IOException {
    List<Probe> all = write(new int[] {0, 0, 250_000}, 0, 1000, 20);
    assertThat(Files.size(file)).isGreaterThan(5_000_000_000L);
    var thread =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    assertRead(all, new int[] {all.size() - 20, all.size() - 14}, 1000);
    assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000_000);
  }

  @net.jqwik.api.Property(seed = "2", tries = 200)
  void aFileThatLostBytesIsRefused(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Probe> all = write(new int[] {1, 2, 2}, 1, 5, Integer.MAX_VALUE);
    byte[] bytes = Files.readAllBytes(file);
    int from = random.nextInt(bytes.length);
    int to = random.nextBoolean() ? bytes.length : from + 1 + random.nextInt(bytes.length - from);
    Files.write(file, Arrays.copyOf(bytes, from));
    Files.write(file, Arrays.copyOfRange(bytes, to, bytes.length), StandardOpenOption.APPEND);
    assertThatThrownBy(() -> OutputFile.read(file, all, minutes(5)))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith("SWMM's output file");
  }

  @net.jqwik.api.Example
  void otherTimesOrObjectsThanExpectedAreRefused() throws IOException {
    List<Probe> all = write(new int[] {1, 1, 1}, 0, 5, Integer.MAX_VALUE);
    assertThatThrownBy(() -> OutputFile.read(file, all, minutes(6)))
        .hasMessageContaining("5 of the 6");
    assertThatThrownBy(() -> OutputFile.read(file, all, new ReportTimes(0, 60_000, 5)))
        .hasMessageContaining("other times");
    assertThatThrownBy(
            () -> OutputFile.read(file, List.of(new Probe(ObjectKind.LINK, "x", 0)), minutes(5)))
        .hasMessageContaining("lacks");
  }
}
