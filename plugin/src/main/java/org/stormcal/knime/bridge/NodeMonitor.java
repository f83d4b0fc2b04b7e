package org.stormcal.knime.bridge;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;
import org.stormcal.task.Monitor;

/** Core's monitor on a node. A node has one warning message, so warnings are gathered. */
final class NodeMonitor implements Monitor {
  private static final int WARNINGS_SHOWN = 20;

  private final ExecutionMonitor node;
  private final Set<String> warnings = new LinkedHashSet<>();

  NodeMonitor(ExecutionMonitor node) {
    this.node = node;
  }

  @Override
  public void progress(double fraction, String message) {
    node.setProgress(fraction, message);
  }

  @Override
  public synchronized void warn(String message) {
    warnings.add(message.replaceFirst("^the ", "The "));
  }

  @Override
  public boolean isCancelled() {
    try {
      node.checkCanceled();
      return false;
    } catch (CanceledExecutionException cancelled) {
      return true;
    }
  }

  synchronized Optional<String> warnings() {
    if (warnings.isEmpty()) {
      return Optional.empty();
    }
    String shown = warnings.stream().limit(WARNINGS_SHOWN).collect(Collectors.joining("\n"));
    int more = warnings.size() - WARNINGS_SHOWN;
    return Optional.of(more > 0 ? shown + "\nAnd " + more + " more." : shown);
  }
}
