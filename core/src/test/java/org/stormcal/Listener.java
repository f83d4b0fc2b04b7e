package org.stormcal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.stormcal.task.Monitor;

/** A monitor that keeps its warnings, and cancels on request. */
public final class Listener implements Monitor {
  public final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
  public final List<Double> fractions = Collections.synchronizedList(new ArrayList<>());
  public volatile boolean cancelled;

  @Override
  public void progress(double fraction, String message) {
    fractions.add(fraction);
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
