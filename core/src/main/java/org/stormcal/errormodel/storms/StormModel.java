package org.stormcal.errormodel.storms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.stormcal.errormodel.Band;
import org.stormcal.errormodel.ErrorModel;
import org.stormcal.errormodel.ErrorPrior;
import org.stormcal.errormodel.Finding;
import org.stormcal.errormodel.Forecast;
import org.stormcal.errormodel.Transformation;
import org.stormcal.task.Monitor;

/**
 * Fits levels, volumes and peaks, and lets the storms be a little too large, too small, early or
 * late. {@link StormEvidence} has the likelihood, and {@link BandShape} the bands.
 */
public final class StormModel implements ErrorModel {
  /** The constant that says how many equal storms would hold the record's evidence. */
  public static final String STORMS = "effective_storms";

  /** The constant that says by how much a level meter reads above the model. */
  public static final String OFFSET = "datum_offset";

  /** The names of what {@link #learn} gives. */
  public static final List<String> LEARNT = BandShape.NAMES;

  /** The standard deviation of a level meter's datum. */
  public static final double DATUM_SD_METRES = 0.05;

  /**
   * What the model must know of a meter.
   *
   * @param datumSd in the series' unit; 0 unless it measures a level
   * @param company the meters that see the same storms, this one included
   */
  public record Meter(Transformation transformation, double datumSd, int company) {
    boolean isLevel() {
      return datumSd > 0;
    }
  }

  private final long[] millis;
  private final double[] observed;
  private final Meter meter;
  private final StormEvidence evidence;
  private final Map<String, Double> learnt;

  /**
   * Takes observations in order of time.
   *
   * @param storms each one's storm; 0 for dry weather
   * @param learnt what {@link #learn} gave on the calibration record; empty before that
   */
  public StormModel(
      long[] millis, double[] observed, int[] storms, Meter meter, Map<String, Double> learnt) {
    this.millis = millis;
    this.observed = observed;
    this.meter = meter;
    this.learnt = learnt;
    evidence = new StormEvidence(millis, observed, storms, meter);
  }

  @Override
  public ErrorPrior prior() {
    return new StormPrior();
  }

  @Override
  public int size() {
    return evidence.size();
  }

  @Override
  public void project(double[] simulated, double[] out) {
    evidence.project(simulated, out);
  }

  @Override
  public UnaryOperator<double[]> whitening(double[][] projected) {
    return evidence.whitening(projected);
  }

  @Override
  public Density density() {
    return evidence.density();
  }

  @Override
  public Optional<Supplier<Density>> condensed(double[][] shapes, Monitor monitor) {
    Supplier<Smooth> source = smooth(shapes);
    return Optional.of(source::get);
  }

  @Override
  public Supplier<Smooth> smooth(double[][] shapes) {
    return CondensedEvidence.of(evidence, shapes);
  }

  @Override
  public Map<String, Double> learn(double[] best) {
    return BandShape.learn(millis, observed, best, evidence, meter).constants();
  }

  private BandShape shape(double[] best) {
    return BandShape.of(learnt.isEmpty() ? learn(best) : learnt);
  }

  @Override
  public double[] standardised(double[] simulated, double[] unknowns) {
    return Double.isNaN(simulated[0])
        ? simulated
        : shape(simulated).standardised(millis, observed, simulated, meter);
  }

  @Override
  public List<Finding> findings(String series, double[] simulated, double[] unknowns) {
    List<Finding> findings = new ArrayList<>();
    findings.add(
        Finding.note(
            STORMS,
            evidence.storms(),
            Finding.text(
                "The record of %s holds the evidence of this many equal storms.", series)));
    if (meter.isLevel() && !Double.isNaN(simulated[0])) {
      double offset = shape(simulated).offset();
      findings.add(
          Finding.note(
              OFFSET,
              offset,
              Finding.text(
                  "The meter %s reads %.1f cm %s the model. The verdict and the bands put that down to its datum.",
                  series,
                  100 * Math.abs(offset) * DATUM_SD_METRES / meter.datumSd(),
                  offset < 0 ? "below" : "above")));
    }
    return findings;
  }

  /** The band is the same for a storm that was seen, so it shows what the next one may bring. */
  @Override
  public Band totalBand(Forecast forecast, UniformRandomProvider random, Monitor monitor) {
    Band alone = forecast.parameters();
    double[] best = Double.isNaN(forecast.best()[0]) ? alone.median() : forecast.best();
    BandShape shape = shape(best);
    double[] lower = shape.widths(millis, best, -1, meter);
    double[] upper = shape.widths(millis, best, 1, meter);
    double[] centre = Arrays.stream(best).map(value -> value + shape.offset()).toArray();
    double floor = meter.transformation().invert(Double.NEGATIVE_INFINITY);
    for (int i = 0; i < best.length; i++) {
      lower[i] =
          Math.max(
              floor, centre[i] - Math.hypot(lower[i], Math.max(0, best[i] - alone.lower()[i])));
      upper[i] =
          Math.max(
              floor, centre[i] + Math.hypot(upper[i], Math.max(0, alone.upper()[i] - best[i])));
    }
    return new Band(lower, centre, upper);
  }
}
