package org.stormcal.task;

import java.util.function.BiConsumer;

/** A step's line to its user: progress, warnings and cancellation. Any thread may call it. */
public interface Monitor {
  /** Reports the fraction done, from 0 to 1, and what is being done. */
  void progress(double fraction, String message);

  /** Reports something the user should know that does not stop the step. */
  void warn(String message);

  boolean isCancelled();

  /** Throws {@link CancelledException} if the user has cancelled. */
  default void checkCancelled() {
    if (isCancelled()) {
      throw new CancelledException();
    }
  }

  /** Returns a monitor whose whole range stands for {@code from} to {@code to} of this one. */
  default Monitor part(double from, double to) {
    return relaying((fraction, message) -> progress(from + fraction * (to - from), message));
  }

  /** Returns a monitor that warns and cancels like this one, but drops progress. */
  default Monitor quiet() {
    return relaying((fraction, message) -> {});
  }

  private Monitor relaying(BiConsumer<Double, String> progress) {
    Monitor whole = this;
    return new Monitor() {
      @Override
      public void progress(double fraction, String message) {
        progress.accept(fraction, message);
      }

      @Override
      public void warn(String message) {
        whole.warn(message);
      }

      @Override
      public boolean isCancelled() {
        return whole.isCancelled();
      }
    };
  }

  /** Returns a monitor that drops every message and never cancels. */
  static Monitor silent() {
    return new Monitor() {
      @Override
      public void progress(double fraction, String message) {}

      @Override
      public void warn(String message) {}

      @Override
      public boolean isCancelled() {
        return false;
      }
    };
  }
}
