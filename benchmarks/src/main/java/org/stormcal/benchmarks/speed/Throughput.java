package org.stormcal.benchmarks.speed;

import java.nio.file.Path;
import java.util.List;
import org.stormcal.parameter.Parameters;
import org.stormcal.run.RunnerSettings;
import org.stormcal.run.SwmmRunner;
import org.stormcal.series.RunSet;
import org.stormcal.series.Simulations;
import org.stormcal.swmm.ObjectKind;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.table.Csv;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

/** Times the SWMM runner on one design, with an empty store. */
final class Throughput {
  private Throughput() {}

  /** Takes a model, a link, the number of workers, and a folder that holds design.csv. */
  public static void main(String[] args) {
    Path folder = Path.of(args[3]);
    Table design = Csv.read(folder.resolve("design.csv"));
    RunnerSettings settings =
        RunnerSettings.of(
                List.of(new SeriesRequest("flow", Path.of(args[0]), ObjectKind.LINK, args[1], "")))
            .withWorkers(Integer.parseInt(args[2]))
            .withStore(folder.resolve("store"));
    Stopwatch opening = Stopwatch.start();
    try (SwmmRunner runner =
        SwmmRunner.open(Parameters.paper().toTable(), settings, Monitor.silent())) {
      Exchange.print("opening_seconds", opening.wallSeconds());
      Stopwatch running = Stopwatch.start();
      Simulations runs = runner.run(design, Monitor.silent());
      Exchange.print("running_seconds", running.wallSeconds());
      Exchange.print("executed", runner.executed());
      new Exchange(folder)
          .write("flows", RunSet.read(runs, Monitor.silent()).series().get(0).values());
    }
  }
}
