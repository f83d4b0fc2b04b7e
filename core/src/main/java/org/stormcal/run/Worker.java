package org.stormcal.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.stormcal.swmm.DataFile;
import org.stormcal.swmm.Digest;
import org.stormcal.swmm.RunInput;

/** A worker process with its private folder, which executes one simulation at a time. */
final class Worker implements AutoCloseable {
  /** The engine leaks handles, and with them the space of its scratch files, until it ends. */
  private static final int RUN_LIMIT = 250;

  private static final double BUSY_LIMIT_SECONDS = 120;
  private static final long SPARE_BYTES = 1 << 20;

  /** SWMM's words for a file that it could not open, whatever the cause. */
  private static final Pattern UNOPENED = Pattern.compile("ERROR 3\\d\\d: (cannot|could not) open");

  /** What a run's model has in place of a file that was not found. */
  private static final Pattern ABSENT = Pattern.compile("\"missing-\\d+\\.dat\"");

  private final Engine engine;
  private final Path folder;
  private final WorkerProcess process;
  private final Set<String> copied = new HashSet<>();
  private int runs;
  private double busySeconds;
  private boolean sound = true;

  private Worker(Engine engine, Path folder) throws IOException {
    this.engine = engine;
    this.folder = folder;
    this.process = new WorkerProcess(engine, folder);
  }

  static Worker start(Engine engine) {
    Path folder = WorkerFolder.create();
    try {
      return new Worker(engine, folder);
    } catch (IOException fault) {
      Folders.remove(folder);
      throw WorkerFolder.unusable(folder.resolveSibling("").toString(), fault);
    }
  }

  Engine engine() {
    return engine;
  }

  /** Says whether it can be trusted with another run. */
  boolean isFit() {
    return sound
        && runs < RUN_LIMIT
        && busySeconds < BUSY_LIMIT_SECONDS
        && process.isAlive()
        && !process.isSpent();
  }

  /** Says whether earlier runs may have left it short of file handles. */
  boolean isUsed() {
    return runs > 0;
  }

  static boolean couldNotOpenAFile(Outcome outcome) {
    return UNOPENED.matcher(outcome.message()).find();
  }

  static boolean namesAnAbsentFile(RunInput input) {
    return input.texts().values().stream()
        .anyMatch(text -> ABSENT.matcher(new String(text, StandardCharsets.ISO_8859_1)).find());
  }

  Outcome run(RunInput input, double limitSeconds, BooleanSupplier cancelled) {
    sound = false;
    try {
      stage(input);
      process.awaitReady(cancelled);
      RunClock clock = new RunClock(System::nanoTime);
      int code = process.simulate(clock, limitSeconds, cancelled);
      double seconds = clock.seconds();
      runs++;
      busySeconds += seconds;
      // The engine does not check what it writes to its scratch files.
      requireSpace(SPARE_BYTES);
      if (code == WorkerProcess.TIMED_OUT) {
        return Outcome.timedOut(limitSeconds);
      }
      Outcome outcome =
          RunReader.read(
              folder,
              input,
              new RunReader.Ending(
                  code, seconds, engine.isBundled(), process.isAlive(), process.chatter()));
      sound = outcome.isOk();
      return outcome;
    } catch (IOException fault) {
      throw WorkerFolder.unusable(folder.resolveSibling("").toString(), fault);
    }
  }

  private void stage(RunInput input) throws IOException {
    Files.deleteIfExists(folder.resolve(WorkerMain.OUTPUT));
    Files.deleteIfExists(folder.resolve(WorkerMain.REPORT));
    Files.deleteIfExists(folder.resolve(WorkerMain.STATISTICS));
    Files.deleteIfExists(folder.resolve(Digest.FILE));
    long dataBytes = 0;
    for (Map.Entry<String, byte[]> text : input.texts().entrySet()) {
      // Writing over a file makes some file systems flush it to the disk.
      Files.deleteIfExists(folder.resolve(text.getKey()));
      Files.write(folder.resolve(text.getKey()), text.getValue());
    }
    for (DataFile data : input.copies()) {
      if (copied.add(data.name())) {
        data.copyTo(folder.resolve(data.name()));
      }
      dataBytes += Files.size(folder.resolve(data.name()));
    }
    requireSpace(SPARE_BYTES + dataBytes);
  }

  private void requireSpace(long bytes) throws IOException {
    if (folder.toFile().getUsableSpace() < bytes && folder.toFile().getTotalSpace() > 0) {
      throw new IOException("the disk is full");
    }
  }

  @Override
  public void close() {
    process.kill(!engine.isBundled());
    Folders.remove(folder);
  }
}
