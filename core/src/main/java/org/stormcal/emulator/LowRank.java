package org.stormcal.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.stormcal.numeric.Eigenvectors;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.Monitor;

/**
 * Series as {@code coefficients · basis}, found by pivoted Cholesky factorisation of their inner
 * products. Hydrographs vary in far fewer ways than they have steps.
 *
 * @param coefficients as {@code [run][k]}, in coordinates that are orthonormal after whitening
 */
record LowRank(double[][] coefficients, double[][] basis) {
  /** What compression may cost the best run, in the squares of its whitened residuals. */
  static final double TOLERANCE = 0.02;

  /** A worse run may also lose this share of what it is worse by, since no draw will lie there. */
  static final double SHARE_OF_EXCESS = 0.01;

  /** Below this share of a squared norm, what is left is rounding. */
  private static final double ROUNDING = 1e-12;

  /** Compresses the rows' departures from their mean, to a share of the largest squared norm. */
  static LowRank ofSpread(double[][] rows, double share, Monitor monitor) {
    double[][] centred = Vectors.centredRows(rows);
    double[] squares = Vectors.squaredNorms(centred);
    int largest = Vectors.indexOfLargest(squares);
    double[] allowed = Vectors.filled(rows.length, share * squares[largest]);
    return of(centred, centred, allowed, largest, monitor);
  }

  /**
   * Compresses residuals for a likelihood. The best run is the first shape, so that what any run
   * loses is orthogonal to it, and changes a sum of squares only in second order.
   */
  static LowRank ofResiduals(double[][] rows, UnaryOperator<double[]> whiten, Monitor monitor) {
    double[][] white = Arrays.stream(rows).map(whiten).toArray(double[][]::new);
    double[] squares = Vectors.squaredNorms(white);
    int best = Vectors.indexOfSmallest(squares);
    double[] allowed =
        Arrays.stream(squares)
            .map(sum -> TOLERANCE + SHARE_OF_EXCESS * (sum - squares[best]) + ROUNDING * sum)
            .toArray();
    return of(rows, white, allowed, best, monitor);
  }

  private static LowRank of(
      double[][] rows, double[][] white, double[] allowed, int first, Monitor monitor) {
    int n = rows.length;
    double[] left = Vectors.squaredNorms(white);
    List<double[]> columns = new ArrayList<>();
    List<double[]> basis = new ArrayList<>();
    for (int pivot = left[first] > allowed[first] ? first : neediest(left, allowed);
        left[pivot] > allowed[pivot];
        pivot = neediest(left, allowed)) {
      monitor.checkCancelled();
      double[] column = new double[n];
      for (int i = 0; i < n; i++) {
        column[i] = Vectors.dot(white[i], white[pivot]);
      }
      double[] shape = rows[pivot].clone();
      for (int k = 0; k < columns.size(); k++) {
        Vectors.addScaled(-columns.get(k)[pivot], columns.get(k), column);
        Vectors.addScaled(-columns.get(k)[pivot], basis.get(k), shape);
      }
      double norm = Math.sqrt(left[pivot]);
      for (int i = 0; i < n; i++) {
        column[i] /= norm;
        left[i] -= column[i] * column[i];
      }
      left[pivot] = 0;
      columns.add(column);
      basis.add(Arrays.stream(shape).map(value -> value / norm).toArray());
    }
    double[][] coefficients =
        columns.isEmpty() ? new double[n][0] : Vectors.transpose(columns.toArray(double[][]::new));
    return new LowRank(coefficients, basis.toArray(double[][]::new));
  }

  private static int neediest(double[] left, double[] allowed) {
    return Vectors.indexOfLargest(
        IntStream.range(0, left.length).mapToDouble(i -> left[i] / allowed[i]).toArray());
  }

  /**
   * Turns the basis so that each whitened shape is as brief as it can be, earliest first. Those are
   * the eigenvectors of the matrix {@code Σ t a(t) b(t)} of every two shapes a and b.
   */
  LowRank inOrderOfTime(UnaryOperator<double[]> whiten) {
    if (basis.length == 0) {
      return this;
    }
    double[][] white = Arrays.stream(basis).map(whiten).toArray(double[][]::new);
    double[] times = IntStream.range(0, white[0].length).asDoubleStream().toArray();
    double[] timed = new double[times.length];
    double[][] moments = new double[white.length][white.length];
    for (int a = 0; a < white.length; a++) {
      Vectors.products(times, white[a], timed);
      for (int b = 0; b <= a; b++) {
        moments[a][b] = Vectors.dot(timed, white[b]);
        moments[b][a] = moments[a][b];
      }
    }
    return turned(Eigenvectors.of(moments).vectors());
  }

  /**
   * Keeps only the principal directions of some coefficients: as few as leave them a mean squared
   * error within the tolerance.
   */
  LowRank principal(double[][] typical) {
    if (basis.length == 0) {
      return this;
    }
    Eigenvectors found = Eigenvectors.of(Vectors.multiply(Vectors.transpose(typical), typical));
    int dropped = 0;
    for (double lost = found.values()[0];
        lost <= TOLERANCE * typical.length && dropped < basis.length - 1;
        lost += found.values()[dropped]) {
      dropped++;
    }
    return turned(Arrays.copyOfRange(found.vectors(), dropped, basis.length));
  }

  private LowRank turned(double[][] turn) {
    return new LowRank(
        Vectors.multiply(coefficients, Vectors.transpose(turn)), Vectors.multiply(turn, basis));
  }
}
