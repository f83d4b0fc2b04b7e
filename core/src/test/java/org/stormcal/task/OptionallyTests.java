package org.stormcal.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.stormcal.loop.Milestones;

class OptionallyTests {
  @Test
  void aFailedStepBecomesAWarningAndItsFallback() {
    Milestones monitor = new Milestones(Monitor.silent());

    int result =
        Optionally.run(
            "The map",
            () -> {
              throw new BadInputException("It has no points.");
            },
            () -> 7,
            monitor);

    assertThat(result).isEqualTo(7);
    assertThat(monitor.warnings())
        .containsExactly("The map failed, and is left out of the results: It has no points.");
  }

  @Test
  void cancellingStillCancels() {
    assertThatThrownBy(
            () ->
                Optionally.run(
                    "The map",
                    () -> {
                      throw new CancelledException();
                    },
                    () -> 7,
                    Monitor.silent()))
        .isInstanceOf(CancelledException.class);
  }
}
