package org.stormcal.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.design.Design;
import org.stormcal.design.Schedule;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.RunSet;
import org.stormcal.series.Simulations;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;
import org.stormcal.task.Parallel;

/** Learns an emulator from any simulator's tables. */
public final class EmulatorLearner {
  /** The fewest complete runs that an emulator learns from. */
  public static final int LEAST_RUNS = 4;

  /** With more parameters and error unknowns than this, a study is a survey. */
  private static final int MOST_PLAIN_UNKNOWNS = 24;

  private EmulatorLearner() {}

  static boolean isSurvey(int parameters, int series) {
    return parameters + 2 * series > MOST_PLAIN_UNKNOWNS;
  }

  /** Learns from the runs that are ok and not of the check's stage. */
  public static Emulator learn(
      Table runsTable,
      Table series,
      Table parametersTable,
      LearnerSettings settings,
      Monitor monitor) {
    Parameters parameters = Parameters.fromTable(parametersTable);
    Table given = runsTable.called("the runs table");
    int[] givenStages = Design.stages(given);
    Table planned = given.filter(row -> givenStages[row] != Design.CHECK_STAGE);
    if (planned.rowCount() > Schedule.BUDGET_LIMIT) {
      throw new BadInputException(
          "%s: there are %d runs, and an emulator learns from at most %d. Keep a part of them."
              .formatted(given.source(), planned.rowCount(), Schedule.BUDGET_LIMIT));
    }
    monitor.progress(0, "Learning the emulator");
    RunSet set = RunSet.read(new Simulations(planned, series), monitor);
    double[][] points = parameters.points(set.runs());
    if (points.length < LEAST_RUNS) {
      throw new BadInputException(
          "%s: %d runs are ok and have values in the series table. An emulator needs at least %d, and about 16 for each parameter. Add runs, or mend those that failed."
              .formatted(given.source(), points.length, LEAST_RUNS));
    }
    int[] stages = Design.stages(set.runs());
    int firstStage = Arrays.stream(stages).min().orElseThrow();
    int[] first =
        IntStream.range(0, stages.length).filter(run -> stages[run] == firstStage).toArray();
    boolean sparse =
        settings.kind() != EmulatorKind.MECHANISTIC
            && isSurvey(parameters.size(), set.series().size());
    Emulator.Part[] parts = new Emulator.Part[set.series().size()];
    Parallel.forEach(
        parts.length,
        0,
        s -> {
          RunSet.Outputs outputs = set.series().get(s);
          monitor.progress(
              (double) s / parts.length, "Learning the emulator of " + outputs.grid().name());
          parts[s] =
              sparse
                  ? new Emulator.Part(
                      outputs,
                      GaussianProcessEmulator.learnSparse(
                          parameters, points, outputs.values(), monitor),
                      Double.NaN)
                  : learn(parameters, points, outputs, first, settings, monitor);
        });
    return new Emulator(
        parameters,
        set.runs().integers("run"),
        points,
        planned.rowCount(),
        List.of(parts),
        failedPoints(planned, parameters));
  }

  /** A run that only took too long may be as good as any. */
  private static double[][] failedPoints(Table runs, Parameters parameters) {
    return parameters.points(
        runs.filter(
            row ->
                runs.find("status")
                        .filter(status -> status.text(row).strip().equalsIgnoreCase("failed"))
                        .isPresent()
                    && parameters.names().stream()
                        .noneMatch(name -> runs.column(name).isMissing(row))));
  }

  private static Emulator.Part learn(
      Parameters parameters,
      double[][] points,
      RunSet.Outputs outputs,
      int[] first,
      LearnerSettings settings,
      Monitor monitor) {
    Optional<String> obstacle = MechanisticEmulator.obstacle(outputs);
    if (settings.kind() == EmulatorKind.MECHANISTIC && obstacle.isPresent()) {
      throw new BadInputException(
          "For the mechanistic emulator, series \"%s\" %s, or use the gp emulator."
              .formatted(outputs.grid().name(), obstacle.get()));
    }
    List<Supplier<SeriesEmulator>> wanted = new ArrayList<>();
    if (settings.kind() != EmulatorKind.MECHANISTIC) {
      wanted.add(
          () -> GaussianProcessEmulator.learn(parameters, points, outputs.values(), monitor));
    }
    if (settings.kind() != EmulatorKind.GP && obstacle.isEmpty()) {
      wanted.add(
          () ->
              MechanisticEmulator.learn(
                  parameters, points, outputs, first, settings.correlationLength(), monitor));
    }
    SeriesEmulator[] models = new SeriesEmulator[wanted.size()];
    Parallel.forEach(models.length, 0, i -> models[i] = wanted.get(i).get());
    if (models.length == 1) {
      return new Emulator.Part(outputs, models[0], Double.NaN);
    }
    double[] errors =
        Arrays.stream(models)
            .mapToDouble(model -> EmulatorStatistics.error(model, points.length))
            .toArray();
    int best = errors[1] < errors[0] ? 1 : 0;
    return new Emulator.Part(outputs, models[best], errors[1 - best]);
  }

  /** Conditions an emulator of a known kind and state on runs, without fitting anything. */
  static SeriesEmulator restore(
      EmulatorKind kind,
      Parameters parameters,
      double[][] points,
      RunSet.Outputs outputs,
      double[] state) {
    return kind == EmulatorKind.GP
        ? new GaussianProcessEmulator(parameters, points, outputs.values(), state)
        : MechanisticEmulator.restore(parameters, points, outputs, state);
  }

  static Emulator extend(Emulator emulator, RunSet more, Monitor monitor) {
    double[][] points = stack(emulator.points(), emulator.parameters().points(more.runs()));
    List<Emulator.Part> parts = new ArrayList<>();
    for (Emulator.Part part : emulator.parts()) {
      monitor.checkCancelled();
      RunSet.Outputs old = part.outputs();
      RunSet.Outputs outputs =
          new RunSet.Outputs(
              old.grid(),
              stack(old.values(), more.on(old.grid()).values()),
              old.rain(),
              old.rainUnit());
      SeriesEmulator process =
          part.model().kind() == EmulatorKind.GP
              ? restore(
                  EmulatorKind.GP, emulator.parameters(), points, outputs, part.model().state())
              : GaussianProcessEmulator.learn(
                  emulator.parameters(), points, outputs.values(), monitor);
      parts.add(new Emulator.Part(outputs, process, Double.NaN));
    }
    int[] runs =
        IntStream.concat(Arrays.stream(emulator.runs()), Arrays.stream(more.runs().integers("run")))
            .toArray();
    return new Emulator(
        emulator.parameters(),
        runs,
        points,
        emulator.plannedRuns() + more.runs().rowCount(),
        parts,
        emulator.failedPoints());
  }

  private static double[][] stack(double[][] first, double[][] second) {
    return Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray(double[][]::new);
  }
}
