package org.stormcal;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.stormcal.design.HaltonDesign;
import org.stormcal.design.HaltonSettings;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.EmulatorKind;
import org.stormcal.emulator.EmulatorLearner;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.inference.EnsembleMcmc;
import org.stormcal.inference.ErrorSettings;
import org.stormcal.inference.Posterior;
import org.stormcal.inference.SamplerSettings;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.ObservationFormat;
import org.stormcal.series.SeriesGrid;
import org.stormcal.series.Simulations;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.Times;
import org.stormcal.task.Monitor;

/** A synthetic simulator that is not SWMM: a nonlinear reservoir with a loss, over a base flow. */
public final class ToyCatchment {
  public static final int STEPS = 60;
  public static final long START = Times.millis(LocalDateTime.parse("2024-06-01T00:00"));
  public static final Parameters PARAMETERS =
      new Parameters(
          List.of(
              Parameter.scaling("imperviousness", 0.5, 1.1),
              Parameter.scaling("width", 0.5, 1.5),
              Parameter.scaling("storage_impervious", 0.5, 1.5)));
  public static final SeriesGrid GRID =
      new SeriesGrid(
          "flow", LongStream.rangeClosed(1, STEPS).map(i -> START + 120_000 * i).toArray(), "");
  public static final ErrorSettings ERRORS =
      new ErrorSettings(0.35, 0.1, 10, 0.004, 0.001, 0.02, 0);

  private ToyCatchment() {}

  public static double rain(int step) {
    return step < 4 || step > 28 ? 0 : 30 * Math.pow(Math.sin((step - 4) * Math.PI / 24), 2);
  }

  public static double[] flow(double[] point) {
    double[] flow = new double[STEPS];
    double depth = 0;
    double fallen = 0;
    for (int i = 0; i < STEPS; i++) {
      fallen += rain(i);
      depth += point[0] * rain(i) * (1 - Math.exp(-fallen / (40 * point[2])));
      double out = 0.04 * point[1] * Math.pow(depth, 1.3);
      depth -= out;
      flow[i] = 5 + 10 * out;
    }
    return flow;
  }

  public static Simulations simulate(Table design) {
    return simulate(design, ToyCatchment::flow);
  }

  public static Simulations simulate(Table design, UnaryOperator<double[]> model) {
    double[][] points = PARAMETERS.points(design);
    double[] rain = IntStream.range(0, STEPS).mapToDouble(ToyCatchment::rain).toArray();
    List<Table> blocks = new ArrayList<>();
    for (int row = 0; row < points.length; row++) {
      int[] run = new int[STEPS];
      Arrays.fill(run, design.integers("run")[row]);
      blocks.add(
          Table.of(
              Column.ofIntegers("run", run),
              Column.ofTimes("time", GRID.millis()),
              Column.ofNumbers("value", model.apply(points[row])),
              Column.ofNumbers("rain", rain)));
    }
    return new Simulations(design, Table.concat(blocks));
  }

  public static Table design(int runs, int firstIndex) {
    return HaltonDesign.create(
        PARAMETERS.toTable(),
        new HaltonSettings(runs, firstIndex, HaltonSettings.Scrambling.OFF, 1));
  }

  public static Emulator learn(Simulations runs, EmulatorKind kind) {
    return EmulatorLearner.learn(
        runs.runs(),
        runs.series(),
        PARAMETERS.toTable(),
        LearnerSettings.of(kind),
        Monitor.silent());
  }

  /** Adds Ornstein-Uhlenbeck bias and white noise in Box-Cox space. */
  public static Table observe(double[] flow, double sigmaE, double sigmaB, Random random) {
    double kept = Math.exp(-2 / ERRORS.tauMinutes());
    double bias = sigmaB * random.nextGaussian();
    double[] values = new double[STEPS];
    for (int i = 0; i < STEPS; i++) {
      double g = (Math.pow(flow[i] + 0.1, 0.35) - 1) / 0.35 + bias + sigmaE * random.nextGaussian();
      values[i] = Math.pow(0.35 * g + 1, 1 / 0.35) - 0.1;
      bias = kept * bias + sigmaB * Math.sqrt(1 - kept * kept) * random.nextGaussian();
    }
    return Table.of(Column.ofTimes("time", GRID.millis()), Column.ofNumbers("value", values));
  }

  public static Posterior sample(Emulator emulator, Table observations) {
    return EnsembleMcmc.sample(
        emulator,
        observations,
        ObservationFormat.defaults(),
        ERRORS,
        SamplerSettings.defaults(),
        Monitor.silent());
  }
}
