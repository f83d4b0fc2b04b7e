package org.stormcal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * The bytes of one run in the store, big-endian: the magic number, the version, the key, the
 * status, the message, the seconds, the counts of series and of steps, the float values, and a
 * CRC-32C.
 */
final class StoreEntry {
  static final int VERSION = 1;
  private static final int MAGIC = 0x53435255;

  private StoreEntry() {}

  static byte[] encode(String key, Outcome outcome) {
    byte[][] texts = {
      key.getBytes(UTF_8),
      outcome.status().name().getBytes(UTF_8),
      outcome.message().getBytes(UTF_8)
    };
    float[][] values = outcome.values();
    int steps = values.length == 0 ? 0 : values[0].length;
    ByteBuffer bytes =
        ByteBuffer.allocate(
            Math.toIntExact(
                40L
                    + texts[0].length
                    + texts[1].length
                    + texts[2].length
                    + 4L * values.length * steps));
    bytes.putInt(MAGIC).putInt(VERSION);
    for (byte[] text : texts) {
      bytes.putInt(text.length).put(text);
    }
    bytes.putDouble(outcome.seconds()).putInt(values.length).putInt(steps);
    for (float[] series : values) {
      bytes.asFloatBuffer().put(series);
      bytes.position(bytes.position() + 4 * steps);
    }
    return bytes.putInt(checksum(bytes.array())).array();
  }

  /** Returns nothing if the entry is damaged, another run's, or of another version. */
  static Optional<Outcome> decode(String key, byte[] entry) {
    ByteBuffer bytes = ByteBuffer.wrap(entry);
    if (entry.length < 12 || bytes.getInt(entry.length - 4) != checksum(entry)) {
      return Optional.empty();
    }
    try {
      if (bytes.getInt() != MAGIC || bytes.getInt() != VERSION || !text(bytes).equals(key)) {
        return Optional.empty();
      }
      Outcome.Status status = Outcome.Status.valueOf(text(bytes));
      String message = text(bytes);
      double seconds = bytes.getDouble();
      int count = bytes.getInt();
      int steps = bytes.getInt();
      if (count < 0
          || steps < 0
          || count > entry.length
          || (long) count * steps != (bytes.remaining() - 4) / 4) {
        return Optional.empty();
      }
      float[][] values = new float[count][steps];
      var floats = bytes.asFloatBuffer();
      for (float[] series : values) {
        floats.get(series);
      }
      return Optional.of(new Outcome(status, message, seconds, values, true));
    } catch (BufferUnderflowException | IllegalArgumentException damaged) {
      return Optional.empty();
    }
  }

  private static String text(ByteBuffer bytes) {
    int length = bytes.getInt();
    if (length < 0 || length > bytes.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] text = new byte[length];
    bytes.get(text);
    return new String(text, UTF_8);
  }

  private static int checksum(byte[] entry) {
    CRC32C sum = new CRC32C();
    sum.update(entry, 0, entry.length - 4);
    return (int) sum.getValue();
  }
}
