package org.stormcal.cli;

import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongSupplier;
import org.stormcal.task.Monitor;

/** Standard error: a bar on a terminal, an occasional line anywhere else, and each warning once. */
final class Progress implements Monitor {
  private static final int BAR = 20;
  private static final double REDRAW_SECONDS = 0.1;
  private static final double FIRST_LINE_SECONDS = 3;
  private static final double LINE_SECONDS = 10;

  private record Mark(double seconds, double fraction) {}

  private final PrintWriter err;
  private final int columns;
  private final LongSupplier nanos;
  private final long start;
  private final Set<String> warnings = new HashSet<>();
  private final Deque<Mark> marks = new ArrayDeque<>();
  private volatile boolean cancelled;
  private double done;
  private double nextShown;
  private int drawn;
  private boolean started;
  private boolean ended;

  /** With 0 columns, standard error is not a terminal. */
  Progress(PrintWriter err, int columns, LongSupplier nanos) {
    this.err = err;
    this.columns = columns;
    this.nanos = nanos;
    start = nanos.getAsLong();
    nextShown = columns > 0 ? 0 : FIRST_LINE_SECONDS;
  }

  private double seconds() {
    return (nanos.getAsLong() - start) / 1e9;
  }

  @Override
  public synchronized void progress(double fraction, String message) {
    double now = seconds();
    done = fraction > done ? Math.min(1, fraction) : done;
    started = true;
    if (marks.isEmpty() || now > marks.getLast().seconds() + Math.max(0.5, now / 1000)) {
      marks.add(new Mark(now, done));
    }
    if (ended || now < nextShown) {
      return;
    }
    String status =
        "%3d%%  %s%s"
            .formatted((int) (100 * done), timeLeft(now), message.replaceAll("\\p{Cntrl}", " "));
    if (columns > 0) {
      int full = (int) (BAR * done);
      draw("[" + "#".repeat(full) + "-".repeat(BAR - full) + "] " + status);
      nextShown = now + REDRAW_SECONDS;
    } else {
      err.println(status);
      nextShown = now + Math.max(LINE_SECONDS, now / 20);
    }
  }

  /** The first tenth of the time is left out of the pace, because stored runs rush through it. */
  private String timeLeft(double now) {
    while (marks.size() > 2 && marks.getFirst().seconds() < now / 10) {
      marks.removeFirst();
    }
    Mark since = marks.getFirst();
    if (now - since.seconds() < 1 || done <= since.fraction()) {
      return "";
    }
    return clock((1 - done) * (now - since.seconds()) / (done - since.fraction())) + " left  ";
  }

  private static String clock(double seconds) {
    long whole = Math.round(seconds);
    return whole < 3600
        ? "%d:%02d".formatted(whole / 60, whole % 60)
        : "%d:%02d:%02d".formatted(whole / 3600, whole / 60 % 60, whole % 60);
  }

  private void draw(String line) {
    String fitted = line.substring(0, Math.min(line.length(), Math.max(0, columns - 1)));
    if (drawn > 0 || !fitted.isEmpty()) {
      err.print("\r" + fitted + " ".repeat(Math.max(0, drawn - fitted.length())) + "\r");
      err.flush();
    }
    drawn = fitted.length();
  }

  @Override
  public synchronized void warn(String message) {
    if (warnings.add(message)) {
      print("Warning: " + message);
    }
  }

  /** Says how long the work took, if there was any. */
  synchronized void finish() {
    if (started) {
      end("100%  Done in " + clock(seconds()));
    }
  }

  /** Prints the last message. */
  synchronized void end(String message) {
    ended = true;
    print(message);
  }

  /** Messages quote users' files, whose control characters must not reach a terminal. */
  private void print(String message) {
    draw("");
    err.println(message.replaceAll("[\\p{Cc}&&[^\\n\\t\\r]]", "?"));
  }

  void trace(Throwable fault) {
    fault.printStackTrace(err);
  }

  void cancel() {
    cancelled = true;
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }
}
