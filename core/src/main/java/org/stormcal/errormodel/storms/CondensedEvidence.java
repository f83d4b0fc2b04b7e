package org.stormcal.errormodel.storms;

import java.util.Arrays;
import java.util.function.Supplier;
import org.stormcal.errormodel.ErrorModel;
import org.stormcal.errormodel.SharedErrors;
import org.stormcal.numeric.Vectors;

/**
 * The {@link StormEvidence} of a combination of shapes, whose misfit is a quadratic form in the
 * coefficients.
 */
final class CondensedEvidence implements ErrorModel.Smooth {
  private static final double NUDGE = 1e-6;

  private final StormEvidence evidence;
  private final double[][] gram;
  private final double[][] tails;
  private final double[] product;
  private final double[] errors = new double[Directions.COUNT];
  private final double[] scratch = new double[Directions.COUNT];
  private double misfit;

  private CondensedEvidence(StormEvidence evidence, double[][] gram, double[][] tails) {
    this.evidence = evidence;
    this.gram = gram;
    this.tails = tails;
    product = new double[gram.length];
  }

  /** Returns a source of densities, one for each thread. */
  static Supplier<ErrorModel.Smooth> of(StormEvidence evidence, double[][] shapes) {
    int blocks = evidence.size() - Directions.COUNT;
    double[][] misfits =
        Arrays.stream(shapes).map(shape -> Arrays.copyOf(shape, blocks)).toArray(double[][]::new);
    double[][] gram =
        Arrays.stream(misfits)
            .map(
                one ->
                    Arrays.stream(misfits).mapToDouble(other -> Vectors.dot(one, other)).toArray())
            .toArray(double[][]::new);
    double[][] tails =
        Arrays.stream(shapes)
            .map(shape -> Arrays.copyOfRange(shape, blocks, evidence.size()))
            .toArray(double[][]::new);
    return () -> new CondensedEvidence(evidence, gram, tails);
  }

  @Override
  public double at(double[] coefficients, double[] sigmas, SharedErrors shared) {
    Arrays.fill(errors, 0);
    Vectors.addCombination(coefficients, tails, errors);
    misfit = Vectors.quadraticForm(gram, coefficients, product);
    return moved(0, 0, sigmas, shared);
  }

  private double moved(int direction, double step, double[] sigmas, SharedErrors shared) {
    System.arraycopy(errors, 0, scratch, 0, errors.length);
    scratch[direction] += step;
    return evidence.logDensity(misfit, scratch, sigmas, shared);
  }

  /**
   * Beside the misfit, the density rests on five numbers, whose slopes are taken by differences.
   */
  @Override
  public void slopes(double[] sigmas, SharedErrors shared, double[] ofPoint, double[] ofUnknowns) {
    double variance = evidence.variance(sigmas[0]);
    Arrays.fill(ofPoint, 0);
    Vectors.addScaled(-1 / variance, product, ofPoint);
    double here = moved(0, 0, sigmas, shared);
    double step = NUDGE * Math.sqrt(variance);
    for (int direction = 0; direction < errors.length; direction++) {
      double slope = (moved(direction, step, sigmas, shared) - here) / step;
      for (int k = 0; k < ofPoint.length; k++) {
        ofPoint[k] += slope * tails[k][direction];
      }
    }
    for (int j = 0; j < sigmas.length; j++) {
      double[] nudged = sigmas.clone();
      nudged[j] *= 1 + NUDGE;
      ofUnknowns[j] = (moved(0, 0, nudged, shared) - here) / (NUDGE * sigmas[j]);
    }
  }
}
