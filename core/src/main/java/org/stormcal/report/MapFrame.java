package org.stormcal.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Lays a model's coordinates on a map, north up, in whole units of a fraction of a pixel. Offsets
 * in the millions therefore cost neither precision nor digits.
 */
final class MapFrame {
  /** The units in a pixel before zooming. */
  static final int PIXEL = 40;

  static final int WIDTH = 1016 * PIXEL;

  private static final int MARGIN = 36 * PIXEL;
  private static final int LEAST_HEIGHT = 240 * PIXEL;
  private static final int MOST_HEIGHT = 720 * PIXEL;

  /** A point so many times farther out than three in four is a placeholder, such as 0 or −9999. */
  private static final double ASTRAY = 50;

  /** A point on the map. */
  record Point(int x, int y) {}

  private final double middleX;
  private final double middleY;
  private final double reach;
  private final DoubleSummaryStatistics across = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics up = new DoubleSummaryStatistics();
  private final double scale;

  MapFrame(double[] x, double[] y) {
    middleX = quantile(Arrays.stream(x), 0.5);
    middleY = quantile(Arrays.stream(y), 0.5);
    double usual =
        quantile(
            IntStream.range(0, x.length)
                .mapToDouble(i -> Math.hypot(x[i] - middleX, y[i] - middleY)),
            0.75);
    reach = usual > 0 ? ASTRAY * usual : Double.MAX_VALUE;
    for (int i = 0; i < x.length; i++) {
      if (holds(x[i], y[i])) {
        across.accept(x[i]);
        up.accept(y[i]);
      }
    }
    scale = Math.min((WIDTH - 4 * MARGIN) / span(across), (MOST_HEIGHT - 2 * MARGIN) / span(up));
  }

  private static double quantile(DoubleStream values, double share) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1))];
  }

  private static double span(DoubleSummaryStatistics values) {
    return Math.max(0, values.getMax() - values.getMin());
  }

  /** Says whether there are two different points to draw. */
  boolean hasExtent() {
    return scale > 0 && Double.isFinite(scale);
  }

  int height() {
    return (int) Math.max(LEAST_HEIGHT, scale * span(up) + 2 * MARGIN);
  }

  /** Says whether a point is known and lies with the rest. */
  boolean holds(double x, double y) {
    return Math.hypot(x - middleX, y - middleY) <= reach;
  }

  Point place(double x, double y) {
    return new Point(
        (int) Math.round(WIDTH / 2.0 + scale * (x - across.getMin() - span(across) / 2)),
        (int) Math.round(height() / 2.0 - scale * (y - up.getMin() - span(up) / 2)));
  }
}
