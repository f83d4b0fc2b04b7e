package org.stormcal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.stormcal.table.AtomicFile;
import org.stormcal.task.BadInputException;
import org.stormcal.task.CancelledException;
import org.stormcal.task.ComputationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the arguments, runs one command, and turns whatever it throws into one message. */
@Command(
    name = "stormcal",
    description = "Bayesian calibration of EPA SWMM models in about a hundred runs.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    footer = "%nExit status: 0 done, 2 bad input, 1 failed computation, 130 cancelled.",
    subcommands = {
      Init.class,
      Inspect.class,
      Calibrate.class,
      Scenario.class,
      Simulate.class,
      Learn.class,
      Predict.class,
      CompareSamples.class,
      Store.class
    })
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int FAILED = 1;
  private static final int CANCELLED = 130;
  private static final long SECONDS_TO_STOP = 20;

  private Main() {}

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"stormcal " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }

  /** Runs a command and exits. Ctrl-C cancels it, and waits for it to tidy up. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    Progress progress =
        new Progress(err, Integer.getInteger("stormcal.columns", 0), System::nanoTime);
    CountDownLatch ended = new CountDownLatch(1);
    Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> progress.warn(describe(fault)));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> cancel(progress, ended)));
    int status;
    try {
      status = run(arguments, out, progress);
    } finally {
      ended.countDown();
    }
    System.exit(status);
  }

  private static void cancel(Progress progress, CountDownLatch ended) {
    progress.cancel();
    try {
      if (!ended.await(SECONDS_TO_STOP, TimeUnit.SECONDS)) {
        progress.end(describe(new CancelledException()));
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  static int run(String[] arguments, PrintWriter out, Progress progress) {
    CommandLine line =
        new CommandLine(new Main())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setOut(out);
    try {
      ParseResult parsed = line.parseArgs(arguments);
      if (CommandLine.executeHelpRequest(parsed) == null) {
        if (!parsed.hasSubcommand()) {
          progress.end(line.getUsageMessage().stripTrailing());
          return BAD_INPUT;
        }
        Step step = (Step) parsed.subcommand().commandSpec().userObject();
        String summary = step.run(out, progress);
        progress.finish();
        out.print(summary.isEmpty() ? "" : summary.stripTrailing() + "\n");
      }
      if (out.checkError()) {
        throw new ComputationException(
            "The standard output cannot be written. Check for a full disk.");
      }
      return 0;
    } catch (RuntimeException | Error thrown) {
      Throwable fault = progress.isCancelled() ? new CancelledException() : cause(thrown);
      out.flush();
      progress.end("stormcal: " + describe(fault));
      if (Boolean.getBoolean("stormcal.trace")) {
        progress.trace(thrown);
      }
      boolean mistake = fault instanceof BadInputException || fault instanceof ParameterException;
      return mistake ? BAD_INPUT : fault instanceof CancelledException ? CANCELLED : FAILED;
    }
  }

  /** Finds the fault inside the wrappers that it gets on its way out of another thread. */
  private static Throwable cause(Throwable thrown) {
    for (Throwable each = thrown; each != null; each = each.getCause()) {
      if (each instanceof BadInputException
          || each instanceof ComputationException
          || each instanceof CancelledException
          || each instanceof ParameterException
          || each instanceof OutOfMemoryError) {
        return each;
      }
    }
    return thrown;
  }

  private static String describe(Throwable fault) {
    if (fault instanceof ParameterException usage) {
      String command = usage.getCommandLine().getCommandSpec().qualifiedName();
      String meant =
          usage instanceof UnmatchedArgumentException unknown
              ? unknown.getSuggestions().stream()
                  .findFirst()
                  .map(word -> " Did you mean " + word + "?")
                  .orElse("")
              : "";
      return usage.getMessage() + "." + meant + " See \"" + command + " --help\".";
    }
    if (fault instanceof CancelledException) {
      return "Cancelled. Finished SWMM runs are kept, and the same command goes on from them.";
    }
    if (fault instanceof OutOfMemoryError) {
      return "Java ran out of memory at %d MB. Give it more, as in JAVA_OPTS=-Xmx8g, or use fewer runs or time steps."
          .formatted(Runtime.getRuntime().maxMemory() >> 20);
    }
    if (fault instanceof UncheckedIOException io && io.getCause() != null) {
      return "A file could not be read or written (%s). Check the free space and the permissions."
          .formatted(AtomicFile.reason(io.getCause()));
    }
    if (fault instanceof BadInputException || fault instanceof ComputationException) {
      return String.valueOf(fault.getMessage());
    }
    return "StormCal itself failed (%s). Please report it, with the output under JAVA_OPTS=-Dstormcal.trace=true."
        .formatted(fault);
  }
}
