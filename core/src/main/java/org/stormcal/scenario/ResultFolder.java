package org.stormcal.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.assessment.Bands;
import org.stormcal.inference.Posterior;
import org.stormcal.parameter.Parameters;
import org.stormcal.report.Report;
import org.stormcal.storm.StormSettings;
import org.stormcal.swmm.Model;
import org.stormcal.swmm.ObjectKind;
import org.stormcal.table.AtomicFile;
import org.stormcal.table.Column;
import org.stormcal.table.Csv;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;

/** What a scenario needs of a calibration's folder, in any of its formats. */
final class ResultFolder {
  private static final Pattern METER =
      Pattern.compile("(?s)(.*?) ?of (link|node|subcatchment) (\\S.*?) in (.+)");
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  final Path path;
  final Parameters parameters;
  final double[][] draws;
  final double[] mode;
  final List<Model> calibrated;
  private final Table settings;

  ResultFolder(Path path) {
    this.path = path;
    if (!Files.isDirectory(path)) {
      throw new BadInputException(
          "%s %s. Give the folder that a calibration wrote, and then the models."
              .formatted(path, Files.exists(path) ? "is a file" : "does not exist"));
    }
    settings = optional("settings.csv", "name", "value");
    String format = setting("format").orElse("1");
    if (!format.matches("\\d{1,9}") || Integer.parseInt(format) > Report.FOLDER_FORMAT) {
      throw new BadInputException(
          "%s states format %s, and this StormCal reads up to %d. Use the StormCal that wrote it, or a later one."
              .formatted(settings.source(), format, Report.FOLDER_FORMAT));
    }
    Table posterior = required("posterior.csv");
    parameters = Parameters.fromTable(required("parameters.csv"));
    draws = parameters.points(posterior);
    if (draws.length == 0) {
      throw new BadInputException(posterior.source() + " has no draws. Calibrate again.");
    }
    mode = Posterior.mode(required("summary.csv"), parameters.names());
    calibrated = calibratedFiles().stream().map(Model::read).toList();
  }

  private Table required(String name) {
    if (!Files.isRegularFile(path.resolve(name))) {
      throw new BadInputException(
          "%s has no %s, so it is not the whole result of a calibration. Give the folder that a calibration wrote."
              .formatted(path, name));
    }
    return Csv.read(path.resolve(name));
  }

  private Table optional(String name, String... columns) {
    return Files.isRegularFile(path.resolve(name))
        ? Csv.read(path.resolve(name))
        : Table.of(Arrays.stream(columns).map(Column::ofText).toList());
  }

  private Stream<String> values(Predicate<String> ofName) {
    String[] names = settings.texts("name");
    return Arrays.stream(settings.filter(row -> ofName.test(names[row])).texts("value"));
  }

  private Optional<String> setting(String name) {
    return values(name::equals).findFirst();
  }

  private Stream<Matcher> series() {
    return values(name -> name.endsWith(": simulated"))
        .map(METER::matcher)
        .filter(Matcher::matches);
  }

  /** An earlier calibration into the same folder may have left models under other names. */
  private List<Path> calibratedFiles() {
    List<Path> all;
    try (Stream<Path> files = Files.list(path)) {
      all =
          files
              .filter(file -> file.getFileName().toString().matches("(?s)calibrated(-.*)?\\.inp"))
              .sorted()
              .toList();
    } catch (IOException fault) {
      throw new BadInputException(
          "%s cannot be read: %s. Check its permissions.".formatted(path, AtomicFile.reason(fault)),
          fault);
    }
    if (all.isEmpty()) {
      throw new BadInputException(
          path
              + " has no calibrated.inp, against which a scenario's model is checked. Put it back, or calibrate again. In KNIME, the Calibrated Model Writer can write it there.");
    }
    Set<String> stems =
        series().map(one -> one.group(4).replaceFirst("\\.[^.]*$", "")).collect(Collectors.toSet());
    List<Path> named =
        all.stream()
            .filter(
                file ->
                    stems.size() == 1
                        ? file.endsWith("calibrated.inp")
                        : stems.stream()
                            .anyMatch(
                                stem ->
                                    file.getFileName()
                                        .toString()
                                        .equals("calibrated-" + stem + ".inp")))
            .toList();
    return named.isEmpty() ? all : named;
  }

  /** Returns the meters that were calibrated on; none if the folder does not say. */
  List<Place> meters() {
    return series()
        .map(
            one ->
                new Place(
                    ObjectKind.valueOf(one.group(2).toUpperCase(Locale.ROOT)),
                    one.group(3),
                    one.group(1).isBlank() ? "flow" : one.group(1)))
        .distinct()
        .toList();
  }

  double dryHours() {
    return setting("dry_hours")
        .filter(text -> text.matches("\\d{1,4}(\\.\\d+)?"))
        .map(Double::valueOf)
        .orElse(StormSettings.defaults().dryHours());
  }

  /** Returns the verdict's overall row, or no row. */
  Table verdict() {
    Table verdict = optional("verdict.csv", "check", "status", "finding");
    String[] checks = verdict.texts("check");
    return verdict.filter(row -> checks[row].equals("overall"));
  }

  /** Returns the heaviest rain in the periods that were calibrated on. */
  HeaviestRain rain() {
    Table bands = optional("bands.csv");
    if (!bands.has("rain") || !bands.has("rain_unit")) {
      return HeaviestRain.NONE;
    }
    String[] events = bands.texts("event");
    String[] series = bands.texts("series");
    Table rain = Table.of(bands.column("time"), bands.column("rain"), bands.column("rain_unit"));
    return Arrays.stream(series)
        .distinct()
        .map(
            name ->
                HeaviestRain.of(
                    rain.filter(
                        row -> events[row].equals(Bands.CALIBRATION) && series[row].equals(name))))
        .reduce(HeaviestRain.NONE, HeaviestRain::max);
  }

  /**
   * Returns rows of the posterior. Steps of the golden ratio spread any number evenly over the
   * chains, and a larger number starts with the same rows, whose runs the store has.
   */
  int[] choose(int asked) {
    if (asked > draws.length) {
      throw new BadInputException(
          "%d draws are asked for, but %s has only %d. Ask for fewer."
              .formatted(asked, path.resolve("posterior.csv"), draws.length));
    }
    return IntStream.iterate(0, i -> i + 1)
        .map(i -> (int) ((0.5 + i * GOLDEN) % 1 * draws.length))
        .distinct()
        .limit(asked > 0 ? asked : Math.min(ScenarioSettings.DEFAULT_DRAWS, draws.length))
        .toArray();
  }
}
