package org.stormcal.assessment;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stormcal.numeric.Cholesky;
import org.stormcal.numeric.Vectors;

/**
 * What the other meters imply for a meter's excess over the model. An excess is the sum of an error
 * that all share, the errors of the zones upstream by their shares in the water, and the meter's
 * own. A zone's error therefore travels downstream, and a meter's does not.
 *
 * @param gap the meter's excess less the implied one, as a logarithm
 * @param sd the standard deviation of the gap if the meter is sound
 */
record ExpectedExcess(int meter, double gap, double sd) {
  /** A sound meter's error of gain. */
  private static final double METER_SD = 0.05;

  /** Wide enough for any error that all zones share. */
  private static final double SHARED_SD = 2;

  /** How wrong a zone's volume may be, by its model and its rain. The other meters choose. */
  private static final double[] ZONE_SDS = {0.1, 0.14, 0.2, 0.28, 0.4, 0.56, 0.8};

  /** Predicts each of the trusted meters from the rest of them. */
  static List<ExpectedExcess> of(MeterVolumes volumes, List<Integer> trusted) {
    int size = trusted.size();
    double[][] shares = volumes.shares();
    double[] excess = trusted.stream().mapToDouble(meter -> volumes.excess()[meter]).toArray();
    double[][] logWeights = new double[size][ZONE_SDS.length];
    double[][] gaps = new double[size][ZONE_SDS.length];
    double[][] variances = new double[size][ZONE_SDS.length];
    for (int k = 0; k < ZONE_SDS.length; k++) {
      Cholesky factor = Cholesky.of(covariance(shares, trusted, ZONE_SDS[k])).orElseThrow();
      double[] pull =
          Arrays.stream(factor.inverse()).mapToDouble(row -> Vectors.dot(row, excess)).toArray();
      double all = -(factor.logDeterminant() + Vectors.dot(pull, excess)) / 2;
      for (int i = 0; i < size; i++) {
        variances[i][k] = 1 / factor.inverse()[i][i];
        gaps[i][k] = pull[i] * variances[i][k];
        // The density of the others alone, so that a faulty meter cannot widen its own limit.
        logWeights[i][k] =
            all + (Math.log(variances[i][k]) + gaps[i][k] * pull[i]) / 2 - Math.log(ZONE_SDS[k]);
      }
    }
    return IntStream.range(0, size)
        .mapToObj(i -> mixed(trusted.get(i), logWeights[i], gaps[i], variances[i]))
        .toList();
  }

  private static double[][] covariance(double[][] shares, List<Integer> trusted, double zoneSd) {
    double[][] covariance = new double[trusted.size()][trusted.size()];
    for (int i = 0; i < covariance.length; i++) {
      for (int j = 0; j < covariance.length; j++) {
        covariance[i][j] =
            SHARED_SD * SHARED_SD
                + zoneSd * zoneSd * Vectors.dot(shares[trusted.get(i)], shares[trusted.get(j)]);
      }
      covariance[i][i] += METER_SD * METER_SD;
    }
    return covariance;
  }

  private static ExpectedExcess mixed(
      int meter, double[] logWeights, double[] gaps, double[] variances) {
    double top = Arrays.stream(logWeights).max().orElseThrow();
    double[] weights = Arrays.stream(logWeights).map(log -> Math.exp(log - top)).toArray();
    double total = Arrays.stream(weights).sum();
    double gap = Vectors.dot(weights, gaps) / total;
    double variance = 0;
    for (int k = 0; k < weights.length; k++) {
      variance += weights[k] / total * (variances[k] + Math.pow(gaps[k] - gap, 2));
    }
    return new ExpectedExcess(meter, gap, Math.sqrt(variance));
  }

  /** Returns the gap's size in standard deviations. */
  double score() {
    return Math.abs(gap) / sd;
  }
}
