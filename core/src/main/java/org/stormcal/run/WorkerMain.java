package org.stormcal.run;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.stormcal.swmm.Digest;

/**
 * The program of a worker process. For each byte on standard input it simulates the model in its
 * folder, and answers on standard error, because the engine prints to standard output. When its
 * input ends, the parent is gone: it ends at once, even during a run, and removes its folder.
 *
 * <p>It is one class with no lambda, since it is copied out alone and must start quickly.
 */
final class WorkerMain implements Runnable {
  static final String READY = "stormcal-worker-ready";
  static final String DONE = "stormcal-worker-done ";
  static final String SPENT = "stormcal-worker-spent";

  /** The variable that names a user's own program. An argument would lose letters on Windows. */
  static final String PROGRAM = "STORMCAL_WORKER_PROGRAM";

  static final String INPUT = "model.inp";
  static final String REPORT = "model.rpt";
  static final String OUTPUT = "model.out";
  static final String STATISTICS = "model.statistics";

  private static final int WINDOWS_LC_NUMERIC = 4;

  /** The engine's numbers for the kinds of object. */
  private static final int NODE = 2;

  private static final int LINK = 3;

  /** More files than a usual run has open at one time. */
  private static final int SPARE_HANDLES = 16;

  private final Semaphore requests = new Semaphore(0);

  /** The libraries that the engine needs. JNA unloads one that nothing refers to. */
  private final List<NativeLibrary> support = new ArrayList<>();

  /** Whether {@link #run} waits for the parent's end, or is the hook that a signal starts. */
  private final boolean listens;

  private WorkerMain(boolean listens) {
    this.listens = listens;
  }

  /** Takes the libraries in the order of loading, or none for {@link #PROGRAM}. */
  public static void main(String[] args) throws IOException, InterruptedException {
    WorkerMain worker = new WorkerMain(true);
    Runtime.getRuntime().addShutdownHook(new Thread(new WorkerMain(false)));
    Thread listener = new Thread(worker);
    listener.setDaemon(true);
    listener.start();
    if (args.length == 0) {
      worker.serveProgram(System.getenv(PROGRAM));
    } else {
      worker.serveLibrary(args);
    }
  }

  private void serveProgram(String program) throws IOException, InterruptedException {
    System.err.println(READY);
    while (true) {
      requests.acquire();
      Process run =
          new ProcessBuilder(program, INPUT, REPORT, OUTPUT)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      run.getOutputStream().close();
      answer(run.waitFor());
    }
  }

  private void serveLibrary(String[] names) throws IOException, InterruptedException {
    for (int i = 0; i < names.length - 1; i++) {
      support.add(load(names[i]));
    }
    if (Platform.isWindows()) {
      // The engine reads numbers with the C library, which must not expect decimal commas.
      NativeLibrary.getInstance("ucrtbase")
          .getFunction("setlocale")
          .invokePointer(new Object[] {WINDOWS_LC_NUMERIC, "C"});
    }
    NativeLibrary engine = load(names[names.length - 1]);
    System.err.println(READY);
    while (true) {
      requests.acquire();
      int code =
          new File(Digest.FILE).exists()
              ? runWithStatistics(engine)
              : call(engine, "swmm_run", INPUT, REPORT, OUTPUT);
      if (!hasSpareHandles()) {
        System.err.println(SPENT);
      }
      answer(code);
      // Loading it afresh resets its global variables, so that no run depends on the one before.
      engine.close();
      engine = load(names[names.length - 1]);
    }
  }

  private static int call(NativeLibrary engine, String function, Object... arguments) {
    return engine.getFunction(function).invokeInt(arguments);
  }

  /** Does what swmm_run does, but takes the statistics before the engine frees them. */
  private static int runWithStatistics(NativeLibrary engine) throws IOException {
    int code = call(engine, "swmm_open", INPUT, REPORT, OUTPUT);
    if (code == 0) {
      code = call(engine, "swmm_start", 1);
      double[] elapsed = {1};
      while (code == 0 && elapsed[0] > 0) {
        code = call(engine, "swmm_stride", Integer.MAX_VALUE, elapsed);
      }
      if (code == 0) {
        writeStatistics(engine);
      }
      int last = call(engine, "swmm_end");
      code = code == 0 ? last : code;
    }
    call(engine, "swmm_close");
    return code;
  }

  /** The indices are those of the fields in the toolkit's SM_NodeStats and SM_LinkStats. */
  private static void writeStatistics(NativeLibrary engine) throws IOException {
    int nodes = call(engine, "swmm_getCount", NODE);
    int links = call(engine, "swmm_getCount", LINK);
    ByteBuffer bytes =
        ByteBuffer.allocate(Integer.BYTES + Double.BYTES * (5 * nodes + 2 * links)).putInt(nodes);
    double[] fields = new double[64];
    double[] inflow = new double[1];
    for (int node = 0; node < nodes; node++) {
      call(engine, "swmm_getNodeStats", node, fields);
      call(engine, "swmm_getNodeTotalInflow", node, inflow);
      bytes.putDouble(fields[4]).putDouble(fields[1]).putDouble(fields[6]);
      bytes.putDouble(inflow[0]).putDouble(fields[10]);
    }
    for (int link = 0; link < links; link++) {
      call(engine, "swmm_getLinkStats", link, fields);
      bytes.putDouble(fields[0]).putDouble(fields[7]);
    }
    try (FileOutputStream out = new FileOutputStream(STATISTICS)) {
      out.write(bytes.array());
    }
  }

  /** The engine leaks handles. Opening some is the one measure that every system allows. */
  private static boolean hasSpareHandles() throws IOException {
    List<FileInputStream> opened = new ArrayList<>();
    try {
      while (opened.size() < SPARE_HANDLES) {
        opened.add(new FileInputStream(INPUT));
      }
      return true;
    } catch (FileNotFoundException refused) {
      return false;
    } finally {
      for (FileInputStream file : opened) {
        file.close();
      }
    }
  }

  private static NativeLibrary load(String name) {
    return NativeLibrary.getInstance(new File(name).getAbsolutePath());
  }

  private static void answer(int code) {
    System.err.println(DONE.concat(Integer.toString(code)));
  }

  @Override
  public void run() {
    try {
      while (listens && System.in.read() >= 0) {
        requests.release();
      }
    } catch (IOException broken) {
      System.err.println(broken);
    }
    for (ProcessHandle child : ProcessHandle.current().descendants().toList()) {
      child.destroyForcibly();
    }
    File folder = new File("").getAbsoluteFile();
    if (folder.getName().startsWith("stormcal-worker-")) {
      remove(folder);
    }
    if (listens) {
      Runtime.getRuntime().halt(0);
    }
  }

  private static void remove(File file) {
    File[] children = java.nio.file.Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    for (File child : children == null ? new File[0] : children) {
      remove(child);
    }
    file.delete();
  }
}
