package org.stormcal.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.stormcal.errormodel.Company;

/** The {@link Company} of each series of a likelihood. It serves one thread. */
final class Companies {
  private final Company[] ofSeries;
  private final List<Company> distinct;

  Companies(Likelihood likelihood) {
    Map<Integer, Company> numbered = new TreeMap<>();
    ofSeries =
        Arrays.stream(likelihood.companies())
            .mapToObj(number -> numbered.computeIfAbsent(number, unused -> new Company()))
            .toArray(Company[]::new);
    distinct = List.copyOf(numbered.values());
  }

  Company of(int series) {
    return ofSeries[series];
  }

  void clear() {
    distinct.forEach(Company::clear);
  }

  /** Returns the log-likelihood of all that was added since {@link #clear}. */
  double logLikelihood() {
    double sum = 0;
    for (Company company : distinct) {
      sum += company.logLikelihood();
    }
    return sum;
  }
}
