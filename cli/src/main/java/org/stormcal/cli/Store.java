package org.stormcal.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stormcal.config.Configuration;
import org.stormcal.run.RunStore;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "store",
    description = "Shows the size of the store of finished runs, or clears it.")
final class Store implements Step {
  @Parameters(
      arity = "0..1",
      paramLabel = "CONFIG|DIR",
      description =
          "A configuration, for its store, or a store's folder (default: the usual store).")
  @Nullable Path which;

  @Option(names = "--clear", description = "Removes every stored run, and nothing else.")
  boolean clear;

  @Override
  public String run(PrintWriter out, Monitor monitor) {
    RunStore store = RunStore.at(folder());
    RunStore.Usage usage = clear ? store.clear() : store.usage();
    return "%s: %s %d runs, %.1f MB."
        .formatted(store.folder(), clear ? "removed" : "holds", usage.runs(), usage.bytes() / 1e6);
  }

  private Path folder() {
    if (which == null) {
      return RunStore.defaultFolder();
    }
    if (!Files.exists(which)) {
      throw new BadInputException(
          which
              + ": there is no such configuration or folder. Check the path. To clear the usual store, run \"stormcal store --clear\".");
    }
    return Files.isDirectory(which) ? which : Configuration.read(which).runner().store();
  }
}
