package org.stormcal.inference;

import java.util.Arrays;
import java.util.function.Function;
import org.stormcal.design.Design;
import org.stormcal.errormodel.ErrorPrior;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.RunSet;
import org.stormcal.series.Simulations;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

/** The likelihood of all series, from the simulator's own runs. */
public final class SimulatedLikelihood {
  private SimulatedLikelihood() {}

  /** Returns the log-likelihood of one run, given the error unknowns of each series in turn. */
  public static double of(Likelihood likelihood, RunSet runs, int run, double[] sigmas) {
    Companies companies = new Companies(likelihood);
    int each = ErrorPrior.COLUMNS.size();
    for (int s = 0; s < likelihood.series().size(); s++) {
      SeriesLikelihood one = likelihood.series().get(s);
      one.addTo(
          companies.of(s),
          runs.on(one.grid()).values()[run],
          Arrays.copyOfRange(sigmas, s * each, (s + 1) * each));
    }
    return companies.logLikelihood();
  }

  /** Runs the simulator on each batch of points. A run that fails has no likelihood. */
  static PosteriorTarget.Source source(
      Function<Table, Simulations> simulator, Parameters parameters, Likelihood likelihood) {
    return (values, out) -> {
      RunSet runs =
          RunSet.read(simulator.apply(Design.of(parameters, values, 0, 0)), Monitor.silent());
      Arrays.fill(out, Double.NEGATIVE_INFINITY);
      int[] numbers = runs.runs().integers("run");
      for (int run = 0; run < numbers.length; run++) {
        double[] point = values[numbers[run]];
        out[numbers[run]] =
            of(likelihood, runs, run, Arrays.copyOfRange(point, parameters.size(), point.length));
      }
    };
  }
}
