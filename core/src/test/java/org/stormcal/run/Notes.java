package org.stormcal.run;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.stormcal.task.Monitor;

/** A monitor that keeps what it is told, and cancels once a progress message passes a test. */
public final class Notes implements Monitor {
  public final List<String> warnings = new CopyOnWriteArrayList<>();
  public final List<String> messages = new CopyOnWriteArrayList<>();
  private final Predicate<String> cancelAt;
  private volatile boolean cancelled;

  public Notes() {
    this(message -> false);
  }

  public Notes(Predicate<String> cancelAt) {
    this.cancelAt = cancelAt;
  }

  @Override
  public void progress(double fraction, String message) {
    messages.add(message);
    cancelled |= cancelAt.test(message);
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }
}
