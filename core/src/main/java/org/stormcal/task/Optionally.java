package org.stormcal.task;

import java.util.function.Supplier;

/** Runs a step that only describes a result, so that its failure does not cost the result. */
public final class Optionally {
  private Optionally() {}

  /**
   * Returns what the step gives, or else warns and returns the substitute. {@code what} starts the
   * warning.
   */
  public static <T> T run(String what, Supplier<T> step, Supplier<T> substitute, Monitor monitor) {
    try {
      return step.get();
    } catch (CancelledException cancelled) {
      throw cancelled;
    } catch (RuntimeException | OutOfMemoryError fault) {
      boolean explained =
          fault instanceof BadInputException || fault instanceof ComputationException;
      monitor.warn(
          "%s failed, and is left out of the results: %s"
              .formatted(what, explained ? fault.getMessage() : fault));
      return substitute.get();
    }
  }
}
