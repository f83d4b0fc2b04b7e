package org.stormcal.emulator;

import java.util.List;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.Monitor;

/**
 * The mechanistic emulator's prior: {@code dd/dt = κ d + p(t − t0)} with output {@code z = h d +
 * b}, where {@code h = k w √s / n} and {@code κ = −h / (A r)}. Time is in seconds.
 *
 * @param conveyance k
 * @param area A, as output for each unit of rain
 * @param lagSeconds t0
 * @param baseFlow b
 */
record LinearReservoir(double conveyance, double area, double lagSeconds, double baseFlow) {
  /** A point's {@code w √s / n} and r, relative to the model as it stands. */
  record Surface(double release, double imperviousness) {}

  double outflowFactor(Surface surface) {
    return conveyance * surface.release;
  }

  /** Returns κ, which is negative. */
  double rate(Surface surface) {
    return -outflowFactor(surface) / (area * surface.imperviousness);
  }

  /** Returns the rain that reaches the reservoir in each step, interpolated for the lag. */
  double[] laggedRain(double[] rain, double stepSeconds) {
    int whole = (int) (lagSeconds / stepSeconds);
    double part = lagSeconds / stepSeconds - whole;
    double[] lagged = new double[rain.length];
    for (int i = whole; i < rain.length; i++) {
      lagged[i] = (1 - part) * rain[i - whole] + (i > whole ? part * rain[i - whole - 1] : 0);
    }
    return lagged;
  }

  /** Writes z for a reservoir that starts empty, exactly for rain that is constant in each step. */
  void output(Surface surface, double[] laggedRain, double stepSeconds, double[] out) {
    double rate = rate(surface);
    double kept = Math.exp(rate * stepSeconds);
    double gain = outflowFactor(surface) * Math.expm1(rate * stepSeconds) / rate;
    double flow = 0;
    for (int i = 0; i < out.length; i++) {
      flow = kept * flow + gain * laggedRain[i];
      out[i] = flow + baseFlow;
    }
  }

  /** Fits k, A, t0 and b to runs by least squares. */
  static LinearReservoir fit(
      List<Surface> surfaces,
      List<double[]> runs,
      double[] rain,
      double stepSeconds,
      Monitor monitor) {
    Fit fit = new Fit(surfaces, runs, rain, stepSeconds, monitor);
    double[] best = {0, 0};
    double least = Double.POSITIVE_INFINITY;
    for (double steps = 1; steps <= Math.min(rain.length, 1024); steps *= 4) {
      for (int lag = 0; lag <= Math.min(rain.length / 4, 64); lag = Math.max(1, 4 * lag)) {
        double[] trial = {Math.log(steps), lag};
        double misfit = fit.at(trial).misfit;
        if (misfit < least) {
          least = misfit;
          best = trial;
        }
      }
    }
    double[] found =
        new SimplexOptimizer(new SimpleValueChecker(1e-9, 0, 100))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(x -> fit.at(x).misfit),
                GoalType.MINIMIZE,
                new InitialGuess(best),
                new NelderMeadSimplex(new double[] {0.5, 1 + best[1] / 2}))
            .getPoint();
    return fit.at(found).reservoir;
  }

  private record Trial(LinearReservoir reservoir, double misfit) {}

  /** For a given retention time and lag the output is linear in A and b, so those are solved. */
  private record Fit(
      List<Surface> surfaces,
      List<double[]> runs,
      double[] rain,
      double stepSeconds,
      Monitor monitor) {
    /** Takes the logarithm of the retention time and the lag, both in steps. */
    Trial at(double[] x) {
      monitor.checkCancelled();
      double rate = Math.exp(-Math.max(-3, Math.min(20, x[0]))) / stepSeconds;
      double lag = Math.min(Math.abs(x[1]), rain.length) * stepSeconds;
      LinearReservoir unit = new LinearReservoir(rate, 1, lag, 0);
      double[] lagged = unit.laggedRain(rain, stepSeconds);
      double[] z = new double[rain.length];
      double count = runs.size();
      double meanZ = 0;
      double meanY = 0;
      double zz = 0;
      double zy = 0;
      double yy = 0;
      for (int run = 0; run < runs.size(); run++) {
        double[] y = runs.get(run);
        unit.output(surfaces.get(run), lagged, stepSeconds, z);
        meanZ += Moments.mean(z) / count;
        meanY += Moments.mean(y) / count;
        zz += Vectors.dot(z, z) / (count * z.length);
        zy += Vectors.dot(z, y) / (count * z.length);
        yy += Vectors.dot(y, y) / (count * z.length);
      }
      zz -= meanZ * meanZ;
      zy -= meanZ * meanY;
      // A series that does not rise with the rain gets a reservoir that adds next to nothing.
      double area = zz > 0 && zy > 0 ? zy / zz : 1e-12;
      double misfit = yy - meanY * meanY - 2 * area * zy + area * area * zz;
      return new Trial(new LinearReservoir(rate * area, area, lag, meanY - area * meanZ), misfit);
    }
  }
}
