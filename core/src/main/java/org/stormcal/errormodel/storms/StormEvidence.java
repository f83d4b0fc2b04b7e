package org.stormcal.errormodel.storms;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.stormcal.emulator.Projection;
import org.stormcal.errormodel.ErrorModel;
import org.stormcal.errormodel.SharedErrors;
import org.stormcal.errormodel.Transformation;
import org.stormcal.numeric.Vectors;
import org.stormcal.storm.Storms;

/**
 * The likelihood of one meter. The residuals of the block means are split into the errors z along
 * the {@link Directions}, which follow {@link Allowances}, and the misfit e that is left. With the
 * measured response's squared norm W and N degrees of freedom, {@code v = σE² W / N} and
 *
 * <pre>−2 log L = (|e|² + floor² W) / v + N log v + zᵀ Σ⁻¹ z + log |Σ|</pre>
 *
 * <p>N is a fixed number for the record and as many again for each storm, so no choice of step adds
 * evidence. Meters that see the same storms repeat each other, and each counts for less.
 */
final class StormEvidence implements Projection {
  private static final double FREEDOM_A_STORM = 5;

  /** A model's faults repeat from storm to storm, so the evidence stops growing. */
  private static final double MOST_STORMS = 30;

  /** No hydrograph's shape is known better than this share of its size. */
  private static final double FLOOR = 0.04;

  /**
   * A coarse step hides misfit between the readings. Without this, fewer would seem to say more.
   */
  private static final double FLOOR_A_COARSENESS = 0.5;

  /**
   * The correlation between two meters' errors, which have one gauge and one model's faults behind
   * them.
   */
  private static final double SHARED = 0.2;

  private static final double GAIN_SD = 0.05;
  private static final double NUDGE = 0.01;

  private final Blocks blocks;
  private final Transformation transformation;
  private final double[] roots;
  private final double[] measured;
  private final Directions directions;
  private final double amplitude;

  private final double response;
  private final double storms;
  private final double freedom;
  private final double floor;

  /**
   * Turns one storm's deviation into that of the storms' mean, in the part that is this meter's
   * own.
   */
  private final double own;

  /** The same for the part that other meters share; 0 without any. */
  private final double common;

  private final Allowances allowances;

  StormEvidence(long[] millis, double[] observed, int[] stormOf, StormModel.Meter meter) {
    blocks = Blocks.of(millis, observed, stormOf);
    transformation = meter.transformation();
    roots = Arrays.stream(blocks.durations()).map(Math::sqrt).toArray();
    double[] means = blocks.means(observed);
    measured = weighted(means);
    double base = Storms.base(observed);
    double[] rises = move(means, value -> Math.max(0, value - base));
    double[] squares =
        IntStream.range(0, blocks.spellEnds().length)
            .mapToDouble(
                k ->
                    Arrays.stream(rises, blocks.firstOf(k), blocks.spellEnds()[k])
                        .map(x -> x * x)
                        .sum())
            .toArray();
    response = Arrays.stream(squares).sum();
    storms = Math.min(MOST_STORMS, response * response / Vectors.dot(squares, squares));
    freedom = FREEDOM_A_STORM * (storms + 1) / (1 + SHARED * (meter.company() - 1));
    floor = Math.hypot(FLOOR, FLOOR_A_COARSENESS * blocks.coarseness());
    double shared = meter.company() > 1 ? SHARED : 0;
    own = Math.sqrt((1 - shared) / storms);
    common = Math.sqrt(shared / storms);
    double[] minutes =
        blocks.means(
            Arrays.stream(millis).mapToDouble(time -> (time - millis[0]) / 60_000.0).toArray());
    directions = Directions.of(roots, minutes);
    amplitude = directions.meanAndAmplitude(measured)[1];
    allowances =
        new Allowances(
            directions.meanAndAmplitude(rises),
            directions.meanAndAmplitude(
                move(means, value -> meter.isLevel() ? meter.datumSd() : GAIN_SD * value)));
  }

  private double[] weighted(double[] means) {
    double[] out = new double[means.length];
    for (int b = 0; b < out.length; b++) {
      out[b] = roots[b] * transformation.apply(means[b]);
    }
    return out;
  }

  /** Returns what a change of the measurements does to {@link #measured}, in first order. */
  private double[] move(double[] means, DoubleUnaryOperator change) {
    double[] moved =
        weighted(
            Arrays.stream(means)
                .map(value -> value + NUDGE * change.applyAsDouble(value))
                .toArray());
    return Arrays.stream(Vectors.difference(moved, measured)).map(gap -> gap / NUDGE).toArray();
  }

  /** Returns the number of equal storms that would hold as much evidence as the record. */
  double storms() {
    return storms;
  }

  double blockMinutes() {
    return blocks.lengthMinutes();
  }

  @Override
  public int size() {
    return blocks.size() + Directions.COUNT;
  }

  /** Writes e, then z. */
  @Override
  public void project(double[] simulated, double[] out) {
    double[] means = weighted(blocks.means(simulated));
    double[] residuals = Vectors.difference(measured, means);
    double[] errors = directions.separate(residuals, means, amplitude);
    System.arraycopy(residuals, 0, out, 0, residuals.length);
    System.arraycopy(errors, 0, out, residuals.length, errors.length);
  }

  ErrorModel.Density density() {
    double[] errors = new double[Directions.COUNT];
    return (projected, sigmas, shared) -> {
      System.arraycopy(projected, blocks.size(), errors, 0, errors.length);
      return logDensity(misfit(projected), errors, sigmas, shared);
    };
  }

  private double misfit(double[] projected) {
    double sum = 0;
    for (int b = 0; b < blocks.size(); b++) {
      sum += projected[b] * projected[b];
    }
    return sum;
  }

  /** Returns the log-likelihood for {@code |e|²} and z, and overwrites z. */
  double logDensity(double misfit, double[] errors, double[] sigmas, SharedErrors shared) {
    double variance = variance(sigmas[0]);
    Allowances.Factor factor = allowances.factor(variance, own * sigmas[1]);
    factor.whiten(errors);
    double alone =
        -((misfit + floor * floor * response) / variance
                + freedom * Math.log(variance)
                + Vectors.dot(errors, errors)
                + factor.logDeterminant())
            / 2;
    return common == 0
        ? alone
        : alone + allowances.share(factor, errors, common * sigmas[1], shared);
  }

  /** Returns v. */
  double variance(double sigmaE) {
    return sigmaE * sigmaE * response / freedom;
  }

  @Override
  public UnaryOperator<double[]> whitening(double[][] projected) {
    double least = Arrays.stream(projected).mapToDouble(this::misfit).min().orElseThrow();
    double variance = variance(Math.sqrt(least / response + floor * floor));
    Allowances.Factor factor = allowances.factor(variance, own * new StormPrior().scales()[1]);
    return values -> {
      double[] white = Arrays.stream(values).map(value -> value / Math.sqrt(variance)).toArray();
      double[] errors = Arrays.copyOfRange(values, blocks.size(), size());
      factor.whiten(errors);
      System.arraycopy(errors, 0, white, blocks.size(), errors.length);
      return white;
    };
  }
}
