package org.stormcal.emulator;

import java.util.Arrays;
import java.util.List;
import org.stormcal.series.SeriesGrid;
import org.stormcal.task.Monitor;
import org.stormcal.task.Parallel;

/**
 * The series of a survey as their likelihoods see them, with gradients. Each is a combination of a
 * few shapes, whose coefficients follow one Gaussian process on the parameters that matter to it.
 */
public final class SurveyProcess {
  private record Meter(double[][] shapes, SparseProcess process) {}

  private final InputScale scale;
  private final Meter[] meters;

  /** Learns each of some series, given by name, under its projection. */
  public SurveyProcess(
      Emulator emulator, List<SeriesGrid> grids, List<Projection> projections, Monitor monitor) {
    scale = new InputScale(emulator.parameters());
    double[][] inputs = scale.apply(emulator.points());
    Meter[] learnt = new Meter[grids.size()];
    Parallel.forEach(
        learnt.length,
        0,
        s ->
            learnt[s] =
                learn(
                    inputs, emulator.outputs(grids.get(s)).values(), projections.get(s), monitor));
    meters = learnt;
  }

  private static Meter learn(
      double[][] inputs, double[][] values, Projection projection, Monitor monitor) {
    double[][] projected = projection.projectAll(values);
    LowRank runs = LowRank.ofResiduals(projected, projection.whitening(projected), monitor);
    double[][] outputs = runs.coefficients();
    Kriging kriging = Kriging.on(SparseFit.fit(inputs, outputs, monitor), inputs);
    LowRank few =
        ProjectedProcess.followed(runs, kriging.leaveOneOutErrors(kriging.weights(outputs)));
    return new Meter(few.basis(), SparseProcess.of(kriging, inputs, few.coefficients()));
  }

  /** Returns one series' shapes, as {@code [shape][step]}. */
  public double[][] shapes(int series) {
    return meters[series].shapes;
  }

  public Probe probe() {
    return new Probe();
  }

  /** Predicts at one point after another. It serves one thread. */
  public final class Probe {
    private final SparseProcess.Probe[] probes =
        Arrays.stream(meters)
            .map(meter -> meter.process.probe())
            .toArray(SparseProcess.Probe[]::new);
    private final double[][] coefficients = new double[probes.length][];
    private double[] last = {};

    /** Returns each series' coefficients at a point, in arrays that it reuses. */
    public double[][] coefficients(double[] point) {
      last = point;
      double[] input = scale.apply(point, new double[point.length]);
      Arrays.setAll(coefficients, s -> probes[s].predict(input));
      return coefficients;
    }

    /** Turns slopes along the last coefficients into those along the parameters. */
    public double[] pullBack(double[][] ofCoefficients) {
      double[] slopes = new double[last.length];
      for (int s = 0; s < probes.length; s++) {
        probes[s].pullBack(ofCoefficients[s], slopes);
      }
      scale.pullBack(last, slopes);
      return slopes;
    }
  }
}
