package org.stormcal.emulator;

import org.stormcal.task.BadInputException;

/**
 * Settings of the learner.
 *
 * @param correlationLength γ of the mechanistic emulator, in spans of the bounds
 */
public record LearnerSettings(EmulatorKind kind, double correlationLength) {
  /** The γ of Machac et al., who found 2 to 10 equally good. */
  public static final double DEFAULT_CORRELATION_LENGTH = 5;

  /** Checks the range. */
  public LearnerSettings {
    if (!(correlationLength >= 0.01 && correlationLength <= 1000)) {
      throw new BadInputException(
          "The correlation length is "
              + correlationLength
              + ". Give from 0.01 to 1000; 5 is usual.");
    }
  }

  public static LearnerSettings defaults() {
    return of(EmulatorKind.AUTO);
  }

  public static LearnerSettings of(EmulatorKind kind) {
    return new LearnerSettings(kind, DEFAULT_CORRELATION_LENGTH);
  }
}
