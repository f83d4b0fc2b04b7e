package org.stormcal.emulator;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;
import org.stormcal.design.Schedule;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.parameter.Zoning;
import org.stormcal.series.RunSet;
import org.stormcal.series.SeriesGrid;
import org.stormcal.table.AtomicFile;
import org.stormcal.task.BadInputException;

/**
 * Saves and loads emulators as plain data. Format 1 is big-endian: the magic line, the version, the
 * parameters, the runs' numbers and points, each series with its values, kind and fitted state, and
 * a CRC-32 of all that. Text is modified UTF-8; a list starts with its length. Format 2 has the
 * points of the failed runs before the CRC. Format 3 has each parameter's group, zone and shared
 * correlation after its prior. An emulator is saved in the oldest format that holds it.
 */
public final class EmulatorFile {
  /** The newest format. This release reads every format up to it. */
  public static final int VERSION = 3;

  private static final byte[] MAGIC = "StormCal emulator\n".getBytes(StandardCharsets.US_ASCII);

  private EmulatorFile() {}

  public static void write(Emulator emulator, Path file) {
    AtomicFile.write(file, out -> write(emulator, out));
  }

  /** Writes to a stream, and leaves it open. */
  public static void write(Emulator emulator, OutputStream stream) throws IOException {
    CheckedOutputStream checked =
        new CheckedOutputStream(new BufferedOutputStream(stream), new CRC32());
    DataOutputStream out = new DataOutputStream(checked);
    out.write(MAGIC);
    boolean zoned = emulator.parameters().list().stream().anyMatch(one -> one.zoning() != null);
    int version = zoned ? 3 : emulator.failedPoints().length > 0 ? 2 : 1;
    out.writeInt(version);
    out.writeInt(emulator.parameters().size());
    for (Parameter p : emulator.parameters().list()) {
      out.writeUTF(p.name());
      out.writeDouble(p.lower());
      out.writeDouble(p.upper());
      for (String text :
          List.of(p.property(), p.where(), p.change().label(), p.prior().toString())) {
        out.writeUTF(text);
      }
      if (zoned) {
        writeZoning(p.zoning(), out);
      }
    }
    out.writeInt(emulator.plannedRuns());
    out.writeInt(emulator.runCount());
    for (int run = 0; run < emulator.runCount(); run++) {
      out.writeInt(emulator.runs()[run]);
      writeNumbers(emulator.points()[run], out);
    }
    out.writeInt(emulator.parts().size());
    for (Emulator.Part part : emulator.parts()) {
      writePart(part, out);
    }
    if (version >= 2) {
      out.writeInt(emulator.failedPoints().length);
      for (double[] point : emulator.failedPoints()) {
        writeNumbers(point, out);
      }
    }
    out.writeLong(checked.getChecksum().getValue());
    out.flush();
  }

  private static void writeZoning(@Nullable Zoning zoning, DataOutputStream out)
      throws IOException {
    out.writeBoolean(zoning != null);
    if (zoning != null) {
      out.writeUTF(zoning.group());
      out.writeUTF(zoning.zone());
      out.writeDouble(zoning.shared());
    }
  }

  private static void writePart(Emulator.Part part, DataOutputStream out) throws IOException {
    RunSet.Outputs outputs = part.outputs();
    for (String text :
        List.of(
            outputs.grid().name(),
            outputs.grid().unit(),
            outputs.rainUnit(),
            part.model().kind().name())) {
      out.writeUTF(text);
    }
    writeNumbers(Arrays.stream(outputs.grid().millis()).asDoubleStream().toArray(), out);
    writeNumbers(outputs.rain(), out);
    for (double[] run : outputs.values()) {
      writeNumbers(run, out);
    }
    writeNumbers(part.model().state(), out);
    out.writeDouble(part.rivalError());
  }

