package org.stormcal.numeric;

import java.util.Arrays;

/**
 * The sampler's inner loops. Every loop indexes all its arrays alike, which is the one form that
 * HotSpot turns into SIMD without the Vector API.
 */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Adds {@code Σ weights[k] · rows[k]} to {@code out}, four rows in each pass over it. */
  public static void addCombination(double[] weights, double[][] rows, double[] out) {
    int k = 0;
    for (; k + 3 < rows.length; k += 4) {
      addFour(
          weights[k],
          rows[k],
          weights[k + 1],
          rows[k + 1],
          weights[k + 2],
          rows[k + 2],
          weights[k + 3],
          rows[k + 3],
          out);
    }
    for (; k < rows.length; k++) {
      addScaled(weights[k], rows[k], out);
    }
  }

  /** Adds {@code weight · row} to {@code out}. */
  public static void addScaled(double weight, double[] row, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += weight * row[i];
    }
  }

  private static void addFour(
      double wa,
      double[] a,
      double wb,
      double[] b,
      double wc,
      double[] c,
      double wd,
      double[] d,
      double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }

  /** Writes the squared distance from a point to each of the points held as {@code [axis][i]}. */
  public static void squaredDistances(double[] point, double[][] axes, double[] out) {
    Arrays.fill(out, 0);
    int j = 0;
    for (; j + 2 < axes.length; j += 3) {
      addThreeSquares(point, axes, j, out);
    }
    for (; j < axes.length; j++) {
      addSquaredDifference(point[j], axes[j], out);
    }
  }

  private static void addThreeSquares(double[] point, double[][] axes, int first, double[] out) {
    double[] xs = axes[first];
    double[] ys = axes[first + 1];
    double[] zs = axes[first + 2];
    double x = point[first];
    double y = point[first + 1];
    double z = point[first + 2];
    for (int i = 0; i < out.length; i++) {
      double dx = xs[i] - x;
      double dy = ys[i] - y;
      double dz = zs[i] - z;
      out[i] += dx * dx + dy * dy + dz * dz;
    }
  }

  private static void addSquaredDifference(double value, double[] axis, double[] out) {
    for (int i = 0; i < out.length; i++) {
      double difference = axis[i] - value;
      out[i] += difference * difference;
    }
  }

  /** Returns the product of two matrices held as rows. */
  public static double[][] multiply(double[][] left, double[][] right) {
    double[][] product = new double[left.length][right.length == 0 ? 0 : right[0].length];
    for (int i = 0; i < left.length; i++) {
      addCombination(left[i], right, product[i]);
    }
    return product;
  }

  public static double[][] transpose(double[][] rows) {
    double[][] columns = new double[rows.length == 0 ? 0 : rows[0].length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = rows[i][j];
      }
    }
    return columns;
  }

  /** Returns the values at some places. */
  public static double[] at(double[] values, int[] places) {
    double[] chosen = new double[places.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = values[places[i]];
    }
    return chosen;
  }

  /** Returns some columns of a matrix held as rows. */
  public static double[][] columns(double[][] rows, int[] places) {
    return Arrays.stream(rows).map(row -> at(row, places)).toArray(double[][]::new);
  }

  /** Writes the product of each pair. */
  public static void products(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i];
    }
  }

  public static void squareRoots(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.sqrt(values[i]);
    }
  }

  /**
   * Writes {@code exp(−r)} for each r of 0 or more, to within 1e-15. Math.exp has no SIMD form and
   * takes four times as long. This sums the series of {@code u = exp(−r/1024) − 1}, and then
   * squares {@code 1 + u} ten times, as {@code u (2 + u)}, which loses no digits. HotSpot only
   * vectorises short loop bodies, hence the three passes.
   */
  public static void decays(double[] r, double[] out) {
    for (int i = 0; i < out.length; i++) {
      double t = Math.min(r[i], 64) * (-1.0 / 1024);
      out[i] =
          t
              + t
                  * t
                  * (1 / 2.0 + t * (1 / 6.0 + t * (1 / 24.0 + t * (1 / 120.0 + t * (1 / 720.0)))));
    }
    squareFiveTimes(out, 0);
    squareFiveTimes(out, 1);
  }

  private static void squareFiveTimes(double[] values, double offset) {
    for (int i = 0; i < values.length; i++) {
      double u = values[i];
      u *= 2 + u;
      u *= 2 + u;
      u *= 2 + u;
      u *= 2 + u;
      values[i] = u * (2 + u) + offset;
    }
  }

  /** Returns {@code xᵀ M x}, and leaves {@code M x} in {@code product}. */
  public static double quadraticForm(double[][] matrix, double[] x, double[] product) {
    Arrays.fill(product, 0);
    addCombination(x, matrix, product);
    return dot(x, product);
  }

  public static int indexOfLargest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  public static int indexOfSmallest(double[] values) {
    return indexOfLargest(Arrays.stream(values).map(value -> -value).toArray());
  }

  public static double[] squaredNorms(double[][] rows) {
    return Arrays.stream(rows).mapToDouble(row -> dot(row, row)).toArray();
  }

  /** Returns each row less the mean row. */
  public static double[][] centredRows(double[][] rows) {
    double[] mean = multiply(new double[][] {filled(rows.length, 1.0 / rows.length)}, rows)[0];
    return Arrays.stream(rows).map(row -> difference(row, mean)).toArray(double[][]::new);
  }

  public static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    addScaled(-1, b, difference);
    return difference;
  }

  public static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }
}
