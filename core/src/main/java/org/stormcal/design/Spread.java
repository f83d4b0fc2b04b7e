package org.stormcal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.stormcal.numeric.Cholesky;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;

/**
 * Picks, one after another, the candidate farthest from every run so far. That is about where an
 * emulator is least sure. Distance is Mahalanobis's, so it follows the posterior's own shape.
 */
public final class Spread {
  /** More candidates would push the picks out into the posterior's far tails. */
  private static final int CANDIDATES_A_POINT = 4;

  private Spread() {}

  /** Returns up to {@code count} of the draws, which must be in random order. */
  public static List<double[]> pick(List<double[]> draws, int count, double[][] earlier) {
    double[][] columns = Vectors.transpose(draws.toArray(double[][]::new));
    Optional<Cholesky> covariance =
        draws.size() <= Math.max(count, columns.length)
            ? Optional.empty()
            : Cholesky.of(
                Arrays.stream(columns)
                    .map(
                        a ->
                            Arrays.stream(columns)
                                .mapToDouble(b -> Moments.covariance(a, b))
                                .toArray())
                    .toArray(double[][]::new));
    if (covariance.isEmpty()) {
      return draws.subList(0, Math.min(count, draws.size()));
    }
    double[][] metric = covariance.get().inverse();
    double[] nearest =
        Vectors.filled(
            Math.min(draws.size(), CANDIDATES_A_POINT * count), Double.POSITIVE_INFINITY);
    double[] scratch = new double[columns.length];
    Consumer<double[]> occupy =
        point -> {
          for (int i = 0; i < nearest.length; i++) {
            nearest[i] =
                Math.min(
                    nearest[i],
                    Vectors.quadraticForm(
                        metric, Vectors.difference(point, draws.get(i)), scratch));
          }
        };
    Arrays.stream(earlier).forEach(occupy);
    List<double[]> picked = new ArrayList<>();
    while (picked.size() < count) {
      double[] farthest = draws.get(Vectors.indexOfLargest(nearest));
      picked.add(farthest);
      occupy.accept(farthest);
    }
    return picked;
  }
}
