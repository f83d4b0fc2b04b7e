package org.stormcal.task;

/** A computation that failed on valid input. The message is written for the user. */
public final class ComputationException extends RuntimeException {
  public ComputationException(String message) {
    super(message);
  }

  public ComputationException(String message, Throwable cause) {
    super(message, cause);
  }
}
