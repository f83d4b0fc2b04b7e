package org.stormcal.run.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class ArraySizeTests {
  private static final Instant NOW = Instant.EPOCH;

  @Test
  void itHalvesAtARefusalAndGrowsBackToTheClustersLimit() {
    ArraySize size = new ArraySize(100);
    assertThat(size.refused(60, 0, NOW)).isTrue();
    assertThat(size.next(0, NOW)).isEqualTo(30);
    size.accepted();
    assertThat(size.next(30, NOW)).isEqualTo(60);
    size.accepted();
    assertThat(size.next(90, NOW)).isEqualTo(100);
  }

  @Test
  void aFullQueueIsLeftAloneUntilATaskEndsOrAMinutePasses() {
    ArraySize size = new ArraySize(100);
    assertThat(size.refused(1, 20, NOW)).isFalse();
    assertThat(size.next(20, NOW.plusSeconds(59))).isZero();
    assertThat(size.next(19, NOW)).isOne();
    assertThat(size.next(20, NOW.plusSeconds(61))).isOne();
  }
}
