package org.stormcal.assessment;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;

/**
 * Pareto-smoothed importance weights, after Vehtari, Simpson, Gelman, Yao and Gabry (2024).
 *
 * @param weights they sum to 1
 * @param paretoShape k of the weights' tail; above 0.7 they are unreliable; NaN if it has no spread
 */
record ImportanceWeights(double[] weights, double paretoShape) {
  private static final int SHORTEST_TAIL = 5;

  static ImportanceWeights smooth(double[] logRatios) {
    int n = logRatios.length;
    double top = logRatios[Vectors.indexOfLargest(logRatios)];
    double[] weights = Arrays.stream(logRatios).map(ratio -> Math.exp(ratio - top)).toArray();
    List<Integer> order =
        IntStream.range(0, n).boxed().sorted(Comparator.comparingDouble(i -> weights[i])).toList();
    double cutoff =
        weights[order.get(n - 1 - (int) Math.ceil(Math.min(0.2 * n, 3 * Math.sqrt(n))))];
    List<Integer> tail = order.stream().filter(i -> weights[i] > cutoff).toList();
    double shape = Double.NaN;
    if (tail.size() >= SHORTEST_TAIL) {
      double[] fit = fitPareto(tail.stream().mapToDouble(i -> weights[i] - cutoff).toArray());
      shape = fit[0];
      for (int rank = 0; rank < tail.size() && Double.isFinite(shape); rank++) {
        double excess =
            fit[1] * Math.expm1(-shape * Math.log1p(-(rank + 0.5) / tail.size())) / shape;
        weights[tail.get(rank)] = Math.min(1, cutoff + excess);
      }
    }
    double sum = Arrays.stream(weights).sum();
    return new ImportanceWeights(
        Arrays.stream(weights).map(weight -> weight / sum).toArray(), shape);
  }

  /** Zhang and Stephens' estimate of shape and scale from sorted excesses, shrunk towards 0.5. */
  private static double[] fitPareto(double[] excesses) {
    int n = excesses.length;
    int m = 30 + (int) Math.sqrt(n);
    double quartile = excesses[(int) (n / 4.0 + 0.5) - 1];
    double[] rates =
        IntStream.range(0, m)
            .mapToDouble(j -> 1 / excesses[n - 1] + (1 - Math.sqrt(m / (j + 0.5))) / (3 * quartile))
            .toArray();
    DoubleUnaryOperator shapeAt =
        rate -> Arrays.stream(excesses).map(x -> Math.log1p(-rate * x)).average().orElseThrow();
    double[] profile =
        Arrays.stream(rates)
            .map(
                rate -> {
                  double shape = shapeAt.applyAsDouble(rate);
                  return n * (Math.log(-rate / shape) - shape - 1);
                })
            .toArray();
    double best = profile[Vectors.indexOfLargest(profile)];
    double[] support = Arrays.stream(profile).map(value -> Math.exp(value - best)).toArray();
    double rate = Vectors.dot(support, rates) / Arrays.stream(support).sum();
    double shape = shapeAt.applyAsDouble(rate);
    return new double[] {(n * shape + 10 * 0.5) / (n + 10), -shape / rate};
  }

  double effectiveSize() {
    return 1 / Vectors.dot(weights, weights);
  }

  /** Returns how far the weights move the mean of the values. */
  double shift(double[] values) {
    return Vectors.dot(weights, values) - Moments.mean(values);
  }
}
