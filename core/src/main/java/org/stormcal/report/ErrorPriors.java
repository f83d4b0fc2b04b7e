package org.stormcal.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.distribution.continuous.ExponentialDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.stormcal.inference.ErrorSettings;
import org.stormcal.inference.Likelihood;
import org.stormcal.table.Table;

/** The priors of σE and σB. They are stated on the variances, hence the factor 2σ. */
final class ErrorPriors {
  private ErrorPriors() {}

  /** Returns the prior density for each error column of the posterior. */
  static Map<String, DoubleUnaryOperator> densities(Table likelihood) {
    String[] rows = likelihood.texts("series");
    List<String> series = Arrays.stream(rows).distinct().toList();
    Map<String, DoubleUnaryOperator> densities = new HashMap<>();
    for (String name : series) {
      ErrorSettings errors =
          Likelihood.constants(likelihood.rows(Arrays.asList(rows).indexOf(name)));
      var noise = new NormalDistribution(errors.noiseMean(), errors.noiseSd());
      double positive = 1 - noise.cumulativeProbability(0);
      var bias = new ExponentialDistribution(errors.biasMean());
      List<String> columns = Likelihood.errorNames(name, series);
      densities.put(columns.get(0), sigma -> 2 * sigma * noise.density(sigma * sigma) / positive);
      densities.put(columns.get(1), sigma -> 2 * sigma * bias.density(sigma * sigma));
    }
    return densities;
  }
}
