package org.stormcal.crossmatch;

import org.hipparchus.special.Gamma;

/**
 * The number of cross-matches when both samples share a distribution. With N = m₁ + m₂, even:
 *
 * <pre>P(A = a) = 2^a (N/2)! / (C(N, m₁) a! ((m₁ − a)/2)! ((m₂ − a)/2)!)</pre>
 */
record CrossMatchDistribution(int sizeA, int sizeB) {
  double mean() {
    return (double) sizeA * sizeB / (sizeA + sizeB - 1);
  }

  double variance() {
    double total = sizeA + sizeB;
    return 2.0
        * sizeA
        * (sizeA - 1)
        * sizeB
        * (sizeB - 1)
        / ((total - 3) * (total - 1) * (total - 1));
  }

  /** Returns P(A ≤ count). A has the parity of the sizes. */
  double cumulativeProbability(int count) {
    int total = sizeA + sizeB;
    double common =
        logFactorial(total / 2) + logFactorial(sizeA) + logFactorial(sizeB) - logFactorial(total);
    double sum = 0;
    for (int a = sizeA % 2; a <= count; a += 2) {
      double arrangements =
          logFactorial(a) + logFactorial((sizeA - a) / 2) + logFactorial((sizeB - a) / 2);
      sum += Math.exp(common + a * Math.log(2) - arrangements);
    }
    return count == Math.min(sizeA, sizeB) ? 1 : Math.min(sum, 1);
  }

  private static double logFactorial(int n) {
    return Gamma.logGamma(n + 1.0);
  }
}
