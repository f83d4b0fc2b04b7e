package org.stormcal.run.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TaskTests {
  private static Task task(String state, String limit) {
    return Task.parse("stormcal-0123456789abcdef|3|" + state + "|main|" + limit + "|None")
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"1:00, 60", "1:30:00, 5400", "2-01:00:00, 176400", "UNLIMITED, 0"})
  void aTimedOutTaskTookItsLimit(String limit, double seconds) {
    assertThat(task("TIMEOUT", limit).limitMet().orElseThrow().seconds()).isEqualTo(seconds);
  }

  @ParameterizedTest
  @CsvSource({"PREEMPTED, true", "NODE_FAIL, true", "SUSPENDED, false", "COMPLETING, false"})
  void otherStatesLeaveTheRunOpen(String state, boolean ended) {
    assertThat(task(state, "1:00").limitMet()).isEmpty();
    assertThat(task(state, "1:00").hasEnded()).isEqualTo(ended);
  }
}
