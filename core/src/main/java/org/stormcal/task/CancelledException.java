package org.stormcal.task;

/** Thrown by a step once its {@link Monitor} says that the user has cancelled. */
public final class CancelledException extends RuntimeException {
  public CancelledException() {
    super("Cancelled.");
  }
}
