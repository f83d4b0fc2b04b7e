package org.stormcal.inference;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.mcmc.Chains;
import org.stormcal.mcmc.Diagnostics;
import org.stormcal.mcmc.Walker;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Ranking;
import org.stormcal.numeric.Vectors;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;

/** Turns chains into the posterior and diagnostics tables. */
final class PosteriorTables {
  static final Table DIAGNOSTICS =
      Table.of(
          Stream.concat(
                  Stream.of(Column.ofText("name")),
                  Stream.of(
                          "mean",
                          "sd",
                          "q025",
                          "median",
                          "q975",
                          "mode",
                          "r_hat",
                          "ess_bulk",
                          "ess_tail",
                          "autocorrelation_time")
                      .map(Column::ofNumbers))
              .toList());

  private final List<String> names;
  private final Coordinates coordinates;
  private final Chains chains;
  private final List<Walker> all;
  private final double[][] columns;
  private final double[] logPosterior;

  PosteriorTables(List<String> names, Coordinates coordinates, Chains chains) {
    this.names = names;
    this.coordinates = coordinates;
    this.chains = chains;
    all = chains.all();
    double[][] values =
        all.stream()
            .map(walker -> coordinates.values(walker.point(), new double[names.size()]))
            .toArray(double[][]::new);
    columns = Vectors.transpose(values);
    logPosterior =
        IntStream.range(0, values.length)
            .mapToDouble(i -> coordinates.logPrior(values[i]) + all.get(i).logLikelihood())
            .toArray();
  }

  static Table draws(
      List<String> names, double[][] columns, double[] logPosterior, int[] ensemble) {
    return Table.of(
            IntStream.range(0, names.size())
                .mapToObj(j -> Column.ofNumbers(names.get(j), columns[j]))
                .toList())
        .with(Column.ofNumbers("log_posterior", logPosterior))
        .with(Column.ofIntegers("ensemble", ensemble));
  }

  Table draws() {
    int each = all.size() / chains.draws().size();
    return draws(
        names,
        columns,
        logPosterior,
        IntStream.range(0, all.size()).map(i -> 1 + i / each).toArray());
  }

  /** Returns the draw of the highest density, in the sampler's coordinates. */
  double[] bestDraw() {
    return all.get(Vectors.indexOfLargest(logPosterior)).point();
  }

  /** Takes the mixing of each coordinate, and the mode in the sampler's coordinates. */
  Table diagnostics(List<Chains.Mixing> mixings, double[] mode) {
    double[] modeValues = coordinates.values(mode, new double[mode.length]);
    TableBuilder table = new TableBuilder(DIAGNOSTICS);
    for (int j = 0; j < names.size(); j++) {
      double[] sorted = Ranking.of(columns[j]).sorted();
      Chains.Mixing mixing = mixings.get(j);
      table.add(
          names.get(j),
          Moments.mean(sorted),
          Moments.sd(sorted),
          Diagnostics.quantile(sorted, 0.025),
          Diagnostics.quantile(sorted, 0.5),
          Diagnostics.quantile(sorted, 0.975),
          modeValues[j],
          mixing.rHat(),
          mixing.bulkSize(),
          mixing.tailSize(),
          mixing.autocorrelationTime());
    }
    return table.build();
  }
}
