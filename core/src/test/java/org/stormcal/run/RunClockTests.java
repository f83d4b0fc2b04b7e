package org.stormcal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RunClockTests {
  @Test
  void aSuspensionDoesNotCount() {
    AtomicLong millis = new AtomicLong(-5);
    RunClock clock = new RunClock(() -> millis.get() * 1_000_000);
    millis.addAndGet(50);
    assertThat(clock.seconds()).isEqualTo(0.05);
    millis.addAndGet(3_600_000);
    assertThat(clock.seconds()).isEqualTo(0.05);
    millis.addAndGet(300);
    assertThat(clock.seconds()).isEqualTo(0.35);
  }
}
