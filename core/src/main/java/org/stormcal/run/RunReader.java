package org.stormcal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import org.stormcal.swmm.Digest;
import org.stormcal.swmm.OutputFile;
import org.stormcal.swmm.ReportFile;
import org.stormcal.swmm.RunInput;

/** Reads the report and the output that a finished run left in its worker's folder. */
final class RunReader {
  /**
   * What the worker's process told of a run.
   *
   * @param code the engine's error code, or the exit status if the process died
   * @param bundled whether the engine is the bundled one, whose code can be trusted
   * @param alive whether the process outlived the run
   * @param chatter what the process printed as errors
   */
  record Ending(int code, double seconds, boolean bundled, boolean alive, String chatter) {}

  /**
   * The errors that tell of memory, the disk or the system, and not of the parameters. Every file
   * that a run opens was opened by the model's trial, so failing to is for want of file handles or
   * the like.
   */
  private static final Pattern CIRCUMSTANTIAL =
      Pattern.compile("ERROR (101|30\\d|31[1357]|323|331|337|34[13]|351|361|500)\\b");

  /** The exit statuses after SIGILL, SIGABRT, SIGFPE and SIGSEGV, which the engine brings about. */
  private static final Set<Integer> FAULTS = Set.of(132, 134, 136, 139);

  private RunReader() {}

  static Outcome read(Path folder, RunInput input, Ending ending) throws IOException {
    int code = ending.code();
    double seconds = ending.seconds();
    // A user's own runswmm exits with 0 after an error, so its report is always read.
    String errors =
        code == 0 && ending.bundled() && ending.alive()
            ? ""
            : ReportFile.errors(folder.resolve(WorkerMain.REPORT));
    if (!errors.isEmpty()) {
      boolean repeatable = !isCircumstantial(errors);
      return Outcome.failed(
          errors.replace(folder + java.io.File.separator, ""), seconds, repeatable);
    }
    if (code != 0 || !ending.alive()) {
      return Outcome.failed(
          "SWMM crashed or was killed (exit status " + code + ")." + ending.chatter(),
          seconds,
          FAULTS.contains(code));
    }
    float[][] values;
    try {
      values = values(folder, input);
    } catch (java.nio.file.NoSuchFileException none) {
      return Outcome.failed(
          "SWMM wrote no output file and reported no error." + ending.chatter(), seconds, false);
    } catch (IOException damaged) {
      return Outcome.failed(damaged.getMessage() + ".", seconds, false);
    }
    for (float[] series : values) {
      for (float value : series) {
        if (!Float.isFinite(value)) {
          return Outcome.failed(
              "SWMM's results are not finite numbers. The routing may be unstable: try a shorter ROUTING_STEP.",
              seconds,
              true);
        }
      }
    }
    return Outcome.ok(seconds, values).with(ReportFile.health(folder.resolve(WorkerMain.REPORT)));
  }

  private static float[][] values(Path folder, RunInput input) throws IOException {
    Path output = folder.resolve(WorkerMain.OUTPUT);
    Digest digest = Digest.of(input).orElse(null);
    return digest == null
        ? OutputFile.read(output, input.probes(), input.times())
        : new float[][] {
          digest.read(
              input,
              folder.resolve(WorkerMain.REPORT),
              folder.resolve(WorkerMain.STATISTICS),
              output)
        };
  }

  static boolean isCircumstantial(String errors) {
    return CIRCUMSTANTIAL.matcher(errors).find();
  }
}
