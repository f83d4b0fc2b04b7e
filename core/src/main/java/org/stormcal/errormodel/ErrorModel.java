package org.stormcal.errormodel;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.stormcal.emulator.Projection;
import org.stormcal.task.Monitor;

/**
 * How one measured series may differ from its simulation. Every simulated series that it takes lies
 * on the measurements' times, and {@code unknowns} are values of those of its {@link #prior}.
 */
public interface ErrorModel extends Projection {
  /** A log-likelihood. It may overwrite neither argument, and serves one thread. */
  interface Density {
    double at(double[] point, double[] unknowns, SharedErrors shared);

    /** Returns the log-likelihood of this meter alone. */
    default double at(double[] point, double[] unknowns) {
      Company alone = new Company();
      alone.add(1, this, point, unknowns);
      return alone.logLikelihood();
    }
  }

  /** A log-likelihood with a gradient. */
  interface Smooth extends Density {
    /** Writes the slopes along the point and the unknowns that {@link #at} was given last. */
    void slopes(double[] unknowns, SharedErrors shared, double[] ofPoint, double[] ofUnknowns);
  }

  ErrorPrior prior();

  /** Returns the log-likelihood as a function of what {@link #project} gives. */
  Density density();

  /**
   * Returns the log-likelihood as a function of the coefficients of some projected shapes, one for
   * each thread. It is empty where that would not be faster.
   */
  Optional<Supplier<Density>> condensed(double[][] shapes, Monitor monitor);

  /**
   * Returns the log-likelihood of the shapes' coefficients with its gradient, one for each thread.
   */
  Supplier<Smooth> smooth(double[][] shapes);

  /** Returns the constants, by name, that the bands take from the errors of the best fit. */
  Map<String, Double> learn(double[] best);

  /** Returns each reading's error over the standard deviation that the model expects there. */
  double[] standardised(double[] simulated, double[] unknowns);

  /** Returns what the errors of the best fit say about the model's assumptions. */
  List<Finding> findings(String series, double[] simulated, double[] unknowns);

  /** Returns the band that should hold 95% of the readings. */
  Band totalBand(Forecast forecast, UniformRandomProvider random, Monitor monitor);
}
