package org.stormcal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.stormcal.numeric.Moments;

/** The standardised residuals over time, their autocorrelation, and their quantiles. */
final class ResidualSection {
  private static final int MOST_POINTS = 1_500;
  private static final int MOST_LAGS = 20;
  private static final int MOST_QUANTILES = 200;

  private ResidualSection() {}

  static void add(Page page, List<Hydrograph> hydrographs, MeterChoice choice) {
    List<Hydrograph> shown =
        hydrographs.stream().filter(each -> residuals(each).length > 2).toList();
    if (shown.isEmpty()) {
      return;
    }
    page.section(
        "residuals",
        "Residuals",
        "What the best fit leaves unexplained, in the error model's standard deviations. About 95% of the points should stay between the dashed lines. Only the paper's error model also expects the bars to stay there, and the quantiles to follow the diagonal.");
    choice.offer(page);
    shown.forEach(one -> choice.show(page, one.series(), () -> figure(page, one)));
  }

  private static void figure(Page page, Hydrograph hydrograph) {
    double[] residuals = residuals(hydrograph);
    String title = hydrograph.title();
    page.open("figure").add("h3", title).open("div.columns.wide-first");
    page.chart("residuals", title + ": residuals", overTime(hydrograph));
    Json lags = new Json().put("correlation", autocorrelation(residuals));
    lags.put("limit", 1.96 / Math.sqrt(residuals.length));
    page.chart("autocorrelation", title + ": the residuals' autocorrelation", lags);
    page.chart("quantiles", title + ": the residuals' quantiles", quantiles(residuals));
    page.close();
    if (residuals.length > MOST_POINTS) {
      page.add(
          "p.legend",
          "Of %s residuals, %s evenly spaced ones are drawn over time."
              .formatted(residuals.length, MOST_POINTS));
    }
    page.close();
  }

  /** Thins evenly: keeping the extremes would make sound residuals look like outliers. */
  private static Json overTime(Hydrograph hydrograph) {
    double[] all = ResultCells.numbers(hydrograph.rows(), "innovation");
    int[] known = IntStream.range(0, all.length).filter(row -> Double.isFinite(all[row])).toArray();
    int[] drawn =
        IntStream.of(Thinning.evenly(known.length, MOST_POINTS)).map(i -> known[i]).toArray();
    return hydrograph.chartData(List.of("innovation"), drawn);
  }

  private static double[] residuals(Hydrograph hydrograph) {
    return Arrays.stream(ResultCells.numbers(hydrograph.rows(), "innovation"))
        .filter(Double::isFinite)
        .toArray();
  }

  /** Returns the autocorrelation from lag 1 on. */
  static double[] autocorrelation(double[] values) {
    double mean = Moments.mean(values);
    double[] sums = new double[Math.min(MOST_LAGS, values.length / 2) + 1];
    for (int lag = 0; lag < sums.length; lag++) {
      for (int i = lag; i < values.length; i++) {
        sums[lag] += (values[i] - mean) * (values[i - lag] - mean);
      }
    }
    return Arrays.stream(sums).skip(1).map(sum -> sum / sums[0]).toArray();
  }

  /** Pairs order statistics, the two extremes among them, with the normal quantiles. */
  private static Json quantiles(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int[] ranks = Thinning.evenly(sorted.length, MOST_QUANTILES);
    ranks[ranks.length - 1] = sorted.length - 1;
    NormalDistribution normal = new NormalDistribution();
    double[] expected =
        Arrays.stream(ranks)
            .mapToDouble(rank -> normal.inverseCumulativeProbability((rank + 0.5) / sorted.length))
            .toArray();
    return new Json().put("x", expected).put("y", Thinning.pick(sorted, ranks));
  }
}
