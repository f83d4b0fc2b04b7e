package org.stormcal.benchmarks.prediction;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stormcal.benchmarks.Case;
import org.stormcal.benchmarks.Exchange;
import org.stormcal.design.Design;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.EmulatorKind;
import org.stormcal.emulator.EmulatorLearner;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.SeriesLikelihood;
import org.stormcal.series.RunSet;
import org.stormcal.series.SeriesGrid;
import org.stormcal.series.Simulations;
import org.stormcal.table.Csv;
import org.stormcal.task.Monitor;

/**
 * Runs a configuration's models for the peers, so that they have StormCal's parameters, engine and
 * readings. It takes a configuration and a folder. Each line of input names an event, {@code
 * calibration} or {@code validation}, whose design is in the folder's {@code design.csv}. After
 * {@code learn} and an event, {@code emulate} and that event answers from a Gaussian process on
 * those runs, so that a peer's settings can be chosen quickly.
 */
final class ModelServer {
  private ModelServer() {}

  public static void main(String[] args) throws IOException {
    Exchange exchange = new Exchange(Path.of(args[1]));
    try (Case calibration = Case.open(Path.of(args[0]));
        Case validation = Case.validation(Path.of(args[0]))) {
      Csv.write(calibration.parameters().toTable(), exchange.folder().resolve("parameters.csv"));
      Map<String, Case> events = Map.of("calibration", calibration, "validation", validation);
      events.forEach((name, event) -> exchange.write(name, readings(event.likelihood())));
      BufferedReader input =
          new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      System.out.println("ready");
      Map<String, Emulator> standIns = new HashMap<>();
      for (String line = input.readLine(); line != null; line = input.readLine()) {
        String name = line.substring(line.indexOf(' ') + 1);
        Case event = Objects.requireNonNull(events.get(name));
        double[][] points =
            event.parameters().points(Csv.read(exchange.folder().resolve("design.csv")));
        if (line.startsWith("emulate ")) {
          exchange.write(
              "simulated", emulate(event, Objects.requireNonNull(standIns.get(name)), points));
        } else {
          Simulations runs = event.simulate(Design.of(event.parameters(), points, 1, 0));
          exchange.write("simulated", simulated(event, RunSet.read(runs, Monitor.silent())));
          if (line.startsWith("learn ")) {
            standIns.put(
                name,
                EmulatorLearner.learn(
                    runs.runs(),
                    runs.series(),
                    event.plan().parameters(),
                    LearnerSettings.of(EmulatorKind.GP),
                    Monitor.silent()));
          }
        }
        System.out.println("ready");
      }
    }
  }

  /** Returns two rows: all series' readings one after another, and the series of each. */
  private static double[][] readings(Likelihood likelihood) {
    List<SeriesLikelihood> all = likelihood.series();
    return new double[][] {
      all.stream().flatMapToDouble(one -> Arrays.stream(one.observed())).toArray(),
      all.stream()
          .flatMapToDouble(one -> Arrays.stream(one.observed()).map(unused -> all.indexOf(one)))
          .toArray()
    };
  }

  private static double[][] simulated(Case event, RunSet runs) {
    return IntStream.range(0, runs.runs().rowCount())
        .mapToObj(run -> atReadings(event, grid -> runs.on(grid).values()[run]))
        .toArray(double[][]::new);
  }

  private static double[][] emulate(Case event, Emulator standIn, double[][] points) {
    return Arrays.stream(points)
        .map(
            point ->
                atReadings(event, grid -> standIn.mean(standIn.seriesIndex(grid.name()), point)))
        .toArray(double[][]::new);
  }

  private static double[] atReadings(Case event, Function<SeriesGrid, double[]> series) {
    return event.likelihood().series().stream()
        .flatMapToDouble(one -> Arrays.stream(one.aligned(series.apply(one.grid()))))
        .toArray();
  }
}
