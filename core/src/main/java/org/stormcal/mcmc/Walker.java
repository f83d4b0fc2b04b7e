package org.stormcal.mcmc;

/** One chain's position, with its log prior and log-likelihood there. */
public final class Walker {
  final double[] point;
  double logPrior;
  double logLikelihood;

  Walker(double[] point, double logPrior, double logLikelihood) {
    this.point = point;
    this.logPrior = logPrior;
    this.logLikelihood = logLikelihood;
  }

  public double[] point() {
    return point;
  }

  public double logLikelihood() {
    return logLikelihood;
  }

  double logDensity(double power) {
    return logPrior + power * logLikelihood;
  }

  Walker copy() {
    return new Walker(point.clone(), logPrior, logLikelihood);
  }
}
