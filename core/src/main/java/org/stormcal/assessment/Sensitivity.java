package org.stormcal.assessment;

import java.util.List;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.Response;
import org.stormcal.parameter.Parameters;
import org.stormcal.sensitivity.Identifiability;
import org.stormcal.sensitivity.PriorGrid;
import org.stormcal.sensitivity.Sobol;
import org.stormcal.series.SeriesGrid;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;
import org.stormcal.task.Monitor;
import org.stormcal.task.Parallel;

/** How much each parameter moves each series under the priors, and what the data say about it. */
public final class Sensitivity {
  private static final int MOST_SAMPLES = 512;
  private static final int LEAST_SAMPLES = 128;

  /**
   * Multiply-adds for one series or a whole survey, some seconds' worth, past which fewer samples
   * are taken.
   */
  private static final double WORK_LIMIT = 1e10;

  private Sensitivity() {}

  /** Returns the columns of {@link #analyse}, without rows. */
  public static Table header() {
    return Table.of(
        Column.ofText("series"),
        Column.ofText("name"),
        Column.ofNumbers("first_order"),
        Column.ofNumbers("total"),
        Column.ofNumbers("sd_ratio"),
        Column.ofText("note"));
  }

  /**
   * Returns a row for each series and parameter. The {@link Sobol} indices are those of the
   * emulator's mean over the whole series, held to {@code 0 ≤ first_order ≤ total ≤ 1}. The last
   * two columns are the parameter's {@link Identifiability}, the same for every series.
   */
  public static Table analyse(Emulator emulator, Table draws, long seed, Monitor monitor) {
    Parameters parameters = emulator.parameters();
    PriorGrid priors = PriorGrid.of(parameters);
    List<Identifiability> findings = Identifiability.of(priors, draws);
    List<SeriesGrid> grids = emulator.grids();
    TableBuilder result = new TableBuilder(header());
    Sobol[] all = new Sobol[grids.size()];
    Parallel.forEach(
        all.length,
        0,
        s ->
            all[s] =
                indices(
                    emulator,
                    priors,
                    s,
                    seed,
                    monitor.part((double) s / all.length, (s + 1.0) / all.length)));
    for (int s = 0; s < grids.size(); s++) {
      Sobol indices = all[s];
      for (int j = 0; j < parameters.size(); j++) {
        double total = Math.min(indices.total()[j], 1);
        result.add(
            grids.get(s).name(),
            parameters.get(j).name(),
            Math.max(0, Math.min(indices.firstOrder()[j], total)),
            total,
            findings.get(j).sdRatio(),
            findings.get(j).note());
      }
    }
    return result.build();
  }

  private static Sobol indices(
      Emulator emulator, PriorGrid priors, int series, long seed, Monitor monitor) {
    Response response = Response.of(emulator, series, monitor);
    int[] used = response.parameters();
    double limit = emulator.isOfSurvey() ? WORK_LIMIT / emulator.grids().size() : WORK_LIMIT;
    int affordable =
        Integer.highestOneBit(
            (int) Math.min(MOST_SAMPLES, limit / ((used.length + 2) * response.work())));
    Sobol found =
        Sobol.estimate(
            uniform -> response.mean().apply(priors.point(uniform, used)),
            used.length,
            Math.max(LEAST_SAMPLES, affordable),
            seed,
            monitor);
    int count = emulator.parameters().size();
    Sobol all = new Sobol(new double[count], new double[count]);
    for (int i = 0; i < used.length; i++) {
      all.firstOrder()[used[i]] = found.firstOrder()[i];
      all.total()[used[i]] = found.total()[i];
    }
    return all;
  }
}
