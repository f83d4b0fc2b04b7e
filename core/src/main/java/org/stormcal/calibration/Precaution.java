package org.stormcal.calibration;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.stormcal.task.BadInputException;
import org.stormcal.task.CancelledException;

/** Keeps a diagnostic or a drawing that fails from costing the results, and remembers to say so. */
final class Precaution {
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Returns what the work gives, or else the substitute. {@code what} starts the warning. */
  <T> T attempt(String what, Supplier<T> work, Supplier<T> substitute) {
    try {
      return work.get();
    } catch (CancelledException cancelled) {
      throw cancelled;
    } catch (RuntimeException | OutOfMemoryError fault) {
      remember(
          "%s failed, and is left out of the results: %s"
              .formatted(what, fault instanceof BadInputException ? fault.getMessage() : fault));
      return substitute.get();
    }
  }

  private synchronized void remember(String warning) {
    warnings.add(warning);
  }

  synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }
}