  private static void writeNumbers(double[] numbers, DataOutputStream out) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
    bytes.asDoubleBuffer().put(numbers);
    out.writeInt(numbers.length);
    out.write(bytes.array());
  }

  public static Emulator read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString());
    } catch (IOException failure) {
      throw new BadInputException(
          file
              + ": cannot be read: "
              + AtomicFile.reason(failure)
              + ". Give the file that \"learn\" wrote.",
          failure);
    }
  }

  /** Reads from a stream, and leaves it open. */
  public static Emulator read(InputStream stream) throws IOException {
    return read(stream, "the saved emulator");
  }

  private static Emulator read(InputStream stream, String source) throws IOException {
    CheckedInputStream checked =
        new CheckedInputStream(new BufferedInputStream(stream), new CRC32());
    DataInputStream in = new DataInputStream(checked);
    if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
      throw new BadInputException(
          source + ": this is not a StormCal emulator. Give a file that StormCal's learner wrote.");
    }
    int version;
    try {
      version = in.readInt();
      if (version <= VERSION) {
        Supplier<Emulator> body = readBody(in, version);
        if (checked.getChecksum().getValue() != in.readLong()) {
          throw new EOFException();
        }
        return body.get();
      }
    } catch (EOFException
        | java.io.UTFDataFormatException
        | BadInputException
        | IllegalArgumentException
        | IndexOutOfBoundsException damaged) {
      throw new BadInputException(
          source
              + ": the emulator is cut short or damaged. Copy it again, or learn it again from its runs.",
          damaged);
    }
    throw new BadInputException(
        "%s: a newer StormCal saved this emulator, in format %d. This one reads up to format %d. Update StormCal."
            .formatted(source, version, VERSION));
  }

  /** Reads everything, but leaves the conditioning until the checksum has passed. */
  private static Supplier<Emulator> readBody(DataInputStream in, int version) throws IOException {
    List<Parameter> list = new ArrayList<>();
    for (int left = count(in, Parameters.LIMIT); left > 0; left--) {
      list.add(
          Parameter.of(
                  in.readUTF(),
                  in.readDouble(),
                  in.readDouble(),
                  in.readUTF(),
                  in.readUTF(),
                  in.readUTF(),
                  in.readUTF())
              .withZoning(
                  version >= 3 && in.readBoolean()
                      ? new Zoning(in.readUTF(), in.readUTF(), in.readDouble())
                      : null));
    }
    Parameters parameters = new Parameters(list);
    int planned = in.readInt();
    int[] runs = new int[count(in, Schedule.BUDGET_LIMIT)];
    double[][] points = new double[runs.length][];
    for (int run = 0; run < runs.length; run++) {
      runs[run] = in.readInt();
      points[run] = readNumbers(in);
    }
    List<Supplier<Emulator.Part>> parts = new ArrayList<>();
    for (int left = count(in, Integer.MAX_VALUE); left > 0; left--) {
      parts.add(readPart(in, parameters, points));
    }
    double[][] failed = new double[version < 2 ? 0 : count(in, Schedule.BUDGET_LIMIT)][];
    for (int run = 0; run < failed.length; run++) {
      failed[run] = readNumbers(in);
    }
    return () ->
        new Emulator(
            parameters, runs, points, planned, parts.stream().map(Supplier::get).toList(), failed);
  }

  private static Supplier<Emulator.Part> readPart(
      DataInputStream in, Parameters parameters, double[][] points) throws IOException {
    String name = in.readUTF();
    String unit = in.readUTF();
    String rainUnit = in.readUTF();
    EmulatorKind kind = EmulatorKind.valueOf(in.readUTF());
    SeriesGrid grid =
        new SeriesGrid(
            name,
            Arrays.stream(readNumbers(in)).mapToLong(millis -> (long) millis).toArray(),
            unit);
    double[] rain = readNumbers(in);
    double[][] values = new double[points.length][];
    for (int run = 0; run < values.length; run++) {
      values[run] = readNumbers(in);
    }
    double[] state = readNumbers(in);
    double rivalError = in.readDouble();
    RunSet.Outputs outputs = new RunSet.Outputs(grid, values, rain, rainUnit);
    return () ->
        new Emulator.Part(
            outputs, EmulatorLearner.restore(kind, parameters, points, outputs, state), rivalError);
  }

  private static double[] readNumbers(DataInputStream in) throws IOException {
    double[] numbers = new double[count(in, SeriesGrid.STEP_LIMIT)];
    byte[] bytes = new byte[Double.BYTES * numbers.length];
    in.readFully(bytes);
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(numbers);
    return numbers;
  }

  private static int count(DataInputStream in, int limit) throws IOException {
    int count = in.readInt();
    if (count < 0 || count > limit) {
      throw new EOFException();
    }
    return count;
  }
}
