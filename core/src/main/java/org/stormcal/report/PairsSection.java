package org.stormcal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;
import org.stormcal.report.PosteriorColumns.Marginal;

/** A matrix of the draws pair by pair, with their correlations. */
final class PairsSection {
  private static final int MOST_PARAMETERS = 8;
  private static final int MOST_DRAWS = 600;

  private PairsSection() {}

  static void add(Page page, PosteriorColumns draws) {
    List<Marginal> all =
        draws.marginals().stream().filter(each -> each.parameter() != null).toList();
    if (all.size() < 2) {
      return;
    }
    double[][] centred =
        all.stream().map(each -> Moments.centred(each.values())).toArray(double[][]::new);
    double[] lengths =
        Arrays.stream(centred).mapToDouble(each -> Math.sqrt(Vectors.dot(each, each))).toArray();
    double[][] correlation = new double[all.size()][all.size()];
    for (int j = 0; j < all.size(); j++) {
      for (int k = j + 1; k < all.size(); k++) {
        correlation[j][k] = Vectors.dot(centred[j], centred[k]) / (lengths[j] * lengths[k]);
      }
    }
    int[] shown = mostCorrelated(correlation);
    String choice =
        shown.length == all.size()
            ? ""
            : " These are the %s most strongly correlated of the %s parameters."
                .formatted(shown.length, all.size());
    page.section(
        "pairs",
        "Pairs",
        "Draws below the diagonal, their correlations above it, and each axis's range on it. In a"
            + " slanted cloud one parameter makes up for the other."
            + choice);
    int[] rows = Thinning.evenly(draws.table().rowCount(), MOST_DRAWS);
    page.open("figure.pairs");
    for (int j : shown) {
      page.open("div");
      for (int k : shown) {
        if (k < j) {
          Json data = new Json().put("x", Thinning.pick(all.get(k).values(), rows));
          data.put("y", Thinning.pick(all.get(j).values(), rows));
          page.chart("pair", all.get(j).name() + " against " + all.get(k).name(), data);
        } else if (k == j) {
          diagonal(page, all.get(j).name(), Thinning.pick(all.get(j).values(), rows));
        } else {
          long strength = (long) (Math.abs(correlation[j][k]) * 4);
          page.add("div.strength" + Math.min(3, strength), Digits.fixed(correlation[j][k], 2));
        }
      }
      page.close();
    }
  }

  private static void diagonal(Page page, String name, double[] values) {
    var range = Arrays.stream(values).summaryStatistics();
    double span = range.getMax() - range.getMin();
    page.open("div.diagonal").add("strong", name.replace("_", "_\u200b"));
    page.add(
        "span",
        Digits.toPrecisionOf(range.getMin(), span)
            + " to "
            + Digits.toPrecisionOf(range.getMax(), span));
    page.close();
  }

  private static int[] mostCorrelated(double[][] correlation) {
    double[] strongest = new double[correlation.length];
    for (int j = 0; j < strongest.length; j++) {
      for (int k = j + 1; k < strongest.length; k++) {
        double strength = Double.isNaN(correlation[j][k]) ? 0 : Math.abs(correlation[j][k]);
        strongest[j] = Math.max(strongest[j], strength);
        strongest[k] = Math.max(strongest[k], strength);
      }
    }
    return IntStream.range(0, strongest.length)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -strongest[j]))
        .limit(MOST_PARAMETERS)
        .mapToInt(j -> j)
        .sorted()
        .toArray();
  }
}
