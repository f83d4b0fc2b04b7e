package org.stormcal.errormodel.storms;

import org.stormcal.errormodel.SharedErrors;

/**
 * The covariance of the errors along the {@link Directions}. Each has the variance of the shape's
 * misfit. The storms' size moves the level and the amplitude together, and so does the meter's gain
 * or datum. The storms' timing moves alone, as far as their size moves the amplitude.
 *
 * @param response the mean and the amplitude of the measured rise above the base
 * @param meter their move for one standard deviation of the meter's gain or datum
 */
record Allowances(double[] response, double[] meter) {
  /** The covariance's Cholesky factor, whose one entry off the diagonal is {@code across}. */
  record Factor(double first, double across, double second, double third) {
    /** Multiplies three errors by the factor's inverse. */
    void whiten(double[] errors) {
      errors[0] /= first;
      errors[1] = (errors[1] - across * errors[0]) / second;
      errors[2] /= third;
    }

    /** Returns the covariance's log determinant. */
    double logDeterminant() {
      return 2 * Math.log(first * second * third);
    }
  }

  /**
   * Factorises the covariance. {@code sigma} is the deviation of the storms' mean size, as a share.
   */
  Factor factor(double variance, double sigma) {
    double mean = sigma * response[0];
    double amplitude = sigma * response[1];
    double first = Math.sqrt(variance + mean * mean + meter[0] * meter[0]);
    double across = (mean * amplitude + meter[0] * meter[1]) / first;
    double second =
        Math.sqrt(
            variance + Math.max(0, amplitude * amplitude + meter[1] * meter[1] - across * across));
    return new Factor(first, across, second, Math.sqrt(variance + amplitude * amplitude));
  }

  /**
   * Returns the term for errors of size and timing that other meters share, with that deviation.
   */
  double share(Factor factor, double[] white, double sigma, SharedErrors shared) {
    double[] move = {sigma * response[0], sigma * response[1], sigma * response[1]};
    factor.whiten(move);
    return shared.meet(
            SharedErrors.SIZE,
            white[0] * move[0] + white[1] * move[1],
            move[0] * move[0] + move[1] * move[1])
        + shared.meet(SharedErrors.TIMING, white[2] * move[2], move[2] * move[2]);
  }
}
