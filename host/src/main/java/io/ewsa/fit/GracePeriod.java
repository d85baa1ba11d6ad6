package io.ewsa.fit;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** Tells a fit's statistics to stop, a little after their run should have. Not thread-safe. */
public final class GracePeriod implements BooleanSupplier {
  /** It leaves time to print the result within a second. */
  private static final long GRACE_NANOS = 700_000_000;

  /** Less than the grace, so that statistics that were given up are whole at a second try. */
  private static final long AT_ONCE_NANOS = 500_000_000;

  private final BooleanSupplier stopping;
  private final LongSupplier clock;
  private boolean begun;
  private long begunAt;

  /**
   * Returns the rule for statistics that begin now. They are part of the run only if they follow it
   * at once; later, its limit and its cancellation are past, and only an interrupt stops them.
   *
   * @param runStopping whether the run's time limit has passed, or its caller has cancelled it
   * @param runEndedAt on the clock, which counts nanoseconds
   */
  public GracePeriod(BooleanSupplier runStopping, long runEndedAt, LongSupplier clock) {
    this.stopping = clock.getAsLong() - runEndedAt < AT_ONCE_NANOS ? runStopping : () -> false;
    this.clock = clock;
  }

  @Override
  public boolean getAsBoolean() {
    if (!begun && (Thread.currentThread().isInterrupted() || stopping.getAsBoolean())) {
      begun = true;
      begunAt = clock.getAsLong();
    }
    return begun && clock.getAsLong() - begunAt >= GRACE_NANOS;
  }
}
