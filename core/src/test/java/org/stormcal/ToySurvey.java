package org.stormcal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stormcal.design.HaltonDesign;
import org.stormcal.design.HaltonSettings;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.EmulatorLearner;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.inference.ErrorSettings;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.SeriesLikelihood;
import org.stormcal.numeric.Vectors;
import org.stormcal.parameter.JointPrior;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.parameter.Zoning;
import org.stormcal.series.SeriesGrid;
import org.stormcal.series.Simulations;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;
import org.stormcal.task.Seeds;

/**
 * A synthetic survey: six zones of {@link ToyCatchment}, of which the last two drain through the
 * second, and all through the first. The first zone's width also holds back the last one's flow, as
 * backwater would.
 */
public final class ToySurvey {
  public static final int ZONES = 6;
  public static final Parameters PARAMETERS =
      new Parameters(
          IntStream.range(0, ZONES)
              .boxed()
              .flatMap(
                  zone ->
                      ToyCatchment.PARAMETERS.list().stream()
                          .map(
                              one ->
                                  Parameter.of(
                                          one.name() + ".M" + zone,
                                          one.lower(),
                                          one.upper(),
                                          one.name(),
                                          "",
                                          "",
                                          "")
                                      .withZoning(new Zoning(one.name(), "M" + zone, 0.5))))
              .toList());
  public static final List<SeriesGrid> GRIDS =
      IntStream.range(0, ZONES)
          .mapToObj(zone -> new SeriesGrid("M" + zone, ToyCatchment.GRID.millis(), ""))
          .toList();
  public static final double[] TRUTH = new JointPrior(PARAMETERS).draw(Seeds.stream(2, "truth"));

  private static final int[] BELOW = {-1, 0, 0, 0, 1, 1};

  private ToySurvey() {}

  /** Returns the flows as {@code [meter][step]}. */
  public static double[][] flows(double[] point) {
    double[][] flows = new double[ZONES][ToyCatchment.STEPS];
    for (int zone = ZONES - 1; zone >= 0; zone--) {
      double[] own = Arrays.copyOfRange(point, 3 * zone, 3 * zone + 3);
      own[1] *= zone == ZONES - 1 ? Math.pow(point[1], -0.3) : 1;
      Vectors.addScaled(1, ToyCatchment.flow(own), flows[zone]);
      if (zone > 0) {
        Vectors.addScaled(1, flows[zone], flows[BELOW[zone]]);
      }
    }
    return flows;
  }

  public static Simulations simulate(Table design) {
    double[][] points = PARAMETERS.points(design);
    double[] rain =
        IntStream.range(0, ToyCatchment.STEPS).mapToDouble(ToyCatchment::rain).toArray();
    List<Table> blocks = new ArrayList<>();
    for (int row = 0; row < points.length; row++) {
      int[] run = new int[rain.length];
      Arrays.fill(run, design.integers("run")[row]);
      double[][] flows = flows(points[row]);
      for (int zone = 0; zone < ZONES; zone++) {
        blocks.add(
            Table.of(
                Column.ofIntegers("run", run),
                Column.repeating("series", "M" + zone, run.length),
                Column.ofTimes("time", ToyCatchment.GRID.millis()),
                Column.ofNumbers("value", flows[zone]),
                Column.ofNumbers("rain", rain)));
      }
    }
    return new Simulations(design, Table.concat(blocks));
  }

  /** Returns noisy readings of the truth. */
  public static Likelihood measure(ErrorSettings errors) {
    double[][] flows = flows(TRUTH);
    return new Likelihood(
        IntStream.range(0, ZONES)
            .mapToObj(
                zone ->
                    new SeriesLikelihood(
                        GRIDS.get(zone),
                        ToyCatchment.GRID.millis(),
                        ToyRecord.noisy(flows[zone], 0.03, zone),
                        errors))
            .toList());
  }

  /** Learns from a Halton design. */
  public static Emulator learn(int runs) {
    Simulations simulated =
        simulate(
            HaltonDesign.create(
                PARAMETERS.toTable(),
                new HaltonSettings(runs, 1, HaltonSettings.Scrambling.AUTO, 1)));
    return EmulatorLearner.learn(
        simulated.runs(),
        simulated.series(),
        PARAMETERS.toTable(),
        LearnerSettings.defaults(),
        Monitor.silent());
  }
}
