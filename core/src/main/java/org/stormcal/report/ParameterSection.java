package org.stormcal.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Prior;
import org.stormcal.report.PosteriorColumns.Marginal;
import org.stormcal.table.Table;

/** Each parameter's prior against its posterior, and the summary table. */
final class ParameterSection {
  /** More densities than this are folded, group by group. */
  private static final int MOST_OPEN = 48;

  private static final int BINS = 24;
  private static final int CURVE_POINTS = 100;
  private static final double PRIOR_TAIL = 1e-4;
  private static final List<String> HEADINGS =
      List.of(
          "Parameter",
          "Bounds",
          "Best fit",
          "Mean",
          "SD",
          "95% interval",
          "R-hat",
          "Bulk ESS",
          "Tail ESS");

  private ParameterSection() {}

  static void add(Page page, PosteriorColumns draws, Table diagnostics, Table likelihood) {
    if (draws.marginals().isEmpty()) {
      return;
    }
    page.section(
        "parameters",
        "Parameters",
        "Probability densities before and after seeing the data. The narrower a posterior is than"
            + " its prior, the more the data say. The best fit is the posterior's mode, which the"
            + " calibrated model uses. sigma_e is the misfit in the hydrographs' shape and sigma_b the error in a storm's size, as shares of the response to rain. Under the paper's error model they are the noise and the bias.");
    Map<String, DoubleUnaryOperator> errorPriors =
        ErrorPriors.densities(likelihood.called("the likelihood table"));
    if (draws.marginals().size() <= MOST_OPEN) {
      panels(page, draws.marginals(), diagnostics, errorPriors);
      return;
    }
    draws.marginals().stream()
        .collect(Collectors.groupingBy(Marginal::group, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (group, members) ->
                page.folded(
                    group + " (" + members.size() + ")",
                    () -> panels(page, members, diagnostics, errorPriors)));
  }

  private static void panels(
      Page page,
      List<Marginal> marginals,
      Table diagnostics,
      Map<String, DoubleUnaryOperator> errorPriors) {
    page.open("div.panels");
    for (Marginal marginal : marginals) {
      Json data = histogram(marginal.values()).put("axis", marginal.unit());
      data.put("mode", ResultCells.lookUp(diagnostics, "name", marginal.name(), "mode"));
      if (marginal.parameter() == null) {
        addErrorPrior(data, marginal.values(), errorPriors.get(marginal.name()));
      } else {
        addPrior(data, marginal.parameter());
      }
      page.open("figure").add("figcaption", marginal.name());
      page.chart("marginal", "The density of " + marginal.name(), data).close();
    }
    page.close();
    page.legend(
        "area.parameters", "Posterior", "line.reference", "Prior", "dashed.observed", "Best fit");
    page.table(1, HEADINGS, () -> marginals.forEach(each -> row(page, each, diagnostics)));
  }

  private static void row(Page page, Marginal marginal, Table diagnostics) {
    ToDoubleFunction<String> cell =
        name -> ResultCells.lookUp(diagnostics, "name", marginal.name(), name);
    Parameter parameter = marginal.parameter();
    page.open("tr").add("th", marginal.name());
    page.add(
        "td.number",
        parameter == null
            ? Digits.MISSING
            : Digits.significant(parameter.lower(), 6)
                + " to "
                + Digits.significant(parameter.upper(), 6));
    double sd = cell.applyAsDouble("sd");
    for (String name : List.of("mode", "mean", "sd")) {
      page.add("td.number", Digits.toPrecisionOf(cell.applyAsDouble(name), sd));
    }
    page.add(
        "td.number",
        Digits.toPrecisionOf(cell.applyAsDouble("q025"), sd)
            + " to "
            + Digits.toPrecisionOf(cell.applyAsDouble("q975"), sd));
    page.add("td.number", Digits.fixed(cell.applyAsDouble("r_hat"), 3));
    page.add("td.number", Digits.fixed(cell.applyAsDouble("ess_bulk"), 0));
    page.add("td.number", Digits.fixed(cell.applyAsDouble("ess_tail"), 0)).close();
  }

  private static Json histogram(double[] values) {
    var range = Arrays.stream(values).summaryStatistics();
    double span = range.getMax() - range.getMin();
    double width = (span > 0 ? span : 0.01 * Math.max(Math.abs(range.getMin()), 1e-9)) / BINS;
    double[] density = new double[BINS];
    for (double value : values) {
      density[Math.min(BINS - 1, (int) ((value - range.getMin()) / width))] +=
          1 / (values.length * width);
    }
    return new Json().put("from", range.getMin()).put("width", width).put("density", density);
  }

  /** Draws the prior around the posterior only, since it can be wider by orders of magnitude. */
  private static void addErrorPrior(
      Json data, double[] draws, @Nullable DoubleUnaryOperator density) {
    if (density == null) {
      data.put("priorAt", new double[0]).put("prior", new double[0]);
      return;
    }
    var range = Arrays.stream(draws).summaryStatistics();
    double margin = (range.getMax() - range.getMin()) / 2;
    double[] at = evenPoints(Math.max(0, range.getMin() - margin), range.getMax() + margin);
    data.put("priorAt", at).put("prior", Arrays.stream(at).map(density).toArray());
  }

  private static double[] evenPoints(double from, double to) {
    double[] at = new double[CURVE_POINTS];
    Arrays.setAll(at, i -> from + i * (to - from) / (CURVE_POINTS - 1));
    return at;
  }

  /** Draws the prior where it has weight, which can be a small part of its bounds. */
  private static void addPrior(Json data, Parameter parameter) {
    Prior prior = parameter.prior();
    double[] at = evenPoints(prior.quantile(PRIOR_TAIL), prior.quantile(1 - PRIOR_TAIL));
    double step = at[1] - at[0];
    double[] logs = Arrays.stream(at).map(prior::logDensity).toArray();
    double top = Arrays.stream(logs).max().orElseThrow();
    double area = step * Arrays.stream(logs).map(log -> Math.exp(log - top)).sum();
    data.put("priorAt", at).put("lower", parameter.lower()).put("upper", parameter.upper());
    data.put("prior", Arrays.stream(logs).map(log -> Math.exp(log - top) / area).toArray());
  }
}
