package org.stormcal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.stormcal.calibration.Meter;
import org.stormcal.config.StartingConfiguration;
import org.stormcal.config.SurveyMeters;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Prints a commented starting configuration for a model.")
final class Init implements Step {
  @Parameters(index = "0", paramLabel = "MODEL.inp", description = "The SWMM model.")
  Path model = Path.of("");

  @Option(
      names = "--observed",
      paramLabel = "FILE",
      description =
          "The measurements of one meter or several. More files may follow. A column, rows, a sheet or a file named like an object is that object's meter.")
  List<Path> observed = new ArrayList<>();

  /** The files after the first, as a shell's pattern gives them. */
  @Parameters(index = "1..*", paramLabel = "FILE", hidden = true)
  List<Path> further = new ArrayList<>();

  @Option(
      names = "--meter",
      paramLabel = "NAME=OBJECT",
      description = "Says where a meter is, such as FM01=C7 or FM02=node:J3. Repeat it for each.")
  List<String> places = new ArrayList<>();

  @Override
  public String run(PrintWriter out, Monitor monitor) {
    StartingConfiguration start = StartingConfiguration.of(model);
    List<Path> files = Stream.concat(observed.stream(), further.stream()).toList();
    List<Meter> found = SurveyMeters.find(model, files, places, monitor);
    Meter outlet = start.outlet(files.isEmpty() ? null : files.get(0));
    boolean guessed =
        found.isEmpty() || (found.size() == 1 && places.isEmpty() && isLike(found.get(0), outlet));
    List<Meter> meters =
        guessed
            ? List.of(
                found.isEmpty()
                    ? outlet
                    : outlet.readFrom(found.get(0).file(), found.get(0).format()))
            : found;
    // It is printed first, because the setting that a refusal asks for goes into it.
    out.print(start.textOf(meters));
    try {
      start.check(meters, monitor);
    } catch (BadInputException fault) {
      String message = String.valueOf(fault.getMessage());
      throw found.isEmpty() && message.contains("several ")
          ? new BadInputException(
              message + " If these are meters, say where each is, as in --meter NAME=LINK.", fault)
          : fault;
    }
    return "";
  }

  private static boolean isLike(Meter found, Meter outlet) {
    SeriesRequest series = found.series();
    return new SeriesRequest(
            outlet.name(), series.model(), series.kind(), series.object(), series.variable())
        .equals(outlet.series());
  }
}
