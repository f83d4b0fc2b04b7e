package org.stormcal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stormcal.swmm.Digest;
import org.stormcal.swmm.DigestTemplate;
import org.stormcal.swmm.GaugeModel;
import org.stormcal.swmm.Model;
import org.stormcal.swmm.Probe;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.ComputationException;
import org.stormcal.task.Monitor;

/** Runs the same points through several models, and keeps only each run's {@link Digest}. */
public final class DigestRunner implements AutoCloseable {
  /** The digests may fill one part in so many of Java's heap. */
  private static final int HEAP_PARTS = 2;

  private final Machinery machinery;
  private int executed;

  /** Takes all settings but the series. */
  public DigestRunner(RunnerSettings settings) {
    machinery = new Machinery(settings);
  }

  /**
   * Has the engine check each model, and then simulates each point that the store lacks.
   *
   * @return by model and point. A run that is ok has one row of values, and any other has a message
   *     in terms of the user's files
   * @throws ComputationException if most of a model's runs fail
   */
  public Outcome[][] run(List<DigestTemplate> templates, double[][] points, Monitor monitor) {
    requireMemory(templates, points.length);
    machinery.store.create();
    for (DigestTemplate template : templates) {
      machinery.requireAccepted(template.model(), monitor);
      template.model().reportMovedFiles(monitor);
    }
    Map<String, Outcome> outcomes = new HashMap<>();
    Map<String, Job> jobs = new LinkedHashMap<>();
    List<Tally> tallies = new ArrayList<>();
    for (DigestTemplate template : templates) {
      TimeLimit limit = new TimeLimit(machinery.timeout());
      Tally tally = new Tally(template, points);
      tallies.add(tally);
      for (double[] point : points) {
        monitor.checkCancelled();
        String key = template.fingerprint(point).add(machinery.engine.identity()).hex();
        tally.keys.add(key);
        machinery
            .stored(key, limit, true)
            .ifPresentOrElse(
                stored -> outcomes.put(key, stored),
                () -> jobs.putIfAbsent(key, new Job(key, limit, () -> template.input(point))));
      }
      tally.review(outcomes);
    }
    machinery.execute(
        List.copyOf(jobs.values()),
        templates.size() * points.length,
        (job, outcome) -> {
          executed++;
          outcomes.put(job.key(), outcome);
          tallies.forEach(tally -> tally.review(outcomes));
        },
        monitor);
    return tallies.stream()
        .map(tally -> tally.judged.toArray(Outcome[]::new))
        .toArray(Outcome[][]::new);
  }

  /** One model's runs, judged in the points' order, whichever worker finishes first. */
  private static final class Tally {
    final List<String> keys = new ArrayList<>();
    final List<Outcome> judged = new ArrayList<>();
    private final DigestTemplate template;
    private final double[][] points;
    private int failed;

    Tally(DigestTemplate template, double[][] points) {
      this.template = template;
      this.points = points;
    }

    void review(Map<String, Outcome> outcomes) {
      while (judged.size() < keys.size()) {
        Outcome outcome = outcomes.get(keys.get(judged.size()));
        if (outcome == null) {
          return;
        }
        if (outcome.isOk()) {
          judged.add(outcome);
          continue;
        }
        String message =
            template.model().explain(outcome.message())
                + template.whyRejected(points[judged.size()]).map(" "::concat).orElse("");
        judged.add(
            new Outcome(
                outcome.status(),
                message,
                outcome.seconds(),
                outcome.values(),
                outcome.repeatable(),
                null));
        if (FailureWatch.isHopeless(++failed, judged.size()) || failed == points.length) {
          throw new ComputationException(
              "Stopped, because %d of the first %d draws failed in %s. Mend the model, or retry the failed runs if the cause is gone. %s"
                  .formatted(failed, judged.size(), template.model().path(), message));
        }
      }
    }
  }

  private static void requireMemory(List<DigestTemplate> templates, int draws) {
    long figures = templates.stream().mapToLong(DigestTemplate::size).sum();
    long needed = HEAP_PARTS * Float.BYTES * figures * draws;
    if (needed > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          "%d draws of %d figures each need %d MB of memory, and Java has %d MB. Take fewer draws, models or bands, or raise Java's -Xmx."
              .formatted(draws, figures, needed >> 20, Runtime.getRuntime().maxMemory() >> 20));
    }
  }

  /** Returns the rain at a model's gauges as a table of time, rain and rain_unit. */
  public Table rain(Model model, Monitor monitor) {
    StepRain rain = StepRain.of(model, machinery.local, monitor, true).apply(Probe.MEAN_RAIN);
    float[] means = rain == null ? new float[0] : rain.means();
    long[] times =
        rain == null ? new long[0] : GaugeModel.of(model).orElseThrow().times().toArray();
    return Table.of(
        Column.ofTimes("time", Arrays.copyOf(times, means.length)),
        Column.ofNumbers(
            "rain", IntStream.range(0, means.length).mapToDouble(i -> means[i]).toArray()),
        Column.repeating("rain_unit", GaugeModel.rainUnit(model), means.length));
  }

  /** Returns how many simulations this runner has had SWMM execute. */
  public int executed() {
    return executed;
  }

  /** Ends the workers. */
  @Override
  public void close() {
    machinery.close();
  }
}
