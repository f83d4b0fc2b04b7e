package org.stormcal.report;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.stormcal.report.PosteriorColumns.Marginal;
import org.stormcal.table.Table;

/** The draws in order, with a line for each independent ensemble. */
final class TraceSection {
  private static final int MOST_PARAMETERS = 11;
  private static final int MOST_ENSEMBLES = 8;
  private static final int MOST_DRAWS = 150;

  private TraceSection() {}

  static void add(Page page, PosteriorColumns draws, Table diagnostics) {
    List<Marginal> all = draws.marginals();
    if (all.isEmpty()) {
      return;
    }
    List<Marginal> shown =
        all.size() <= MOST_PARAMETERS
            ? all
            : all.stream()
                .sorted(
                    Comparator.comparingDouble(
                        each -> -ResultCells.lookUp(diagnostics, "name", each.name(), "r_hat")))
                .limit(MOST_PARAMETERS)
                .toList();
    String choice =
        shown.size() == all.size()
            ? ""
            : " These are the %s of %s with the largest R-hat.".formatted(shown.size(), all.size());
    page.section(
        "traces",
        "Traces",
        "Each colour is an independent ensemble of walkers. Once the sampler has converged, they"
            + " cover the same range and do not drift."
            + choice);
    Collection<Table> ensembles = ResultCells.groups(draws.table(), "ensemble").values();
    page.open("div.panels");
    shown.forEach(each -> trace(page, ensembles, each.name(), each.unit()));
    if (ResultCells.anyNumber(draws.table(), "log_posterior")) {
      trace(page, ensembles, "log_posterior", "log density");
    }
  }

  private static void trace(Page page, Collection<Table> ensembles, String name, String unit) {
    List<Json> lines =
        ensembles.stream().limit(MOST_ENSEMBLES).map(each -> line(each.numbers(name))).toList();
    page.open("figure").add("figcaption", name);
    page.chart("trace", "The trace of " + name, new Json().put("axis", unit).put("lines", lines));
    page.close();
  }

  private static Json line(double[] values) {
    int[] rows = Thinning.evenly(values.length, MOST_DRAWS);
    return new Json().put("draws", values.length).put("values", Thinning.pick(values, rows));
  }
}
