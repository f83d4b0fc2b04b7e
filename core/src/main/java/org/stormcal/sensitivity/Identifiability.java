package org.stormcal.sensitivity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.stormcal.numeric.Cholesky;
import org.stormcal.numeric.Moments;
import org.stormcal.parameter.Change;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;

/**
 * What the data say about one parameter.
 *
 * @param sdRatio the posterior's standard deviation over the prior's
 * @param note in plain words, that the data do not inform it or cannot separate it from others;
 *     empty if neither holds
 */
public record Identifiability(double sdRatio, String note) {
  private static final double UNINFORMED_RATIO = 0.8;
  private static final double UNMOVED_PRIOR_SDS = 0.75;

  /** On a ridge, the other parameters explain this share of a parameter's posterior variance. */
  private static final double RIDGE_SHARE = 0.6;

  private static final double PARTNER_CORRELATION = 0.5;
  private static final int MOST_PARTNERS = 4;
  private static final int DRAWS_A_PARAMETER = 10;
  private static final Set<String> RUNOFF_SPEED = Set.of("width", "slope", "n_impervious");

  /** Compares the draws with the priors, and returns a finding for each parameter, in order. */
  public static List<Identifiability> of(PriorGrid priors, Table draws) {
    Parameters parameters = priors.parameters();
    Table posterior = draws.called("the posterior table");
    if (posterior.rowCount() < 2) {
      throw new BadInputException(
          posterior.source() + ": there are fewer than two draws. Give the sampler's posterior.");
    }
    double[][] columns =
        parameters.names().stream().map(posterior::finiteNumbers).toArray(double[][]::new);
    boolean enoughDraws = posterior.rowCount() >= DRAWS_A_PARAMETER * columns.length;
    double[][] precision = precision(columns);
    List<Identifiability> findings = new ArrayList<>();
    for (int j = 0; j < columns.length; j++) {
      double priorSd = Moments.sd(priors.values(j));
      double ratio = Moments.sd(columns[j]) / priorSd;
      double shift = (Moments.mean(columns[j]) - Moments.mean(priors.values(j))) / priorSd;
      List<String> twins = runoffTwins(parameters, parameters.get(j));
      List<String> partners = enoughDraws ? ridgePartners(parameters, precision, j) : List.of();
      List<String> sentences = new ArrayList<>();
      if (ratio > UNINFORMED_RATIO && Math.abs(shift) < UNMOVED_PRIOR_SDS) {
        sentences.add(
            partners.isEmpty()
                ? "The data say little about it: its posterior is about as wide as its prior."
                : "Taken alone, its posterior is about as wide as its prior.");
      }
      if (!twins.isEmpty()) {
        sentences.add(
            "Runoff from impervious areas cannot separate it from %s: SWMM uses only width × √slope / n."
                .formatted(listed(twins)));
      }
      List<String> others = partners.stream().filter(name -> !twins.contains(name)).toList();
      if (!others.isEmpty()) {
        sentences.add("It trades off against %s: read them together.".formatted(listed(others)));
      }
      findings.add(new Identifiability(ratio, String.join(" ", sentences)));
    }
    return findings;
  }

  private static double[][] precision(double[][] columns) {
    double[][] correlations = new double[columns.length][columns.length];
    for (int j = 0; j < columns.length; j++) {
      correlations[j][j] = 1 + 1e-9; // keeps a perfect ridge invertible
      for (int k = 0; k < j; k++) {
        double correlation = Moments.correlation(columns[j], columns[k]);
        correlations[j][k] = Double.isNaN(correlation) ? 0 : correlation;
        correlations[k][j] = correlations[j][k];
      }
    }
    return Cholesky.of(correlations).orElseThrow().inverse();
  }

  /**
   * Finds a ridge through any number of parameters, which pairwise correlations can miss. With P
   * the inverse of the correlation matrix, the others explain 1 − 1/P[j,j] of parameter j, and its
   * partial correlation with k is −P[j,k] / √(P[j,j] P[k,k]).
   */
  private static List<String> ridgePartners(Parameters parameters, double[][] precision, int j) {
    if (1 - 1 / precision[j][j] < RIDGE_SHARE) {
      return List.of();
    }
    double[] partial =
        IntStream.range(0, precision.length)
            .mapToDouble(
                k -> Math.abs(precision[j][k]) / Math.sqrt(precision[j][j] * precision[k][k]))
            .toArray();
    return IntStream.range(0, partial.length)
        .filter(k -> k != j && partial[k] > PARTNER_CORRELATION)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -partial[k]))
        .limit(MOST_PARTNERS)
        .sorted()
        .map(k -> parameters.get(k).name())
        .toList();
  }

  /** Returns the other factors of w √s / n that scale the same subcatchments. */
  private static List<String> runoffTwins(Parameters parameters, Parameter parameter) {
    return parameters.list().stream()
        .filter(other -> scalesRunoffSpeed(parameter) && scalesRunoffSpeed(other))
        .filter(other -> !other.equals(parameter))
        .filter(other -> other.where().equalsIgnoreCase(parameter.where()))
        .map(Parameter::name)
        .toList();
  }

  private static boolean scalesRunoffSpeed(Parameter parameter) {
    return parameter.change() == Change.SCALE
        && RUNOFF_SPEED.contains(parameter.property().toLowerCase(Locale.ROOT));
  }

  private static String listed(List<String> names) {
    int last = names.size() - 1;
    return last == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }
}
