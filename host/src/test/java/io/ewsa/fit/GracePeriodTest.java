package io.ewsa.fit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GracePeriodTest {
  private long millis;
  private boolean stopping;

  private GracePeriod beginAt(long time) {
    millis = time;
    return new GracePeriod(() -> stopping, 0, () -> millis * 1_000_000);
  }

  private boolean stopsAt(long time, GracePeriod grace) {
    millis = time;
    return grace.getAsBoolean();
  }

  @Test
  void theGraceBeginsWhenTheRunShouldStop() {
    GracePeriod grace = beginAt(1);
    assertThat(stopsAt(1, grace)).isFalse();
    assertThat(stopsAt(5000, grace)).isFalse();
    stopping = true;
    assertThat(stopsAt(6000, grace)).isFalse();
    stopping = false;
    assertThat(stopsAt(6699, grace)).isFalse();
    assertThat(stopsAt(6700, grace)).isTrue();
  }

  @Test
  void laterStatisticsHeedOnlyAnInterrupt() {
    stopping = true;
    GracePeriod grace = beginAt(700);
    assertThat(stopsAt(700, grace)).isFalse();
    assertThat(stopsAt(9000, grace)).isFalse();
    Thread.currentThread().interrupt();
    boolean stoppedAtOnce = stopsAt(9000, grace);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(stoppedAtOnce).isFalse();
    assertThat(stopsAt(9700, grace)).isTrue();
  }
}
