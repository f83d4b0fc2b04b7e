package org.stormcal.swmm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The routing statistics as the bundled engine holds them, in the model's units. The worker writes
 * the number of nodes, five doubles for each node, and two for each link.
 */
final class UnroundedStatistics {
  private static final List<Quantity> OF_NODE =
      List.of(
          Quantity.FLOOD_VOLUME,
          Quantity.PEAK_DEPTH,
          Quantity.HOURS_SURCHARGED,
          Quantity.OUTFALL_VOLUME,
          Quantity.OUTFALL_PEAK);
  private static final List<Quantity> OF_LINK = List.of(Quantity.PEAK_FLOW, Quantity.HOURS_FULL);

  private final ByteBuffer bytes;
  private final Map<String, Integer> nodes = new HashMap<>();
  private final Digest digest;

  private UnroundedStatistics(byte[] bytes, Digest digest) {
    this.bytes = ByteBuffer.wrap(bytes);
    this.digest = digest;
    for (int i = 0; i < digest.nodes().size(); i++) {
      nodes.put(digest.nodes().get(i), i);
    }
  }

  static UnroundedStatistics read(Path file, Digest digest) throws IOException {
    return new UnroundedStatistics(
        Files.exists(file) ? Files.readAllBytes(file) : new byte[0], digest);
  }

  /** Returns a figure of one of the quantity's objects, or NaN if the engine gave none. */
  double get(Quantity quantity, int object) {
    if (bytes.limit() < Integer.BYTES) {
      return Double.NaN;
    }
    int index =
        OF_LINK.contains(quantity)
            ? bytes.getInt(0) * OF_NODE.size() + object * OF_LINK.size() + OF_LINK.indexOf(quantity)
            : Objects.requireNonNull(nodes.get(digest.objects(quantity).get(object)))
                    * OF_NODE.size()
                + OF_NODE.indexOf(quantity);
    int at = Integer.BYTES + Double.BYTES * index;
    return at + Double.BYTES <= bytes.limit() ? bytes.getDouble(at) : Double.NaN;
  }
}
