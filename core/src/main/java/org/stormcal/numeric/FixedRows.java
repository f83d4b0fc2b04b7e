package org.stormcal.numeric;

/** A fixed matrix, laid out so that combinations of its rows are quickest. */
public final class FixedRows {
  /** Below this length a SIMD loop spends more on its start and end than it saves. */
  private static final int SHORT = 28;

  private final boolean turned;
  private final double[][] entries;

  public FixedRows(double[][] rows) {
    turned = rows[0].length < SHORT;
    entries = turned ? Vectors.transpose(rows) : rows;
  }

  /** Adds {@code Σ weights[k] · rows[k]} to {@code out}. */
  public void addCombination(double[] weights, double[] out) {
    if (!turned) {
      Vectors.addCombination(weights, entries, out);
      return;
    }
    int first = 0;
    for (; first + 3 < out.length; first += 4) {
      addFourDots(weights, first, out);
    }
    for (; first < out.length; first++) {
      out[first] += Vectors.dot(weights, entries[first]);
    }
  }

  private void addFourDots(double[] weights, int first, double[] out) {
    double[] a = entries[first];
    double[] b = entries[first + 1];
    double[] c = entries[first + 2];
    double[] d = entries[first + 3];
    double sumA = 0;
    double sumB = 0;
    double sumC = 0;
    double sumD = 0;
    for (int i = 0; i < weights.length; i++) {
      sumA += weights[i] * a[i];
      sumB += weights[i] * b[i];
      sumC += weights[i] * c[i];
      sumD += weights[i] * d[i];
    }
    out[first] += sumA;
    out[first + 1] += sumB;
    out[first + 2] += sumC;
    out[first + 3] += sumD;
  }
}
