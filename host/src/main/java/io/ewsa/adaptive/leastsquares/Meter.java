package io.ewsa.adaptive.leastsquares;

import java.util.function.IntConsumer;

/** Counts the work of one step, in instructions, and looks for a stop now and then. */
final class Meter implements IntConsumer {
  /** About a millisecond. */
  private static final long WORK_BETWEEN_CHECKS = 1 << 22;

  private Runnable check = () -> {};
  private long work;
  private long checkedAt;

  /** How many rows the step has read, and whether with slopes. */
  int rows;

  boolean differentiated;

  /** Begins a step. The check may throw to abandon it. */
  void reset(Runnable stopCheck) {
    check = stopCheck;
    work = 0;
    checkedAt = 0;
    rows = 0;
    differentiated = false;
  }

  long work() {
    return work;
  }

  @Override
  public void accept(int more) {
    work += more;
    if (work - checkedAt >= WORK_BETWEEN_CHECKS) {
      checkedAt = work;
      check.run();
    }
  }
}
