package org.stormcal.study;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;

/**
 * Saves and loads a {@link PreparedStudy} as plain data. Format 1 is big-endian: the magic line,
 * the version, the title, the configuration, the models, the inputs, each meter's name, properties,
 * times and values, and a CRC-32 of all that. Text is UTF-8, and it and lists start with their
 * length. Format 2 has the same layout, and its configuration may hold groups of factors and terms
 * with upstream.
 */
public final class StudyFile {
  /** The format that this release writes. It reads every format up to this one. */
  public static final int VERSION = 2;

  private static final byte[] MAGIC = "StormCal study\n".getBytes(StandardCharsets.US_ASCII);
  private static final String AGAIN = "Reset Study Setup and execute it again.";

  private StudyFile() {}

  /** Writes to a stream, and leaves it open. */
  public static void write(PreparedStudy study, OutputStream stream) throws IOException {
    CheckedOutputStream checked =
        new CheckedOutputStream(new BufferedOutputStream(stream), new CRC32());
    DataOutputStream out = new DataOutputStream(checked);
    out.write(MAGIC);
    out.writeInt(VERSION);
    writeText(study.title(), out);
    writeText(study.configuration(), out);
    writeMap(study.models(), out);
    out.writeInt(study.inputs().size());
    for (String input : study.inputs()) {
      writeText(input, out);
    }
    out.writeInt(study.measurements().size());
    for (Table readings : study.measurements()) {
      writeText(readings.texts("series")[0], out);
      writeMap(readings.properties(), out);
      out.writeInt(readings.rowCount() * 2 * Long.BYTES);
      for (long time : readings.times("time")) {
        out.writeLong(time);
      }
      for (double value : readings.numbers("value")) {
        out.writeDouble(value);
      }
    }
    out.writeInt((int) checked.getChecksum().getValue());
    out.flush();
  }

  private static void writeText(String text, DataOutputStream out) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static void writeMap(Map<String, String> map, DataOutputStream out) throws IOException {
    out.writeInt(map.size());
    for (Map.Entry<String, String> entry : new TreeMap<>(map).entrySet()) {
      writeText(entry.getKey(), out);
      writeText(entry.getValue(), out);
    }
  }

  /** Reads a stream to its end, and leaves it open. No file that the study names need exist. */
  public static PreparedStudy read(InputStream stream) throws IOException {
    byte[] all = stream.readAllBytes();
    int body = all.length - Integer.BYTES;
    if (body < MAGIC.length + Integer.BYTES
        || !Arrays.equals(Arrays.copyOf(all, MAGIC.length), MAGIC)) {
      throw new BadInputException("The saved study is not one of StormCal's. " + AGAIN);
    }
    ByteBuffer in = ByteBuffer.wrap(all).position(MAGIC.length);
    int version = in.getInt();
    if (version > VERSION) {
      throw new BadInputException(
          "A newer StormCal saved this study, in format %d. This one reads up to format %d. Update StormCal."
              .formatted(version, VERSION));
    }
    CRC32 checksum = new CRC32();
    checksum.update(all, 0, body);
    if ((int) checksum.getValue() != in.getInt(body)) {
      throw new BadInputException("The saved study is cut short or damaged. " + AGAIN);
    }
    return new PreparedStudy(
        text(in), text(in), map(in), list(in, StudyFile::text), list(in, StudyFile::readings));
  }

  private static ByteBuffer block(ByteBuffer in) {
    ByteBuffer block = in.slice(in.position() + Integer.BYTES, in.getInt());
    in.position(in.position() + block.remaining());
    return block;
  }

  private static String text(ByteBuffer in) {
    return StandardCharsets.UTF_8.decode(block(in)).toString();
  }

  private static <T> List<T> list(ByteBuffer in, Function<ByteBuffer, T> item) {
    List<T> items = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      items.add(item.apply(in));
    }
    return items;
  }

  private static Map<String, String> map(ByteBuffer in) {
    return list(in, pair -> Map.entry(text(pair), text(pair))).stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private static Table readings(ByteBuffer in) {
    String name = text(in);
    Map<String, String> properties = map(in);
    ByteBuffer block = block(in);
    int rows = block.remaining() / (2 * Long.BYTES);
    long[] times = new long[rows];
    double[] values = new double[rows];
    block.asLongBuffer().get(times);
    block.position(rows * Long.BYTES).asDoubleBuffer().get(values);
    return Table.of(
            Column.repeating("series", name, rows),
            Column.ofTimes("time", times),
            Column.ofNumbers("value", values))
        .withProperties(properties);
  }
}
