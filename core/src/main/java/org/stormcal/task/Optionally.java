package org.stormcal.task;

import java.util.function.Supplier;

/** Runs a step that only describes a result, so that its failure does not cost the result. */
public final class Optionally {
  private Optionally() {}

  /**
   * Returns what the step gives. If it fails, warns that {@code what} is left out, and returns the
   * fallback.
   */
  public static <T> T run(String what, Supplier<T> step, T fallback, Monitor monitor) {
    try {
      return step.get();
    } catch (CancelledException cancelled) {
      throw cancelled;
    } catch (RuntimeException | OutOfMemoryError fault) {
      boolean explained =
          fault instanceof BadInputException || fault instanceof ComputationException;
      monitor.warn(
          "%s is left out, and the other results stand. The cause: %s"
              .formatted(what, explained ? fault.getMessage() : fault));
      return fallback;
    }
  }
}
