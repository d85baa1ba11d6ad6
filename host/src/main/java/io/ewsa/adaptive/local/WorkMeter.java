package io.ewsa.adaptive.local;

/** Checks for a stop in proportion to the work done, so that small problems pay nothing for it. */
final class WorkMeter {
  /** Tens of microseconds, beside which a check's reading of the clock does not count. */
  private static final long OPERATIONS_A_CHECK = 1 << 16;

  private final Runnable checkStop;
  private long operations;

  WorkMeter(Runnable checkStop) {
    this.checkStop = checkStop;
  }

  /** Counts some multiplications. It throws if the search must stop. */
  void add(long count) {
    operations += count;
    if (operations >= OPERATIONS_A_CHECK) {
      operations = 0;
      checkStop.run();
    }
  }
}
