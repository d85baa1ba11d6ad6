package io.ewsa.placement;

import io.ewsa.kernel.ComputeBackend;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;

/** A back end that has been found, with the traits of its {@link Candidate}. */
public record Place(ComputeBackend backend, boolean isDevice, long warmUpNanos) {
  /** Beside the run, a rival has only a part of the machine, so it may look this much slower. */
  private static final int MOST_HANDICAP = 3;

  /**
   * Repeats some calls until their kernels are compiled, and returns their least time; {@link
   * Long#MAX_VALUE} if that is too slow for a trial.
   *
   * @param pass makes the calls, or gives up after the nanoseconds that it is given; it returns how
   *     long they took, or {@link Long#MAX_VALUE}
   * @param incumbentNanos how long they took in the run
   */
  public long warmUp(
      LongUnaryOperator pass, long incumbentNanos, LongSupplier clock, BooleanSupplier abandoned) {
    // A driver compiles each kernel at its first launch, so the first pass is never cut short.
    long least = pass.applyAsLong(Long.MAX_VALUE);
    long hopeless = MOST_HANDICAP * incumbentNanos;
    long began = clock.getAsLong();
    while (least > incumbentNanos / 2
        && clock.getAsLong() - began <= warmUpNanos
        && !abandoned.getAsBoolean()) {
      least = Math.min(least, pass.applyAsLong(hopeless));
    }
    return least > hopeless ? Long.MAX_VALUE : least;
  }

  /** Returns its name and description, for a message. */
  public String label() {
    return backend.name() + " (" + backend.description() + ")";
  }
}
